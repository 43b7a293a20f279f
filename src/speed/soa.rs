//! The Speed Optimisation Algorithm (SOA).
//!
//! Fuel is convex in speed, so between two fixed times one steady speed is cheapest. The SOA drives
//! the whole route steadily, pins the stop that misses its window by most to the window's edge, and
//! does the same on either side of that stop.

use serde::{Deserialize, Serialize};

use crate::model::{DEPOT, Plan, Problem, Route, Stop, Tariff};

/// Misses smaller than this are rounding.
const NEGLIGIBLE: f64 = 1e-9;

/// One step of the SOA. Positions count along the route, from 0 for the first depot.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum SoaStep {
    /// The stretch `first..=last` was driven at one reference speed, without waiting.
    Stretch {
        first: usize,
        last: usize,
        /// `v_REF`; infinite if the stretch has no time at all.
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
pub fn optimal_route(problem: &Problem, tariff: &Tariff, customers: Vec<usize>) -> Route {
    optimise(problem, tariff, customers, None)
}

/// Routes at their cheapest speeds. The customers must exist: see [`Problem::check_partial`].
pub fn optimal_plan(problem: &Problem, sequences: &[Vec<usize>]) -> Plan {
    let tariff = Tariff::of(problem);
    sequences.iter().map(|customers| optimal_route(problem, &tariff, customers.clone())).collect()
}

/// As [`optimal_route`], with the steps that led there: none if there is no speed to choose.
pub fn trace_route(problem: &Problem, customers: Vec<usize>) -> (Route, Vec<SoaStep>) {
    let mut steps = Vec::new();
    let route = optimise(problem, &Tariff::of(problem), customers, Some(&mut steps));
    (route, steps)
}

fn optimise(
    problem: &Problem,
    tariff: &Tariff,
    customers: Vec<usize>,
    trace: Option<&mut Vec<SoaStep>>,
) -> Route {
    let (arcs, opening) = (customers.len() + 1, problem.stops[DEPOT].ready);
    let flat_out = Route::driven(problem, tariff, customers, vec![tariff.top_speed; arcs], opening);
    if !problem.chooses_speeds() || !flat_out.is_on_time() || flat_out.customers.is_empty() {
        return flat_out;
    }
    let mut soa = Soa::new(problem, tariff, &flat_out, trace);
    soa.settle(0, arcs);
    let speeds = soa.speeds();
    Route::driven(problem, tariff, flat_out.customers, speeds, soa.times[0])
}

struct Soa<'a> {
    tariff: &'a Tariff,
    /// From depot to depot. The first one's window holds the allowed departures.
    stops: Vec<Stop>,
    distances: Vec<f64>,
    /// The start of service at each stop.
    times: Vec<f64>,
    trace: Option<&'a mut Vec<SoaStep>>,
}

impl<'a> Soa<'a> {
    fn new(
        problem: &Problem,
        tariff: &'a Tariff,
        route: &Route,
        trace: Option<&'a mut Vec<SoaStep>>,
    ) -> Self {
        let mut stops: Vec<Stop> = route.stops().map(|stop| problem.stops[stop]).collect();
        stops[0].due = problem.latest_departure();
        let distances = route.arcs().map(|(from, to)| problem.distance(from, to)).collect();
        Self { tariff, times: vec![stops[0].ready; stops.len()], stops, distances, trace }
    }

    /// Finds the times of the stops between `first` and `last`.
    fn settle(&mut self, first: usize, last: usize) {
        let distance: f64 = self.distances[first..last].iter().sum();
        let service: f64 = self.stops[first..last].iter().map(|stop| stop.service).sum();

        // Only wages hold the two ends of the route, so they go where v_FD* takes them.
        let cruising = distance / self.tariff.cruise_speed + service;
        if last == self.distances.len() {
            self.pin(last, self.times[first] + cruising);
        }
        if first == 0 {
            self.pin(first, self.times[last] - cruising);
        }

        let driving = (self.times[last] - self.times[first] - service).max(0.0);
        let pace = if distance > 0.0 { driving / distance } else { 0.0 };
        let mut worst: Option<(usize, f64)> = None;
        for at in first + 1..last {
            let time =
                self.times[at - 1] + self.stops[at - 1].service + self.distances[at - 1] * pace;
            self.times[at] = time;
            let miss = time - time.clamp(self.stops[at].ready, self.stops[at].due);
            if miss.abs() > worst.map_or(NEGLIGIBLE, |(_, most)| most.abs()) {
                worst = Some((at, miss));
            }
        }
        if let Some(trace) = &mut self.trace {
            let speed = if distance > 0.0 { 1.0 / pace } else { self.tariff.fuel_speed };
            trace.push(SoaStep::Stretch { first, last, speed, times: self.times.clone(), worst });
        }

        if let Some((split, _)) = worst {
            self.pin(split, self.times[split]);
            self.settle(first, split);
            self.settle(split, last);
        }
    }

    /// Starts service as near to `time` as the window allows.
    fn pin(&mut self, at: usize, time: f64) {
        self.times[at] = time.clamp(self.stops[at].ready, self.stops[at].due);
    }

    /// The speeds that the times imply, lifted to `v_F*`: below it, waiting is cheaper than driving.
    fn speeds(&mut self) -> Vec<f64> {
        let (slowest, fastest) = (self.tariff.fuel_speed, self.tariff.top_speed);
        let implied = |arc: usize| {
            let driving = self.times[arc + 1] - self.times[arc] - self.stops[arc].service;
            if self.distances[arc] > 0.0 { self.distances[arc] / driving.max(0.0) } else { slowest }
        };
        let arcs = 0..self.distances.len();
        let lifted = arcs.clone().filter(|&arc| implied(arc) < slowest * (1.0 - NEGLIGIBLE));
        if let Some(trace) = &mut self.trace {
            trace.push(SoaStep::Lift { arcs: lifted.collect() });
        }
        arcs.map(|arc| implied(arc).clamp(slowest, fastest)).collect()
    }
}
