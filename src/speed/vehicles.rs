//! Which vehicle should drive each route, where nobody has said.

use super::optimal_route;
use crate::model::{Problem, Trip};

/// Gives each route, from the heaviest down, the cheapest of the vehicles left that holds its load.
/// If the fleet can carry the routes at all, it can in this way. A route that no vehicle is left
/// for gets the largest type, and the checker refuses it.
pub fn choose_vehicles(problem: &Problem, routes: &[Vec<usize>]) -> Vec<Trip> {
    let mut trips: Vec<Trip> = routes.iter().cloned().map(Trip::from).collect();
    let exist = routes.iter().flatten().all(|customer| problem.customers().contains(customer));
    if !problem.is_mixed() || !exist {
        return trips;
    }
    let load = |trip: &Trip| problem.load_of(&trip.customers);
    let mut by_load: Vec<&mut Trip> = trips.iter_mut().filter(|trip| !trip.is_empty()).collect();
    by_load.sort_by(|a, b| load(b).total_cmp(&load(a)));
    let mut left = problem.vehicles_left([]);
    for trip in by_load {
        let is_free =
            |&kind: &usize| left[kind] > 0 && load(trip) <= problem.fleet[kind].load_limit();
        let cost =
            |vehicle_type| optimal_route(problem, Trip { vehicle_type, ..trip.clone() }).cost;
        let offers = problem.vehicle_types().filter(is_free).map(|kind| (kind, cost(kind)));
        let cheapest = offers.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(kind, _)| kind);
        trip.vehicle_type = cheapest.or(problem.largest_vehicles().next()).unwrap_or_default();
        left[trip.vehicle_type] = left[trip.vehicle_type].saturating_sub(1);
    }
    trips
}
