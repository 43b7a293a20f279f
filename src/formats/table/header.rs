//! Finds a table's header, and with it what separates the cells.

use super::degrees::split_pair;
use super::heading::Heading;
use super::rows::{Row, split};
use crate::formats::columns::{ColumnChoice, Role};
use crate::formats::error::ReadError;
use crate::formats::number::is_number;
use crate::formats::text::{HEAD_LINES, head_of};

const SEPARATORS: [u8; 5] = [b'\t', b';', b',', b'|', b' '];

/// Why a row is taken for the header, from the weakest reason to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Evidence {
    /// Rows of numbers follow it.
    Shape,
    /// It has the main heading of its kind of table, and another.
    Headings,
    /// It names both coordinates.
    Coordinates,
    /// It has the headings that the user named.
    Choices,
}

pub(super) struct Header {
    pub separator: u8,
    /// Without cells if the table starts at once, and then on the line above its first row.
    pub row: Row,
    pub evidence: Evidence,
}

impl Header {
    /// The first row for which there is the strongest evidence. `judge` also gets the row below.
    pub fn find(text: &str, judge: impl Fn(&Row, &Row) -> Option<Evidence>) -> Option<Self> {
        let mut best: Option<Self> = None;
        for separator in SEPARATORS {
            let rows: Vec<Row> = split(head_of(text), separator).take(HEAD_LINES).collect();
            let below = rows.iter().skip(1).chain(rows.last());
            let judged = rows
                .iter()
                .zip(below)
                .filter(|(row, _)| row.filled().any(|cell| cell.contains(char::is_alphabetic)))
                .filter_map(|(row, below)| Some((row.clone(), judge(row, below)?)));
            let by_shape = by_shape(&rows).map(|row| (row, Evidence::Shape));
            for (row, evidence) in judged.chain(by_shape) {
                // Spaces split any line, so they need good evidence.
                let is_sound = separator != b' '
                    || (evidence >= Evidence::Coordinates
                        && !row.cells.concat().contains([',', ';']));
                if is_sound && best.as_ref().is_none_or(|best| evidence > best.evidence) {
                    let row = if separator == b' ' { join_headings(row) } else { row };
                    best = Some(Self { separator, row, evidence });
                }
            }
        }
        best
    }

    pub fn of_stops(text: &str, choices: &[ColumnChoice]) -> Option<Self> {
        Self::find(text, |row, below| evidence_of_stops(row, below, choices))
    }
}

fn evidence_of_stops(row: &Row, below: &Row, choices: &[ColumnChoice]) -> Option<Evidence> {
    if row.cells.len() < 2 || row.filled().filter(|cell| is_number(cell)).count() >= 2 {
        return None;
    }
    let is_here =
        |choice: &&ColumnChoice| row.filled().any(|cell| is_same_heading(cell, &choice.heading));
    if choices.iter().filter(is_here).count() >= 2 {
        return Some(Evidence::Choices);
    }
    let roles: Vec<Role> =
        row.filled().filter_map(|cell| Some(Heading::of(cell).roles().next()?.0)).collect();
    let has = |role| roles.contains(&role);
    let has_pairs = has(Role::Coordinates) && below.filled().any(|cell| split_pair(cell).is_some());
    if has_pairs || (has(Role::X) && has(Role::Y)) || (has(Role::Latitude) && has(Role::Longitude))
    {
        return Some(Evidence::Coordinates);
    }
    let is_all_words = !row.filled().any(|cell| cell.contains(':') || is_number(cell));
    let has_partner = [Role::Name, Role::Id, Role::Coordinates].into_iter().any(has);
    (is_all_words && has(Role::Demand) && has_partner).then_some(Evidence::Headings)
}

pub(super) fn is_same_heading(one: &str, other: &str) -> bool {
    one.trim().to_lowercase() == other.trim().to_lowercase()
}

/// The row of words above the first two rows that hold numbers, in whatever language.
fn by_shape(rows: &[Row]) -> Option<Row> {
    let numbers = |row: &Row| row.filled().filter(|cell| is_number(cell)).count();
    let is_data = |row: &Row| row.cells.len() >= 2 && numbers(row) >= 1;
    let is_start = |at: &usize| {
        let has_header = *at > 0
            && numbers(&rows[at - 1]) == 0
            && rows[at - 1].cells.len() >= rows[*at].cells.len();
        is_data(&rows[*at])
            && rows.get(at + 1).is_some_and(is_data)
            && (has_header || numbers(&rows[*at]) >= 3)
    };
    let first = (0..rows.len()).find(is_start)?;
    let above = rows[..first]
        .last()
        .filter(|row| numbers(row) == 0 && row.cells.len() >= rows[first].cells.len());
    Some(above.cloned().unwrap_or(Row { line: rows[first].line - 1, ..Row::default() }))
}

/// Puts together the words of headings such as `ready time` and `demand (kg)`.
fn join_headings(header: Row) -> Row {
    let role =
        |words: &[String]| Heading::of(&words.join(" ")).roles().next().map(|(role, _)| role);
    let (mut cells, mut words) = (Vec::new(), &header.cells[..]);
    while !words.is_empty() {
        let is_one = |&length: &usize| {
            let (whole, last) = (&words[..length], &words[length - 1..length]);
            let is_closed = whole[..length - 1].iter().any(|word| word.ends_with([')', ']']));
            // `customer x` is two headings, and `customer name` one.
            let is_apart = |word| match (role(std::slice::from_ref(word)), role(whole)) {
                (Some(Role::Name), Some(Role::Id)) | (Some(Role::Window), _) | (None, _) => false,
                (alone, together) => alone != together,
            };
            let is_unit = last[0].starts_with(['(', '[']);
            let is_pair = role(whole) == Some(Role::Coordinates);
            let named = if is_unit { &whole[..length - 1] } else { whole };
            !is_closed && !is_pair && role(whole).is_some() && !named.iter().any(is_apart)
        };
        let length = (2..=words.len().min(4)).rev().find(is_one).unwrap_or(1);
        cells.push(words[..length].join(" "));
        words = &words[length..];
    }
    Row { cells, ..header }
}

/// Between spaces, only a name can have several words, and no cell can be empty.
pub(super) fn join_name(mut row: Row, header: &Row) -> Result<Row, ReadError> {
    let (found, wanted) = (row.cells.len(), header.cells.len());
    let name = || header.cells.iter().position(|cell| Heading::of(cell).may_be(Role::Name));
    if let Some(name) = (found > wanted).then(name).flatten() {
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
