//! The lines around a table: each is a setting that we use, or harmless, or a rule that stops the
//! reading.

use super::cells::{Time, has_digit, mentions_clock, split_quantity};
use super::dates::{is_year, split_date};
use super::grid::Grid;
use super::header::is_same_heading;
use super::heading::Heading;
use super::rows::Row;
use super::vocabulary::{Meaning, Word, words};
use crate::formats::columns::{Role, Unit};
use crate::formats::error::{Question, ReadError, quoted};
use crate::formats::number::is_number;
use crate::formats::options::ReadOptions;

/// `Capacity: 2500 kg`, `Vehicles,3`, or words without a value.
#[derive(Clone, Debug, Default)]
pub(super) struct Remark {
    pub line: usize,
    pub key: String,
    pub values: Vec<String>,
}

#[derive(Default)]
pub(super) struct Remarks {
    settings: Vec<(Role, Remark)>,
    /// From the likes of “Weights in tonnes”.
    units: Vec<Unit>,
    /// From the likes of “Depot: Derby”.
    pub depot: Option<String>,
    pub harmless: Vec<String>,
    pub doubts: Vec<ReadError>,
}

impl Remarks {
    pub fn of(grid: &Grid, options: &ReadOptions) -> Self {
        let mut remarks = Self::default();
        let mut rows = grid.remarks.iter().peekable();
        while let Some(row) = rows.next() {
            let statements = match rows.next_if(|below| gives_values_of(below, row)) {
                Some(below) => (row.filled().zip(below.filled()))
                    .map(|(key, value)| Remark {
                        line: below.line,
                        key: key.to_owned(),
                        values: vec![value.to_owned()],
                    })
                    .collect(),
                None => statements(row, grid.separator),
            };
            statements.into_iter().for_each(|statement| remarks.judge(statement, options));
        }
        remarks
    }

    pub fn settings(&self, role: Role) -> impl Iterator<Item = &Remark> {
        self.settings.iter().filter(move |(of, _)| *of == role).map(|(_, statement)| statement)
    }

    /// The unit that a remark gives to the bare numbers of this role.
    pub fn unit_for(&self, role: Role) -> Option<Unit> {
        self.units.iter().copied().find(|unit| unit.suits(role))
    }

    fn judge(&mut self, statement: Remark, options: &ReadOptions) {
        let (key, text) = (Heading::of(&statement.key), statement.text());
        let names = [statement.key.as_str(), text.as_str()];
        let is_ignored = |name: &&str| {
            options.ignores(name)
                || options.columns.iter().any(|choice| {
                    choice.role == Role::Ignore && is_same_heading(&choice.heading, name)
                })
        };
        if names.iter().any(is_ignored) {
            self.harmless.push(text);
        } else if let Some(role) = statement.setting(&key) {
            self.settings.push((role, statement));
        } else if statement.is_rule(&key) {
            let name = if statement.key.is_empty() { text.clone() } else { statement.key };
            let message =
                format!("{} is not understood, and might change the answer", quoted(&text));
            self.doubts.push(
                ReadError::at(statement.line, message).asking(Question::IgnoreColumn { name }),
            );
        } else if let units @ [_, ..] = &declared_units(&text)[..] {
            self.units.extend(units);
        } else {
            if key.may_be(Role::Kind) && key.has(Meaning::Depot) {
                self.depot = statement.values.first().cloned();
            }
            self.harmless.push(text);
        }
    }
}

impl Remark {
    pub fn text(&self) -> String {
        match (self.key.as_str(), self.values.join(", ")) {
            (key, values) if values.is_empty() => key.to_owned(),
            ("", values) => values,
            (key, values) => format!("{key}: {values}"),
        }
    }

    /// The number in each value and the word after it, as in `2500 kg per van`.
    pub fn quantities(&self) -> impl Iterator<Item = Option<(&str, Word)>> {
        self.values.iter().map(|value| {
            let start = value.find(char::is_alphabetic).unwrap_or(value.len());
            let end = value[start..].find([' ', '/']).map_or(value.len(), |length| start + length);
            split_quantity(&value[..end]).filter(|_| !has_digit(&value[end..]))
        })
    }

    fn setting(&self, key: &Heading) -> Option<Role> {
        let is_plain = |quantity: Option<(&str, Word)>| {
            quantity.is_some_and(|(_, word)| !has_digit(&word.text) || word.is_known())
        };
        let are_numbers = !self.values.is_empty() && self.quantities().all(is_plain);
        match &self.values[..] {
            _ if are_numbers && key.may_be(Role::Capacity) => Some(Role::Capacity),
            [_] if are_numbers && key.may_be(Role::Vehicles) => Some(Role::Vehicles),
            [time]
                if key.has(Meaning::Service)
                    && key.may_be(Role::Service)
                    && Time::of(time).is_some() =>
            {
                Some(Role::Service)
            }
            _ => None,
        }
    }

