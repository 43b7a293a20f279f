//! Finds the header and splits the rows, whatever separates the cells.

use super::columns::{Heading, Role};
use crate::formats::ReadError;
use crate::formats::number::is_number;
use crate::formats::text::{HEAD_LINES, head_of};
use crate::model::MAX_CUSTOMERS;

/// Bounds far beyond any sheet of customers, so that a wrong file costs little time and memory.
const MAX_LINE_BYTES: usize = 20_000;
const MAX_COLUMNS: usize = 500;
const MAX_LINES: usize = 10 * MAX_CUSTOMERS;

#[derive(Clone, Debug)]
pub(super) struct Row {
    pub line: usize,
    /// Trimmed, and without the empty cells at the end.
    pub cells: Vec<String>,
    /// Whether a quote that is never closed has swallowed the lines below.
    runs_on: bool,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn error(&self, message: impl Into<String>) -> ReadError {
        ReadError::at(self.line, message)
    }

    fn has(&self, role: Role) -> bool {
        self.position(role).is_some()
    }

    fn position(&self, role: Role) -> Option<usize> {
        self.cells
            .iter()
            .position(|cell| Heading::of(cell).is_some_and(|heading| heading.role == role))
    }

    fn is_header(&self) -> bool {
        (self.has(Role::X) && self.has(Role::Y))
            || (self.has(Role::Latitude) && self.has(Role::Longitude))
    }
}

pub(super) struct Table {
    pub separator: u8,
    /// Whatever stands above the header.
    pub preamble: Vec<Row>,
    pub header: Row,
    pub rows: Vec<Row>,
}

/// The separator, and the header that it brings out.
pub(super) fn find_header(text: &str) -> Option<(u8, Row)> {
    [b'\t', b';', b',', b'|', b' '].into_iter().find_map(|separator| {
        let mut rows = split(head_of(text), separator).take(HEAD_LINES);
        // Spaces would also split a line of any other separator, into nonsense.
        let is_whole = |row: &Row| separator != b' ' || !row.cells.concat().contains([',', ';']);
        let header = rows.find(|row| row.is_header() && is_whole(row))?;
        Some((separator, if separator == b' ' { join_headings(header) } else { header }))
    })
}

impl Table {
    pub fn of(text: &str) -> Result<Self, ReadError> {
        let (separator, header) =
            find_header(text).ok_or_else(|| ReadError::new("the sheet has no header row"))?;
        check_extent(text, separator)?;
        let (mut preamble, mut rows) = (Vec::new(), Vec::new());
        // Sheets pasted one under the other repeat the header.
        let headings = header.cells.concat().replace(' ', "");
        for row in split(text, separator) {
            if row.runs_on {
                return Err(row.error("a quotation mark is never closed"));
            } else if row.cells.len() > MAX_COLUMNS {
                return Err(row.error(format!("the row has more than {MAX_COLUMNS} cells")));
            } else if row.line < header.line {
                preamble.push(row);
            } else if row.cells.concat().replace(' ', "") != headings && !is_remark(&row) {
                if rows.len() > MAX_CUSTOMERS + 1 {
                    return Err(ReadError::too_many_customers(row.line));
                }
                rows.push(if separator == b' ' { join_name(row, &header)? } else { row });
            }
        }
        Ok(Self { separator, preamble, header, rows })
    }
}

fn is_blank(line: &str, separator: u8) -> bool {
    line.chars().all(|c| c.is_whitespace() || c == char::from(separator))
}

fn check_extent(text: &str, separator: u8) -> Result<(), ReadError> {
    let filled = text.lines().zip(1..).filter(|(text, _)| !is_blank(text, separator));
    for (count, (text, line)) in filled.enumerate() {
        if text.len() > MAX_LINE_BYTES {
            return Err(ReadError::at(line, "the line is too long to be a row of a sheet"));
        } else if count > MAX_LINES {
            return Err(ReadError::too_many_customers(line));
        }
    }
    Ok(())
}

/// A comment, or the rule under a Markdown table's header. A name may start with `#` too.
fn is_remark(row: &Row) -> bool {
    let is_rule = |cell: &String| cell.chars().all(|c| "-:=".contains(c));
    let numbers = row.cells.iter().filter(|cell| is_number(cell)).count();
    row.cells.iter().all(is_rule) || (row.cell(0).starts_with('#') && numbers < 2)
}

/// The rows that are not blank.
fn split(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    let mut lines = text.split_inclusive('\n').zip(1..);
    let mut offset = 0;
    std::iter::from_fn(move || {
        loop {
            let (first, line) = lines.next()?;
            let start = offset;
            offset += first.len();
            if is_blank(first, separator) {
                continue;
            }
            let (mut cells, length) = match separator {
                _ if first.contains('"') => quoted_record(&text[start..], separator),
                b' ' => (first.split_whitespace().map(tidy).collect(), 0),
                _ => (first.split(char::from(separator)).map(tidy).collect(), 0),
            };
            // A quoted cell may run over several lines.
            while offset < start + length {
                offset += lines.next()?.0.len();
            }
            while cells.pop_if(|cell: &mut String| cell.is_empty()).is_some() {}
            if !cells.is_empty() {
                let quotes = text[start..offset].matches('"').count();
                let runs_on = offset > start + first.len() && quotes % 2 == 1;
                return Some(Row { line, cells, runs_on });
            }
        }
    })
}

/// The first record of a text, and its length in bytes.
fn quoted_record(text: &str, separator: u8) -> (Vec<String>, usize) {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();
    // Reading from memory, valid text cannot fail.
    let _ = reader.read_record(&mut record);
    let cells = record.iter().filter(|cell| separator != b' ' || !cell.is_empty());
    (cells.map(tidy).collect(), reader.position().byte() as usize)
}

/// After a space, the CSV reader leaves a cell's quotes on.
fn tidy(cell: &str) -> String {
    let cell = cell.trim();
    let unquoted = cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"'));
    unquoted.filter(|inside| !inside.contains('"')).unwrap_or(cell).replace(char::is_control, " ")
}

/// Puts together the words of headings such as `ready time` and `demand (kg)`.
fn join_headings(header: Row) -> Row {
    let (mut cells, mut words) = (Vec::new(), &header.cells[..]);
    while !words.is_empty() {
        let is_one = |&length: &usize| {
            let closed = words[..length - 1].iter().all(|word| !word.ends_with([')', ']']));
            closed && Heading::of(&words[..length].join(" ")).is_some()
        };
        let length = (2..=words.len().min(4)).rev().find(is_one).unwrap_or(1);
        cells.push(words[..length].join(" "));
        words = &words[length..];
    }
    Row { cells, ..header }
}

/// Between spaces, only a name can have several words, and no cell can be empty.
fn join_name(mut row: Row, header: &Row) -> Result<Row, ReadError> {
    let (found, wanted) = (row.cells.len(), header.cells.len());
    if let Some(name) = header.position(Role::Name).filter(|_| found > wanted) {
        let words = name..=name + found - wanted;
        if !row.cells[words.clone()][1..].iter().any(|word| is_number(word)) {
            let whole = row.cells[words.clone()].join(" ");
            row.cells.splice(words, [whole]);
        }
    }
    if row.cells.len() != wanted {
        return Err(row.error(format!(
            "the row is ambiguous: it has {found} words for {wanted} columns; separate the cells \
             by commas, semicolons or tabs"
        )));
    }
    Ok(row)
}
