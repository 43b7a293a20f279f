//! Which part of the best plan set partitioning works on.

use rand::RngExt;

use crate::model::Plan;
use crate::search::context::Context;
use crate::search::packing::nearest_routes;
use crate::search::recombination::Scope;

/// Set partitioning on the pool is at its best on about this many customers.
pub(super) const CLUSTER_SIZE: usize = 250;

/// The routes nearest to a random customer, until they have `size` customers. A fixed
/// number of routes gives sharper prices, but the best may be another, so it can be let vary by one.
pub(super) fn cluster(plan: &Plan, size: usize, may_vary: bool, context: &mut Context) -> Scope {
    let problem = &context.problem;
    let centre = context.rng.random_range(problem.customers());
    let mut routes = nearest_routes(problem, plan, centre);
    let mut customers = 0;
    routes.retain(|&route| {
        let has_room = customers < size;
        customers += plan.routes[route].customers.len();
        has_room
    });

    let slack = usize::from(may_vary);
    let (spare, surplus) = (
        problem.most_vehicles() - plan.routes.len(),
        plan.routes.len().saturating_sub(problem.fewest_vehicles()),
    );
    let replacements = routes.len() - slack.min(surplus)..=routes.len() + slack.min(spare);
    Scope { routes, replacements }
}
