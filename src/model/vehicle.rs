//! The lorry, and the fuel model that follows from its physics.

use serde::{Deserialize, Serialize};

/// What the paper's lorry carries, in kg.
pub const PAYLOAD: f64 = 3650.0;

/// g, in m/s².
const GRAVITY: f64 = 9.81;

/// The physical parameters of a vehicle and its fuel. The default is the paper's diesel lorry.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Vehicle {
    /// The weight when empty, in kg.
    pub curb_weight: f64,
    /// ξ, the mass of fuel to the mass of air.
    pub fuel_to_air: f64,
    /// k, in kJ per revolution and litre.
    pub engine_friction: f64,
    /// N, in revolutions per second.
    pub engine_speed: f64,
    /// V, in litres.
    pub displacement: f64,
    /// κ, in kJ/g.
    pub heating_value: f64,
    /// ψ, in g/l.
    pub fuel_density: f64,
    /// `C_d`.
    pub drag_coefficient: f64,
    /// ρ, in kg/m³.
    pub air_density: f64,
    /// A, in m².
    pub frontal_area: f64,
    /// `C_r`.
    pub rolling_resistance: f64,
    /// `η_tf`.
    pub drivetrain_efficiency: f64,
    /// η.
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
    /// w1: litres per second to keep the engine turning.
    pub engine: f64,
    /// w2: litres per metre to roll the empty vehicle.
    pub weight: f64,
    /// w3: litres per metre to roll one more kg.
    pub load: f64,
    /// w4: litres per metre to push the air aside, at 1 m/s.
    pub drag: f64,
}

impl FuelModel {
    /// The litres burnt over `distance` metres at `speed` m/s with `load` kg on board.
    pub fn litres(&self, distance: f64, speed: f64, load: f64) -> f64 {
        distance
            * (self.engine / speed + self.weight + self.load * load + self.drag * speed * speed)
    }

    /// The cheapest speed in m/s, limits aside, when a second is worth `litres_per_second`.
    pub fn best_speed(&self, litres_per_second: f64) -> f64 {
        // The platform's own cube root may differ in the last bit, and a seed must fix the run.
        libm::cbrt((litres_per_second + self.engine) / (2.0 * self.drag))
    }
}
