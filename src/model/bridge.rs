//! The spellings of a problem with one vehicle type, for the code that still uses them.

use super::{CostCoefficients, Plan, Problem, Route, Trip, VehicleType};

pub type Tariff = CostCoefficients;

impl CostCoefficients {
    pub fn of(problem: &Problem) -> Self {
        problem.costs(0)
    }
}

impl std::ops::Deref for Problem {
    type Target = VehicleType;

    fn deref(&self) -> &VehicleType {
        &self.fleet[0]
    }
}

impl std::ops::DerefMut for Problem {
    fn deref_mut(&mut self) -> &mut VehicleType {
        &mut self.fleet[0]
    }
}

impl Problem {
    pub fn check_sequences(&self, sequences: &[Vec<usize>]) -> Result<(), super::Fault> {
        self.check_trips(sequences)
    }
}

impl Plan {
    pub fn sequences(&self) -> Vec<Vec<usize>> {
        self.routes.iter().map(|route| route.customers.clone()).collect()
    }
}

impl Route {
    pub fn driven(
        problem: &Problem,
        _: &Tariff,
        customers: Vec<usize>,
        speeds: Vec<f64>,
        departure: f64,
    ) -> Self {
        Self::at_speeds(problem, customers.into(), speeds, departure)
    }
}

impl Trip {
    pub fn all(trips: &[impl Clone + Into<Self>]) -> Vec<Self> {
        trips.iter().cloned().map(Into::into).collect()
    }
}
