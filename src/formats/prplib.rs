//! PRPLIB, the format of Demir, Bektaş and Laporte's instances.
//!
//! It holds the number of customers; the curb weight and the capacity; the speed limits in km/h;
//! the distance matrix in metres; and a row for each stop.

use super::draft::{Draft, Site};
use super::error::{ReadError, WriteError, quoted};
use super::lines::{Line, Lines};
use super::number::is_number;
use super::options::ReadOptions;
use crate::model::{
    Instance, KMH, Matrix, Objective, Problem, SpeedLimits, Stop, Units, Vehicle, VehicleType,
};

pub(super) fn read(mut lines: Lines, options: &ReadOptions) -> Result<Draft, ReadError> {
    lines.skip_title();
    let first = lines.require("the number of customers")?;
    let [customers] = first.numbers(["the number of customers"])?;
    let customers = first.customer_count(customers)?;
    let weights = ["the curb weight", "the capacity"];
    let [curb_weight, capacity] = lines.require("the vehicle's weights")?.numbers(weights)?;
    let speeds = ["the lowest speed", "the top speed"];
    let [min, max] = lines.require("the speed limits")?.numbers(speeds)?;
    let distances = read_matrix(&mut lines, customers + 1)?;
    let mut sites = Vec::new();
    for stop in 0..=customers {
        let what = match stop {
            0 => "the depot's row".to_owned(),
            _ => format!("the row of customer {stop} of {customers}"),
        };
        sites.push(read_site(&lines.require(&what)?, stop)?);
    }
    lines.require_end(customers)?;

    let mut draft = Draft::with_matrix(sites, distances, options.capacity.unwrap_or(capacity));
    let problem = &mut draft.instance.problem;
    (problem.objective, problem.units) = (Objective::Prp, Units::Physical);
    problem.fleet[0].vehicle.curb_weight = curb_weight;
    problem.speed_limits = SpeedLimits { min: min / KMH, max: max / KMH };
    Ok(draft)
}

fn read_matrix(lines: &mut Lines, size: usize) -> Result<Matrix, ReadError> {
    let mut cells = Vec::new();
    for from in 0..size {
        let what = format!("row {} of the {size} rows of distances", from + 1);
        let line = lines.require(&what)?;
        let found = line.words().count();
        if found != size {
            return Err(line.error(format!("{what} should have {size} values, but has {found}")));
        }
        for (to, word) in line.words().enumerate() {
            let distance = read_distance(&line, word)?;
            cells.push(if from == to { 0.0 } else { distance });
        }
    }
    Matrix::from_cells(size, cells).ok_or_else(|| ReadError::new("the matrix is not square"))
}

pub(super) fn read_distance(line: &Line, word: &str) -> Result<f64, ReadError> {
    match line.parse(word, "a distance")? {
        distance if distance < 0.0 => Err(line.error(format!("the distance {word} is negative"))),
        distance => Ok(distance),
    }
}

/// A name may have spaces, so the numbers are counted from the end of the row.
fn read_site(line: &Line, stop: usize) -> Result<Site, ReadError> {
    let words: Vec<&str> = line.words().take(100).collect();
    let incomplete = || {
        line.error(format!(
            "expected an id, a name, a demand, two times and a service time, but found {}",
            quoted(line.text)
        ))
    };
    let [id, name @ .., demand, ready, due, service] = &words[..] else { return Err(incomplete()) };
    if name.is_empty() && !is_number(demand) {
        return Err(incomplete());
    }
    if line.parse(id, "the id")? != stop as f64 {
        return Err(line.error(format!("expected the row with id {stop}, but found id {id}")));
    }
    let stop = Stop {
        demand: line.parse(demand, "the demand")?,
        ready: line.parse(ready, "the ready time")?,
        due: line.parse(due, "the due time")?,
        service: line.parse(service, "the service time")?,
    };
    let name = name.join(" ").replace('_', " ").trim().to_owned();
    Ok(Site { name, stop, line: Some(line.number), ..Site::default() })
}

/// Refuses an instance that would not read back to the same costs. Coordinates are left out.
pub fn write_prplib(instance: &Instance) -> Result<String, WriteError> {
    let problem = &instance.problem;
    let (curb_weight, limits) = (problem.fleet[0].vehicle.curb_weight, problem.speed_limits);
    let held = Problem {
        fleet: vec![VehicleType {
            vehicle: Vehicle { curb_weight, ..Vehicle::default() },
            ..VehicleType::new(problem.fleet[0].capacity)
        }],
        speed_limits: limits,
        ..Problem::prp(problem.stops.clone(), problem.distances.clone(), problem.fleet[0].capacity)
    };
    if held != *problem
        || problem.distances.has_closed_roads()
        || problem.stops.iter().any(|stop| stop.due.is_infinite())
    {
        return Err(WriteError(
            "PRPLIB holds only a PRP with the default engine and prices, one vehicle type, no slow road or rush hour, no fleet limit, no closed road, and a \
             due time at every stop: write JSON instead"
                .to_owned(),
        ));
    }
    // Converting to m/s and back leaves noise in the last digits.
    let kmh = |speed: f64| (speed * KMH * 1e9).round() / 1e9;
    let mut text =
        format!("{}\n\n{curb_weight}\t{}\n\n", problem.customer_count(), problem.fleet[0].capacity);
    text += &format!("{}\t{}\n\n", kmh(limits.min), kmh(limits.max));
    for from in 0..problem.stops.len() {
        let row: Vec<String> = problem.distances.row(from).iter().map(f64::to_string).collect();
        text += &(row.join("\t") + "\n");
    }
    text.push('\n');
    for (id, Stop { demand, ready, due, service }) in problem.stops.iter().enumerate() {
        let name = instance.stop_names.get(id).filter(|name| !name.is_empty());
        let splits = |c: char| c.is_whitespace() || c.is_control() || ";\",".contains(c);
        let name = name.map_or("_".to_owned(), |name| name.replace(splits, "_"));
        text += &format!("{id}\t{name}\t{demand}\t{ready}\t{due}\t{service}\n");
    }
    Ok(text)
}
