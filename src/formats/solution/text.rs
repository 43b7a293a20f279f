//! A plan for people to read. Its `Route` and `Cost` lines make it a `.sol` file too.

use super::MadeBy;
use super::sol::{one_line, route_lines};
use crate::formats::names::Named;
use crate::model::write_clock;
use crate::model::{
    DEPOT, HeldBack, Instance, Itinerary, KMH, Plan, Problem, Route, Totals, Units,
};
use crate::text::count;

pub(super) fn write(instance: &Instance, plan: &Plan, made_by: Option<&MadeBy>) -> String {
    let problem = &instance.problem;
    let totals = Totals::of_plan(problem, plan);
    let (name, objective) = (one_line(&instance.name), problem.objective.name());
    let mut text = format!(
        "Instance {name}, {}, objective {objective}\n",
        count(problem.customer_count(), "customer")
    );
    text.extend(made_by.map(|made_by| format!("Made by {made_by}\n")));
    for (index, route) in plan.routes.iter().enumerate() {
        text += &format!("\n{}", route_lines(index + 1, problem, route, "  "));
        if problem.units == Units::Physical {
            text += &timetable(instance, route);
        }
        let totals = Totals::of_route(problem, route);
        let load = trimmed(totals.load, 2);
        let unit = if problem.units == Units::Physical { " kg" } else { "" };
        text += &format!(
            "  load {load}{unit}, {}, cost {:.2}\n",
            effort(problem, &totals),
            totals.cost
        );
    }
    text += &format!("\n{}, {}\n", count(totals.vehicles, "vehicle"), effort(problem, &totals));
    if problem.chooses_speeds() {
        let money = |amount: f64| problem.currency.before(&format!("{amount:.2}"));
        text += &format!("Fuel {}, wages {}", money(totals.fuel_cost), money(totals.wages));
        if totals.carbon_cost > 0.0 {
            text += &format!(", carbon {}", money(totals.carbon_cost));
        }
        if totals.fixed_cost > 0.0 {
            text += &format!(", fixed costs {}", money(totals.fixed_cost));
        }
        text.push('\n');
    }
    text + &format!("Cost {:.2}\n", totals.cost)
}

fn effort(problem: &Problem, totals: &Totals) -> String {
    let Totals { distance, duration, litres, co2, .. } = *totals;
    match problem.units {
        Units::Plain => {
            format!("distance {}, duration {}", trimmed(distance, 2), trimmed(duration, 2))
        }
        Units::Physical => {
            let (km, hours) = (distance / 1000.0, duration / 3600.0);
            format!("{km:.1} km, {hours:.1} h, {litres:.1} litres, {co2:.1} kg CO₂")
        }
    }
}

/// When each stop is reached, and at what speed.
fn timetable(instance: &Instance, route: &Route) -> String {
    let name = |stop| one_line(&instance.stop_name(stop));
    let width = route.stops().map(|stop| name(stop).chars().count()).max().unwrap_or(0).min(40);
    let mut text = format!("  {}  {}\n", write_clock(route.departure, false), name(DEPOT));
    for leg in Itinerary::of(&instance.problem, route).legs {
        if leg.pause >= 30.0 {
            text += &format!(
                "  {}  leaves, after {:.0} min of waiting for the traffic\n",
                write_clock(leg.departure, false),
                leg.pause / 60.0
            );
        }
        let (km, kmh) = (leg.distance / 1000.0, leg.mean_speed() * KMH);
        text += &format!(
            "  {}  {:width$} {km:6.1} km at {kmh:.1} km/h",
            write_clock(leg.arrival, false),
            name(leg.to)
        );
        match instance.problem.held_back(&leg) {
            Some(HeldBack::Road) => text += ", the road's top speed",
            Some(HeldBack::Traffic) => {
                text += &format!(", {:.0} min in traffic", leg.jammed / 60.0)
            }
            None => {}
        }
        if leg.wait >= 30.0 {
            text += &format!(", waits {:.0} min", leg.wait / 60.0);
        }
        text.push('\n');
    }
    text
}

/// A number with at most this many decimals.
pub(super) fn trimmed(number: f64, decimals: usize) -> String {
    format!("{number:.decimals$}").trim_end_matches('0').trim_end_matches('.').to_owned()
}
