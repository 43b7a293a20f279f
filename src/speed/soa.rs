//! The Speed Optimisation Algorithm (SOA): the paper's Algorithm 7, for the model 4.23 to 4.30.
//!
//! Fuel is convex in speed, so between two fixed times one steady speed is cheapest. The SOA drives
//! the whole route steadily, pins the stop that misses its window by most to the window's edge, and
//! does the same on either side of that stop.

use serde::{Deserialize, Serialize};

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

/// As [`optimal_route`], with the steps that led there: none if there is no speed to choose.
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
        if problem.chooses_speeds()
            && !route.customers.is_empty()
            && self.load(problem, &route.customers)
        {
            self.settle(0, self.distances.len(), costs);
            self.lift(&mut route.speeds, costs);
            route.departure = self.times[0];
        }
        route.reprice(problem, costs);
    }

    /// Takes in a route, and says whether it can be on time at all.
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
    fn settle(&mut self, first: usize, last: usize, costs: &CostCoefficients) {
        let distance: f64 = self.distances[first..last].iter().sum();
        let service: f64 = self.stops[first..last].iter().map(|stop| stop.service).sum();

        // Only wages hold the two ends of the route, so they go where v_FD* takes them.
        let cruising = distance / costs.cruise_speed + service;
        if last == self.distances.len() {
            self.pin(last, self.times[first] + cruising);
        }
        if first == 0 {
            self.pin(first, self.times[last] - cruising);
        }

        let driving = larger(self.times[last] - self.times[first] - service, 0.0);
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
            let speed = if distance > 0.0 { 1.0 / pace } else { costs.fuel_speed };
            trace.push(SoaStep::Stretch { first, last, speed, times: self.times.clone(), worst });
        }

        if let Some((split, _)) = worst {
            self.pin(split, self.times[split]);
            self.settle(first, split, costs);
            self.settle(split, last, costs);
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
            let lifted =
                (0..speeds.len()).filter(|&arc| implied(arc) < slowest * (1.0 - NEGLIGIBLE));
            trace.push(SoaStep::Lift { arcs: lifted.collect() });
        }
        for (arc, speed) in speeds.iter_mut().enumerate() {
            *speed = implied(arc).clamp(slowest, fastest);
        }
    }
}
