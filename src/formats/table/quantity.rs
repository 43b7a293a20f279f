//! A load as a cell gives it: a number, and what it counts.

use super::cells::{is_nothing, split_quantity};
use super::heading::Heading;
use super::layout::TableColumn;
use super::rows::Row;
use super::sheet::ParsedTable;
use super::vocabulary::{Meaning, Word};
use crate::formats::columns::{Role, Unit};
use crate::formats::error::{ReadError, Variant, quoted};

/// A number as the file has it, with what it counts.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Quantity {
    pub number: f64,
    pub measure: Measure,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Measure {
    /// So many kilograms.
    Mass(f64),
    /// Pallets, cubic metres and the like.
    Count,
    Unstated,
}

impl Measure {
    pub fn kilograms(self) -> Option<f64> {
        if let Self::Mass(size) = self { Some(size) } else { None }
    }

    pub fn of_word(word: &Word) -> Option<Self> {
        let mass = word.unit_for(Role::Demand).and_then(Unit::size).map(Self::Mass);
        mass.or(word.means(Meaning::Count).then_some(Self::Count))
    }

    pub fn of_heading(heading: &Heading, unit: Option<Unit>) -> Self {
        let is_count = heading.has(Meaning::Count) && !heading.has(Meaning::Weight);
        unit.and_then(Unit::size)
            .map_or(if is_count { Self::Count } else { Self::Unstated }, Self::Mass)
    }
}

/// The unit is the cell's own, or else its row's, or else its column's.
pub(super) fn read_cell(
    sheet: &ParsedTable,
    row: &Row,
    column: TableColumn,
    of_column: Measure,
) -> Result<Option<Quantity>, ReadError> {
    let cell = row.cell(column.index);
    if is_nothing(cell) {
        return Ok(None);
    }
    let own =
        split_quantity(cell).and_then(|(digits, word)| Some((digits, Measure::of_word(&word)?)));
    let number = sheet.number(row, column, own.map_or(cell, |(digits, _)| digits))?;
    if number < 0.0 && column.role == Role::Demand {
        let refusal = ReadError::unsupported(
            "a demand is negative, which stands for a pickup",
            Variant::PickupAndDelivery,
        );
        return Err(sheet.blame(row, column, refusal));
    }
    let of_row =
        match sheet.layout.column(Role::LoadUnit).map(|units| (units, row.cell(units.index))) {
            Some((units, word)) if !word.is_empty() && column.role == Role::Demand => {
                let unknown = || {
                    sheet.blame(
                        row,
                        units,
                        ReadError::new(format!("the unit {} is not understood", quoted(word))),
                    )
                };
                Some(Measure::of_word(&Word::of(word)).ok_or_else(unknown)?)
            }
            _ => None,
        };
    Ok(Some(Quantity {
        number,
        measure: own.map(|(_, measure)| measure).or(of_row).unwrap_or(of_column),
    }))
}
