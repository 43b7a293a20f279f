//! Reads the capacity and the number of vehicles, from a column or a remark.

use super::cells::{is_nothing, rough_number};
use super::heading::Heading;
use super::quantity::{Measure, Quantity, read_cell};
use super::sheet::ParsedTable;
use crate::formats::columns::Role;
use crate::formats::error::{Question, ReadError, quoted};

/// The capacity may be given once or many times, in a column or a remark, but must be the same.
pub(super) fn read_capacity(sheet: &ParsedTable) -> Result<Option<Quantity>, ReadError> {
    let mut found: Vec<(usize, Quantity)> = Vec::new();
    for statement in sheet.remarks.settings(Role::Capacity) {
        let key = Heading::of(&statement.key);
        let of_key = Measure::of_heading(&key, key.unit(Role::Capacity));
        for (digits, word) in statement.quantities().flatten() {
            let measure = Measure::of_word(&word);
            if key.has_strange_unit(Role::Capacity)
                || !(measure.is_some() || word.is_known() || word.text.is_empty())
            {
                let message =
                    format!("the unit of {} is not understood", quoted(&statement.text()));
                return Err(ReadError::at(statement.line, message).asking(Question::Capacity));
            }
            let number = sheet
                .notation
                .parse(digits, "the capacity")
                .map_err(|error| error.on_line(statement.line))?;
            found.push((statement.line, Quantity { number, measure: measure.unwrap_or(of_key) }));
        }
    }
    if let Some(column) = sheet.layout.column(Role::Capacity) {
        let of_column = Measure::of_heading(&sheet.grid.headings[column.index], column.unit);
        for row in &sheet.grid.rows {
            // Tables that have no room for an empty cell put 0 in it.
            let capacity =
                read_cell(sheet, row, column, of_column)?.filter(|capacity| capacity.number != 0.0);
            found.extend(capacity.map(|capacity| (row.line, capacity)));
        }
    }
    let size = |load: Quantity| load.number * load.measure.kilograms().unwrap_or(1.0);
    let Some(&(_, first)) = found.first() else { return Ok(None) };
    match found
        .iter()
        .find(|(_, other)| size(*other) != size(first) && other.number != first.number)
    {
        None => Ok(Some(first)),
        Some(&(line, other)) => {
            let message = format!(
                "the capacities differ, {} and {}: give one for all vehicles, or a fleet in a table of its own",
                first.number, other.number
            );
            Err(ReadError::at(line, message).asking(Question::Capacity))
        }
    }
}

/// From a column, a remark, or a list of equal capacities.
pub(super) fn read_vehicles(sheet: &ParsedTable) -> Result<Option<usize>, ReadError> {
    let remarks = sheet.remarks.settings(Role::Vehicles).flat_map(|statement| {
        statement.quantities().flatten().map(|(digits, _)| (statement.line, digits))
    });
    let cells = sheet.grid.rows.iter().map(|row| (row.line, sheet.text(row, Role::Vehicles)));
    let mut found = None;
    for (line, digits) in remarks
        .chain(cells.filter(|(_, cell)| !is_nothing(cell) && rough_number(cell) != Some(0.0)))
    {
        let count = sheet
            .notation
            .parse(digits, "the number of vehicles")
            .map_err(|error| error.on_line(line))?;
        if count < 0.0 || count.fract() != 0.0 {
            return Err(ReadError::at(
                line,
                format!("the number of vehicles is {count}, but must be a whole number"),
            ));
        } else if found.replace(count as usize).is_some_and(|earlier| earlier != count as usize) {
            return Err(ReadError::at(line, "the number of vehicles differs from the one above"));
        }
    }
    let mut listed = sheet.remarks.settings(Role::Capacity).map(|statement| statement.values.len());
    Ok(found.or(listed.find(|&count| count > 1).filter(|_| sheet.options.capacity.is_none())))
}
