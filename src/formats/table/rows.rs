//! Splits text into rows of cells.

use std::borrow::Cow;

use crate::formats::error::ReadError;

#[derive(Clone, Debug, Default)]
pub(super) struct Row {
    pub line: usize,
    /// Trimmed, and without the empty cells at the end.
    pub cells: Vec<String>,
    /// Whether a quote that is never closed has swallowed the lines below.
    pub runs_on: bool,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty())
    }

    pub fn error(&self, message: impl Into<String>) -> ReadError {
        ReadError::at(self.line, message)
    }
}

pub(super) fn is_blank(line: &str, separator: u8) -> bool {
    line.chars().all(|c| c.is_whitespace() || c == char::from(separator))
}

/// The rows that are not blank.
pub(super) fn split(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    let text = without_space_before_quotes(text, separator);
    let (mut offset, mut next_line) = (0, 1);
    std::iter::from_fn(move || {
        loop {
            let rest = &text[offset..];
            let first = rest.split_inclusive('\n').next()?;
            let (mut cells, length) = match separator {
                _ if is_blank(first, separator) => (Vec::new(), 0),
                _ if first.contains('"') => quoted_record(rest, separator),
                b' ' => (first.split_whitespace().map(tidy).collect(), 0),
                _ => (first.split(char::from(separator)).map(tidy).collect(), 0),
            };
            // A quoted cell may run over several lines.
            let record = &rest[..length.max(first.len())];
            let line = next_line;
            (offset, next_line) = (offset + record.len(), line + record.matches('\n').count());
            while cells.pop_if(|cell: &mut String| cell.is_empty()).is_some() {}
            if !cells.is_empty() {
                let runs_on = record.len() > first.len() && record.matches('"').count() % 2 == 1;
                return Some(Row { line, cells, runs_on });
            }
        }
    })
}

/// People type `1, "Smith, Jones"`, but in CSV a quote counts only straight after the separator.
fn without_space_before_quotes(text: &str, separator: u8) -> Cow<'_, str> {
    if separator == b' ' || !text.contains(" \"") {
        return text.into();
    }
    let mut closed_up = String::with_capacity(text.len());
    let mut is_outside = true;
    for piece in text.split_inclusive('"') {
        let before = piece.trim_end_matches('"').trim_end_matches(' ');
        is_outside |= piece.contains('\n');
        if is_outside && piece.ends_with('"') && before.ends_with([char::from(separator), '\n']) {
            closed_up.extend([before, "\""]);
        } else {
            closed_up.push_str(piece);
        }
        is_outside = !is_outside;
    }
    closed_up.into()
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

fn tidy(cell: &str) -> String {
    let cell = cell.trim();
    // Chinese keyboards type wide digits.
    let is_wide = |c: char| ('－'..='：').contains(&c);
    if cell.chars().all(is_wide) {
        return cell.chars().filter_map(|c| char::from_u32(u32::from(c) - 0xfee0)).collect();
    }
    cell.replace(char::is_control, " ")
}
