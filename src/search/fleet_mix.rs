//! Drawing vehicles for a load.
//!
//! With fixed costs, no single insertion pays for a larger vehicle. So the search does not come to
//! a good mix of types by small steps, and tries mixes that are drawn here.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::context::{Context, Rng};

use crate::model::{Problem, Trip};

/// The chance that the last vehicle drawn is the smallest that holds the rest of the load.
const SNUG_FIT: f64 = 0.75;

/// How many of the best plan's vehicles a new plan draws afresh on average, and at most what part.
const REDRAWN: f64 = 3.0;
const MOST_REDRAWN: f64 = 0.7;

/// Change Vehicles takes up to this many routes, and may make this many more of them.
pub(super) const CHANGED_ROUTES: usize = 3;
pub(super) const EXTRA_ROUTES: usize = 2;

/// Draws at most `most` of the vehicles `left`, until they hold `load` or there are no more.
pub(super) fn draw_vehicles(
    problem: &Problem,
    mut left: Vec<usize>,
    mut load: f64,
    most: usize,
    rng: &mut Rng,
) -> Vec<usize> {
    let limit = |vehicle_type: usize| problem.fleet[vehicle_type].load_limit();
    let mut drawn = Vec::new();
    while drawn.len() < most && (load > 0.0 || drawn.is_empty()) {
        let mut free: Vec<usize> = problem.vehicle_types().filter(|&kind| left[kind] > 0).collect();
        free.sort_by(|&a, &b| limit(a).total_cmp(&limit(b)));
        let Some(&largest) = free.last() else { break };
        // Each must leave no more than the largest could carry in the places that remain.
        let needed = load - limit(largest) * (most - drawn.len() - 1) as f64;
        free.retain(|&kind| limit(kind) >= needed);
        let mut chosen = *free.choose(rng).unwrap_or(&largest);
        if limit(chosen) >= load && rng.random_bool(SNUG_FIT) {
            chosen = free.into_iter().find(|&kind| limit(kind) >= load).unwrap_or(chosen);
        }
        (left[chosen], load) = (left[chosen] - 1, load - limit(chosen));
        drawn.push(chosen);
    }
    drawn
}

/// The vehicles that a new plan sets out with, besides those of the `given` trips: enough to hold
/// all the demand. In a mixed fleet, most are as in the best plan so far.
pub(super) fn starting_vehicles(given: &[Trip], context: &mut Context) -> Vec<usize> {
    let (problem, rng) = (&context.problem, &mut context.rng);
    if !problem.is_mixed() {
        return vec![0; problem.fewest_vehicles().saturating_sub(given.len())];
    }
    let mut vehicles: Vec<usize> = given.iter().map(|trip| trip.vehicle_type).collect();
    if let Some(best) = context.best.as_ref().filter(|_| given.is_empty()) {
        let dropped = (REDRAWN / best.routes.len() as f64).min(MOST_REDRAWN);
        let kept = best.routes.iter().filter(|_| !rng.random_bool(dropped));
        vehicles.extend(kept.map(|route| route.vehicle_type));
    }
    let held: f64 = vehicles.iter().map(|&kind| problem.fleet[kind].load_limit()).sum();
    let (load, most) = (problem.total_demand() - held, problem.most_vehicles() - vehicles.len());
    if load > 0.0 || vehicles.is_empty() {
        let left = problem.vehicles_left(vehicles.iter().copied());
        vehicles.extend(draw_vehicles(problem, left, load, most, rng));
    }
    vehicles.split_off(given.len())
}

/// Any type that holds this load, of which one is `left`.
pub(super) fn spare_vehicle(
    problem: &Problem,
    left: &[usize],
    load: f64,
    rng: &mut Rng,
) -> Option<usize> {
    let is_spare = |&kind: &usize| left[kind] > 0 && load <= problem.fleet[kind].load_limit();
    let count = problem.vehicle_types().filter(is_spare).count();
    let chosen = if count > 1 { rng.random_range(0..count) } else { 0 };
    problem.vehicle_types().filter(is_spare).nth(chosen)
}
