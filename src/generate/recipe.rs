//! A whole random instance in the manner of PRPLIB.

use rand::{RngExt, SeedableRng};

use super::area::Sites;
use super::{Area, GenerateError, Random, Windows, windows};
use crate::model::{Instance, MAX_CUSTOMERS, Problem, Stop};

/// PRPLIB's payload, in kg.
pub const LORRY_CAPACITY: f64 = 3650.0;

const SECONDS_TO_UNLOAD_A_KG: f64 = 2.0;

/// All that it takes to make the same instance again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Recipe {
    pub customers: usize,
    pub seed: u64,
    pub area: Area,
    pub windows: Windows,
}

impl Recipe {
    /// A PRP that has a feasible plan. Recipes that differ only in their windows share the rest.
    pub fn generate(&self) -> Result<Instance, GenerateError> {
        let Self { customers, seed, area, windows } = *self;
        if !(1..=MAX_CUSTOMERS).contains(&customers) {
            return Err(GenerateError::Size(customers));
        }
        let mut random = Random::seed_from_u64(seed);
        let Sites { names, coordinates, metric, distances } = area.draw(customers, &mut random)?;
        let orders = (0..customers).map(|_| {
            let demand = f64::from(random.random_range(100..=900_u32));
            Stop { demand, service: SECONDS_TO_UNLOAD_A_KG * demand, ..Stop::default() }
        });
        let stops = [Stop::default()].into_iter().chain(orders).collect();
        let mut instance = Instance {
            name: format!("{}{customers}-{}-{seed}", area.key(), windows.key()),
            problem: Problem::prp(stops, distances, LORRY_CAPACITY),
            stop_names: names,
            coordinates,
            metric,
        };
        windows::draw(&mut instance, windows, &mut random)?;
        Ok(instance)
    }
}
