//! A plan as CSV for a spreadsheet: a row for each stop, with the arc that leads to it.

use std::collections::BTreeMap;

use super::MadeBy;
use super::stated::{Solution, StatedRoute};
use super::text::trimmed;
use crate::formats::error::ReadError;
use crate::formats::fleet::has_types;
use crate::formats::lines::{Line, Lines};
use crate::model::write_clock;
use crate::model::{DEPOT, Instance, Itinerary, KMH, Leg, MAX_CUSTOMERS, Plan, Route, Units};

/// The columns that are read back come first, before any name can hold a separator.
const LEADING: [&str; 3] = ["route", "stop", "customer"];
const PLAIN: &str = "name,arrival,start,departure,wait,demand,load,distance,cost";
const PHYSICAL: &str = "name,arrival,start,departure,wait_min,demand_kg,load_kg,distance_km,cost,\
                        speed_kmh,litres,co2_kg";

/// The last column, if the fleet has types.
const VEHICLE_TYPE: &str = "vehicle_type";

pub(super) fn write(instance: &Instance, plan: &Plan, made_by: Option<&MadeBy>) -> String {
    let problem = &instance.problem;
    let is_physical = problem.units == Units::Physical;
    let time = |time: f64| if is_physical { write_clock(time, true) } else { trimmed(time, 6) };
    let figures = |leg: &Leg, route: &Route| {
        let demand = problem.stops[leg.to].demand;
        let co2 = leg.litres * problem.fleet[route.vehicle_type].vehicle.co2_per_litre;
        if !is_physical {
            return vec![leg.wait, demand, leg.load, leg.distance, leg.cost];
        }
        let (minutes, km) = (leg.wait / 60.0, leg.distance / 1000.0);
        vec![minutes, demand, leg.load, km, leg.cost, leg.mean_speed() * KMH, leg.litres, co2]
    };
    let rest = if is_physical { PHYSICAL } else { PLAIN };
    let last_cell = |text: &str| {
        if has_types(problem) { format!(",{}", csv_cell(text)) } else { String::new() }
    };
    let mut text = format!("{},{rest}{}\n", LEADING.join(","), last_cell(VEHICLE_TYPE));
    for (number, route) in (1..).zip(&plan.routes) {
        let legs = Itinerary::of(problem, route).legs;
        // A stop is left after any wait for the traffic.
        let leaving = |stop: usize| legs.get(stop).map_or(String::new(), |leg| time(leg.departure));
        let (name, departure) = (name_cell(instance, DEPOT), leaving(0));
        let vehicle = last_cell(&problem.type_name(route.vehicle_type));
        let blanks = ",".repeat(rest.matches(',').count() - 3);
        text += &format!("{number},0,{DEPOT},{name},,,{departure}{blanks}{vehicle}\n");
        for (stop, leg) in (1..).zip(&legs) {
            let at_customer = |moment| if leg.to == DEPOT { String::new() } else { time(moment) };
            let figures: Vec<String> =
                figures(leg, route).iter().map(|&figure| trimmed(figure, 6)).collect();
            text += &format!(
                "{number},{stop},{},{},{},{},{},{}{vehicle}\n",
                leg.to,
                name_cell(instance, leg.to),
                time(leg.arrival),
                at_customer(leg.start),
                leaving(stop),
                figures.join(",")
            );
        }
    }
    made_by.map_or(text.clone(), |made_by| with_column(&text, "made_by", &made_by.to_string()))
}

/// Adds a last column, which has a cell in its first row only.
fn with_column(table: &str, heading: &str, cell: &str) -> String {
    let cells =
        [heading.to_owned(), csv_cell(cell)].into_iter().chain(std::iter::repeat(String::new()));
    table.lines().zip(cells).map(|(row, cell)| format!("{row},{cell}\n")).collect()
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

/// The figures are rounded, so only the order of the visits and the vehicles' types are read.
pub(super) fn read(text: &str) -> Result<Solution, ReadError> {
    let (mut visits, mut types, mut type_column) = (Vec::new(), BTreeMap::new(), None);
    // A `Line` has lost the quotes at its ends, which a type's name may need.
    let mut whole_lines = text.lines().zip(1..);
    for line in Lines::of(text, None).skip_while(|line| !is_schedule_header(line)) {
        let whole = whole_lines.find(|&(_, number)| number == line.number).map_or("", |it| it.0);
        if is_schedule_header(&line) {
            type_column = [b',', b';', b'\t'].into_iter().find_map(|separator| {
                Some((
                    separator,
                    cells_of(whole, separator).iter().position(|cell| cell == VEHICLE_TYPE)?,
                ))
            });
            continue;
        }
        let mut cells = leading_cells(&line);
        let mut next = |what| line.count(line.parse(cells.next().unwrap_or_default(), what)?, what);
        let visit = (next("the route")?, next("the stop")?, next("the customer")?);
        if visits.len() > MAX_CUSTOMERS {
            return Err(ReadError::too_many_customers(line.number));
        }
        if let Some((separator, column)) = type_column {
            types
                .entry(visit.0)
                .or_insert_with(|| cells_of(whole, separator).into_iter().nth(column));
        }
        visits.extend((visit.2 != DEPOT).then_some(visit));
    }
    // The user may have sorted the rows some other way.
    visits.sort_unstable();
    let routes = visits.chunk_by(|one, other| one.0 == other.0).map(|route| StatedRoute {
        customers: route.iter().map(|visit| visit.2).collect(),
        vehicle_type: types.remove(&route[0].0).flatten(),
        ..StatedRoute::default()
    });
    Ok(Solution { routes: routes.collect(), ..Solution::default() })
}

fn cells_of(line: &str, separator: u8) -> Vec<String> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .from_reader(line.as_bytes());
    let record = reader.records().next().and_then(Result::ok).unwrap_or_default();
    record.iter().map(|cell| cell.trim().to_owned()).collect()
}
