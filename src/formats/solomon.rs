//! Solomon's VRPTW format, which Gehring and Homberger use too.

use super::draft::{Draft, Site, euclidean};
use super::error::{ReadError, quoted};
use super::lines::{Line, Lines};
use super::number::is_number;
use super::options::ReadOptions;
use crate::model::{MAX_CUSTOMERS, Rounding, Stop};

const COLUMNS: [&str; 7] =
    ["the id", "x", "y", "the demand", "the ready time", "the due date", "the service time"];

const FLEET: [&str; 2] = ["the number of vehicles", "the capacity"];

pub(super) fn is_fleet_header(line: &Line) -> bool {
    starts_with(line, &["NUMBER", "CAPACITY"]) || starts_with(line, &["VEHICLE", "NUMBER"])
}

pub(super) fn is_customer_header(line: &Line) -> bool {
    starts_with(line, &["CUST", "NO"]) || line.text.eq_ignore_ascii_case("CUSTOMER")
}

fn starts_with(line: &Line, expected: &[&str]) -> bool {
    let mut words = line.words().map(|word| word.trim_end_matches(['.', ':']));
    expected
        .iter()
        .all(|expected| words.next().is_some_and(|word| word.eq_ignore_ascii_case(expected)))
}

#[derive(Default)]
struct Preamble {
    name: String,
    vehicles: Option<usize>,
    capacity: Option<f64>,
}

pub(super) fn read(mut lines: Lines, options: &ReadOptions) -> Result<Draft, ReadError> {
    let head = read_head(&mut lines)?;
    let (mut sites, mut ids) = (Vec::new(), Vec::new());
    for line in lines.take_while(|line| !line.text.eq_ignore_ascii_case("EOF")) {
        let [id, x, y, demand, ready, due, service] = line.numbers(COLUMNS)?;
        if sites.len() > MAX_CUSTOMERS {
            return Err(ReadError::too_many_customers(line.number));
        }
        if ids.contains(&id) {
            return Err(line.error(format!("the id {id} is used twice")));
        }
        ids.push(id);
        let stop = Stop { demand, ready, due, service };
        sites.push(Site { point: [x, y], stop, line: Some(line.number), ..Site::default() });
    }
    let capacity = options.capacity.or(head.capacity).ok_or_else(ReadError::no_capacity)?;
    let mut draft = Draft::measured(sites, euclidean(Rounding::Truncate1), capacity)?;
    draft.is_rounding_a_guess = true;
    draft.instance.name = head.name;
    draft.instance.problem.vehicles = head.vehicles;
    Ok(draft)
}

/// Reads all that comes before the depot's row.
fn read_head(lines: &mut Lines) -> Result<Preamble, ReadError> {
    let (mut head, mut in_title) = (Preamble::default(), true);
    let count = |line: &Line, number| line.count(number, "the number of vehicles").map(Some);
    loop {
        if lines
            .peek()
            .is_some_and(|line| line.is_numeric() && line.words().count() == COLUMNS.len())
        {
            return Ok(head);
        }
        let line = lines.require("the table of customers")?;
        // Some copies give the fleet as “VEHICLE NUMBER 25” and “CAPACITY 200”.
        let value = line.words().next_back().filter(|word| is_number(word));
        if is_customer_header(&line) {
            while lines.next_if(is_customer_header).is_some() {}
            return Ok(head);
        } else if let Some(word) = value.filter(|_| is_fleet_header(&line)) {
            head.vehicles = count(&line, line.parse(word, "the number of vehicles")?)?;
        } else if let Some(word) = value.filter(|_| starts_with(&line, &["CAPACITY"])) {
            head.capacity = Some(line.parse(word, "the capacity")?);
        } else if is_fleet_header(&line) {
            let row = lines.require("the number of vehicles")?;
            let [vehicles, capacity] = row.numbers(FLEET)?;
            (head.vehicles, head.capacity) = (count(&row, vehicles)?, Some(capacity));
        } else if line.is_numeric() && line.words().count() == 2 && head.capacity.is_none() {
            // Some copies leave out the headings.
            let [vehicles, capacity] = line.numbers(FLEET)?;
            (head.vehicles, head.capacity) = (count(&line, vehicles)?, Some(capacity));
        } else if !line.text.eq_ignore_ascii_case("VEHICLE") {
            if !in_title {
                return Err(
                    line.error(format!("expected CUSTOMER, but found {}", quoted(line.text)))
                );
            }
            head.name = line.text.to_owned();
            continue;
        }
        in_title = false;
    }
}
