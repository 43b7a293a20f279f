//! A table of stops whose columns have their roles, ready to be read cell by cell.

use super::cells::{is_nothing, rough_number, split_quantity};
use super::grid::Grid;
use super::header::Header;
use super::layout::{ColumnLayout, Space, TableColumn};
use super::remarks::Remarks;
use super::rows::Row;
use super::vocabulary::{Meaning, Word};
use crate::formats::columns::{Role, Unit};
use crate::formats::error::{Question, ReadError, quoted};
use crate::formats::number::{DecimalMark, Notation, reading};
use crate::formats::options::ReadOptions;

pub(super) struct ParsedTable<'a> {
    pub grid: Grid,
    pub layout: ColumnLayout,
    pub remarks: Remarks,
    pub options: &'a ReadOptions,
    pub notation: Notation,
    /// Whether a row of totals was taken off the end.
    pub had_totals: bool,
}

impl<'a> ParsedTable<'a> {
    pub fn of(text: &str, options: &'a ReadOptions) -> Result<Self, ReadError> {
        let header = Header::of_stops(text, &options.columns)
            .ok_or_else(|| ReadError::new("the table has no header row"))?;
        let grid = Grid::of(text, header)?;
        let layout = ColumnLayout::of(&grid, options);
        let notation = match options.decimal_mark {
            Some(mark) => Notation { mark: Some(mark) },
            None => learn_notation(&grid, &layout),
        };
        let remarks = Remarks::of(&grid, options);
        let mut sheet = Self { grid, layout, remarks, options, notation, had_totals: false };
        if sheet.ends_with_totals() {
            sheet.had_totals = sheet.grid.rows.pop().is_some();
        }
        Ok(sheet)
    }

    /// Real places come out in metres, seconds and kilograms. Points of a plane keep their numbers.
    pub fn is_physical(&self) -> bool {
        self.layout.space() != Space::Plane
    }

    /// Empty if the table has no such column.
    pub fn text<'r>(&self, row: &'r Row, role: Role) -> &'r str {
        self.layout.column(role).map_or("", |column| row.cell(column.index))
    }

    /// A row's name, or else its id.
    pub fn name<'r>(&self, row: &'r Row) -> &'r str {
        match self.text(row, Role::Name) {
            "" => self.text(row, Role::Id),
            name => name,
        }
    }

    /// What to call a row that may have no name.
    pub fn label(&self, row: &Row) -> String {
        match self.name(row) {
            "" => format!("line {}", row.line),
            name => name.to_owned(),
        }
    }

    pub fn title(&self, column: TableColumn) -> String {
        quoted(&self.grid.titles[column.index])
    }

    pub fn has_no_demand(&self, row: &Row) -> bool {
        let cell = self.text(row, Role::Demand);
        is_nothing(cell)
            || split_quantity(cell).is_some_and(|(digits, _)| rough_number(digits) == Some(0.0))
    }

    /// Reads the number in a cell, or in a part of it.
    pub fn number(&self, row: &Row, column: TableColumn, digits: &str) -> Result<f64, ReadError> {
        let what = format!("the {}", column.role.noun());
        self.notation.parse(digits, &what).map_err(|error| self.blame(row, column, error))
    }

    /// Places an error as the user would: by the row's name and the column's heading.
    pub fn blame(&self, row: &Row, column: TableColumn, mut error: ReadError) -> ReadError {
        error.message += &match self.name(row) {
            "" => format!(" (column {})", self.title(column)),
            name => format!(" (row {}, column {})", quoted(name), self.title(column)),
        };
        error.on_line(row.line)
    }

    pub fn ask_unit(&self, column: TableColumn, choices: &[Unit]) -> Question {
        let heading = self.grid.titles[column.index].clone();
        Question::ColumnUnit { heading, role: column.role, choices: choices.to_vec() }
    }

    /// A customer may be called Total too, but has a place, and does not want what all others do.
    fn ends_with_totals(&self) -> bool {
        let Some((last, others)) = self.grid.rows.split_last() else { return false };
        let demand = |row| {
            let digits =
                split_quantity(self.text(row, Role::Demand)).map_or("", |(digits, _)| digits);
            self.notation.parse(digits, "").unwrap_or(0.0)
        };
        let is_sum = others.len() > 2
            && (others.iter().map(demand).sum::<f64>() / demand(last) - 1.0).abs() < 1e-9;
        let places = [Role::Latitude, Role::Longitude, Role::Coordinates, Role::X, Role::Y];
        let is_nowhere = places
            .iter()
            .all(|&role| !self.text(last, role).contains(|c: char| c.is_ascii_digit()));
        let is_labelled = last.filled().any(|cell| Word::of(cell).means(Meaning::Total));
        (is_labelled && (is_nowhere || is_sum))
            || (is_sum && is_nowhere && self.name(last).is_empty())
    }
}

fn learn_notation(grid: &Grid, layout: &ColumnLayout) -> Notation {
    use Role::{Capacity, Coordinates, Demand, Due, Latitude, Longitude, Ready, Service, X, Y};
    let cells = |roles: &'static [Role]| {
        roles
            .iter()
            .filter_map(|&role| layout.column(role))
            .flat_map(|column| grid.cells(column.index))
    };
    let numbers = cells(&[X, Y, Latitude, Longitude, Demand, Ready, Due, Service, Capacity]);
    let numbers = numbers.map(|cell| split_quantity(cell).map_or(cell, |(digits, _)| digits));
    // Spreadsheets separate by semicolons where the comma is the decimal mark.
    let learnt = Notation::learn(numbers, grid.separator == b';');
    // Degrees have no thousands, so whatever mark they have is a decimal one.
    let in_degrees = cells(&[Latitude, Longitude]).find_map(|cell| {
        let has = |mark| cell.contains(mark) && reading(cell, mark, ' ').is_some();
        has('.').then_some(DecimalMark::Point).or(has(',').then_some(DecimalMark::Comma))
    });
    let in_pairs = cells(&[Coordinates]).any(|cell| cell.contains('.')) && grid.separator == b',';
    Notation { mark: learnt.mark.or(in_degrees).or(in_pairs.then_some(DecimalMark::Point)) }
}
