//! The rows and cells of a matrix as text. There may be nine million cells, so none is copied.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::quantity::{Quantity, is_among};
use crate::formats::clock::clock_time;
use crate::formats::error::{ReadError, quoted};
use crate::formats::number::{DecimalMark, Notation, is_number};

/// How many rows are looked at to tell the separator, the titles and the form.
const HEAD_ROWS: usize = 20;
/// More cells than this make a row too long for any matrix, and the rest are not split.
const MAX_CELLS: usize = 10_000;
/// What people and programs write for a road that cannot be used.
const CLOSED: &str = "null none nil na n/a nan inf +inf infinity ∞ - -- – — x closed";

/// A matrix's text, and how to split it.
pub(super) struct Rows<'a> {
    text: &'a str,
    /// A space stands for any run of white space.
    pub separator: char,
    /// How many columns on the left are empty.
    margin: usize,
    /// The column with the rows' labels, which is moved to the front, and the others that hold text,
    /// which are left out.
    label_column: usize,
    text_columns: Vec<usize>,
    /// The text of the rows above the matrix.
    pub titles: Vec<String>,
    /// The first rows after those, without their empty cells at the end.
    pub head: Vec<Vec<String>>,
}

pub(super) struct Row<'a> {
    pub line: usize,
    pub cells: Vec<Cow<'a, str>>,
}

impl Row<'_> {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    /// Without the empty cells at the end.
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }
}

impl<'a> Rows<'a> {
    pub fn of(text: &'a str) -> Self {
        let separator = separator(text);
        let mut rows = Self {
            text,
            separator,
            margin: 0,
            label_column: 0,
            text_columns: Vec::new(),
            titles: Vec::new(),
            head: Vec::new(),
        };
        let head: Vec<Row> = rows.iter().take(HEAD_ROWS).collect();
        let indent = |row: &Row| row.cells.iter().take_while(|cell| cell.is_empty()).count();
        let widest = head.iter().map(|row| row.width() - indent(row)).max().unwrap_or(0);
        let is_title = |row: &&Row| {
            let width = row.width() - indent(row);
            let is_short = width + 1 < widest || width == 1 || (width == 2 && indent(row) == 0);
            let is_comment = row.cell(0).starts_with("# ");
            // Spaces split a title into any number of cells, but no matrix has two rows of labels.
            is_comment || (is_short && !is_value(row.cell(indent(row))))
        };
        let mut count = head.iter().take_while(is_title).count();
        let is_prose = |row: &Row| row.cells.iter().all(|cell| !is_number(cell));
        while separator == ' '
            && head.get(count..count + 2).is_some_and(|two| two.iter().all(is_prose))
        {
            count += 1;
        }
        let (titles, head) = head.split_at(count);
        rows.titles = titles.iter().map(|row| row.cells.join(" ")).collect();
        rows.margin = head.iter().map(indent).min().unwrap_or(0);
        rows.read_head();
        rows.find_label_column();
        rows
    }

    fn read_head(&mut self) {
        let owned =
            |row: Row| row.cells[..row.width()].iter().map(|cell| cell.to_string()).collect();
        self.head = self.iter().take(HEAD_ROWS).map(owned).collect();
    }

    /// A labelled matrix may have an id, an address or a remark beside each row's label.
    fn find_label_column(&mut self) {
        const MOST_TEXT_COLUMNS: usize = 10;
        let Some((header, below)) = self.head.split_first() else { return };
        let cells = |column: usize| below.iter().filter_map(move |row| row.get(column));
        let is_text = |&column: &usize| {
            2 * cells(column).filter(|cell| !is_value(cell)).count() > below.len()
        };
        let mut text_columns: Vec<usize> =
            (0..header.len()).filter(is_text).take(MOST_TEXT_COLUMNS).collect();
        let is_heading = |cell: &&String| !cell.is_empty() && header.contains(cell);
        let has_labels = |column: usize| {
            cells(column).filter(is_heading).collect::<BTreeSet<_>>().len()
                >= below.len().clamp(2, 3)
        };
        let Some(found) =
            [0].iter().chain(&text_columns).copied().find(|&column| has_labels(column))
        else {
            return;
        };
        text_columns.retain(|&column| column != found);
        (self.label_column, self.text_columns) = (found, text_columns);
        self.read_head();
    }

    /// The rows below the titles that hold something.
    pub fn iter(&self) -> impl Iterator<Item = Row<'a>> + use<'a> {
        let Self { separator, margin, label_column, .. } = *self;
        let text_columns = self.text_columns.clone();
        // The rule under a Markdown table's header.
        let is_rule = |text: &str| text.contains("---") && !text.contains(char::is_alphanumeric);
        let lines = self.text.lines().zip(1..).filter(move |(text, _)| !is_rule(text));
        let rows = lines.map(move |(text, line)| Row {
            line,
            cells: split(text, separator).take(MAX_CELLS).collect(),
        });
        let filled = rows.filter(|row| row.width() > 0).skip(self.titles.len());
        filled
            .filter(move |row| row.width() > margin)
            .map(move |mut row| {
                row.cells.drain(..margin);
                if label_column > 0 || !text_columns.is_empty() {
                    let label = row.cells.get(label_column).cloned().unwrap_or_default();
                    let is_kept = |at: &usize| *at != label_column && !text_columns.contains(at);
                    let kept = row.cells.drain(..).enumerate().filter(|(at, _)| is_kept(at));
                    row.cells = [label].into_iter().chain(kept.map(|(_, cell)| cell)).collect();
                }
                row
            })
            .filter(|row| row.width() > 0)
    }
}

