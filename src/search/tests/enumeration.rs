//! The optimum of a tiny problem, by trying every route in every vehicle.

use proptest::prelude::*;

use super::{METHODS, solve};
use crate::model::{Problem, Trip};
use crate::search::{Method, Settings};
use crate::speed::optimal_route;

/// Checks that both methods, with their defaults, find the optimum or that there is no plan.
pub fn both_methods_are_optimal(problem: &Problem) -> Result<(), TestCaseError> {
    let optimum = optimum(problem);
    METHODS.into_iter().try_for_each(|method| finds(method, problem, optimum))
}

pub fn finds(method: Method, problem: &Problem, optimum: f64) -> Result<(), TestCaseError> {
    match solve(problem, &Settings { method, ..Settings::default() }) {
        Ok(plan) => {
            prop_assert_eq!(problem.check(&plan), Ok(()));
            let cost = plan.cost();
            let is_optimal = (cost - optimum).abs() <= 1e-9 * optimum;
            prop_assert!(is_optimal, "{method:?} gave {cost}, not {optimum}");
        }
        Err(fault) => {
            prop_assert!(optimum.is_infinite(), "{method:?} gave {fault:?}, not {optimum}")
        }
    }
    Ok(())
}

/// Infinite if there is no plan.
pub fn optimum(problem: &Problem) -> f64 {
    // By type, and by the set of customers as bits: the cost of the best order.
    let mut cheapest = vec![vec![f64::INFINITY; 1 << problem.stops.len()]; problem.fleet.len()];
    for vehicle_type in problem.vehicle_types() {
        try_orders(problem, &Trip::empty(vehicle_type), &mut cheapest[vehicle_type]);
    }
    let everyone = (1 << problem.stops.len()) - 2;
    serve(everyone, &cheapest, &mut problem.vehicles_left([]), problem.most_vehicles())
}

/// Prices every route that begins as `trip` does.
fn try_orders(problem: &Problem, trip: &Trip, cheapest: &mut [f64]) {
    for next in problem.customers().filter(|next| !trip.customers.contains(next)) {
        let longer = Trip { customers: [&trip.customers[..], &[next]].concat(), ..*trip };
        if problem.load_of(&longer.customers) <= problem.fleet[trip.vehicle_type].load_limit() {
            let route = optimal_route(problem, longer.clone());
            if route.is_on_time() {
                let set: usize = route.customers.iter().map(|customer| 1 << customer).sum();
                cheapest[set] = cheapest[set].min(route.cost);
            }
            try_orders(problem, &longer, cheapest);
        }
    }
}

/// The least cost of serving a set of customers with at most `routes` of the vehicles `left`.
fn serve(unserved: usize, cheapest: &[Vec<f64>], left: &mut [usize], routes: usize) -> f64 {
    if unserved == 0 || routes == 0 {
        return if unserved == 0 { 0.0 } else { f64::INFINITY };
    }
    let (first, mut least) = (1 << unserved.trailing_zeros(), f64::INFINITY);
    for set in (first..=unserved).filter(|set| set & first != 0 && set & !unserved == 0) {
        for (kind, costs) in cheapest.iter().enumerate() {
            if left[kind] > 0 && costs[set].is_finite() {
                left[kind] -= 1;
                least = least.min(costs[set] + serve(unserved - set, cheapest, left, routes - 1));
                left[kind] += 1;
            }
        }
    }
    least
}
