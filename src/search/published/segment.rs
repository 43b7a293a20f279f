//! Summaries of runs of visits that join in constant time, at the speed matrix's speeds.

use super::speed_matrix::SpeedMatrix;
use crate::model::{DEPOT, Plan, Problem, Route, TIME_TOLERANCE, Tariff, larger, smaller};
use crate::search::Settings;

/// The part of a summary that does not depend on speeds. It alone rules out most moves.
#[derive(Clone, Copy, Debug)]
pub(super) struct Haul {
    pub first: usize,
    pub last: usize,
    /// Q.
    pub load: f64,
    /// DI.
    pub distance: f64,
    /// QD.
    pub load_distance: f64,
    pub service: f64,
}

/// A run of visits, σ.
#[derive(Clone, Copy, Debug)]
pub(super) struct Segment {
    pub haul: Haul,
    /// DU, with service and waiting.
    pub duration: f64,
    /// TW.
    pub time_warp: f64,
    /// E and L: starting between them gives the least duration and time warp.
    pub earliest: f64,
    pub latest: f64,
    /// TT.
    pub travel_time: f64,
    /// SSD: the sum of speed² × distance.
    pub drag: f64,
    pub has_customers: bool,
}

/// Joins segments and prices whole routes.
pub(super) struct Pricer<'a> {
    pub problem: &'a Problem,
    pub speeds: &'a SpeedMatrix,
    tariff: Tariff,
    time_warp_penalty: f64,
    /// The least that a unit of distance can cost, wages included: it is driven at `v_FD*`.
    least_rate: f64,
}

impl<'a> Pricer<'a> {
    pub fn new(
        problem: &'a Problem,
        tariff: &Tariff,
        speeds: &'a SpeedMatrix,
        settings: &Settings,
    ) -> Self {
        Self {
            problem,
            speeds,
            tariff: *tariff,
            time_warp_penalty: settings.published.time_warp_penalty,
            least_rate: tariff.cruise_rate(),
        }
    }

    /// One visit: to a customer, or to the depot at the end of a route.
    pub fn visit(&self, at: usize) -> Segment {
        let stop = &self.problem.stops[at];
        let haul = Haul {
            first: at,
            last: at,
            load: stop.demand,
            distance: 0.0,
            load_distance: 0.0,
            service: stop.service,
        };
        Segment {
            haul,
            duration: stop.service,
            time_warp: 0.0,
            earliest: stop.ready,
            latest: stop.due,
            travel_time: 0.0,
            drag: 0.0,
            has_customers: at != DEPOT,
        }
    }

    /// The depot at the start of a route.
    pub fn departure(&self) -> Segment {
        Segment { latest: self.problem.latest_departure(), ..self.visit(DEPOT) }
    }

    #[inline(always)]
    pub fn join_hauls(&self, front: &Haul, back: &Haul) -> Haul {
        let reach = front.distance + self.problem.distance(front.last, back.first);
        Haul {
            first: front.first,
            last: back.last,
            load: front.load + back.load,
            distance: reach + back.distance,
            load_distance: front.load_distance + back.load_distance + back.load * reach,
            service: front.service + back.service,
        }
    }

    /// σ ⊕ σ′.
    #[inline(always)]
    pub fn join(&self, front: &Segment, back: &Segment) -> Segment {
        let (from, to) = (front.haul.last, back.haul.first);
        let (distance, speed) = (self.problem.distance(from, to), self.speeds.get(from, to));
        let travel = distance / speed;
        let elapsed = front.duration - front.time_warp + travel;
        let wait = larger(back.earliest - elapsed - front.latest, 0.0);
        let warp = larger(front.earliest + elapsed - back.latest, 0.0);
        Segment {
            haul: self.join_hauls(&front.haul, &back.haul),
            duration: front.duration + back.duration + travel + wait,
            time_warp: front.time_warp + back.time_warp + warp,
            earliest: larger(back.earliest - elapsed, front.earliest) - wait,
            latest: smaller(back.latest - elapsed, front.latest) + warp,
            travel_time: front.travel_time + back.travel_time + travel,
            drag: front.drag + back.drag + speed * speed * distance,
            has_customers: front.has_customers || back.has_customers,
        }
    }

    /// The cost of a route from depot to depot, with the penalty for lateness.
    #[inline(always)]
    pub fn cost(&self, route: &Segment) -> f64 {
        let tariff = &self.tariff;
        let lateness = if route.time_warp > TIME_TOLERANCE { route.time_warp } else { 0.0 };
        tariff.per_travel_time * route.travel_time
            + tariff.per_distance * route.haul.distance
            + tariff.per_load_distance * route.haul.load_distance
            + tariff.per_drag * route.drag
            + tariff.wage * route.duration
            + if route.has_customers { tariff.per_route } else { 0.0 }
            + self.time_warp_penalty * lateness
    }

    /// What a route costs at the least, whatever its speeds and windows.
    #[inline(always)]
    pub fn floor(&self, route: &Haul) -> f64 {
        self.least_rate * route.distance
            + self.tariff.per_load_distance * route.load_distance
            + self.tariff.wage * route.service
    }

    #[inline(always)]
    pub fn fits(&self, load: f64) -> bool {
        load <= self.problem.load_limit()
    }

    /// The least cost of driving to a customer and back, empty.
    pub fn round_trip(&self, customer: usize) -> f64 {
        self.least_rate
            * (self.problem.distance(DEPOT, customer) + self.problem.distance(customer, DEPOT))
    }

    /// Routes as local search sees them, for those who watch.
    pub fn plan<'r>(&self, routes: impl Iterator<Item = &'r [usize]>) -> Plan {
        routes.map(|customers| self.route(customers)).collect()
    }

    fn route(&self, customers: &[usize]) -> Route {
        let visits = customers.iter().chain(&[DEPOT]);
        let whole =
            visits.fold(self.departure(), |head, &stop| self.join(&head, &self.visit(stop)));
        let departure = whole.earliest.max(self.problem.stops[DEPOT].ready);
        let route = Route { customers: customers.to_vec(), ..Route::default() };
        let speeds = route.arcs().map(|(from, to)| self.speeds.get(from, to)).collect();
        Route::driven(self.problem, &self.tariff, route.customers, speeds, departure)
    }
}
