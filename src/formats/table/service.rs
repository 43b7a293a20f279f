//! Reads how long each stop takes, in seconds.

use super::cells::Time;
use super::heading::Heading;
use super::sheet::ParsedTable;
use super::time_units::{Bare, seconds_of, unit_of_service};
use super::times::{TimeCell, Times, settle, stated_unit};
use crate::formats::columns::{Role, Unit};
use crate::formats::error::ReadError;
use crate::formats::options::Note;

/// `windows` is the unit that the windows turned out to have.
pub(super) fn read_service(
    sheet: &ParsedTable,
    windows: Option<Unit>,
    notes: &mut Vec<Note>,
) -> Result<Times, ReadError> {
    let for_all = service_for_all(sheet)?;
    let Some(column) = sheet.layout.column(Role::Service) else {
        return Ok(Times {
            seconds: vec![for_all; sheet.grid.rows.len()],
            unit: None,
            has_unit: for_all.is_some(),
        });
    };
    let rows =
        sheet.grid.rows.iter().map(|row| TimeCell::of(sheet, row, column, row.cell(column.index)));
    let rows: Vec<Option<TimeCell>> = rows.collect::<Result<_, _>>()?;
    let (bare, written): (Vec<&TimeCell>, Vec<&TimeCell>) =
        rows.iter().flatten().partition(|entry| entry.bare().is_some());
    let stated = stated_unit(sheet, column)?.or(sheet.remarks.unit_for(Role::Service));
    let unit = match stated {
        Some(unit) => unit,
        None if !sheet.is_physical() => Unit::MINUTES,
        None => {
            let numbers: Vec<Bare> = bare.iter().filter_map(|entry| entry.bare()).collect();
            settle(sheet, unit_of_service(&numbers, windows), &bare, notes)?
        }
    };
    // Under “(min)” or “(mm:ss)”, 15:00 is no fifteen hours.
    let longest = written
        .iter()
        .filter(|entry| entry.text.contains(':'))
        .max_by(|one, other| one.value.total_cmp(&other.value));
    let too_long = longest.filter(|entry| entry.value >= 5.0 * 3600.0);
    let is_mm_ss = |entry: &TimeCell| match (stated, &entry.time) {
        (Some(Unit::MinutesSeconds), Time::Clock { has_seconds, .. }) => {
            !has_seconds || too_long.is_some()
        }
        (Some(Unit::MINUTES), Time::Clock { .. }) => too_long.is_some(),
        _ => false,
    };
    if let (Some(entry), None) = (too_long, stated) {
        let error = entry.refusal(sheet, "is ambiguous: it could be in hh:mm or mm:ss");
        return Err(error.asking(sheet.ask_unit(column, &[Unit::MinutesSeconds, Unit::Clock])));
    }
    let read = |entry: &TimeCell| {
        Ok(entry.seconds(sheet, unit, false)? / if is_mm_ss(entry) { 60.0 } else { 1.0 })
    };
    let seconds = rows.iter().map(|entry| Ok(entry.as_ref().map(read).transpose()?.or(for_all)));
    Ok(Times {
        seconds: seconds.collect::<Result<_, ReadError>>()?,
        unit: Some(if written.iter().any(|entry| is_mm_ss(entry)) {
            Unit::MinutesSeconds
        } else if longest.is_some() {
            Unit::Clock
        } else {
            unit
        }),
        has_unit: column.unit.is_some() || !written.is_empty(),
    })
}

/// From a remark such as `Service time: 15 min`.
fn service_for_all(sheet: &ParsedTable) -> Result<Option<f64>, ReadError> {
    let Some(statement) = sheet.remarks.settings(Role::Service).last() else { return Ok(None) };
    let given = sheet.options.units.and_then(|units| units.seconds).map(Unit::Time);
    let of_key = Heading::of(&statement.key).unit(Role::Service).or(given).unwrap_or(Unit::MINUTES);
    let (digits, unit) = match statement.values.first().and_then(|value| Time::of(value)) {
        Some(Time::Clock { seconds, .. }) => {
            return Ok(Some(if of_key == Unit::MinutesSeconds { seconds / 60.0 } else { seconds }));
        }
        Some(Time::WithUnit(digits, unit)) => (digits, unit),
        Some(Time::Bare(digits)) => (digits, of_key),
        None => return Ok(None),
    };
    let value = sheet
        .notation
        .parse(digits, "the service time")
        .map_err(|error| error.on_line(statement.line))?;
    Ok(seconds_of(value, unit, false))
}
