//! An answer: routes, their speeds and their cost.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::itinerary::drive;
use super::{CostCoefficients, DEPOT, Problem};

/// Optimal speeds meet deadlines exactly, so rounding must not count as lateness.
pub const TIME_TOLERANCE: f64 = 1e-6;

/// A route under construction: which vehicle visits whom, with no speeds or times yet.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Trip {
    /// An index into the problem's fleet.
    pub vehicle_type: usize,
    /// In the order of their visits, without the depot.
    pub customers: Vec<usize>,
}

impl Trip {
    /// A vehicle that has no customer yet.
    pub fn empty(vehicle_type: usize) -> Self {
        Self { vehicle_type, customers: Vec::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.customers.is_empty()
    }

    /// Each arc as `(from, to)`.
    pub fn arcs(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        stops(&self.customers).zip(stops(&self.customers).skip(1))
    }
}

/// A trip in a vehicle of the first type.
impl From<Vec<usize>> for Trip {
    fn from(customers: Vec<usize>) -> Self {
        Self { vehicle_type: 0, customers }
    }
}

fn stops(customers: &[usize]) -> impl Iterator<Item = usize> + '_ {
    [DEPOT].into_iter().chain(customers.iter().copied()).chain([DEPOT])
}

/// A trip with its speeds, and what it costs at them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Route {
    /// An index into the problem's fleet.
    pub vehicle_type: usize,
    /// In the order of their visits, without the depot.
    pub customers: Vec<usize>,
    /// One for each arc, so one more than there are customers. Traffic may hold them down.
    pub speeds: Vec<f64>,
    /// When the driver's pay starts.
    pub departure: f64,
    /// When each arc is begun, if the vehicle ever waits for the traffic. If this is empty, it
    /// leaves each stop as soon as it can.
    pub leave: Vec<f64>,
    /// Without any penalty for lateness.
    pub cost: f64,
    /// The time warp: by how much the clock must be turned back to keep every window.
    pub lateness: f64,
}

impl Route {
    /// Prices a trip at the given speeds, one for each arc.
    pub fn at_speeds(problem: &Problem, trip: Trip, speeds: Vec<f64>, departure: f64) -> Self {
        let mut route = Self { speeds, departure, ..Self::unpriced(trip) };
        route.reprice(problem, &problem.costs(route.vehicle_type));
        route
    }

    /// The same route, but leaving each stop no sooner than these times.
    pub fn leaving_at(mut self, problem: &Problem, leave: Vec<f64>) -> Self {
        self.leave = leave;
        self.reprice(problem, &problem.costs(self.vehicle_type));
        self
    }

    /// A trip that has yet to be given its speeds and its cost.
    pub(crate) fn unpriced(Trip { vehicle_type, customers }: Trip) -> Self {
        Self { vehicle_type, customers, ..Self::default() }
    }

    pub fn trip(&self) -> Trip {
        Trip { vehicle_type: self.vehicle_type, customers: self.customers.clone() }
    }

    /// Brings the cost and lateness up to date, at the `costs` of its vehicle type.
    pub fn reprice(&mut self, problem: &Problem, costs: &CostCoefficients) {
        let (mut cost, mut lateness) = (0.0, 0.0);
        drive(problem, costs, self, |leg| {
            cost += leg.cost;
            lateness += leg.lateness;
        });
        (self.cost, self.lateness) = (cost, lateness);
    }

    /// Becomes a copy of another route, in the storage that it has.
    pub fn copy_from(&mut self, other: &Self) {
        self.vehicle_type = other.vehicle_type;
        self.customers.clone_from(&other.customers);
        self.speeds.clone_from(&other.speeds);
        if !(self.leave.is_empty() && other.leave.is_empty()) {
            self.leave.clone_from(&other.leave);
        }
        (self.departure, self.cost, self.lateness) = (other.departure, other.cost, other.lateness);
    }

    /// The stops from depot to depot.
    pub fn stops(&self) -> impl Iterator<Item = usize> + '_ {
        stops(&self.customers)
    }

    /// Each arc as `(from, to)`.
    pub fn arcs(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.stops().zip(self.stops().skip(1))
    }

    pub fn is_on_time(&self) -> bool {
        self.lateness == 0.0
    }
}

/// A set of routes, none of them empty. While it is being built, some customers may be missing.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    pub routes: Vec<Route>,
}

impl Plan {
    pub fn cost(&self) -> f64 {
        self.routes.iter().map(|route| route.cost).sum()
    }

    pub fn lateness(&self) -> f64 {
        self.routes.iter().map(|route| route.lateness).sum()
    }

    pub fn is_on_time(&self) -> bool {
        self.routes.iter().all(Route::is_on_time)
    }

    /// Whether this plan is less late than another, or as late and cheaper, by more than rounding.
    pub fn beats(&self, other: &Self) -> bool {
        let (lateness, other_lateness) = (self.lateness(), other.lateness());
        if (lateness - other_lateness).abs() > TIME_TOLERANCE {
            return lateness < other_lateness;
        }
        self.cost() < other.cost() * (1.0 - 1e-10)
    }

    pub fn trips(&self) -> Vec<Trip> {
        self.routes.iter().map(Route::trip).collect()
    }

    /// How many customers it leaves out.
    pub fn unserved(&self, problem: &Problem) -> usize {
        let served = self.routes.iter().map(|route| route.customers.len()).sum();
        problem.customer_count().saturating_sub(served)
    }

    /// Each arc as `(from, to)`.
    pub fn arcs(&self) -> BTreeSet<(usize, usize)> {
        self.routes.iter().flat_map(Route::arcs).collect()
    }

    /// The route that serves a customer, and the customer's position in it.
    pub fn locate(&self, customer: usize) -> Option<(usize, usize)> {
        self.routes.iter().enumerate().find_map(|(index, route)| {
            route.customers.iter().position(|&visit| visit == customer).map(|at| (index, at))
        })
    }
}

impl FromIterator<Route> for Plan {
    fn from_iter<Routes: IntoIterator<Item = Route>>(routes: Routes) -> Self {
        Self { routes: routes.into_iter().filter(|route| !route.customers.is_empty()).collect() }
    }
}
