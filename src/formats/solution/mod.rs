//! Plans as files. Every format that is written reads back.

mod geojson;
mod json;
mod schedule;
mod sol;
mod text;

pub use json::write_json_plan;
pub use schedule::csv_cell;
pub(super) use schedule::is_schedule_header;
pub(super) use sol::is_route_line;

use serde::{Deserialize, Serialize};

use super::adjust::{adjust, rounding_note};
use super::options::{ReadOptions, Reading};
use super::{Named, ReadError, WriteError};
use crate::model::{
    DEPOT, Fault, Instance, KMH, Metric, Objective, Plan, Problem, Rounding, Route,
};
use crate::speed::optimal_route;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlanFormat {
    Text,
    Json,
    /// CVRPLIB's.
    Sol,
    /// A schedule with a row for each stop.
    Csv,
    GeoJson,
}

impl PlanFormat {
    pub const ALL: [Self; 5] = [Self::Text, Self::Json, Self::Sol, Self::Csv, Self::GeoJson];

    pub fn extension(self) -> &'static str {
        if self == Self::Text { "txt" } else { self.name() }
    }

    pub fn media_type(self) -> &'static str {
        match self {
            Self::Text | Self::Sol => "text/plain",
            Self::Json => "application/json",
            Self::Csv => "text/csv",
            Self::GeoJson => "application/geo+json",
        }
    }
}

/// `seconds` is how long the search took.
pub fn write_plan(
    format: PlanFormat,
    instance: &Instance,
    plan: &Plan,
    seconds: f64,
) -> Result<String, WriteError> {
    match format {
        PlanFormat::Text => Ok(text::write(instance, plan)),
        PlanFormat::Json => Ok(write_json_plan(instance, plan, seconds)),
        PlanFormat::Sol => Ok(sol::write(plan)),
        PlanFormat::Csv => Ok(schedule::write(instance, plan)),
        PlanFormat::GeoJson => geojson::write(instance, plan),
    }
}

/// What a solution file claims. It becomes a plan only beside its problem.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Solution {
    routes: Vec<StatedRoute>,
    cost: Option<StatedCost>,
    /// What it was solved for, if the file says. The objective has its default parameters.
    pub objective: Option<Objective>,
    pub rounding: Option<Rounding>,
    pub free_departure: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
struct StatedRoute {
    customers: Vec<usize>,
    speeds_kmh: Option<Vec<f64>>,
    departure: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct StatedCost {
    value: f64,
    /// Half a unit of the last digit printed.
    precision: f64,
}

impl Solution {
    pub(super) fn parse(text: &str, format: PlanFormat) -> Result<Self, ReadError> {
        let mut solution = match format {
            PlanFormat::Text | PlanFormat::Sol => sol::read(text),
            PlanFormat::Json => json::read(text),
            PlanFormat::Csv => schedule::read(text),
            PlanFormat::GeoJson => geojson::read(text),
        }?;
        solution.routes.retain(|route| !route.customers.is_empty());
        if solution.routes.is_empty() {
            return Err(ReadError::new("the solution has no routes"));
        }
        Ok(solution)
    }

    /// A plan in hand, with its own speeds.
    pub fn of(plan: &Plan) -> Self {
        let stated = |route: &Route| StatedRoute {
            customers: route.customers.clone(),
            speeds_kmh: Some(route.speeds.iter().map(|speed| speed * KMH).collect()),
            departure: Some(route.departure),
        };
        Self { routes: plan.routes.iter().map(stated).collect(), ..Self::default() }
    }

    /// Each route's customers.
    pub fn sequences(&self) -> Vec<Vec<usize>> {
        self.routes.iter().map(|route| route.customers.clone()).collect()
    }

    /// Prices the routes at the file's speeds, or else at the best ones. The plan may be late.
    pub fn plan(&self, problem: &Problem) -> Result<Plan, Fault> {
        problem.check_sequences(&self.sequences())?;

        let price = |(index, route): (usize, &StatedRoute)| {
            let customers = route.customers.clone();
            let Some(speeds) = route.speeds_kmh.as_ref().filter(|_| problem.chooses_speeds())
            else {
                return Ok(optimal_route(problem, customers.into()));
            };
            let speeds: Vec<f64> = speeds.iter().map(|speed| speed / KMH).collect();
            if speeds.len() != customers.len() + 1 {
                return Err(Fault::SpeedCount { route: index });
            }
            if let Some(&speed) = speeds.iter().find(|speed| !(1e-9..1e9).contains(*speed)) {
                return Err(Fault::SpeedOutsideLimits { route: index, speed });
            }
            let departure = route.departure.unwrap_or(problem.stops[DEPOT].ready);
            Ok(Route::at_speeds(problem, customers.into(), speeds, departure))
        };
        self.routes.iter().enumerate().map(price).collect()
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
            Some(stated)
                if (stated.value - cost).abs() > (stated.precision + 1e-9).max(1e-6 * cost) =>
            {
                Err(format!(
                    "the solution states a cost of {}, but its routes cost {cost:.5}",
                    stated.value
                ))
            }
            _ => Ok(plan),
        }
    }
}
