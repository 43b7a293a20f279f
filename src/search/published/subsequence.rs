//! Summaries of runs of visits that join in constant time, at the speed matrix's speeds: the
//! paper's section 4.3.

use super::speed_matrix::SpeedMatrix;
use crate::model::{
    CostCoefficients, DEPOT, LoadSums, Plan, Problem, Route, SpeedSums, TIME_TOLERANCE, Trip,
    larger, smaller,
};
use crate::search::context::Context;
use crate::speed::Schedules;

/// The part of a summary that does not depend on speeds. It alone rules out most moves.
#[derive(Clone, Copy, Debug)]
pub(super) struct LoadSegment {
    pub first: usize,
    pub last: usize,
    /// The demand of its customers (Q in the paper).
    pub load: f64,
    pub sums: LoadSums,
}

/// The summary of a run of visits (σ). It is the same in every type of vehicle.
#[derive(Clone, Copy, Debug)]
pub(super) struct Subsequence {
    pub loads: LoadSegment,
    pub sums: SpeedSums,
    /// By how much the clock must be turned back to keep every window (TW).
    pub time_warp: f64,
    /// Starting between these gives the least duration and time warp (E and L).
    pub earliest: f64,
    pub latest: f64,
    pub has_customers: bool,
}

/// All that prices a route but the speeds.
#[derive(Clone)]
pub(super) struct Pricing {
    problem: Problem,
    costs: Vec<CostCoefficients>,
    schedules: Schedules,
    time_warp_penalty: f64,
}

impl Pricing {
    pub fn of(context: &Context) -> Self {
        Self {
            problem: context.problem.clone(),
            costs: context.costs.clone(),
            schedules: context.schedules.clone(),
            time_warp_penalty: context.settings.published.time_warp_penalty,
        }
    }
}

/// Joins subsequences and prices whole routes.
#[derive(Clone, Copy)]
pub(super) struct CostEvaluator<'a> {
    pub problem: &'a Problem,
    pub speeds: &'a SpeedMatrix,
    /// For each vehicle type.
    pub costs: &'a [CostCoefficients],
    pub time_warp_penalty: f64,
    /// The optimal schedules so far, if moves are priced by driving them: in traffic, and in a
    /// tiny problem with slow roads.
    pub traffic: Option<&'a Schedules>,
}

impl<'a> CostEvaluator<'a> {
    pub fn new(speeds: &'a SpeedMatrix, pricing: &'a Pricing) -> Self {
        let Pricing { problem, costs, schedules, time_warp_penalty } = pricing;
        let is_exact = problem.durations.is_some() && Schedules::suit_every_move(problem);
        let traffic = (is_exact || problem.has_traffic()).then_some(schedules);
        Self { problem, speeds, costs, traffic, time_warp_penalty: *time_warp_penalty }
    }

    /// One visit, to a customer or to the depot at the end of a route (equations 4.1 to 4.9).
    pub fn visit(&self, at: usize) -> Subsequence {
        let stop = &self.problem.stops[at];
        let sums = LoadSums { service: stop.service, ..LoadSums::default() };
        Subsequence {
            loads: LoadSegment { first: at, last: at, load: stop.demand, sums },
            sums: SpeedSums { duration: stop.service, ..SpeedSums::default() },
            time_warp: 0.0,
            earliest: stop.ready,
            latest: stop.due,
            has_customers: at != DEPOT,
        }
    }

    /// The depot at the start of a route.
    pub fn departure(&self) -> Subsequence {
        Subsequence { latest: self.problem.latest_departure(), ..self.visit(DEPOT) }
    }

    /// Equations 4.17, 4.18 and 4.20.
    #[inline(always)]
    pub fn join_loads(&self, front: &LoadSegment, back: &LoadSegment) -> LoadSegment {
        let reach = front.sums.distance + self.problem.distance(front.last, back.first);
        let sums = LoadSums {
            distance: reach + back.sums.distance,
            load_distance: front.sums.load_distance + back.sums.load_distance + back.load * reach,
            service: front.sums.service + back.sums.service,
        };
        LoadSegment { first: front.first, last: back.last, load: front.load + back.load, sums }
    }

    /// One subsequence followed by another, σ ⊕ σ′ (equations 4.10 to 4.21).
    #[inline(always)]
    pub fn join(&self, front: &Subsequence, back: &Subsequence) -> Subsequence {
        let (from, to) = (front.loads.last, back.loads.first);
        let (distance, speed) = (self.problem.distance(from, to), self.speeds.get(from, to));
        let travel = distance / speed;
        let elapsed = front.sums.duration - front.time_warp + travel;
        let wait = larger(back.earliest - elapsed - front.latest, 0.0);
        let warp = larger(front.earliest + elapsed - back.latest, 0.0);
        Subsequence {
            loads: self.join_loads(&front.loads, &back.loads),
            sums: SpeedSums {
                travel_time: front.sums.travel_time + back.sums.travel_time + travel,
                drag: front.sums.drag + back.sums.drag + speed * speed * distance,
                duration: front.sums.duration + back.sums.duration + travel + wait,
            },
            time_warp: front.time_warp + back.time_warp + warp,
            earliest: larger(back.earliest - elapsed, front.earliest) - wait,
            latest: smaller(back.latest - elapsed, front.latest) + warp,
            has_customers: front.has_customers || back.has_customers,
        }
    }

    /// The cost of a route from depot to depot, with the penalty for lateness (equation 4.22).
    #[inline(always)]
    pub fn cost(&self, route: &Subsequence, costs: &CostCoefficients) -> f64 {
        let lateness = if route.time_warp > TIME_TOLERANCE { route.time_warp } else { 0.0 };
        costs.route_cost(&route.loads.sums, &route.sums, route.has_customers)
            + self.time_warp_penalty * lateness
    }

    /// Trips at the matrix's speeds, for those who watch.
    pub fn plan<'t>(&self, trips: impl IntoIterator<Item = &'t Trip>) -> Plan {
        trips.into_iter().map(|trip| self.route(trip)).collect()
    }

    fn route(&self, trip: &Trip) -> Route {
        let visits = trip.customers.iter().chain(&[DEPOT]);
        let whole =
            visits.fold(self.departure(), |head, &stop| self.join(&head, &self.visit(stop)));
        if self.traffic.is_some() {
            return self.route_in_traffic(trip, &whole);
        }
        let departure = whole.earliest.max(self.problem.stops[DEPOT].ready);
        let speeds = trip.arcs().map(|(from, to)| self.speeds.get(from, to)).collect();
        Route::at_speeds(self.problem, trip.clone(), speeds, departure)
    }
}
