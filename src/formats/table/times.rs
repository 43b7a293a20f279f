//! A column of times, and the unit of the bare numbers in it.

use super::cells::{Time, is_nothing};
use super::layout::TableColumn;
use super::rows::Row;
use super::sheet::ParsedTable;
use super::time_units::{Bare, TimeReading, is_never, seconds_of};
use crate::formats::columns::{Role, Unit};
use crate::formats::error::{ReadError, quoted};
use crate::formats::options::{Choice, Note};

pub(super) const DAY: f64 = 86_400.0;

/// One kind of time for every row. An empty cell gives `None`.
#[derive(Default)]
pub(super) struct Times {
    pub seconds: Vec<Option<f64>>,
    /// How its column was read.
    pub unit: Option<Unit>,
    /// Whether the file gives a unit or a time of day, and not only bare numbers.
    pub has_unit: bool,
}

/// A time as written, and where.
pub(super) struct TimeCell<'a> {
    pub row: &'a Row,
    pub column: TableColumn,
    pub text: &'a str,
    pub time: Time<'a>,
    /// The number in it, unless it is a time of day.
    pub value: f64,
}

impl<'a> TimeCell<'a> {
    pub fn of(
        sheet: &ParsedTable,
        row: &'a Row,
        column: TableColumn,
        text: &'a str,
    ) -> Result<Option<Self>, ReadError> {
        if is_nothing(text) {
            return Ok(None);
        }
        let time = Time::of(text).ok_or_else(|| {
            let like = if column.role == Role::Service { "15 min" } else { "08:30" };
            let message = format!(
                "the {} is {}, but should be like {like}",
                column.role.noun(),
                quoted(text)
            );
            sheet.blame(row, column, ReadError::new(message))
        })?;
        let value = match time {
            Time::Clock { seconds, .. } => seconds,
            Time::WithUnit(digits, _) | Time::Bare(digits) => sheet.number(row, column, digits)?,
        };
        Ok(Some(Self { row, column, text, time, value }))
    }

    pub fn bare(&self) -> Option<Bare<'a>> {
        matches!(self.time, Time::Bare(_)).then_some((self.value, self.text))
    }

    pub fn refusal(&self, sheet: &ParsedTable, why: &str) -> ReadError {
        let message = format!("the {} {} {why}", self.column.role.noun(), quoted(self.text));
        sheet.blame(self.row, self.column, ReadError::new(message))
    }

    /// `unit` is that of bare numbers.
    pub fn seconds(
        &self,
        sheet: &ParsedTable,
        unit: Unit,
        is_hhmm_with_point: bool,
    ) -> Result<f64, ReadError> {
        let seconds = match self.time {
            Time::Clock { .. } => Some(self.value),
            Time::WithUnit(_, own) => seconds_of(self.value, own, false),
            Time::Bare(_) => seconds_of(self.value, unit, is_hhmm_with_point),
        };
        seconds.ok_or_else(|| self.refusal(sheet, &format!("is not a time in {}", unit.word())))
    }
}

/// The unit of a column's bare numbers, if the file or the user gives it.
pub(super) fn stated_unit(
    sheet: &ParsedTable,
    column: TableColumn,
) -> Result<Option<Unit>, ReadError> {
    let given = sheet.options.units.and_then(|units| units.seconds).map(Unit::Time);
    if column.unit.is_none()
        && given.is_none()
        && sheet.grid.headings[column.index].has_strange_unit(column.role)
        && sheet
            .grid
            .cells(column.index)
            .any(|cell| matches!(Time::of(cell), Some(Time::Bare(digits)) if digits != "0"))
    {
        let message = format!("the unit of the column {} is not understood", sheet.title(column));
        return Err(sheet.grid.error(message).asking(sheet.ask_unit(column, column.role.units())));
    }
    Ok(column.unit.or(given))
}

/// Says how bare numbers are read, or asks.
pub(super) fn settle(
    sheet: &ParsedTable,
    verdict: TimeReading,
    entries: &[&TimeCell],
    notes: &mut Vec<Note>,
) -> Result<Unit, ReadError> {
    let Some(example) = entries
        .iter()
        .filter(|entry| !is_never(entry.value))
        .max_by(|one, other| one.value.total_cmp(&other.value))
    else {
        return Ok(Unit::MINUTES);
    };
    let mut columns: Vec<TableColumn> = entries.iter().map(|entry| entry.column).collect();
    columns.sort_by_key(|column| column.index);
    columns.dedup_by_key(|column| column.index);
    let unit = verdict.map_err(|choices| {
        let names: Vec<String> = choices.iter().map(|unit| unit.noun()).collect();
        let error =
            example.refusal(sheet, &format!("is ambiguous: it could be in {}", names.join(" or ")));
        columns.iter().fold(error, |error, &column| error.asking(sheet.ask_unit(column, choices)))
    })?;
    if example.value > 0.0 && (sheet.is_physical() || unit != Unit::MINUTES) {
        let titles: Vec<String> = columns.iter().map(|&column| sheet.title(column)).collect();
        let text =
            format!("The numbers under {} are read in {}.", titles.join(" and "), unit.noun());
        notes.push(Note::new(Choice::Columns, text));
    }
    Ok(unit)
}
