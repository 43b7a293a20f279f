//! A plan as CSV for a spreadsheet: a row for each stop, with the arc that leads to it.

use super::text::trimmed;
use super::{Solution, StatedRoute};
use crate::formats::ReadError;
use crate::formats::lines::{Line, Lines};
use crate::formats::write_clock;
use crate::model::{DEPOT, Instance, Itinerary, KMH, Leg, MAX_CUSTOMERS, Plan, Units};

/// The columns that are read back come first, before any name can hold a separator.
const LEADING: [&str; 3] = ["route", "stop", "customer"];
const PLAIN: &str = "name,arrival,start,departure,wait,demand,load,distance,cost";
const PHYSICAL: &str = "name,arrival,start,departure,wait_min,demand_kg,load_kg,distance_km,cost,\
                        speed_kmh,litres,co2_kg";

pub(super) fn write(instance: &Instance, plan: &Plan) -> String {
    let problem = &instance.problem;
    let is_physical = problem.units == Units::Physical;
    let time = |time: f64| if is_physical { write_clock(time, true) } else { trimmed(time, 6) };
    let figures = |leg: &Leg| {
        let demand = problem.stops[leg.to].demand;
        let co2 = leg.litres * problem.vehicle.co2_per_litre;
        if !is_physical {
            return vec![leg.wait, demand, leg.load, leg.distance, leg.cost];
        }
        let (minutes, km) = (leg.wait / 60.0, leg.distance / 1000.0);
        vec![minutes, demand, leg.load, km, leg.cost, leg.speed * KMH, leg.litres, co2]
    };
    let rest = if is_physical { PHYSICAL } else { PLAIN };
    let mut text = format!("{},{rest}\n", LEADING.join(","));
    for (number, route) in (1..).zip(&plan.routes) {
        let (name, departure) = (name_cell(instance, DEPOT), time(route.departure));
        let blanks = ",".repeat(rest.matches(',').count() - 3);
        text += &format!("{number},0,{DEPOT},{name},,,{departure}{blanks}\n");
        for (stop, leg) in (1..).zip(Itinerary::of(problem, route).legs) {
            let at_customer = |moment| if leg.to == DEPOT { String::new() } else { time(moment) };
            let figures: Vec<String> =
                figures(&leg).iter().map(|&figure| trimmed(figure, 6)).collect();
            text += &format!(
                "{number},{stop},{},{},{},{},{},{}\n",
                leg.to,
                name_cell(instance, leg.to),
                time(leg.arrival),
                at_customer(leg.start),
                at_customer(leg.finish),
                figures.join(",")
            );
        }
    }
    text
}

fn name_cell(instance: &Instance, stop: usize) -> String {
    csv_cell(instance.stop_names.get(stop).map_or("", String::as_str))
}

/// The user's text as a cell. A spreadsheet would run `=1+1`; an apostrophe keeps it text.
pub fn csv_cell(text: &str) -> String {
    let name = text.replace(char::is_control, " ");
    // Where semicolons separate cells, each part of the name would start a cell of its own.
    let guard = |part: &str| {
        let is_formula = part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
        format!("{}{part}", if is_formula { "'" } else { "" })
    };
    let name: String = name.split_inclusive(';').map(guard).collect();
    if name.contains([',', ';', '"']) { format!("\"{}\"", name.replace('"', "\"\"")) } else { name }
}

fn leading_cells<'a>(line: &Line<'a>) -> impl Iterator<Item = &'a str> + use<'a> {
    line.words().flat_map(|word| word.split(',')).filter(|cell| !cell.is_empty())
}

pub fn is_schedule_header(line: &Line) -> bool {
    leading_cells(line).take(3).map(str::to_ascii_lowercase).eq(LEADING)
}

/// The figures are rounded, so only the order of the visits is read.
pub(super) fn read(text: &str) -> Result<Solution, ReadError> {
    let mut visits = Vec::new();
    for line in Lines::of(text, None).skip_while(|line| !is_schedule_header(line)) {
        if is_schedule_header(&line) {
            continue;
        }
        let mut cells = leading_cells(&line);
        let mut next = |what| line.count(line.parse(cells.next().unwrap_or_default(), what)?, what);
        let visit = (next("the route")?, next("the stop")?, next("the customer")?);
        if visits.len() > MAX_CUSTOMERS {
            return Err(ReadError::too_many_customers(line.number));
        }
        visits.extend((visit.2 != DEPOT).then_some(visit));
    }
    // The user may have sorted the rows some other way.
    visits.sort_unstable();
    let routes = visits.chunk_by(|one, other| one.0 == other.0).map(|route| StatedRoute {
        customers: route.iter().map(|visit| visit.2).collect(),
        ..StatedRoute::default()
    });
    Ok(Solution { routes: routes.collect(), ..Solution::default() })
}
