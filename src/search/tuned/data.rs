//! What the tuned method works out once about a problem, and then only reads.

use super::conditions::Conditions;
use super::penalties::Penalties;
use crate::model::{CostCoefficients, DEPOT, Matrix, Problem, VehicleType};
use crate::search::context::Context;
use crate::speed::{SpeedBound, TimeSegment};

/// How many of its nearest customers each customer knows.
const NEIGHBOURS: usize = 100;

pub(super) struct SearchData {
    pub problem: Problem,
    pub types: Vec<TypeData>,
    pub fewest_vehicles: usize,
    /// About the most that a route to one customer can cost.
    pub dearest_trip: f64,
    /// Penalties that no saving outweighs.
    pub strict: Penalties,

    /// The time that a unit of distance takes at top speed.
    pub top_pace: f64,

    /// Each stop as a run of one visit, and the depot at the start of a route.
    pub visits: Vec<TimeSegment>,
    pub departure: TimeSegment,
    /// Without any window, closed road or condition, nothing is late and there are no timings to keep.
    pub has_windows: bool,
    /// Whether a way round by another customer can be much shorter than the direct arc.
    pub has_shortcuts: bool,
    /// Slow roads and traffic, if there are any.
    pub conditions: Option<Conditions>,
    /// The distance matrix transposed, so that the arcs into a customer lie side by side in memory.
    pub inbound: Matrix,
    /// For each customer: itself, and then the nearest others, nearest first.
    pub neighbours: Vec<Vec<usize>>,
}

/// What differs from one vehicle type to another.
pub(super) struct TypeData {
    pub costs: CostCoefficients,
    pub bound: SpeedBound,
    pub load_limit: f64,
}

impl SearchData {
    pub fn new(context: &Context) -> Self {
        let problem = &context.problem;
        let size = problem.stops.len();
        let transposed = Matrix::from_fn(size, |to, from| problem.distance(from, to));
        let inbound =
            if transposed == problem.distances { problem.distances.clone() } else { transposed };
        let bound =
            if context.settings.speed_bound { SpeedBound::new } else { SpeedBound::cruising };
        let type_data = |(&costs, kind): (&CostCoefficients, &VehicleType)| TypeData {
            costs,
            bound: bound(&costs),
            load_limit: kind.load_limit(),
        };
        let opening = problem.stops[DEPOT].ready;
        let types: Vec<_> = context.costs.iter().zip(&problem.fleet).map(type_data).collect();
        let conditions = Conditions::of(context, &types);
        let dearest_trip = dearest_trip(problem, &types);
        Self {
            problem: problem.clone(),
            dearest_trip,
            strict: Penalties::at(1e6 * dearest_trip, problem),
            types,
            has_shortcuts: has_shortcuts(problem, &inbound),
            fewest_vehicles: problem.fewest_vehicles(),

            top_pace: 1.0 / problem.speed_limits.max,
            visits: (0..size).map(|stop| SpeedBound::visit(problem, stop)).collect(),
            departure: SpeedBound::departure(problem),
            has_windows: conditions.is_some()
                || problem.distances.has_closed_roads()
                || problem.stops.iter().any(|stop| stop.ready > opening || stop.due.is_finite()),
            neighbours: (0..size).map(|stop| nearest(problem, &inbound, stop)).collect(),
            inbound,
            conditions,
        }
    }
}

fn dearest_trip(problem: &Problem, types: &[TypeData]) -> f64 {
    let farthest = problem.distances.row(DEPOT).iter().copied().fold(0.0, f64::max);
    let full_trip = |TypeData { costs, load_limit, .. }: &TypeData| {
        costs.fixed_cost(true) + costs.arc_cost(farthest, costs.top_speed, *load_limit)
    };
    types.iter().map(full_trip).fold(1.0, f64::max)
}

/// Whether for many customers, the way through it from its nearest stops to its nearest stops is less
/// than half as long as the direct arc. Road distances break the triangle inequality only a little.
fn has_shortcuts(problem: &Problem, inbound: &Matrix) -> bool {
    let closest = |arcs: &[f64], customer: usize| {
        let others = (0..arcs.len()).filter(|&stop| stop != customer);
        least(others.map(|stop| (arcs[stop], stop)).collect(), 3)
    };
    let is_shortcut = |&customer: &usize| {
        let [from, to] =
            [inbound, &problem.distances].map(|arcs| closest(arcs.row(customer), customer));
        let way_round =
            |from, to| problem.distance(from, customer) + problem.distance(customer, to);
        from.iter().any(|&from| {
            to.iter().any(|&to| problem.distance(from, to) > 2.0 * way_round(from, to))
        })
    };
    let sample = problem.customers().step_by(problem.customer_count().div_ceil(50));
    problem.distances.has_closed_roads()
        || 10 * sample.clone().filter(is_shortcut).count() > sample.count()
}

fn nearest(problem: &Problem, inbound: &Matrix, stop: usize) -> Vec<usize> {
    let apart = |other: usize| {
        if other == stop {
            -1.0
        } else {
            problem.distance(stop, other).min(inbound.get(stop, other))
        }
    };
    least(problem.customers().map(|other| (apart(other), other)).collect(), NEIGHBOURS)
}

/// The `count` stops of least distance, in order.
fn least(mut stops: Vec<(f64, usize)>, count: usize) -> Vec<usize> {
    let order = |a: &(f64, usize), b: &(f64, usize)| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1));
    if stops.len() > count {
        stops.select_nth_unstable_by(count, order);
        stops.truncate(count);
    }
    stops.sort_unstable_by(order);
    stops.iter().map(|&(_, stop)| stop).collect()
}
