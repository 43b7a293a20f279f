//! The Speed Optimisation Algorithm (SOA): the paper's Algorithm 7, for the model 4.23 to 4.30.
//!
//! Fuel is convex in speed, so between two fixed times one steady speed is cheapest. The SOA drives
//! the whole route steadily, pins the stop that misses its window by most to the window's edge, and
//! does the same on either side of that stop.
//!
//! On slow roads a stretch shares a price of time instead of a speed: each arc is driven at the
//! lesser of the stretch's speed and its own top speed. In traffic the SOA gives way to
//! [`in_traffic`](super::in_traffic), unless its schedule never meets any.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::in_traffic;
use crate::model::{
    CostCoefficients, DEPOT, Plan, Problem, Route, Stop, TIME_TOLERANCE, Trip, larger,
};

/// Misses smaller than this are rounding.
const NEGLIGIBLE: f64 = 1e-9;

/// One step of the SOA. Positions count along the route, from 0 for the first depot.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum SoaStep {
    /// The stretch `first..=last` was driven at one reference speed, without waiting.
    Stretch {
        first: usize,
        last: usize,
        /// The reference speed (`v_REF`); infinite if the stretch has no time at all.
        speed: f64,
        /// The start of service at every position of the route, before any split.
        times: Vec<f64>,
        /// Where the stretch is split: the position furthest outside its window, and by how much.
        /// A late stop misses by a positive amount, an early one by a negative amount.
        worst: Option<(usize, f64)>,
    },
    /// These arcs, counted from 0, were slower than `v_F*` and now drive at it and wait.
    Lift { arcs: Vec<usize> },
}

/// A route at its cheapest speeds. If it is late even at top speed, it is driven at top speed.
pub fn optimal_route(problem: &Problem, trip: Trip) -> Route {
    let mut route = Route::unpriced(trip);
    Soa::default().optimise(problem, &problem.costs(route.vehicle_type), &mut route);
    route
}

/// Routes at their cheapest speeds. Customers and types must exist: see [`Problem::check_partial`].
pub fn optimal_plan(problem: &Problem, trips: &[impl Clone + Into<Trip>]) -> Plan {
    trips.iter().map(|trip| optimal_route(problem, trip.clone().into())).collect()
}

/// As [`optimal_route`], with the steps that led there: none if there is no speed to choose, or
/// if traffic decides the schedule.
pub fn trace_route(problem: &Problem, trip: impl Into<Trip>) -> (Route, Vec<SoaStep>) {
    let mut route = Route::unpriced(trip.into());
    let mut soa = Soa { trace: Some(Vec::new()), ..Soa::default() };
    soa.optimise(problem, &problem.costs(route.vehicle_type), &mut route);
    (route, soa.trace.unwrap_or_default())
}

/// The algorithm with its working space, which serves one route after another.
#[derive(Clone, Debug, Default)]
pub struct Soa {
    /// From depot to depot. The first one's window holds the allowed departures.
    stops: Vec<Stop>,
    distances: Vec<f64>,
    /// Each arc's own top speed; empty unless the problem has slow roads.
    tops: Vec<f64>,
    /// The start of service at each stop.
    times: Vec<f64>,
    trace: Option<Vec<SoaStep>>,
}

impl Soa {
    /// Gives a route the best speeds and departure for its customers, and prices it at the `costs`
    /// of its vehicle type.
    pub fn optimise(&mut self, problem: &Problem, costs: &CostCoefficients, route: &mut Route) {
        route.speeds.clear();
        route.speeds.resize(route.customers.len() + 1, costs.top_speed);
        route.departure = problem.stops[DEPOT].ready;
        route.leave.clear();
        self.tops.clear();
        if problem.durations.is_some() {
            self.tops.extend(route.arcs().map(|(from, to)| problem.top_speed(from, to)));
            route.speeds.copy_from_slice(&self.tops);
        }
        if problem.chooses_speeds()
            && !route.customers.is_empty()
            && self.load(problem, &route.customers)
        {
            if self.tops.is_empty() {
                self.settle::<false>(0, self.distances.len(), costs);
            } else {
                self.settle::<true>(0, self.distances.len(), costs);
            }
            self.lift(&mut route.speeds, costs);
            route.departure = self.times[0];
            if problem.has_traffic() && in_traffic::reschedule(problem, costs, route) {
                self.trace.iter_mut().for_each(Vec::clear);
            }
        }
        route.reprice(problem, costs);
    }

    /// Takes in a route, and says whether it can be on time at all, traffic aside.
    fn load(&mut self, problem: &Problem, customers: &[usize]) -> bool {
        let depot = Stop { due: problem.latest_departure(), ..problem.stops[DEPOT] };
        self.stops.clear();
        self.distances.clear();
        self.stops.push(depot);
        let (mut from, mut clock) = (DEPOT, depot.ready);
        for &to in customers.iter().chain(&[DEPOT]) {
            let (stop, distance) = (problem.stops[to], problem.distance(from, to));
            let arrival = clock + problem.least_time(from, to);
            if arrival > stop.due + TIME_TOLERANCE {
                return false;
            }
            self.stops.push(stop);
            self.distances.push(distance);
            (from, clock) = (to, larger(arrival, stop.ready) + stop.service);
        }
        self.times.clear();
        self.times.resize(self.stops.len(), depot.ready);
        true
    }

