//! Putting customers back: in what order, and with the event that tells of it.

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use super::data::SearchData;
use super::insertion::Insertion;
use super::vehicles::spare_tour;
use super::working_plan::{WorkingPlan, plan_of};
use crate::model::DEPOT;
use crate::search::context::Rng;
use crate::search::{Event, Log};

/// Orders the waiting customers, who are put back from the last: at random, or the heaviest, the
/// farthest or the nearest first, with odds of 4, 4, 2 and 1.
pub(super) fn order(waiting: &mut [usize], data: &SearchData, rng: &mut Rng) {
    let problem = &data.problem;
    waiting.shuffle(rng);
    let mut by = |key: &dyn Fn(usize) -> f64| waiting.sort_by(|&a, &b| key(a).total_cmp(&key(b)));
    match rng.random_range(0..11u32) {
        0..4 => {}
        4..8 => by(&|customer| problem.stops[customer].demand),
        8..10 => by(&|customer| problem.distance(DEPOT, customer)),
        _ => by(&|customer| -problem.distance(DEPOT, customer)),
    }
}

pub(super) fn insert(
    plan: &mut WorkingPlan,
    customer: usize,
    place: Insertion,
    data: &SearchData,
    log: &mut Log,
) {
    let (opens_route, old_cost) =
        (plan.tours[place.tour].is_empty(), plan.tours[place.tour].cost());
    plan.insert(place.tour, place.gap, customer, data);
    log.show(|| {
        let added_cost = plan.tours[place.tour].cost() - old_cost;
        (Event::Inserted { customer, opens_route, added_cost }, plan_of(&plan.tours, data))
    });
}

/// Puts the next waiting customer into a random place of a changed tour, or into a new one.
pub(super) fn insert_anywhere(
    plan: &mut WorkingPlan,
    fleet: usize,
    data: &SearchData,
    rng: &mut Rng,
    log: &mut Log,
) {
    let mut tours = plan.touched.clone();
    tours.retain(|&tour| !plan.tours[tour].is_empty());
    tours.extend(spare_tour(plan, fleet, 0.0, data, rng));
    if let Some(&tour) = tours.choose(rng)
        && let Some(customer) = plan.waiting.pop()
    {
        let gap = rng.random_range(0..plan.tours[tour].gaps.len());
        insert(plan, customer, Insertion { tour, gap, added_cost: 0.0 }, data, log);
    }
}
