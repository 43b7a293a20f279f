//! The JSON solution. Numbers are not rounded. Version 2 names each route's vehicle type, and
//! in traffic says when each arc is begun.

use serde::{Deserialize, Serialize};

use super::stated::{Solution, StatedCost, StatedRoute};
use super::{MadeBy, Provenance};
use crate::formats::error::{ReadError, quoted};
use crate::formats::fleet::has_types;
use crate::formats::json::{Bounded, Count, Number, parse, to_text};
use crate::formats::names::Named;
use crate::model::{
    Currency, Instance, Itinerary, KMH, Metric, Plan, Problem, Route, Totals, Units,
};

#[derive(Serialize)]
struct Written<'a> {
    #[serde(flatten)]
    head: Head<'a>,
    seconds: f64,
    routes: Vec<WrittenRoute<'a>>,
}

/// What was solved, and the plan's sums.
#[derive(Serialize)]
pub(super) struct Head<'a> {
    version: u32,
    instance: &'a str,
    objective: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    rounding: Option<&'static str>,
    free_departure: bool,
    /// Unless it is the pound.
    #[serde(skip_serializing_if = "Option::is_none")]
    currency: Option<Currency>,
    #[serde(flatten)]
    sums: Sums,
    vehicles: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    made_by: Option<&'a MadeBy>,
}

/// A route as the JSON solution and GeoJSON have it.
#[derive(Serialize)]
pub(super) struct WrittenRoute<'a> {
    customers: &'a [usize],
    #[serde(skip_serializing_if = "Option::is_none")]
    vehicle_type: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    speeds_kmh: Option<Vec<f64>>,
    departure: Number,
    #[serde(skip_serializing_if = "Option::is_none")]
    leave: Option<Vec<Number>>,
    load: Number,
    #[serde(flatten)]
    sums: Sums,
}

#[derive(Serialize)]
struct Sums {
    cost: f64,
    #[serde(flatten)]
    money: Option<Money>,
    #[serde(skip_serializing_if = "Option::is_none")]
    fixed_cost: Option<Number>,
    #[serde(flatten)]
    fuel: Option<Fuel>,
    distance: Number,
    duration: Number,
}

#[derive(Serialize)]
struct Money {
    fuel_cost: f64,
    carbon_cost: f64,
    wages: f64,
}

#[derive(Serialize)]
struct Fuel {
    litres: f64,
    co2_kg: f64,
}

impl Sums {
    fn of(problem: &Problem, totals: &Totals) -> Self {
        let &Totals { cost, fuel_cost, carbon_cost, wages, litres, co2: co2_kg, .. } = totals;
        Self {
            cost,
            money: problem.chooses_speeds().then_some(Money { fuel_cost, carbon_cost, wages }),
            fixed_cost: has_types(problem).then_some(Number(totals.fixed_cost)),
            fuel: (problem.units == Units::Physical).then_some(Fuel { litres, co2_kg }),
            distance: Number(totals.distance),
            duration: Number(totals.duration),
        }
    }
}

impl<'a> Head<'a> {
    pub fn of(instance: &'a Instance, plan: &Plan, made_by: Option<&'a MadeBy>) -> Self {
        let problem = &instance.problem;
        Self {
            version: if has_types(problem) || !problem.traffic.is_empty() { 2 } else { 1 },
            instance: &instance.name,
            objective: problem.objective.name(),
            rounding: match instance.metric {
                Metric::Euclidean { rounding, .. } => Some(rounding.name()),
                _ => None,
            },
            free_departure: problem.free_departure && problem.chooses_speeds(),
            currency: Some(problem.currency).filter(|&currency| currency != Currency::POUND),
            sums: Sums::of(problem, &Totals::of_plan(problem, plan)),
            vehicles: plan.routes.len(),
            made_by,
        }
    }
}

impl<'a> WrittenRoute<'a> {
    pub fn of(problem: &Problem, route: &'a Route) -> Self {
        let totals = Totals::of_route(problem, route);
        let speeds = || route.speeds.iter().map(|speed| speed * KMH).collect();
        Self {
            customers: &route.customers,
            vehicle_type: has_types(problem).then(|| problem.type_name(route.vehicle_type)),
            speeds_kmh: (problem.units == Units::Physical).then(speeds),
            departure: Number(route.departure),
            leave: (!problem.traffic.is_empty()).then(|| {
                Itinerary::of(problem, route).legs.iter().map(|leg| Number(leg.departure)).collect()
            }),
            load: Number(totals.load),
            sums: Sums::of(problem, &totals),
        }
    }
}

/// The JSON solution.
pub fn write_json_plan(instance: &Instance, plan: &Plan, provenance: &Provenance) -> String {
    let routes =
        plan.routes.iter().map(|route| WrittenRoute::of(&instance.problem, route)).collect();
    let head = Head::of(instance, plan, provenance.made_by.as_ref());
    to_text(&Written { head, seconds: provenance.seconds, routes })
}

/// The part of the head that is read back. The other sums follow from the routes.
#[derive(Deserialize)]
pub(super) struct ReadHead {
    cost: Option<f64>,
    objective: Option<String>,
    rounding: Option<String>,
    #[serde(default)]
    free_departure: bool,
}

#[derive(Deserialize)]
struct ReadRoutes {
    routes: Bounded<ReadRoute>,
}

/// The part of a route that is read back.
#[derive(Deserialize)]
pub(super) struct ReadRoute {
    pub customers: Option<Bounded<Count>>,
    speeds_kmh: Option<Bounded<f64>>,
    departure: Option<f64>,
    leave: Option<Bounded<f64>>,
    /// A name, which another program may have written as a number.
    vehicle_type: Option<serde_json::Value>,
}

pub(super) fn read(text: &str) -> Result<Solution, ReadError> {
    let routes = parse::<ReadRoutes>(text)?.routes.0;
    if let Some(index) = routes.iter().position(|route| route.customers.is_none()) {
        return Err(ReadError::new(format!("route {} has no “customers”", index + 1)));
    }
    assemble(parse(text)?, routes)
}

/// Makes a solution of what was read. A route without customers is a GeoJSON stop, and is left out.
pub(super) fn assemble(head: ReadHead, routes: Vec<ReadRoute>) -> Result<Solution, ReadError> {
    let route = |route: ReadRoute| {
        let (customers, speeds_kmh) = (
            route.customers?.0.iter().map(|count| count.0).collect(),
            route.speeds_kmh.map(|speeds| speeds.0),
        );
        let name =
            |name: serde_json::Value| name.as_str().map_or_else(|| name.to_string(), str::to_owned);
        let vehicle_type = route.vehicle_type.map(name);
        Some(StatedRoute {
            customers,
            speeds_kmh,
            departure: route.departure,
            leave: route.leave.map(|times| times.0),
            vehicle_type,
            number: None,
        })
    };
    Ok(Solution {
        routes: routes.into_iter().filter_map(route).collect(),
        cost: head.cost.map(|value| StatedCost { value, precision: 0.0 }),
        objective: head.objective.map(|name| choice("objective", &name)).transpose()?,
        rounding: head.rounding.map(|name| choice("rounding", &name)).transpose()?,
        free_departure: head.free_departure,
    })
}

fn choice<T: Named>(what: &str, name: &str) -> Result<T, ReadError> {
    T::named(name).ok_or_else(|| ReadError::new(format!("the {what} {} is unknown", quoted(name))))
}
