//! Looking at an answer.

use std::fmt;

use crate::formats::{Provenance, write_json_plan};
use crate::model::{self, Itinerary, KMH, Problem, Totals, Units};

/// A feasible plan.
#[derive(Clone, Debug)]
pub struct Solution {
    pub(super) instance: model::Instance,
    pub(super) plan: model::Plan,
    pub(super) provenance: Provenance,
}

impl Solution {
    /// The objective's value: for the PRP, money.
    pub fn cost(&self) -> f64 {
        self.plan.cost()
    }

    /// One for each vehicle used.
    pub fn routes(&self) -> impl ExactSizeIterator<Item = Route<'_>> {
        self.plan.routes.iter().map(|inner| Route { inner, problem: &self.instance.problem })
    }

    /// The fuel that all routes burn; none if the instance has no units.
    pub fn litres(&self) -> Option<f64> {
        self.routes().map(|route| route.litres()).sum()
    }

    /// The CO₂ that all routes emit; none if the instance has no units.
    pub fn co2_kg(&self) -> Option<f64> {
        self.routes().map(|route| route.co2_kg()).sum()
    }

    /// The JSON that `greenroute solve --format json` prints.
    ///
    /// ```
    /// # use greenroute::{Instance, ReadOptions, Solver};
    /// let sheet = "x,y,demand\n0,0,0\n3,4,1";
    /// let instance = Instance::read(sheet, &ReadOptions::default().capacity(1.0))?;
    /// let json = Solver::default().solve(&instance)?.to_json();
    /// assert!(json.contains("\"cost\": 10.0"));
    /// # Ok::<(), greenroute::Error>(())
    /// ```
    pub fn to_json(&self) -> String {
        write_json_plan(&self.instance, &self.plan, &self.provenance)
    }
}

/// One vehicle's trip from the depot and back.
#[derive(Clone, Copy)]
pub struct Route<'a> {
    inner: &'a model::Route,
    problem: &'a Problem,
}

/// It leaves out the problem, which has a number for every arc.
impl fmt::Debug for Route<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.inner.fmt(out)
    }
}

impl<'a> Route<'a> {
    /// In the order of their visits, without the depot.
    pub fn customers(&self) -> &'a [usize] {
        &self.inner.customers
    }

    /// One for each arc, so one more than there are customers; none if the file has no units.
    /// These are the chosen speeds, which traffic may hold down.
    pub fn speeds_kmh(&self) -> Option<Vec<f64>> {
        let speeds = self.inner.speeds.iter().map(|speed| speed * KMH);
        self.if_physical(speeds.collect())
    }

    /// When the vehicle leaves the depot: for the PRP, in seconds. If it sits out a rush hour there
    /// with its driver paid, this is when that begins, and its first [leg](Self::legs) starts later.
    pub fn departure(&self) -> f64 {
        self.inner.departure
    }

    /// This route's share of the plan's cost.
    pub fn cost(&self) -> f64 {
        self.inner.cost
    }

    /// The name of the type of vehicle that drives it.
    pub fn vehicle_type(&self) -> String {
        self.problem.type_name(self.inner.vehicle_type)
    }

    /// Its length: for the PRP, in metres.
    pub fn distance(&self) -> f64 {
        self.totals().distance
    }

    /// The fuel that it burns; none if the instance has no units.
    pub fn litres(&self) -> Option<f64> {
        self.if_physical(self.totals().litres)
    }

    /// The CO₂ that it emits; none if the instance has no units.
    pub fn co2_kg(&self) -> Option<f64> {
        self.if_physical(self.totals().co2)
    }

    /// Its arcs with their times, from the depot and back to it.
    pub fn legs(&self) -> impl ExactSizeIterator<Item = Leg> + use<> {
        Itinerary::of(self.problem, self.inner).legs.into_iter().map(Leg)
    }

    fn totals(&self) -> Totals {
        Totals::of_route(self.problem, self.inner)
    }

    fn if_physical<T>(&self, value: T) -> Option<T> {
        (self.problem.units == Units::Physical).then_some(value)
    }
}

/// One arc of a route, and the visit that ends it. The PRP's times are in seconds.
#[derive(Clone, Copy, Debug)]
pub struct Leg(model::Leg);

impl Leg {
    /// The stop where it begins. The depot is 0.
    pub fn from(&self) -> usize {
        self.0.from
    }

    /// The stop where it ends.
    pub fn to(&self) -> usize {
        self.0.to
    }

    /// What is on board.
    pub fn load(&self) -> f64 {
        self.0.load
    }

    /// When the vehicle leaves [`from`](Self::from).
    pub fn departure(&self) -> f64 {
        self.0.departure
    }

    /// When it reaches [`to`](Self::to).
    pub fn arrival(&self) -> f64 {
        self.0.arrival
    }

    /// When service starts there: on arrival, or when the window opens.
    pub fn service_start(&self) -> f64 {
        self.0.start
    }
}
