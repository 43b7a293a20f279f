//! What the tuned method works out once about a problem, and then only reads.

use super::conditions::Conditions;
use crate::model::{CostCoefficients, DEPOT, Matrix, Problem, VehicleType};
use crate::search::context::Context;
use crate::speed::{SpeedBound, TimeSegment};

/// How many of its nearest customers each customer knows.
const NEIGHBOURS: usize = 100;

pub(super) struct SearchData {
    pub problem: Problem,
    pub types: Vec<TypeData>,
    pub fewest_vehicles: usize,

    /// The time that a unit of distance takes at top speed.
    pub top_pace: f64,

    /// Each stop as a run of one visit, and the depot at the start of a route.
    pub visits: Vec<TimeSegment>,
    pub departure: TimeSegment,
    /// Without any window, closed road or condition, nothing is late and there are no timings to keep.
    pub has_windows: bool,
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
        Self {
            problem: problem.clone(),
            types,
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

fn nearest(problem: &Problem, inbound: &Matrix, stop: usize) -> Vec<usize> {
    let apart = |other: usize| {
        if other == stop { -1.0 } else { problem.distance(stop, other) + inbound.get(stop, other) }
    };
    let mut others: Vec<(f64, usize)> =
        problem.customers().map(|other| (apart(other), other)).collect();
    let order = |a: &(f64, usize), b: &(f64, usize)| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1));
    if others.len() > NEIGHBOURS {
        others.select_nth_unstable_by(NEIGHBOURS, order);
        others.truncate(NEIGHBOURS);
    }
    others.sort_unstable_by(order);
    others.iter().map(|&(_, other)| other).collect()
}