    /// Finds the times of the stops between `first` and `last` (lines 2 to 17).
    fn settle<const SLOW_ROADS: bool>(
        &mut self,
        first: usize,
        last: usize,
        costs: &CostCoefficients,
    ) {
        let distance: f64 = self.distances[first..last].iter().sum();
        let service: f64 = self.stops[first..last].iter().map(|stop| stop.service).sum();

        // Only wages hold the two ends of the route, so they go where v_FD* takes them.
        let cruising = match SLOW_ROADS {
            true => (first..last).map(|arc| self.time_on(arc, 1.0 / costs.cruise_speed)).sum(),
            false => distance / costs.cruise_speed,
        } + service;
        if last == self.distances.len() {
            self.pin(last, self.times[first] + cruising);
        }
        if first == 0 {
            self.pin(first, self.times[last] - cruising);
        }

        let driving = larger(self.times[last] - self.times[first] - service, 0.0);
        let mut pace = if distance > 0.0 { driving / distance } else { 0.0 };
        if SLOW_ROADS {
            pace = self.pace_on_fast_roads(first..last, driving, pace);
        }
        let mut worst: Option<(usize, f64)> = None;
        for at in first + 1..last {
            let travel =
                if SLOW_ROADS { self.time_on(at - 1, pace) } else { self.distances[at - 1] * pace };
            let time = self.times[at - 1] + self.stops[at - 1].service + travel;
            self.times[at] = time;
            let miss = time - time.clamp(self.stops[at].ready, self.stops[at].due);
            if miss.abs() > worst.map_or(NEGLIGIBLE, |(_, most)| most.abs()) {
                worst = Some((at, miss));
            }
        }
        if let Some(trace) = &mut self.trace {
            let speed = if distance > 0.0 { 1.0 / pace } else { costs.fuel_speed };
            trace.push(SoaStep::Stretch { first, last, speed, times: self.times.clone(), worst });
        }

        if let Some((split, _)) = worst {
            self.pin(split, self.times[split]);
            self.settle::<SLOW_ROADS>(first, split, costs);
            self.settle::<SLOW_ROADS>(split, last, costs);
        }
    }

    /// The time on an arc at this pace, or at the road's own if that is slower.
    fn time_on(&self, arc: usize, pace: f64) -> f64 {
        self.distances[arc] * larger(pace, 1.0 / self.tops[arc])
    }

    /// The pace that fills the `driving` time, when the arcs that cannot keep it go at their top
    /// speeds. Hurrying to make up for those holds back more of them, until it settles.
    fn pace_on_fast_roads(&self, arcs: Range<usize>, driving: f64, mut pace: f64) -> f64 {
        loop {
            let (mut time, mut distance) = (driving, 0.0);
            for (&length, &top) in self.distances[arcs.clone()].iter().zip(&self.tops[arcs.clone()])
            {
                if top * pace < 1.0 { time -= length / top } else { distance += length }
            }
            if distance == 0.0 || time / distance >= pace {
                return pace;
            }
            pace = larger(time / distance, 0.0);
            if pace == 0.0 {
                return pace;
            }
        }
    }

    /// Starts service as near to `time` as the window allows.
    fn pin(&mut self, at: usize, time: f64) {
        self.times[at] = time.clamp(self.stops[at].ready, self.stops[at].due);
    }

    /// The speeds that the times imply, lifted to `v_F*`: below it, waiting is cheaper than driving
    /// (lines 18 to 22).
    fn lift(&mut self, speeds: &mut [f64], costs: &CostCoefficients) {
        let (slowest, fastest) = (costs.fuel_speed, costs.top_speed);
        let implied = |arc: usize| {
            let driving = self.times[arc + 1] - self.times[arc] - self.stops[arc].service;
            if self.distances[arc] > 0.0 {
                self.distances[arc] / larger(driving, 0.0)
            } else {
                slowest
            }
        };
        if let Some(trace) = &mut self.trace {
            let floor = |arc: usize| self.tops.get(arc).map_or(slowest, |top| top.min(slowest));
            let lifted =
                (0..speeds.len()).filter(|&arc| implied(arc) < floor(arc) * (1.0 - NEGLIGIBLE));
            trace.push(SoaStep::Lift { arcs: lifted.collect() });
        }
        for (arc, speed) in speeds.iter_mut().enumerate() {
            *speed = implied(arc).clamp(slowest, fastest);
        }
        speeds.iter_mut().zip(&self.tops).for_each(|(speed, &top)| *speed = speed.min(top));
    }
}
