//! What a solution file claims, and whether that is true.

use serde::{Deserialize, Serialize};

use super::vehicles;
use crate::formats::adjust::{adjust, rounding_note};
use crate::formats::fleet::has_types;
use crate::formats::names::Named;
use crate::formats::options::{Note, ReadOptions, Reading};
use crate::model::{
    DEPOT, Fault, Instance, KMH, Metric, Objective, Plan, Problem, Rounding, Route, Trip,
};
use crate::speed::optimal_route;

/// What a solution file claims. It becomes a plan only beside its problem.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Solution {
    pub(super) routes: Vec<StatedRoute>,
    pub(super) cost: Option<StatedCost>,
    /// What it was solved for, if the file says. The objective has its default parameters.
    pub objective: Option<Objective>,
    pub rounding: Option<Rounding>,
    pub free_departure: bool,
}

/// A route, with whatever else its file says of it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct StatedRoute {
    pub customers: Vec<usize>,
    pub speeds_kmh: Option<Vec<f64>>,
    pub departure: Option<f64>,
    /// When each arc is begun.
    pub leave: Option<Vec<f64>>,
    /// The name of its vehicle's type.
    pub vehicle_type: Option<String>,
    /// The k of `Route #k`.
    pub number: Option<usize>,
}

/// The cost that a file gives for its plan.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct StatedCost {
    pub value: f64,
    /// Half a unit of the last digit printed.
    pub precision: f64,
}

impl StatedCost {
    /// What the cost must be multiplied by to give the stated one, if anything allowed does that.
    /// The published solutions for listed vehicles state a hundredth of theirs, or a thousand times it.
    fn factor(self, cost: f64, problem: &Problem) -> Option<f64> {
        let allowed: &[f64] =
            if vehicles::are_numbered(problem) { &[1.0, 0.01, 1000.0] } else { &[1.0] };
        let fits =
            |scaled: f64| (self.value - scaled).abs() <= (self.precision + 1e-9).max(1e-6 * scaled);
        allowed.iter().copied().find(|factor| fits(factor * cost))
    }
}

impl Solution {
    /// A plan in hand, with its own speeds.
    pub fn of(problem: &Problem, plan: &Plan) -> Self {
        let stated = |route: &Route| StatedRoute {
            customers: route.customers.clone(),
            speeds_kmh: Some(route.speeds.iter().map(|speed| speed * KMH).collect()),
            departure: Some(route.departure),
            leave: Some(route.leave.clone()).filter(|leave| !leave.is_empty()),
            vehicle_type: has_types(problem).then(|| problem.type_name(route.vehicle_type)),
            number: None,
        };
        Self { routes: plan.routes.iter().map(stated).collect(), ..Self::default() }
    }

    /// Each route's customers.
    pub fn visits(&self) -> Vec<Vec<usize>> {
        self.routes.iter().map(|route| route.customers.clone()).collect()
    }

    /// The routes with their vehicles. Where the file does not say, each gets the cheapest one left.
    pub fn trips(&self, problem: &Problem) -> Result<Vec<Trip>, Fault> {
        vehicles::trips(&self.routes, problem)
    }

    /// Prices the routes at the file's speeds, or else at the best ones. The plan may be late.
    pub fn plan(&self, problem: &Problem) -> Result<Plan, Fault> {
        let trips = self.trips(problem)?;
        problem.check_trips(&trips)?;
        let price = |(index, (route, trip)): (usize, (&StatedRoute, Trip))| {
            let Some(speeds) = route.speeds_kmh.as_ref().filter(|_| problem.chooses_speeds())
            else {
                return Ok(optimal_route(problem, trip));
            };
            let speeds: Vec<f64> = speeds.iter().map(|speed| speed / KMH).collect();
            if speeds.len() != trip.customers.len() + 1 {
                return Err(Fault::SpeedCount { route: index });
            }
            if let Some(&speed) = speeds.iter().find(|speed| !(1e-9..1e9).contains(*speed)) {
                return Err(Fault::SpeedOutsideLimits { route: index, speed });
            }
            let leave = route.leave.clone().unwrap_or_default();
            if !leave.is_empty() && leave.len() != speeds.len() {
                return Err(Fault::LeaveCount { route: index });
            }
            if leave.iter().any(|time| time.abs() > 1e12) {
                return Err(Fault::BadDeparture { route: index });
            }
            // Where the departure is free, pay starts on leaving the depot.
            let paid_from = leave.first().map(|time| time.min(problem.latest_departure()));
            let departure = paid_from.or(route.departure).unwrap_or(problem.stops[DEPOT].ready);
            Ok(Route::at_speeds(problem, trip, speeds, departure).leaving_at(problem, leave))
        };
        self.routes.iter().zip(trips).enumerate().map(price).collect()
    }

    /// The instance with its straight lines rounded as this solution needs them, and a note that
    /// says so; `None` if it passes as it is, or with no rounding. Benchmark sets differ in their
    /// rounding, and only a solution's cost tells which it was found for.
    pub fn with_fitting_rounding(&self, instance: &Instance) -> Option<Reading> {
        let Metric::Euclidean { rounding: own, .. } = instance.metric else { return None };
        if self.cost.is_none() || self.verify(instance).is_ok() {
            return None;
        }
        let is_allowed =
            |&rounding: &Rounding| rounding != own && self.rounding.is_none_or(|it| it == rounding);
        Rounding::all().into_iter().filter(is_allowed).find_map(|rounding| {
            let options = ReadOptions { rounding: Some(rounding), ..ReadOptions::default() };
            let instance = adjust(instance.clone(), &options).ok()?.instance;
            let note = rounding_note(rounding, ": that rounding gives the solution's stated cost");
            self.verify(&instance).is_ok().then(|| Reading { instance, notes: vec![note] })
        })
    }

    /// The plan, if it keeps every rule and costs what the file says. Otherwise, why not.
    pub fn verify(&self, instance: &Instance) -> Result<Plan, String> {
        let explain = |fault| instance.explain(&fault);
        let plan = self.plan(&instance.problem).map_err(explain)?;
        instance.problem.check(&plan).map_err(explain)?;
        let cost = plan.cost();
        match self.cost {
            Some(stated) if stated.factor(cost, &instance.problem).is_none() => Err(format!(
                "the solution states a cost of {}, but its routes cost {cost:.5}",
                stated.value
            )),
            _ => Ok(plan),
        }
    }

    /// As [`verify`](Self::verify), for a plan that was made without the instance's traffic.
    pub fn verify_in_free_flow(&self, instance: &Instance) -> Result<Plan, String> {
        if self.routes.iter().any(|route| route.leave.is_some()) {
            return Err("the solution has leaving times, so it was planned for traffic".to_owned());
        }
        self.verify(&Instance { problem: instance.problem.in_free_flow(), ..instance.clone() })
    }

    /// Says so if the file states the cost of its verified `plan` on another scale.
    pub fn scale_note(&self, problem: &Problem, plan: &Plan) -> Option<Note> {
        let factor = self.cost?.factor(plan.cost(), problem).filter(|&factor| factor != 1.0)?;
        let text = format!(
            "The solution states its cost times {factor}, as published ones for mixed fleets do."
        );
        Some(Note::new(None, text))
    }
}
