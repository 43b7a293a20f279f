//! A sheet's capacity and fleet size, from a column or from a line above the header.

use super::cells::Cells;
use super::columns::{Heading, Role};
use super::table::{Row, Table};
use crate::formats::ReadError;
use crate::formats::error::Variant;
use crate::formats::number::is_number;

pub(super) fn capacity(table: &Table, cells: &Cells) -> Result<Option<f64>, ReadError> {
    let read = |row: &Row, cell: &str, unit| cells.load_in(row, cell, unit, "the capacity");
    the_one_value(table, cells, Role::Capacity, read, |line| {
        ReadError::unsupported("the capacities differ", Variant::MixedFleet).on_line(line)
    })
}

pub(super) fn vehicles(table: &Table, cells: &Cells) -> Result<Option<usize>, ReadError> {
    let read = |row: &Row, cell: &str, _| match cells.number(row, cell, "the number of vehicles")? {
        count if count >= 0.0 && count.fract() == 0.0 => Ok(count),
        count => {
            Err(row.error(format!("the number of vehicles is {count}, but must be a whole number")))
        }
    };
    let differ = |line| ReadError::at(line, "the number of vehicles differs from the one above");
    Ok(the_one_value(table, cells, Role::Vehicles, read, differ)?.map(|count| count as usize))
}

/// Reads a line such as `Capacity: 3650` or `Vehicles,4`.
pub(super) fn setting(row: &Row) -> Option<(Heading, &str)> {
    let (name, value) = row.cell(0).split_once([':', '=']).unwrap_or((row.cell(0), ""));
    let value = if value.is_empty() { row.cell(1) } else { value.trim() };
    let heading = Heading::of(name)
        .filter(|heading| [Role::Capacity, Role::Vehicles].contains(&heading.role))?;
    value.split(' ').next().is_some_and(is_number).then_some((heading, value))
}

/// A value may be given once or repeated, but must be the same each time.
fn the_one_value(
    table: &Table,
    cells: &Cells,
    role: Role,
    read: impl Fn(&Row, &str, Option<f64>) -> Result<f64, ReadError>,
    differ: impl Fn(usize) -> ReadError,
) -> Result<Option<f64>, ReadError> {
    let above = table.preamble.iter().filter_map(|row| {
        let (heading, value) = setting(row).filter(|(heading, _)| heading.role == role)?;
        Some((row, value, heading.unit))
    });
    let in_column = cells.layout.column(role).into_iter().flat_map(|column| {
        table.rows.iter().map(move |row| (row, row.cell(column.index), column.heading.unit))
    });
    let mut found = None;
    for (row, cell, unit) in above.chain(in_column).filter(|(_, cell, _)| !cell.is_empty()) {
        let value = read(row, cell, unit)?;
        if found.replace(value).is_some_and(|earlier| earlier != value) {
            return Err(differ(row.line));
        }
    }
    Ok(found)
}
