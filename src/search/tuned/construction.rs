//! The plan that a round starts from: each customer in turn goes where it costs least.

use super::data::SearchData;
use super::insertion::{Insertion, InsertionSearch};
use super::recreate::{insert, order};
use super::vehicles::spare_tour;
use super::working_plan::WorkingPlan;
use crate::model::{Fault, Plan, Trip};
use crate::search::Log;
use crate::search::context::Context;
use crate::search::fleet_mix::starting_vehicles;
use crate::search::packing::pack;

/// Completes `trips` to a plan that keeps the capacity, and the windows where it can.
pub(super) fn construct(
    trips: Vec<Trip>,
    data: &SearchData,
    context: &mut Context,
    log: &mut Log,
) -> Result<Plan, Fault> {
    let problem = &data.problem;
    let vehicles = if problem.is_mixed() { starting_vehicles(&trips, context) } else { Vec::new() };
    let mut plan = WorkingPlan::new(trips, data);
    order(&mut plan.waiting, data, &mut context.rng);

    // No insertion would pay for a large vehicle, so each of a mixed fleet is given a customer.
    for vehicle_type in vehicles {
        let fits = |&customer: &usize| {
            problem.stops[customer].demand <= data.types[vehicle_type].load_limit
        };
        if let Some(at) = plan.waiting.iter().rposition(fits)
            && let Some(tour) = plan.empty_tour(problem.most_vehicles(), data)
        {
            let customer = plan.waiting.remove(at);
            plan.set_vehicle(tour, vehicle_type, data);
            insert(&mut plan, customer, Insertion { tour, gap: 0, added_cost: 0.0 }, data, log);
        }
    }
    let mut left_over = Vec::new();
    while let Some(customer) = plan.waiting.pop() {
        let mut search = InsertionSearch::new(customer, f64::INFINITY, data.strict, data);
        let demand = problem.stops[customer].demand;
        let spare = spare_tour(&mut plan, problem.most_vehicles(), demand, data, &mut context.rng);
        for (index, tour) in plan.tours.iter().enumerate() {
            let has_room = tour.load + demand <= data.types[tour.route.vehicle_type].load_limit;
            if has_room && (!tour.is_empty() || spare == Some(index)) {
                search.look_in(index, tour);
            }
        }
        match search.found() {
            Some(place) => insert(&mut plan, customer, place, data, log),
            None => left_over.push(customer),
        }
    }
    let mut trips: Vec<Trip> = plan.tours.iter().map(|tour| tour.route.trip()).collect();
    pack(problem, &mut trips, left_over, &mut context.rng)?;
    Ok(context.with_optimal_speeds(trips, &Plan::default()))
}