    fn is_rule(&self, key: &Heading) -> bool {
        use Meaning::*;
        let text = self.text();
        let is_date = |word: &str| split_date(word).is_some() || is_year(word);
        let has_date = text.split([' ', ',']).any(is_date);
        let undated =
            text.split(' ').filter(|word| split_date(word.trim_matches([',', '(', ')'])).is_none());
        let undated = undated.collect::<Vec<_>>().join(" ");
        let words = words(&undated);
        let has = |meanings: &[Meaning]| words.iter().any(|word| word.means_any(meanings));
        let is_measure = |word: &Word| {
            word.units().any(|unit| unit.size().is_some()) || word.means_any(&[Count, Fleet])
        };
        let has_measure = words.windows(2).any(|pair| pair[0].is_number() && is_measure(&pair[1]));
        let is_a_number = |value: &String| {
            value.matches(' ').count() < 2 && is_number(value.split(' ').next().unwrap_or_default())
        };
        let has_number = !self.key.is_empty() && self.values.iter().any(is_a_number);
        if !has_digit(&undated) {
            let is_open = has(&[Depot]) && words.iter().any(|word| word.variant().is_some());
            is_open || (has(&[Most]) && has(&[Vehicle, Fleet]))
        } else if key.has_any(&[Rule, Most, Capacity, Fleet]) && (has_number || has_measure) {
            true
        } else if key.has(Record) {
            false
        } else if key.has_any(&[Total, Money, Id, Harmless])
            || (has_date && !has_measure && !has_number)
        {
            has(&[Start, End, Depot]) && mentions_clock(&undated)
        } else if has_measure || mentions_clock(&undated) {
            true
        } else if has_number {
            let is_of_the_file = key.is_known() && key.has_any(&[Date, Customer, Delivery, Name]);
            !is_of_the_file || key.has_any(&[Time, Load, Vehicle, Duration, Window])
        } else {
            has(&[Most, Capacity])
                || (has(&[Depot]) && words.iter().filter(|word| word.is_number()).count() >= 4)
        }
    }
}

/// Whether a row holds nothing but the numbers for the words above it.
fn gives_values_of(below: &Row, above: &Row) -> bool {
    !above.filled().any(has_digit)
        && below.filled().count() == above.filled().count()
        && below.filled().all(|cell| split_quantity(cell).is_some())
}

/// A line may make several statements, as `Vehicles,3,Capacity,2500` does.
fn statements(row: &Row, separator: u8) -> Vec<Remark> {
    let line = match separator {
        b' ' => row.cells.join(" "),
        _ => row.filled().fold(String::new(), |line, cell| match () {
            () if line.is_empty() => cell.to_owned(),
            () if separator == b',' && continues_a_number(&line, cell) => {
                format!("{line},{cell}")
            }
            () => format!("{line};{cell}"),
        }),
    };
    let mut statements: Vec<Remark> = Vec::new();
    for part in line
        .trim_start_matches(['#', ' '])
        .split(';')
        .flat_map(|part| part.split(", "))
        .map(str::trim)
    {
        let (key, value) = split_key(part);
        let is_awaited = |last: &&mut Remark| {
            key.is_empty()
                || (last.values.is_empty()
                    && value.is_empty()
                    && Word::of(&last.key).means(Meaning::Depot))
        };
        match statements.last_mut().filter(is_awaited) {
            Some(last) => last.values.push(part.to_owned()),
            None => {
                let values = [value]
                    .into_iter()
                    .filter(|value| !value.is_empty())
                    .map(str::to_owned)
                    .collect();
                statements.push(Remark { line: row.line, key: key.to_owned(), values });
            }
        }
    }
    statements
}

/// A comma separates cells, but not in `Capacity: 3,000` or `Capacidade: 2,5 t`.
fn continues_a_number(line: &str, cell: &str) -> bool {
    let digits = |characters: &mut dyn Iterator<Item = char>| {
        characters.take_while(char::is_ascii_digit).count()
    };
    let last = line.rsplit(';').next().unwrap_or(line);
    let before = digits(&mut last.chars().rev());
    // `Capacity: 900,500` could as well be two vans.
    let is_one_number = cell.starts_with('0') || (before < 3 && !is_number(last));
    let after = digits(&mut cell.chars());
    let is_decimal = last.contains(':') && after == 1 && cell.contains(char::is_alphabetic);
    (1..=3).contains(&before) && (is_decimal || (after == 3 && is_one_number))
}

/// Splits at a colon or an equals sign, or else before a setting's number. A value alone has an
/// empty key.
fn split_key(part: &str) -> (&str, &str) {
    let is_digit = |c: char| c.is_ascii_digit();
    let is_in_a_time =
        |at: usize| part[..at].ends_with(is_digit) && part[at + 1..].starts_with(is_digit);
    let mark =
        part.match_indices([':', '=', '：']).find(|&(at, mark)| mark != ":" || !is_in_a_time(at));
    if let Some((at, mark)) = mark {
        return (part[..at].trim(), part[at + mark.len()..].trim());
    } else if part.trim_start_matches(['-', '£', '$', '€']).starts_with(is_digit) {
        return ("", part);
    }
    let is_setting = |&(at, _): &(usize, &str)| {
        let key = Heading::of(&part[..at]);
        let sets =
            [Role::Capacity, Role::Vehicles, Role::Service].iter().any(|&role| key.may_be(role));
        part[at + 1..].starts_with(is_digit) && (sets || key.has(Meaning::Rule))
    };
    let start = part.match_indices(' ').take(8).find(is_setting);
    start.map_or((part, ""), |(at, _)| (part[..at].trim(), part[at..].trim()))
}

/// The units in “Weights in tonnes, times in hours” or “Unit: t”.
fn declared_units(text: &str) -> Vec<Unit> {
    let words = words(text);
    let declared =
        words.windows(2).filter(|pair| pair[0].means_any(&[Meaning::In, Meaning::UnitWord]));
    let units = declared
        .filter_map(|pair| pair[1].unit_for(Role::Demand).or(pair[1].unit_for(Role::Service)));
    units.filter(|&unit| unit != Unit::DAYS).collect()
}
