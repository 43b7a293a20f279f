//! What the cells of a column give away, whatever its heading.

use std::collections::BTreeSet;

use super::cells::{
    Time, has_digit, is_nothing, mentions_clock, rough_number, split_quantity, split_window,
};
use super::dates::{is_worded_date, is_year, split_date};
use super::rows::Row;
use super::sheet::ParsedTable;
use super::vocabulary::{Meaning, Word};
use crate::formats::columns::Role;
use crate::formats::error::Variant;

/// The cells of one column that hold something.
pub(super) struct Cells<'a> {
    sheet: &'a ParsedTable<'a>,
    index: usize,
    cells: Vec<&'a str>,
}

impl<'a> Cells<'a> {
    pub fn of(sheet: &'a ParsedTable, index: usize) -> Self {
        Self {
            sheet,
            index,
            cells: sheet.grid.cells(index).filter(|cell| !is_nothing(cell)).collect(),
        }
    }

    fn find(&self, is_so: impl Fn(&str) -> bool) -> Option<&'a str> {
        self.cells.iter().copied().find(|cell| is_so(cell))
    }

    fn are_mostly(&self, is_so: impl Fn(&str) -> bool) -> bool {
        2 * self.cells.iter().filter(|cell| is_so(cell)).count() > self.cells.len()
    }

    pub fn have_digits(&self) -> bool {
        self.find(has_digit).is_some()
    }

    pub fn are_numbers(&self) -> bool {
        self.are_mostly(|cell| rough_number(cell).is_some())
    }

    pub fn are_dates(&self) -> bool {
        self.are_mostly(|cell| split_date(cell).is_some() || is_worded_date(cell))
    }

    /// Differing dates or weekdays, or under a heading that says “day”, anything that differs.
    pub fn are_several_days(&self, is_called_a_date: bool) -> bool {
        let mut dates = self.cells.iter().filter_map(|cell| Some(split_date(cell)?.0));
        if let Some(first) = dates.next() {
            return (is_called_a_date || self.are_dates())
                && dates.any(|date| !date.is_same_day(first));
        }
        let is_weekday = |cell: &str| {
            let days = cell.split([',', ';', '/', ' ']).filter(|day| !day.is_empty());
            days.map(Word::of).all(|day| day.means(Meaning::Weekday))
        };
        let different: BTreeSet<&str> =
            self.cells.iter().copied().filter(|&cell| cell != "0").collect();
        different.len() > 1
            && !self.are_mostly(is_year)
            && (is_called_a_date || self.are_dates() || self.are_mostly(is_weekday))
    }

    /// A cell with a time of day in it. Among `codes`, `12h30` is only a code.
    pub fn a_time(&self, are_codes: bool) -> Option<&'a str> {
        // A spreadsheet writes a bare date with 00:00.
        let is_date = |cell: &str| {
            matches!(Time::of(cell), Some(Time::Clock { seconds: 0.0, date: Some(_), .. }))
        };
        self.find(|cell| {
            mentions_clock(cell) && !is_date(cell) && (!are_codes || cell.contains([':', ' ']))
        })
    }

    /// A cell such as `pickup`, `cancelled` or `15 min`; or one of many like `morning` or `8-12`; or of
    /// many that name another customer, as a rule of precedence would.
    pub fn a_rule(&self) -> Option<&'a str> {
        let is_hours = |cell: &str| {
            let hours = split_window(cell)
                .and_then(|ends| Some([rough_number(ends[0])?, rough_number(ends[1])?]));
            hours.is_some_and(|[from, until]| from < until && until <= 24.0)
                || Word::of(cell).means(Meaning::PartOfDay)
        };
        let customers = self.sheet.grid.rows.iter().filter(|row| !self.sheet.has_no_demand(row));
        let names: BTreeSet<&str> = customers.map(|row| self.sheet.name(row)).collect();
        let names_another = |row: &&Row| {
            let cell = row.cell(self.index);
            cell.contains(char::is_alphabetic)
                && cell != self.sheet.name(row)
                && names.contains(cell)
        };
        let are_links =
            self.sheet.grid.rows.iter().filter(names_another).count() == self.cells.len();
        self.find(is_telling).or(self
            .cells
            .first()
            .copied()
            .filter(|_| are_links || self.are_mostly(is_hours)))
    }

    /// Whether the numbers behave as loads and times do. The depot has no load or service time and
    /// the widest window, but a postcode or an altitude like any other place's.
    pub fn are_quantities(&self) -> bool {
        let values = self.cells.iter().filter_map(|cell| rough_number(cell));
        let mut values: Vec<f64> = values.filter(|&value| value != 0.0).collect();
        values.sort_by(f64::total_cmp);
        let (Some(&least), Some(&most)) = (values.first(), values.last()) else { return false };
        let is_flag = least == 1.0 && most == 1.0;
        if is_flag || self.are_identifiers(&values) {
            return false;
        }
        let depot = self.sheet.grid.rows.iter().find(|row| self.sheet.has_no_demand(row));
        let could_be_deadlines = least >= 300.0 && values.iter().all(|value| value % 5.0 == 0.0);
        match depot.and_then(|depot| rough_number(depot.cell(self.index))) {
            None | Some(0.0) => true,
            Some(_) if values.len() == 1 => true,
            // The same everywhere: a year, a code, or a service time given to all.
            Some(_) if least == most => most <= 120.0 && most % 5.0 == 0.0,
            Some(own) => own == most && (could_be_deadlines || self.follow_openings()),
        }
    }

    /// Whether the numbers in the column to the left are never greater.
    fn follow_openings(&self) -> bool {
        let Some(left) = self.index.checked_sub(1) else { return false };
        let is_in_order = |row: &Row| match [left, self.index].map(|at| rough_number(row.cell(at)))
        {
            [Some(ready), Some(due)] => ready <= due,
            [_, due] => due.is_none(),
        };
        let is_free = self.sheet.layout.at(left).is_none_or(|column| column.role == Role::Ready);
        is_free && self.sheet.grid.rows.iter().all(is_in_order)
    }

    /// Serial numbers count up; codes and phone numbers are long, or padded, or all of one length.
    fn are_identifiers(&self, sorted: &[f64]) -> bool {
        let is_code = |byte: u8| byte.is_ascii_digit() || b"+ -".contains(&byte);
        let lengths: BTreeSet<usize> =
            self.cells.iter().filter(|&&cell| cell != "0").map(|cell| cell.len()).collect();
        let shortest = lengths.first().copied().unwrap_or(0);
        let is_serial = sorted.len() > 2 && sorted.windows(2).all(|pair| pair[1] - pair[0] == 1.0);
        let are_round =
            2 * sorted.iter().filter(|&value| value % 5.0 == 0.0).count() > sorted.len();
        let are_unix_times = sorted.iter().all(|&value| value % 60.0 == 0.0 && value < 4e9);
        self.cells.iter().all(|cell| cell.bytes().all(is_code))
            && (is_serial
                || self.find(|cell| cell.len() > 4 && cell.starts_with(['0', '+'])).is_some()
                || (shortest >= 7 && !are_unix_times)
                || (shortest >= 4 && lengths.len() == 1 && !are_round))
    }
}

fn is_telling(cell: &str) -> bool {
    match split_quantity(cell) {
        Some((_, word)) => {
            word.text.len() > 1 && (word.units().next().is_some() || word.means(Meaning::Count))
        }
        None if has_digit(cell) || cell.len() > 30 => false,
        None => {
            let word = Word::of(cell);
            word.variant() == Some(Variant::PickupAndDelivery) || word.means(Meaning::Cancelled)
        }
    }
}
