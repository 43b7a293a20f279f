//! The plan that a round starts from: each customer in turn goes where it costs least.

use super::draft::Draft;
use super::penalties::Penalties;
use super::recreate::{Scout, insert, order};
use super::terrain::Terrain;
use crate::model::{DEPOT, Fault, Plan};
use crate::search::Log;
use crate::search::context::Context;
use crate::search::packing::pack;

/// Completes `routes` to a plan that keeps the capacity, and the windows where it can.
pub(super) fn construct(
    routes: Vec<Vec<usize>>,
    terrain: &Terrain,
    context: &mut Context,
    log: &mut Log,
) -> Result<Plan, Fault> {
    let (problem, tariff) = (&terrain.problem, &terrain.tariff);
    let farthest = problem.distances.row(DEPOT).iter().copied().fold(0.0, f64::max);
    let dearest_trip =
        tariff.per_route + tariff.arc_cost(farthest, tariff.top_speed, problem.capacity);
    let strict = Penalties::at(1e6 * dearest_trip.max(1.0), problem);
    let mut draft = Draft::new(routes, terrain);
    order(&mut draft.waiting, terrain, &mut context.chance);

    let mut left_over = Vec::new();
    while let Some(customer) = draft.waiting.pop() {
        let mut scout = Scout::new(customer, f64::INFINITY, strict, terrain);
        let spare = draft.spare_tour(problem.most_vehicles(), terrain);
        for (index, tour) in draft.tours.iter().enumerate() {
            let has_room = tour.load + problem.stops[customer].demand <= problem.load_limit();
            if has_room && (!tour.is_empty() || spare == Some(index)) {
                scout.look_in(index, tour);
            }
        }
        match scout.found() {
            Some(place) => insert(&mut draft, customer, place, terrain, log),
            None => left_over.push(customer),
        }
    }
    let mut routes: Vec<Vec<usize>> =
        draft.tours.iter().map(|tour| tour.customers().to_vec()).collect();
    pack(problem, &mut routes, left_over, &mut context.chance)?;
    Ok(context.with_optimal_speeds(routes, &Plan::default()))
}