/// The first of the usual separators that most of the first lines have.
fn separator(text: &str) -> char {
    let head: Vec<&str> = text.lines().filter(|it| !it.trim().is_empty()).take(HEAD_ROWS).collect();
    let is_common = |&c: &char| 2 * head.iter().filter(|it| it.contains(c)).count() >= head.len();
    // Commas are decimal marks if they leave cells such as “5 27”.
    let is_two_numbers = |cell: Cow<str>| {
        !is_number(&cell) && cell.contains(' ') && cell.split_whitespace().all(is_number)
    };
    let has_decimal_commas =
        || head.last().is_some_and(|line| split(line, ',').take(MAX_CELLS).any(is_two_numbers));
    match ['\t', ';', '|', ','].into_iter().find(is_common) {
        Some(',') if has_decimal_commas() => ' ',
        found => found.unwrap_or(' '),
    }
}

/// A line's cells, trimmed and without their quotes.
fn split(line: &str, separator: char) -> impl Iterator<Item = Cow<'_, str>> {
    let separates = move |c: char| c == separator || (separator == ' ' && c.is_whitespace());
    let mut rest = Some(if separator == ' ' { line.trim() } else { line });
    std::iter::from_fn(move || {
        let text = rest?.trim_start_matches(' ');
        let quote = text.strip_prefix('"').and_then(closing_quote);
        let start = quote.map_or(0, |length| length + 2);
        let (cell, after) = text[start..].split_once(separates).unzip();
        rest = after.map(|after| if separator == ' ' { after.trim_start() } else { after });
        Some(match quote.map(|length| text[1..=length].trim()) {
            Some(inside) if inside.contains('"') => inside.replace("\"\"", "\"").into(),
            Some(inside) => inside.into(),
            None => cell.unwrap_or(text).trim().into(),
        })
    })
}

/// Where the first quotation mark is that is not doubled.
fn closing_quote(text: &str) -> Option<usize> {
    let mut at = text.find('"')?;
    while text[at + 1..].starts_with('"') {
        at += 2 + text[at + 2..].find('"')?;
    }
    Some(at)
}

/// Whether a cell could be one of a matrix's numbers, and so need not be a label.
pub(super) fn is_value(cell: &str) -> bool {
    let (digits, unit) = split_unit(cell);
    cell.is_empty()
        || is_number(cell)
        || hours_and_minutes(cell).is_some()
        || is_closed(cell)
        || (unit.len() <= 3 && is_number(digits))
}

fn is_closed(cell: &str) -> bool {
    is_among(&cell.to_lowercase(), CLOSED)
}

/// Splits the likes of `12.5 km`.
fn split_unit(cell: &str) -> (&str, &str) {
    let digits = cell.trim_end_matches(char::is_alphabetic);
    (digits.trim_end(), &cell[digits.len()..])
}

/// Reads the numbers of one file, which may each have a unit.
pub(super) struct Numbers<'a> {
    quantity: &'a Quantity,
    notation: Notation,
    what: String,
    /// Whether the numbers so far, zeros aside, have had units of their own.
    have_units: Option<bool>,
}

impl<'a> Numbers<'a> {
    /// Learns the decimal mark from the first rows' cells in these columns.
    pub fn of(
        rows: &Rows,
        columns: std::ops::Range<usize>,
        quantity: &'a Quantity,
        mark: Option<DecimalMark>,
    ) -> Self {
        const SAMPLE: usize = 50_000;
        let cells = rows
            .iter()
            .flat_map(|row| row.cells.into_iter().skip(columns.start).take(columns.len()));
        let sample: Vec<_> = cells.take(SAMPLE).collect();
        let digits = sample.iter().map(|cell| split_unit(cell).0);
        let learnt = Notation::learn(digits, rows.separator == ';');
        let notation = Notation { mark: mark.or(learnt.mark) };
        Self { quantity, notation, what: format!("the {}", quantity.noun), have_units: None }
    }

    /// Infinite for a closed road, and NaN for an empty cell.
    pub fn read(&mut self, cell: &str, line: usize) -> Result<f64, ReadError> {
        if cell.is_empty() {
            return Ok(f64::NAN);
        } else if !cell.ends_with(|c: char| c.is_ascii_digit()) && is_closed(cell) {
            return Ok(f64::INFINITY);
        }
        if let Some(seconds) = hours_and_minutes(cell).filter(|_| self.quantity.noun == "duration")
        {
            if !*self.have_units.get_or_insert(true) {
                return Err(ReadError::at(
                    line,
                    format!("{} {} is not written like the others", self.what, quoted(cell)),
                ));
            }
            return Ok(seconds);
        }
        let (digits, word) = split_unit(cell);
        let unit = (!word.is_empty()).then(|| self.quantity.unit(&word.to_lowercase())).flatten();
        let digits = if unit.is_some() { digits } else { cell };
        let number = self.notation.parse(digits, &self.what).map_err(|it| it.on_line(line))?;
        let fault = if number < 0.0 {
            "is negative; leave the cell empty if the road cannot be used"
        } else if number > 0.0 && *self.have_units.get_or_insert(unit.is_some()) != unit.is_some() {
            "is not written like the others: give every number a unit, or none"
        } else {
            return Ok((number * unit.unwrap_or(1.0)).min(f64::MAX));
        };
        Err(ReadError::at(line, format!("{} {} {fault}", self.what, quoted(cell))))
    }

    /// The base unit, if the cells had units of their own.
    pub fn unit(&self) -> Option<f64> {
        (self.have_units == Some(true)).then_some(1.0)
    }
}

/// The seconds in the likes of `0:25:00` and `1:05`, as a spreadsheet writes a duration.
fn hours_and_minutes(cell: &str) -> Option<f64> {
    let is_one = cell.contains(':') && cell.chars().all(|c| c.is_ascii_digit() || ":.".contains(c));
    is_one.then(|| clock_time(cell)).flatten()
}
