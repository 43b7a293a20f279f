//! What a cell is, going by how it is written.

use super::dates::{Date, split_date};
use super::vocabulary::{Meaning, Word, fold};
use crate::formats::clock::clock_time;
use crate::formats::columns::{Role, Unit};
use crate::formats::number::{is_number, reading};

pub(super) fn has_digit(cell: &str) -> bool {
    cell.contains(|c: char| c.is_ascii_digit())
}

/// Empty, a dash, or the likes of `n/a`. A spreadsheet's `#N/A` is a value that went missing.
pub(super) fn is_nothing(cell: &str) -> bool {
    cell.chars().all(|c| "-–—".contains(c))
        || (!has_digit(cell) && Word::of(cell).means(Meaning::Nothing))
}

/// A number's size, whichever the decimal mark is: enough to judge a column by.
pub(super) fn rough_number(cell: &str) -> Option<f64> {
    reading(cell, '.', ',').or_else(|| reading(cell, ',', '.'))
}

/// Splits the likes of `15 min` or `2 m3` into the number and the word after it.
pub(super) fn split_quantity(cell: &str) -> Option<(&str, Word)> {
    if is_number(cell) {
        return Some((cell, Word::of("")));
    }
    let (digits, word) = cell.split_at(cell.find(char::is_alphabetic)?);
    is_number(digits.trim_end()).then(|| (digits.trim_end(), Word::of(word)))
}

/// A time of day or a length of time, as one cell gives it.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Time<'a> {
    /// `08:30`, or with a date. `has_seconds` tells `0:15:00` from `15:00`.
    Clock { seconds: f64, has_seconds: bool, date: Option<Date> },
    /// `15 min`.
    WithUnit(&'a str, Unit),
    /// `950`.
    Bare(&'a str),
}

impl<'a> Time<'a> {
    pub fn of(cell: &'a str) -> Option<Self> {
        const LONGEST: usize = 50;
        if is_number(cell) {
            return Some(Self::Bare(cell));
        } else if cell.len() > LONGEST || !has_digit(cell) {
            return None;
        }
        let (date, time) = split_date(cell).map_or((None, cell), |(date, time)| (Some(date), time));
        if let Some(seconds) = clock_time(&plain_clock(time)) {
            let has_seconds = cell.matches(':').count() >= 2;
            return Some(Self::Clock { seconds, has_seconds, date });
        }
        match split_quantity(cell)
            .and_then(|(digits, word)| Some((digits, word.unit_for(Role::Service)?)))
        {
            Some((digits, unit)) => Some(Self::WithUnit(digits, unit)),
            None => sum_of_parts(cell).map(|seconds| Self::Clock {
                seconds,
                has_seconds: true,
                date: None,
            }),
        }
    }

    pub fn is_clock(&self) -> bool {
        matches!(self, Self::Clock { .. })
    }
}

/// Writes `8.30 am`, `8 Uhr` and `08:30 hrs` as [`clock_time`] takes them.
fn plain_clock(time: &str) -> String {
    let time = fold(time.trim());
    let (digits, suffix) = time.split_at(time.find(char::is_alphabetic).unwrap_or(time.len()));
    let (digits, word) = (digits.trim_end(), Word::of(suffix));
    match () {
        () if word.means(Meaning::OClock) && !digits.contains(['.', ':']) => format!("{digits}:00"),
        () if word.means(Meaning::OClock) => digits.replace('.', ":"),
        () if word.means(Meaning::Unit(Unit::HOURS)) && digits.contains(':') => digits.to_owned(),
        () if ["am", "pm"].contains(&word.text.as_str()) => digits.replace('.', ":") + &word.text,
        () => time,
    }
}

/// The seconds in `1 h 30 min`, `8点30分` or ISO 8601's `PT15M`.
fn sum_of_parts(cell: &str) -> Option<f64> {
    let (mut rest, mut seconds) = (cell.strip_prefix("PT").unwrap_or(cell), 0.0);
    while !rest.is_empty() {
        let (digits, after) = rest.split_at(rest.find(char::is_alphabetic)?);
        let (word, after) =
            after.split_at(after.find(|c: char| c.is_ascii_digit()).unwrap_or(after.len()));
        let size = Word::of(word).unit_for(Role::Service)?.size()?;
        (rest, seconds) = (after, seconds + f64::from(digits.trim().parse::<u32>().ok()?) * size);
    }
    Some(seconds)
}

/// The two ends of `08:00-12:00`, `8 to 12` or `[480, 720]`.
pub(super) fn split_window(cell: &str) -> Option<[&str; 2]> {
    const LONGEST: usize = 100;
    const BETWEEN: [&str; 14] =
        [" to ", " bis ", " a ", " à ", " às ", " até ", "-", "–", "—", "~", "至", "/", ";", ", "];
    let inside = cell.trim_matches(['[', ']', '(', ')']);
    let comma = (inside.len() < cell.len()).then_some(",");
    let marks = BETWEEN.into_iter().chain(comma).filter(|_| cell.len() <= LONGEST);
    marks.flat_map(|mark| inside.match_indices(mark)).find_map(|(at, mark)| {
        let ends = [&inside[..at], &inside[at + mark.len()..]]
            .map(|end| end.trim_matches([' ', '\'', '"']));
        (Time::of(cell).is_none() && ends.iter().all(|end| Time::of(end).is_some())).then_some(ends)
    })
}

/// Whether a time of day stands anywhere in a text, as in “ring before 10:30”.
pub(super) fn mentions_clock(text: &str) -> bool {
    let text = fold(text);
    let is_part = |c: char| c.is_ascii_alphanumeric() || c == ':';
    let words = text.split(|c| !is_part(c)).map(|word| word.trim_matches(':'));
    words
        .filter(|word| word.len() < 20)
        .any(|word| clock_time(word).is_some_and(|seconds| seconds < 172_800.0))
}
