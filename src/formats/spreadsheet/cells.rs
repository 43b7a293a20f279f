//! Reads the places, loads and times in a sheet's cells.
//!
//! With latitude and longitude they come out in degrees, kilograms and seconds. With x and y,
//! loads stay as they are, and times are in the unit that bare numbers have.

use super::columns::{MASS_UNITS, Role, TIME_UNITS, UnitTable, unit_size};
use super::layout::Layout;
use super::table::{Row, Table};
use crate::formats::adjust::unit;
use crate::formats::clock_time;
use crate::formats::error::{Variant, quoted};
use crate::formats::number::{Notation, is_number, reading};
use crate::formats::{DecimalMark, ReadError, ReadOptions};
use crate::model::Stop;

pub(super) struct Cells<'a> {
    pub layout: &'a Layout,
    notation: Notation,
    /// What a time without a unit counts.
    pub seconds: f64,
    /// What a load without a unit counts.
    pub kilograms: f64,
    /// The date of the times that have one.
    day: Option<String>,
    /// Whether any time has come with a unit, or as a time of day.
    pub saw_time_unit: bool,
    /// Whether any window is given by the clock.
    saw_clock: bool,
    /// The largest opening or closing time without a unit, and its line.
    largest_bare: Option<(f64, usize)>,
}

impl<'a> Cells<'a> {
    pub fn new(
        table: &Table,
        layout: &'a Layout,
        options: &ReadOptions,
    ) -> Result<Self, ReadError> {
        let units = options.units.unwrap_or_default();
        let in_heading = layout.column(Role::Demand).and_then(|column| column.heading.unit);
        Ok(Self {
            layout,
            notation: match options.decimal_mark {
                Some(mark) => Notation { mark: Some(mark) },
                None => learn_notation(table, layout),
            },
            seconds: unit("time", units.seconds.unwrap_or(60.0))?,
            kilograms: unit("load", units.kilograms.or(in_heading).unwrap_or(1.0))?,
            day: None,
            saw_time_unit: false,
            saw_clock: false,
            largest_bare: None,
        })
    }

