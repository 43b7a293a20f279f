//! Sorts a file's rows into the header, the table's body and the remarks around them.

use super::header::{Header, is_same_heading, join_name};
use super::heading::Heading;
use super::rows::{Row, is_blank, split};
use super::vocabulary::{Meaning, Word, words};
use crate::formats::columns::Role;
use crate::formats::error::ReadError;
use crate::formats::number::is_number;
use crate::model::MAX_CUSTOMERS;

/// Bounds far beyond any table of customers, so that a wrong file costs little time and memory.
const MAX_LINE_BYTES: usize = 20_000;
const MAX_COLUMNS: usize = 500;
const MAX_LINES: usize = 10 * MAX_CUSTOMERS;

pub(super) struct Grid {
    pub separator: u8,
    pub header_line: usize,
    /// What the user calls each column: its heading, or `column 3` if that is empty or repeated.
    pub titles: Vec<String>,
    pub headings: Vec<Heading>,
    pub rows: Vec<Row>,
    /// Titles, settings and comments: whatever stands above, below or between the rows.
    pub remarks: Vec<Row>,
}

impl Grid {
    pub fn of(
        text: &str,
        Header { separator, row: mut header, .. }: Header,
    ) -> Result<Self, ReadError> {
        check_extent(text, separator)?;
        let (mut remarks, mut rows) = (Vec::new(), Vec::new());
        // Tables pasted one under the other repeat the header.
        let letters = |row: &Row| row.cells.concat().replace(' ', "");
        let repeated = letters(&header);
        for row in split(text, separator) {
            if row.runs_on {
                return Err(row.error("a quotation mark is never closed"));
            } else if row.cells.len() > MAX_COLUMNS {
                return Err(row.error(format!("the row has more than {MAX_COLUMNS} cells")));
            } else if is_ruling(&row) || letters(&row) == repeated {
                continue;
            } else if row.line <= header.line || is_comment(&row) {
                remarks.push(row);
            } else if rows.len() > MAX_CUSTOMERS + 1 {
                return Err(ReadError::too_many_customers(row.line));
            } else {
                rows.push(if separator == b' ' { join_name(row, &header)? } else { row });
            }
        }
        if header.cells.is_empty() {
            header.cells =
                vec![String::new(); rows.iter().map(|row| row.cells.len()).max().unwrap_or(0)];
        }
        let units =
            if rows.first().is_some_and(is_row_of_units) { rows.remove(0) } else { Row::default() };
        remarks.append(&mut rows.split_off(footer_start(&rows, header.cells.len())));
        check_widths(&rows, header.cells.len())?;
        let heading = |(at, text): (usize, &String)| match units.cell(at) {
            "" => Heading::of(text),
            unit => Heading::of(&format!("{text} ({unit})")),
        };
        Ok(Self {
            separator,
            header_line: header.line.max(1),
            titles: titles(&header.cells),
            headings: header.cells.iter().enumerate().map(heading).collect(),
            rows,
            remarks,
        })
    }

    /// The cells of a column that are not empty.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.rows.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    pub fn is_blank(&self, column: usize) -> bool {
        self.cells(column).next().is_none()
    }

    /// The column that the user means: by its title, or else by its number.
    pub fn column_called(&self, title: &str) -> Option<usize> {
        let number =
            || title.trim().trim_start_matches("column ").parse::<usize>().ok()?.checked_sub(1);
        let by_title = self.titles.iter().position(|known| is_same_heading(known, title));
        by_title.or_else(|| number().filter(|&column| column < self.titles.len()))
    }

    pub fn error(&self, message: impl Into<String>) -> ReadError {
        ReadError::at(self.header_line, message)
    }
}

fn titles(headings: &[String]) -> Vec<String> {
    let title = |(at, text): (usize, &String)| {
        let is_taken = headings[..at].iter().any(|earlier| is_same_heading(earlier, text));
        if text.is_empty() || is_taken { format!("column {}", at + 1) } else { text.clone() }
    };
    headings.iter().enumerate().map(title).collect()
}

fn check_extent(text: &str, separator: u8) -> Result<(), ReadError> {
    let filled = text.lines().zip(1..).filter(|(text, _)| !is_blank(text, separator));
    for (count, (text, line)) in filled.enumerate() {
        if text.len() > MAX_LINE_BYTES {
            return Err(ReadError::at(line, "the line is too long to be a row of a table"));
        } else if count > MAX_LINES {
            return Err(ReadError::too_many_customers(line));
        }
    }
    Ok(())
}

/// A row that is too long has had a cell split, and the rest of it is in the wrong columns.
fn check_widths(rows: &[Row], wanted: usize) -> Result<(), ReadError> {
    match rows.iter().find(|row| row.cells.len() > wanted) {
        Some(row) => Err(row.error(format!(
            "the row has {} cells, but the header has {wanted}; a cell that holds the separator \
             must be in quotes",
            row.cells.len()
        ))),
        None => Ok(()),
    }
}

/// The line under a Markdown table's header, or Excel's note of the separator.
fn is_ruling(row: &Row) -> bool {
    row.cell(0).starts_with("sep=")
        || row.filled().all(|cell| cell.chars().all(|c| "-:=+".contains(c)))
}

/// `#2 Birch Road` is a customer, and `#N/A` was meant to be one.
fn is_comment(row: &Row) -> bool {
    const ERRORS: [&str; 8] = ["N/", "NV", "REF", "VAL", "DIV", "NAME?", "NUM", "NULL"];
    let Some(rest) = row.cell(0).strip_prefix('#') else { return false };
    let starts_a_value =
        |cell: &str| cell.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit());
    let values = row.filled().filter(|cell| starts_a_value(cell)).count();
    let is_error = ERRORS.iter().any(|error| rest.starts_with(error)) || rest.ends_with('!');
    !starts_a_value(rest) && !is_error && values < if rest.starts_with(' ') { 2 } else { 1 }
}

/// A second line of the header, as in `,,,kg,hh:mm,min`.
fn is_row_of_units(row: &Row) -> bool {
    let is_unit = |word: &Word| {
        word.units().next().is_some() || word.means_any(&[Meaning::Count, Meaning::Money])
    };
    row.filled().all(|cell| !is_number(cell) && cell.len() < 20 && words(cell).iter().all(is_unit))
}

/// Short lines at the end are remarks from the first that is set apart or reads like a setting.
fn footer_start(rows: &[Row], width: usize) -> usize {
    let is_short = |row: &&Row| row.filled().count() < width.min(3);
    let first_short = rows.len() - rows.iter().rev().take_while(is_short).count();
    let gap = |at: usize| rows[at].line - rows[at - 1].line;
    let is_footer = |&at: &usize| {
        let first = rows[at].cell(0);
        let is_setting =
            [Role::Capacity, Role::Vehicles].iter().any(|&role| Heading::of(first).may_be(role));
        is_setting || first.contains(": ") || gap(at) > gap(at - 1)
    };
    (first_short.max(2)..rows.len()).find(is_footer).unwrap_or(rows.len())
}
