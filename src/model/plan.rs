//! An answer: routes, their speeds and their cost.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::itinerary::drive;
use super::{DEPOT, Problem, Tariff};

/// Optimal speeds meet deadlines exactly, so rounding must not count as lateness.
pub const TIME_TOLERANCE: f64 = 1e-6;

/// `ω_TW`, the published price of a unit of lateness.
pub const TIME_WARP_PENALTY: f64 = 1e8;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Route {
    /// In the order of their visits, without the depot.
    pub customers: Vec<usize>,
    /// One for each arc, so one more than there are customers.
    pub speeds: Vec<f64>,
    pub departure: f64,
    /// Without any penalty for lateness.
    pub cost: f64,
    /// The time warp: by how much the clock must be turned back to keep every window.
    pub lateness: f64,
}

impl Route {
    /// Prices a route at the given speeds, one for each arc.
    pub fn driven(
        problem: &Problem,
        tariff: &Tariff,
        customers: Vec<usize>,
        speeds: Vec<f64>,
        departure: f64,
    ) -> Self {
        let mut route = Self { customers, speeds, departure, cost: 0.0, lateness: 0.0 };
        route.reprice(problem, tariff);
        route
    }

    /// Brings the cost and lateness up to date with the customers, speeds and departure.
    pub fn reprice(&mut self, problem: &Problem, tariff: &Tariff) {
        let (mut cost, mut lateness) = (0.0, 0.0);
        drive(problem, tariff, self, |leg| {
            cost += leg.cost;
            lateness += leg.lateness;
        });
        (self.cost, self.lateness) = (cost, lateness);
    }

    /// Becomes a copy of another route, in the storage that it has.
    pub fn copy_from(&mut self, other: &Self) {
        self.customers.clone_from(&other.customers);
        self.speeds.clone_from(&other.speeds);
        (self.departure, self.cost, self.lateness) = (other.departure, other.cost, other.lateness);
    }

    /// The stops from depot to depot.
    pub fn stops(&self) -> impl Iterator<Item = usize> + '_ {
        [DEPOT].into_iter().chain(self.customers.iter().copied()).chain([DEPOT])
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

    /// Each route's customers.
    pub fn sequences(&self) -> Vec<Vec<usize>> {
        self.routes.iter().map(|route| route.customers.clone()).collect()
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