    /// Empty if the sheet has no such column.
    pub fn text<'r>(&self, row: &'r Row, role: Role) -> &'r str {
        self.layout.column(role).map_or("", |column| row.cell(column.index))
    }

    pub fn number(&self, row: &Row, cell: &str, what: &str) -> Result<f64, ReadError> {
        self.notation.parse(cell, what).map_err(|error| error.on_line(row.line))
    }

    /// `[longitude, latitude]` or `[x, y]`.
    pub fn point(&self, row: &Row) -> Result<[f64; 2], ReadError> {
        if !self.layout.on_globe {
            let read = |role, what| self.number(row, self.text(row, role), what);
            return Ok([read(Role::X, "x")?, read(Role::Y, "y")?]);
        }
        let read =
            |role, what, [positive, negative]: [char; 2], most: f64| {
                let cell = self.text(row, role);
                let sign = if cell.ends_with(negative) { -1.0 } else { 1.0 };
                let digits = cell
                    .strip_suffix([positive, negative])
                    .unwrap_or(cell)
                    .trim_end_matches(['°', ' ']);
                let digits = if is_number(digits) { digits } else { cell };
                match sign * self.number(row, digits, what)? {
                    degrees if degrees.abs() <= most => Ok(degrees),
                    degrees => Err(row
                        .error(format!("{what} is {degrees}, but must be from -{most} to {most}"))),
                }
            };
        let latitude = read(Role::Latitude, "the latitude", ['N', 'S'], 90.0)?;
        Ok([read(Role::Longitude, "the longitude", ['E', 'W'], 180.0)?, latitude])
    }

    /// An empty cell means no demand, no window or no service time.
    pub fn stop(&mut self, row: &Row) -> Result<Stop, ReadError> {
        let demand = self.load(row, Role::Demand, "the demand")?.unwrap_or(0.0);
        if demand < 0.0 {
            let evidence = "a demand is negative, which stands for a pickup";
            return Err(
                ReadError::unsupported(evidence, Variant::PickupAndDelivery).on_line(row.line)
            );
        }
        let mut window = [Role::Ready, Role::Due].map(|role| (role, self.text(row, role)));
        let both = self.text(row, Role::Window);
        if !both.is_empty() {
            let (ready, due) =
                both.split_once(" to ").or(both.split_once(['-', '–'])).ok_or_else(|| {
                    row.error(format!(
                        "the window is {}, but should be like 08:00-12:00",
                        quoted(both)
                    ))
                })?;
            let has_half_day = |time: &str| time.contains(['m', 'M']);
            if has_half_day(due) && due.contains(['p', 'P']) && !has_half_day(ready) {
                return Err(row.error(format!(
                    "the window {} is ambiguous: write am or pm after both times",
                    quoted(both)
                )));
            }
            window = [ready, due].map(|time| (Role::Window, time.trim()));
        }
        let service = (Role::Service, self.text(row, Role::Service));
        Ok(Stop {
            demand,
            ready: self.time(row, window[0], "the opening time")?.unwrap_or(0.0),
            due: self.time(row, window[1], "the closing time")?.unwrap_or(f64::INFINITY),
            service: self.time(row, service, "the service time")?.unwrap_or(0.0),
        })
    }

    pub fn load(&self, row: &Row, role: Role, what: &str) -> Result<Option<f64>, ReadError> {
        let Some(column) = self.layout.column(role) else { return Ok(None) };
        let cell = row.cell(column.index);
        let load = || self.load_in(row, cell, column.heading.unit, what);
        (!cell.is_empty()).then(load).transpose()
    }

    pub fn load_in(
        &self,
        row: &Row,
        cell: &str,
        unit: Option<f64>,
        what: &str,
    ) -> Result<f64, ReadError> {
        let (digits, own_unit) = split_unit(cell, MASS_UNITS);
        let kilograms = own_unit.or(unit).unwrap_or(self.kilograms);
        Ok(self.number(row, digits, what)? * (kilograms / self.kilograms) * self.load_scale())
    }

    /// What the demands' numbers are multiplied by.
    pub fn load_scale(&self) -> f64 {
        if self.layout.on_globe { self.kilograms } else { 1.0 }
    }

    fn time(
        &mut self,
        row: &Row,
        (role, cell): (Role, &str),
        what: &str,
    ) -> Result<Option<f64>, ReadError> {
        if cell.is_empty() {
            return Ok(None);
        }
        let result_unit = if self.layout.on_globe { 1.0 } else { self.seconds };
        if let Some(time) = clock_time(cell) {
            if !time.day.is_empty() && *self.day.get_or_insert_with(|| time.day.clone()) != time.day
            {
                return Err(row.error(format!(
                    "{what} {} is not on the same date as the times above; write the next \
                     morning's 08:00 as 32:00",
                    quoted(cell)
                )));
            }
            self.saw_time_unit = true;
            self.saw_clock |= role != Role::Service;
            return Ok(Some(time.seconds / result_unit));
        }
        let (digits, own_unit) = split_unit(cell, TIME_UNITS);
        let unit = own_unit.or(self.layout.column(role).and_then(|column| column.heading.unit));
        let number = self.number(row, digits, what)?;
        self.saw_time_unit |= unit.is_some();
        // Nobody writes a count of minutes as 0830.
        let is_padded = digits.len() == 4 && digits.starts_with('0') && number >= 100.0;
        self.saw_clock |= is_padded && unit.is_none() && role != Role::Service;
        let largest = self.largest_bare.map_or(0.0, |(largest, _)| largest);
        if unit.is_none() && role != Role::Service && number > largest {
            self.largest_bare = Some((number, row.line));
        }
        Ok(Some(number * (unit.unwrap_or(self.seconds) / result_unit)))
    }

    /// Windows in bare numbers are minutes, unless the sheet suggests that they are hours.
    pub fn check_windows(&self, options: &ReadOptions) -> Result<(), ReadError> {
        let Some((largest, line)) = self.largest_bare else { return Ok(()) };
        let unit_is_given = options.units.is_some_and(|units| units.seconds.is_some());
        if !unit_is_given && (self.saw_clock || (self.layout.on_globe && largest <= 24.0)) {
            let message = format!(
                "the time {largest} is ambiguous: it could count minutes or hours; write times \
                 like 08:30, or put the unit in the heading, as in “due (h)”"
            );
            return Err(ReadError::at(line, message));
        }
        Ok(())
    }
}

/// Splits the likes of `15 min` into the number and the unit's size.
fn split_unit(cell: &str, units: UnitTable) -> (&str, Option<f64>) {
    let digits = cell.trim_end_matches(char::is_alphabetic);
    match unit_size(units, &cell[digits.len()..].to_lowercase()) {
        Some(size) => (digits.trim_end(), Some(size)),
        None => (cell, None),
    }
}

fn learn_notation(table: &Table, layout: &Layout) -> Notation {
    use Role::{Capacity, Demand, Due, Latitude, Longitude, Ready, Service, X, Y};
    let cells = |roles: &'static [Role]| {
        let columns = roles.iter().filter_map(|&role| layout.column(role));
        columns.flat_map(|column| table.rows.iter().map(move |row| row.cell(column.index)))
    };
    let numbers = cells(&[X, Y, Latitude, Longitude, Demand, Ready, Due, Service, Capacity]);
    // Spreadsheets separate by semicolons where the comma is the decimal mark.
    let learnt = Notation::learn(numbers, table.separator == b';');
    // Degrees have no thousands, so whatever mark they have is a decimal one.
    let in_degrees = cells(&[Latitude, Longitude]).find_map(|cell| {
        let has = |mark| cell.contains(mark) && reading(cell, mark, ' ').is_some();
        has('.').then_some(DecimalMark::Point).or(has(',').then_some(DecimalMark::Comma))
    });
    Notation { mark: learnt.mark.or(in_degrees) }
}
