//! Loading the last customers into a limited fleet, when none of its vehicles has room as it is.

use rand::RngExt;

use super::context::Rng;
use crate::model::{DEPOT, Fault, Plan, Problem, Trip};

/// How many customers may be ejected before giving up.
const EJECTIONS: usize = 200_000;

/// Adds the `waiting` customers to the trips, heaviest first, ejecting others to make room.
/// It looks at loads and distances only: the search mends any lateness.
pub(super) fn pack(
    problem: &Problem,
    trips: &mut Vec<Trip>,
    mut waiting: Vec<usize>,
    rng: &mut Rng,
) -> Result<(), Fault> {
    let demand = |customer: usize| problem.stops[customer].demand;
    if problem.is_mixed() && !waiting.is_empty() {
        take_largest_vehicles(problem, trips);
    }
    let room = |trip: &Trip| {
        problem.fleet[trip.vehicle_type].load_limit() - problem.load_of(&trip.customers)
    };
    let mut rooms: Vec<f64> = trips.iter().map(room).collect();
    let mut effort = 0;
    while let Some(at) =
        (0..waiting.len()).max_by(|&a, &b| demand(waiting[a]).total_cmp(&demand(waiting[b])))
    {
        let customer = waiting.swap_remove(at);
        let with_room = (0..trips.len()).filter(|&trip| rooms[trip] >= demand(customer));
        let detour = |&trip: &usize| nearest_place(problem, &trips[trip].customers, customer).1;
        let nearest = with_room.min_by(|a, b| detour(a).total_cmp(&detour(b)));
        // In a mixed fleet the largest vehicles come first, and only they may hold this customer.
        let is_large_enough =
            |trip: &Trip| problem.fleet[trip.vehicle_type].load_limit() >= demand(customer);
        let chosen =
            nearest.unwrap_or_else(|| rng.random_range(0..trips.partition_point(is_large_enough)));

        let (fleet, limit) = (trips.len(), problem.fleet[trips[chosen].vehicle_type].load_limit());
        let visits = &mut trips[chosen].customers;
        while problem.load_of(visits) + demand(customer) > limit {
            // Each ejection scans the fleet, so a large fleet gets fewer of them.
            effort += 1 + fleet / 50;
            if effort > EJECTIONS {
                return Err(Fault::CannotPack { customer });
            }
            // A light customer is easier to place again, so eject the lighter of two.
            let [one, other] = [(); 2].map(|()| rng.random_range(0..visits.len()));
            let lighter = if demand(visits[one]) < demand(visits[other]) { one } else { other };
            waiting.push(visits.remove(lighter));
        }
        visits.insert(nearest_place(problem, visits, customer).0, customer);
        rooms[chosen] = room(&trips[chosen]);
    }
    trips.retain(|trip| !trip.is_empty());
    Ok(())
}

/// Brings out as many vehicles as may be used, the largest for the heaviest trips.
fn take_largest_vehicles(problem: &Problem, trips: &mut Vec<Trip>) {
    trips.sort_by(|a, b| {
        problem
            .load_of(&b.customers)
            .total_cmp(&problem.load_of(&a.customers))
            .then(a.is_empty().cmp(&b.is_empty()))
    });
    trips.resize(problem.most_vehicles(), Trip::default());
    trips
        .iter_mut()
        .zip(problem.largest_vehicles())
        .for_each(|(trip, kind)| trip.vehicle_type = kind);
}

/// Where in a route a customer adds the least distance, and how much.
pub(super) fn nearest_place(problem: &Problem, route: &[usize], customer: usize) -> (usize, f64) {
    let before = [DEPOT].into_iter().chain(route.iter().copied());
    let after = route.iter().copied().chain([DEPOT]);
    let detours = before.zip(after).map(|(from, to)| {
        problem.distance(from, customer) + problem.distance(customer, to)
            - problem.distance(from, to)
    });
    detours
        .enumerate()
        .fold((0, f64::INFINITY), |least, place| if place.1 < least.1 { place } else { least })
}

/// A plan's routes in order of their customers' mean distance from `centre`.
pub(super) fn nearest_routes(problem: &Problem, plan: &Plan, centre: usize) -> Vec<usize> {
    let distance = |route: usize| {
        let customers = &plan.routes[route].customers;
        customers.iter().map(|&customer| problem.distance(centre, customer)).sum::<f64>()
            / customers.len() as f64
    };
    let mut routes: Vec<usize> = (0..plan.routes.len()).collect();
    routes.sort_by(|&a, &b| distance(a).total_cmp(&distance(b)));
    routes
}

/// The customers that no route visits.
pub(super) fn unrouted(problem: &Problem, trips: &[Trip]) -> Vec<usize> {
    let mut routed = vec![false; problem.stops.len()];
    trips.iter().flat_map(|trip| &trip.customers).for_each(|&customer| routed[customer] = true);
    problem.customers().filter(|&customer| !routed[customer]).collect()
}
