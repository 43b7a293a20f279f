//! The four things that a plan can be asked to minimise.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Objective {
    /// Fuel and wages, with each arc's speed a decision: the Pollution-Routing Problem.
    Prp,
    /// Distance alone: the VRPTW, or without windows the CVRP.
    Distance,
    Fcvrp(Fcvrp),
    Emvrp(Emvrp),
}

/// The Fuel Consumption VRP: fuel per unit of distance rises in a line from empty to full.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fcvrp {
    /// The cost of using a vehicle at all (h).
    pub route_cost: f64,
    /// The price of a unit of fuel.
    pub price: f64,
    /// Fuel per unit of distance when empty (ρ0).
    pub empty_rate: f64,
    /// Fuel per unit of distance when full (ρ*).
    pub full_rate: f64,
}

impl Default for Fcvrp {
    fn default() -> Self {
        Self { route_cost: 0.0, price: 1.0, empty_rate: 1.0, full_rate: 2.0 }
    }
}

/// The Energy Minimising VRP: distance times the weight moved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Emvrp {
    /// The empty vehicle's weight (ω). Without one, the literature's 15% of the capacity.
    pub tare: Option<f64>,
}

impl Emvrp {
    pub fn tare_for(&self, capacity: f64) -> f64 {
        self.tare.unwrap_or(0.15 * capacity)
    }
}

/// What fuel, time and emissions cost in the PRP, in the problem's currency.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Prices {
    pub fuel_per_litre: f64,
    pub wage_per_hour: f64,
    pub carbon_per_tonne: f64,
}

impl Default for Prices {
    fn default() -> Self {
        Self { fuel_per_litre: 1.4, wage_per_hour: 8.0, carbon_per_tonne: 0.0 }
    }
}
