//! A whole random instance in the manner of PRPLIB.

use rand::{RngExt, SeedableRng};

use super::area::{Sites, on_the_globe};
use super::{Area, GenerateError, Rng, Windows, windows};
use crate::geography::towns;
use crate::model::{Instance, MAX_CUSTOMERS, PAYLOAD, Problem, SpeedLimits, Stop};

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
        self.generate_for(SpeedLimits::ROAD.max)
    }

    /// The same, with windows that can be kept at this top speed.
    pub fn generate_for(&self, top_speed: f64) -> Result<Instance, GenerateError> {
        let Self { customers, seed, area, windows } = *self;
        if !(1..=MAX_CUSTOMERS).contains(&customers) {
            return Err(GenerateError::Size(customers));
        }
        let mut rng = Rng::seed_from_u64(seed);
        let sites = area.draw(customers, &mut rng)?;
        let orders: Vec<Stop> =
            (0..customers).map(|_| order(f64::from(rng.random_range(100..=900_u32)))).collect();
        let name = format!("{}{customers}-{}-{seed}", area.key(), windows.key());
        let mut instance = deliveries(name, sites, orders);
        instance.problem.speed_limits.max = top_speed;
        windows::draw(&mut instance, windows, &mut rng)?;
        Ok(instance)
    }
}

/// A PRP without windows, from a depot to towns that each want some kg. A name means the largest
/// town that has it, and there is no instance if one is unknown.
pub fn between_towns(name: &str, depot: &str, customers: &[(&str, f64)]) -> Option<Instance> {
    let names = [depot].into_iter().chain(customers.iter().map(|&(town, _)| town));
    let named = |name: &str| towns().iter().find(|town| town.name == name).copied();
    let sites = on_the_globe(&names.map(named).collect::<Option<Vec<_>>>()?);
    Some(deliveries(name.to_owned(), sites, customers.iter().map(|&(_, kg)| order(kg)).collect()))
}

pub(super) fn order(kg: f64) -> Stop {
    Stop { demand: kg, service: SECONDS_TO_UNLOAD_A_KG * kg, ..Stop::default() }
}

pub(super) fn deliveries(name: String, sites: Sites, orders: Vec<Stop>) -> Instance {
    let Sites { names, coordinates, metric, distances } = sites;
    let stops = [Stop::default()].into_iter().chain(orders).collect();
    let problem = Problem::prp(stops, distances, PAYLOAD);
    Instance { name, problem, stop_names: names, coordinates, metric }
}
