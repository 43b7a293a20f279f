//! Loading the last customers into a limited fleet, when none of its vehicles has room as it is.

use rand::RngExt;

use super::context::Chance;
use crate::model::{DEPOT, Fault, Problem};

/// How many customers may be ejected before giving up.
const EJECTIONS: usize = 200_000;

/// Adds the `waiting` customers to the routes, heaviest first, ejecting others to make room.
/// It looks at loads and distances only: the search mends any lateness.
pub(super) fn pack(
    problem: &Problem,
    routes: &mut [Vec<usize>],
    mut waiting: Vec<usize>,
    chance: &mut Chance,
) -> Result<(), Fault> {
    let demand = |customer: usize| problem.stops[customer].demand;
    let mut rooms: Vec<f64> =
        routes.iter().map(|route| problem.load_limit() - problem.load_of(route)).collect();
    let mut effort = 0;
    while let Some(at) =
        (0..waiting.len()).max_by(|&a, &b| demand(waiting[a]).total_cmp(&demand(waiting[b])))
    {
        let customer = waiting.swap_remove(at);
        let with_room = (0..routes.len()).filter(|&route| rooms[route] >= demand(customer));
        let detour = |&route: &usize| nearest_place(problem, &routes[route], customer).1;
        let nearest = with_room.min_by(|a, b| detour(a).total_cmp(&detour(b)));
        let route = nearest.unwrap_or_else(|| chance.random_range(0..routes.len()));

        while problem.load_of(&routes[route]) + demand(customer) > problem.load_limit() {
            // Each ejection scans the fleet, so a large fleet gets fewer of them.
            effort += 1 + routes.len() / 50;
            if effort > EJECTIONS {
                return Err(Fault::CannotPack { customer });
            }
            // A light customer is easier to place again, so eject the lighter of two.
            let [one, other] = [(); 2].map(|()| chance.random_range(0..routes[route].len()));
            let lighter =
                if demand(routes[route][one]) < demand(routes[route][other]) { one } else { other };
            waiting.push(routes[route].remove(lighter));
        }
        let (position, _) = nearest_place(problem, &routes[route], customer);
        routes[route].insert(position, customer);
        rooms[route] = problem.load_limit() - problem.load_of(&routes[route]);
    }
    Ok(())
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

/// The customers that no route visits.
pub(super) fn unrouted(problem: &Problem, routes: &[Vec<usize>]) -> Vec<usize> {
    let mut routed = vec![false; problem.stops.len()];
    routes.iter().flatten().for_each(|&customer| routed[customer] = true);
    problem.customers().filter(|&customer| !routed[customer]).collect()
}
