//! The lorry, and the fuel model that follows from its physics.

use serde::{Deserialize, Serialize};

/// What the paper's lorry carries, in kg.
pub const PAYLOAD: f64 = 3650.0;

/// In m/s² (g).
const GRAVITY: f64 = 9.81;

/// The physical parameters of a vehicle and its fuel. The default is the paper's diesel lorry.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Vehicle {
    /// The weight when empty, in kg.
    pub curb_weight: f64,
    /// The mass of fuel to the mass of air (ξ).
    pub fuel_to_air: f64,
    /// What friction takes, in kJ per revolution and litre of displacement (k).
    pub engine_friction: f64,
    /// In revolutions per second (N).
    pub engine_speed: f64,
    /// The engine's size in litres (V).
    pub displacement: f64,
    /// The energy in the fuel, in kJ/g (κ).
    pub heating_value: f64,
    /// In g/l (ψ).
    pub fuel_density: f64,
    /// How much the shape resists the air (`C_d`).
    pub drag_coefficient: f64,
    /// In kg/m³ (ρ).
    pub air_density: f64,
    /// In m² (A).
    pub frontal_area: f64,
    /// The force that keeps it rolling, as a part of its weight (`C_r`).
    pub rolling_resistance: f64,
    /// The part of the engine's work that reaches the wheels (`η_tf`).
    pub drivetrain_efficiency: f64,
    /// The part of the fuel's energy that becomes work (η).
    pub engine_efficiency: f64,
    /// The kg of CO₂ from burning one litre.
    pub co2_per_litre: f64,
}

impl Default for Vehicle {
    fn default() -> Self {
        Self {
            curb_weight: 6350.0,
            fuel_to_air: 1.0,
            engine_friction: 0.2,
            engine_speed: 33.0,
            displacement: 5.0,
            heating_value: 44.0,
            // The source's table prints 797, but its weights and results need 737.
            fuel_density: 737.0,
            drag_coefficient: 0.7,
            air_density: 1.2041,
            frontal_area: 3.912,
            rolling_resistance: 0.01,
            drivetrain_efficiency: 0.4,
            engine_efficiency: 0.9,
            // DEFRA's 2007 factor for diesel.
            co2_per_litre: 2.63,
        }
    }
}

impl Vehicle {
    /// The weights w1 to w4 (equations 3.4 to 3.7).
    pub fn fuel_model(&self) -> FuelModel {
        let litres_per_kilojoule = self.fuel_to_air / (self.heating_value * self.fuel_density);
        let litres_per_joule_at_wheels =
            litres_per_kilojoule / (1000.0 * self.drivetrain_efficiency * self.engine_efficiency);
        let load = litres_per_joule_at_wheels * GRAVITY * self.rolling_resistance;
        let drag_area = self.drag_coefficient * self.frontal_area;
        FuelModel {
            engine: litres_per_kilojoule
                * self.engine_friction
                * self.engine_speed
                * self.displacement,
            weight: load * self.curb_weight,
            load,
            drag: litres_per_joule_at_wheels * 0.5 * self.air_density * drag_area,
        }
    }
}

/// Where the fuel goes: `litres = distance · (engine/v + weight + load·f + drag·v²)`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FuelModel {
    /// Litres per second to keep the engine turning (w1).
    pub engine: f64,
    /// Litres per metre to roll the empty vehicle (w2).
    pub weight: f64,
    /// Litres per metre to roll one more kg (w3).
    pub load: f64,
    /// Litres per metre to push the air aside, at 1 m/s (w4).
    pub drag: f64,
}

impl FuelModel {
    /// The litres burnt over `distance` metres at `speed` m/s with `load` kg on board
    /// (equation 3.8).
    pub fn litres(&self, distance: f64, speed: f64, load: f64) -> f64 {
        distance
            * (self.engine / speed + self.weight + self.load * load + self.drag * speed * speed)
    }

    /// The cheapest speed in m/s, limits aside, when a second is worth `litres_per_second`: `v_F*`
    /// if it is worth nothing (equation 3.10), and `v_FD*` at the wage's worth (3.12).
    pub fn best_speed(&self, litres_per_second: f64) -> f64 {
        // The platform's own cube root may differ in the last bit, and a seed must fix the run.
        libm::cbrt((litres_per_second + self.engine) / (2.0 * self.drag))
    }
}
