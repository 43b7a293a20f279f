//! Optimal schedules, remembered. One in traffic takes as long to find as several iterations, and a
//! search meets the same routes again and again.

use std::sync::{Arc, Mutex, PoisonError};

use super::Soa;
use crate::model::{CostCoefficients, Problem, Route};

/// The table holds about this many arcs, in some 5 MB.
const ARCS: usize = 1 << 17;

/// Up to this many customers, a search meets so few routes that it can afford to schedule them all.
const FEW_CUSTOMERS: usize = 8;

/// The schedules of one problem. Clones share them, which changes no result.
#[derive(Clone, Debug, Default)]
pub struct Schedules {
    /// Each route has one place here, where it replaces whatever was there before.
    table: Arc<Mutex<Vec<Route>>>,
}

impl Schedules {
    /// Whether moves in this problem should be priced by their optimal schedules, not by estimates.
    pub fn suit_every_move(problem: &Problem) -> bool {
        problem.customer_count() <= FEW_CUSTOMERS
    }

    /// Reads the optimal schedule of these customers, in a vehicle type with these `costs`.
    pub fn read<T>(
        &self,
        problem: &Problem,
        (vehicle_type, costs): (usize, &CostCoefficients),
        customers: impl Iterator<Item = usize> + Clone,
        read: impl FnOnce(&Route) -> T,
    ) -> T {
        let mut table = self.table.lock().unwrap_or_else(PoisonError::into_inner);
        if table.is_empty() {
            let arcs_per_route = 1 + problem.customer_count() / problem.fewest_vehicles();
            table.resize(ARCS / arcs_per_route.max(8), Route::default());
        }
        let hash = customers.clone().fold(vehicle_type as u64, |hash, customer| {
            (hash.rotate_left(23) ^ customer as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        });
        let place = (hash >> 32) as usize % table.len();
        let route = &mut table[place];
        if route.vehicle_type != vehicle_type
            || !customers.clone().eq(route.customers.iter().copied())
        {
            route.vehicle_type = vehicle_type;
            route.customers.clear();
            route.customers.extend(customers);
            Soa::default().optimise(problem, costs, route);
        }
        read(route)
    }
}
