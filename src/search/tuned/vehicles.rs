//! How the tuned method chooses vehicle types, in a mixed fleet.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::data::SearchData;
use super::penalties::Penalties;
use super::working_plan::{WorkingPlan, plan_of};
use crate::search::context::Rng;
use crate::search::fleet_mix::{CHANGED_ROUTES, EXTRA_ROUTES, draw_vehicles, spare_vehicle};
use crate::search::{Event, Log, Neighbourhood};

/// The chance that a route which was emptied is opened again in the vehicle that it had.
const SAME_VEHICLE: f64 = 0.8;

/// The vehicles drawn may hold up to this part less than the load, since other routes may have room.
const MOST_SHORTFALL: f64 = 0.2;

/// An empty tour, in a vehicle that is free and holds `load`, if the fleet may open another route.
pub(super) fn spare_tour(
    plan: &mut WorkingPlan,
    fleet: usize,
    load: f64,
    data: &SearchData,
    rng: &mut Rng,
) -> Option<usize> {
    let spare = plan.empty_tour(fleet, data)?;
    if !data.problem.is_mixed() {
        return Some(spare);
    }

    let left = plan.vehicles_left(data);
    let was_emptied = |&tour: &usize| {
        plan.tours[tour].is_empty()
            && !plan.kept[tour].is_empty()
            && left[plan.tours[tour].route.vehicle_type] > 0
    };
    if let Some(emptied) = plan.touched.iter().copied().find(was_emptied)
        && rng.random_bool(SAME_VEHICLE)
    {
        return Some(emptied);
    }
    plan.tours[spare].route.vehicle_type = spare_vehicle(&data.problem, &left, load, rng)?;
    plan.tours[spare].refresh(data);
    Some(spare)
}

/// Change Vehicles: a few routes near `seed` give up their vehicles for others, drawn at random,
/// which may be fewer or more. Customers who then have no room wait. It gives the types drawn.
pub(super) fn change_vehicles(
    plan: &mut WorkingPlan,
    seed: usize,
    fleet: usize,
    data: &SearchData,
    rng: &mut Rng,
) -> Vec<usize> {
    let wanted = rng.random_range(1..=CHANGED_ROUTES);
    // Each tour, with its customer that is nearest to the seed.
    let mut chosen: Vec<(usize, usize)> = Vec::new();
    for &customer in &data.neighbours[seed] {
        let tour = plan.tour_of[customer];
        if chosen.iter().all(|&(known, _)| known != tour) {
            chosen.push((tour, customer));
            if chosen.len() == wanted {
                break;
            }
        }
    }
    let mut left = plan.vehicles_left(data);
    chosen.iter().for_each(|&(tour, _)| left[plan.tours[tour].route.vehicle_type] += 1);
    let load: f64 = chosen.iter().map(|&(tour, _)| plan.tours[tour].load).sum();
    let load = load * (1.0 - MOST_SHORTFALL * rng.random::<f64>());
    let most = chosen.len() + (fleet - plan.sums.used).min(EXTRA_ROUTES);
    let limit = |kind: usize| data.types[kind].load_limit;
    let mut drawn = draw_vehicles(&data.problem, left, load, most, rng);
    // Half the time, the largest vehicles go to the heaviest tours.
    if rng.random() {
        drawn.sort_by(|&a, &b| limit(b).total_cmp(&limit(a)));
        chosen.sort_by(|a, b| plan.tours[b.0].load.total_cmp(&plan.tours[a.0].load));
    }

    for (index, &(tour, nearest)) in chosen.iter().enumerate() {
        // A tour that is left without a vehicle loses all its customers.
        let room = drawn.get(index).map_or(-1.0, |&kind| limit(kind));
        let (customers, at) = (plan.tours[tour].customers(), plan.locate(nearest).1);
        let (mut string, mut load) = (at..at, plan.tours[tour].load);
        while load > room && string.len() < customers.len() {
            let forwards = string.end < customers.len()
                && (string.start == 0 || string.is_empty() || rng.random());
            let taken = if forwards { string.end } else { string.start - 1 };
            string = string.start.min(taken)..string.end.max(taken + 1);
            load -= data.problem.stops[customers[taken]].demand;
        }
        plan.remove(tour, string);
        if let Some(&vehicle_type) = drawn.get(index) {
            plan.tours[tour].route.vehicle_type = vehicle_type;
        }
        plan.tours[tour].refresh(data);
    }
    // A vehicle with no customer takes a waiting one, since no insertion would pay for it.
    for (index, &vehicle_type) in drawn.iter().enumerate() {
        if chosen.get(index).is_none_or(|&(tour, _)| plan.tours[tour].is_empty())
            && let Some(&customer) = plan.waiting.choose(rng)
            && let Some(tour) = plan.empty_tour(fleet, data)
        {
            plan.waiting.retain(|&other| other != customer);
            plan.tours[tour].route.vehicle_type = vehicle_type;
            plan.insert(tour, 0, customer, data);
        }
    }
    drawn
}

