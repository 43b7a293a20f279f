//! Which part of the best plan set partitioning works on.

use rand::RngExt;

use crate::model::Plan;
use crate::search::context::Context;
use crate::search::packing::nearest_routes;
use crate::search::recombination::Scope;

/// Set partitioning is at its best on about this many customers.
pub(super) const CLUSTER_SIZE: usize = 250;

/// The routes nearest to a random customer: all of them, unless the problem is large.
pub(super) fn cluster(plan: &Plan, context: &mut Context) -> Scope {
    let problem = &context.problem;
    let centre = context.rng.random_range(problem.customers());
    let mut routes = nearest_routes(problem, plan, centre);
    let mut customers = 0;
    routes.retain(|&route| {
        let has_room = customers < CLUSTER_SIZE;
        customers += plan.routes[route].customers.len();
        has_room
    });

    // A fixed number of routes gives sharper prices, but the best number may be another.
    let slack = usize::from(context.statistics.partitions.tried % 2 == 1);
    let (spare, surplus) = (
        problem.most_vehicles() - plan.routes.len(),
        plan.routes.len().saturating_sub(problem.fewest_vehicles()),
    );
    let replacements = routes.len() - slack.min(surplus)..=routes.len() + slack.min(spare);
    Scope { routes, replacements }
}