/// Swap Vehicles: each changed tour takes a free vehicle or trades with another tour, if that pays.
pub(super) fn swap_vehicles(
    plan: &mut WorkingPlan,
    penalties: &Penalties,
    data: &SearchData,
    log: &mut Log,
) {
    let mut left = plan.vehicles_left(data);
    for at in 0..plan.touched.len() {
        let index = plan.touched[at];
        let Some((theirs, partner)) = best_swap(plan, index, &left, penalties, data) else {
            continue;
        };
        let ours = plan.tours[index].route.vehicle_type;
        let before = log.is_on().then(|| plan_of(&plan.tours, data).cost());
        let give = |plan: &mut WorkingPlan, first, second| {
            plan.set_vehicle(index, first, data);
            partner.into_iter().for_each(|partner| plan.set_vehicle(partner, second, data));
            plan.change(penalties)
        };
        // The estimate knows nothing of windows, which cost each type differently.
        if plan.change(penalties) <= give(plan, theirs, ours) {
            give(plan, ours, theirs);
            continue;
        }
        left = plan.vehicles_left(data);
        log.show(|| {
            let customers = [Some(index), partner]
                .map(|tour| tour.map_or(Vec::new(), |tour| plan.tours[tour].customers().to_vec()));
            let (neighbourhood, after) = (Neighbourhood::SwapVehicles, plan_of(&plan.tours, data));
            let saving = before.unwrap_or_default() - after.cost();
            (
                Event::Moved {
                    neighbourhood,
                    customers,
                    saving,
                    lateness_saved: 0.0,
                    untried: Vec::new(),
                },
                after,
            )
        });
    }
}

/// The type that seems to save a tour most, and the tour that has to give it up if none is free.
fn best_swap(
    plan: &WorkingPlan,
    index: usize,
    left: &[usize],
    penalties: &Penalties,
    data: &SearchData,
) -> Option<(usize, Option<usize>)> {
    let tour = Some(&plan.tours[index]).filter(|tour| !tour.is_empty())?;
    let ours = tour.route.vehicle_type;
    let now = tour.cost_in(ours, penalties, data);
    let (mut best, mut most_saved) = (None, 1e-9 * now);
    let mut consider = |theirs: usize, partner: Option<usize>, partner_saves: f64| {
        let saved = now - tour.cost_in(theirs, penalties, data) + partner_saves;
        if saved > most_saved {
            (best, most_saved) = (Some((theirs, partner)), saved);
        }
    };
    (0..left.len()).filter(|&kind| left[kind] > 0).for_each(|kind| consider(kind, None, 0.0));
    for (partner, other) in plan.tours.iter().enumerate() {
        let theirs = other.route.vehicle_type;
        if theirs != ours && !other.is_empty() && (left[theirs] == 0 || left[ours] == 0) {
            let [old, new] = [theirs, ours].map(|kind| other.cost_in(kind, penalties, data));
            consider(theirs, Some(partner), old - new);
        }
    }
    best
}
