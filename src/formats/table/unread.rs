//! Judges the columns that are not used: each is harmless, or may hold a rule that a plan would
//! break. The cells count as much as the heading, which may be in any language.

use std::collections::BTreeSet;

use super::cells::{Time, has_digit, is_nothing, mentions_clock, rough_number, split_quantity};
use super::dates::split_date;
use super::layout::{Column, fits};
use super::loads::is_money;
use super::sheet::Sheet;
use super::vocabulary::{Meaning, Word};
use crate::formats::columns::Role;
use crate::formats::error::{Question, ReadError, Variant, quoted};

/// A column that is not used, and why it cannot be passed over, unless it is harmless.
pub(super) struct Unread {
    pub index: usize,
    pub doubt: Option<ReadError>,
}

pub(super) fn unread_columns(sheet: &Sheet) -> Vec<Unread> {
    let (grid, layout) = (&sheet.grid, &sheet.layout);
    let judge = |index: usize| {
        let doubt = match (
            layout.at(index),
            layout.rivals.iter().find(|(rival, _)| rival.index == index),
        ) {
            (Some(Column { role: Role::Ignore, .. }), _) => None,
            (Some(_), _) => return None,
            _ if grid.cells(index).all(is_void) => None,
            (None, Some(&(rival, first))) => doubt_of_rival(sheet, rival, first),
            (None, None) => doubt_of_stranger(sheet, index),
        };
        let question = || Question::WhatColumn {
            heading: grid.titles[index].clone(),
            guess: guess(sheet, index),
        };
        Some(Unread {
            index,
            doubt: doubt.map(|error| error.on_line(grid.header_line).asking(question())),
        })
    };
    (0..grid.titles.len()).filter(|&index| !grid.is_blank(index)).filter_map(judge).collect()
}

/// A cell that asks for nothing.
fn is_void(cell: &str) -> bool {
    is_nothing(cell) || rough_number(cell) == Some(0.0) || Word::of(cell).means(Meaning::No)
}

fn doubt_of_rival(sheet: &Sheet, rival: Column, first: Column) -> Option<ReadError> {
    let grid = &sheet.grid;
    let is_copy = grid.rows.iter().all(|row| row.cell(rival.index) == row.cell(first.index));
    let is_harmless = match rival.role {
        Role::Name | Role::Id => true,
        Role::Demand => is_money(sheet, rival.index),
        Role::Latitude | Role::Longitude | Role::Coordinates | Role::X | Role::Y => {
            first.is_chosen && !rival.is_chosen
        }
        _ => false,
    };
    let [first, second] = [first, rival].map(|column| quoted(&grid.titles[column.index]));
    let noun = rival.role.noun();
    let message = format!(
        "the columns {first} and {second} both seem to hold a {noun}, and only one can be used"
    );
    (!is_harmless && !is_copy).then(|| ReadError::new(message))
}

fn doubt_of_stranger(sheet: &Sheet, index: usize) -> Option<ReadError> {
    use Meaning::*;
    let (heading, title) = (&sheet.grid.headings[index], quoted(&sheet.grid.titles[index]));
    let cells = sheet.grid.cells(index).filter(|cell| !is_nothing(cell));
    let unsupported = |variant, what: &str| {
        Some(ReadError::unsupported(&format!("the column {title} {what}"), variant))
    };
    let doubt = |what: &str| {
        Some(ReadError::new(format!("the column {title} {what}, and might change the answer")))
    };
    let is_bookkeeping = heading.has_any(&[Id, Address, Name, Money, Harmless]);
    let is_of_time = heading.has_any(&[Time, Window, Duration]);

    if let Some(variant) = heading.find(Word::variant) {
        return unsupported(variant, "belongs to another kind of problem");
    } else if heading.has(Record) {
        return None;
    } else if are_several_days(cells.clone(), heading.has(Date)) {
        return unsupported(crate::formats::error::Variant::Periodic, "has several days");
    } else if let Some(cell) =
        cells.clone().find(|cell| mentions_clock(cell) && !is_midnight_of_a_date(cell))
        && (!is_bookkeeping || cell.contains([':', ' ']))
    {
        return doubt(&format!("has times, such as {}", quoted(cell)));
    } else if heading.has(Rule) && !heading.has(Money) {
        return doubt("sounds like a rule");
    } else if (is_bookkeeping && !is_of_time)
        || cells.clone().all(|cell| split_date(cell).is_some())
    {
        return None;
    }
    let are_numbers = is_mostly(cells.clone(), |cell| rough_number(cell).is_some());
    let has_unit =
        heading.find(|word| word.units().next().filter(|_| word.text.len() > 1)).is_some();
    if heading.has_any(&[Time, Window, Duration, Service, Capacity, Vehicle, Fleet, Depot, Most])
        || (heading.has(Load) && cells.clone().any(has_digit))
        || (are_numbers && (has_unit || heading.has_any(&[Start, End, Count, Latitude, Longitude])))
    {
        doubt("is not understood")
    } else if let Some(cell) = cells.clone().find(|cell| is_telling(cell)) {
        doubt(&format!("says {}", quoted(cell)))
    } else if are_numbers && !heading.has(Date) && is_a_quantity(sheet, index) {
        doubt("holds numbers that could be loads or times")
    } else {
        None
    }
}

fn is_mostly<'a>(
    cells: impl Iterator<Item = &'a str> + Clone,
    is_so: impl Fn(&str) -> bool,
) -> bool {
    2 * cells.clone().filter(|cell| is_so(cell)).count() > cells.count()
}

/// A spreadsheet writes a bare date with 00:00.
fn is_midnight_of_a_date(cell: &str) -> bool {
    matches!(Time::of(cell), Some(Time::Clock { seconds: 0.0, date: Some(_), .. }))
}

fn are_several_days<'a>(
    cells: impl Iterator<Item = &'a str> + Clone,
    is_called_a_date: bool,
) -> bool {
    let mut dates = cells.clone().filter_map(split_date).map(|(date, _)| date);
    if let Some(first) = dates.next() {
        let are_dates = is_called_a_date || is_mostly(cells, |cell| split_date(cell).is_some());
        return are_dates && dates.any(|date| !date.is_same_day(first));
    }
    let is_weekday = |cell: &str| {
        cell.split([',', ';', '/', ' '])
            .filter(|day| !day.is_empty())
            .all(|day| Word::of(day).means(Meaning::Weekday))
    };
    let different: BTreeSet<&str> = cells.clone().filter(|cell| *cell != "0").collect();
    let are_years = cells
        .clone()
        .all(|cell| rough_number(cell).is_some_and(|year| (1800.0..2100.0).contains(&year)));
    different.len() > 1 && !are_years && (is_called_a_date || is_mostly(cells, is_weekday))
}

/// A cell such as `pickup`, `cancelled` or `15 min`.
fn is_telling(cell: &str) -> bool {
    let is_measure = |word: &Word| {
        word.text.len() > 1 && (word.units().next().is_some() || word.means(Meaning::Count))
    };
    match split_quantity(cell) {
        Some((_, word)) => is_measure(&word),
        None if has_digit(cell) || cell.len() > 30 => false,
        None => {
            let word = Word::of(cell);
            word.variant() == Some(Variant::PickupAndDelivery) || word.means(Meaning::Cancelled)
        }
    }
}

/// Whether numbers under an unknown heading behave as loads and times do. The depot has no load or
/// service time and the widest window, but a postcode or an altitude like any other place's.
fn is_a_quantity(sheet: &Sheet, index: usize) -> bool {
    let grid = &sheet.grid;
    let values: Vec<f64> =
        grid.cells(index).filter_map(rough_number).filter(|&value| value != 0.0).collect();
    let (least, most) = values
        .iter()
        .fold((f64::MAX, f64::MIN), |(least, most), &value| (least.min(value), most.max(value)));
    let is_flag = least == 1.0 && most == 1.0;
    if is_flag || are_identifiers(grid.cells(index).filter(|cell| *cell != "0"), &values) {
        return false;
    }
    let Some(depot) = grid.rows.iter().find(|row| sheet.has_no_demand(row)) else { return true };
    match rough_number(depot.cell(index)) {
        None | Some(0.0) => true,
        Some(_) if values.len() == 1 => true,
        // The same everywhere: a year, a code, or a service time given to all.
        Some(_) if least == most => most <= 120.0 && most % 5.0 == 0.0,
        Some(own) => own == most && is_after_an_opening(sheet, index),
    }
}

/// Whether the numbers in the column to the left are never greater.
fn is_after_an_opening(sheet: &Sheet, index: usize) -> bool {
    let is_in_order =
        |row: &super::rows::Row| match [index - 1, index].map(|at| rough_number(row.cell(at))) {
            [Some(ready), Some(due)] => ready <= due,
            _ => row.cell(index).is_empty(),
        };
    let is_free = |at| sheet.layout.at(at).is_none_or(|column| column.role == Role::Ready);
    index > 0 && is_free(index - 1) && sheet.grid.rows.iter().all(is_in_order)
}

/// Serial numbers count up; codes and phone numbers are long, or padded, or all of one length.
fn are_identifiers<'a>(mut cells: impl Iterator<Item = &'a str> + Clone, values: &[f64]) -> bool {
    let is_whole =
        |cell: &str| cell.bytes().all(|byte| byte.is_ascii_digit() || b"+ -".contains(&byte));
    let cells_again = cells.clone();
    let lengths: BTreeSet<usize> = cells.clone().map(str::len).collect();
    let shortest = lengths.first().copied().unwrap_or(0);
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    let is_serial = values.len() > 2 && sorted.windows(2).all(|pair| pair[1] - pair[0] == 1.0);
    let are_round = 2 * values.iter().filter(|&value| value % 5.0 == 0.0).count() > values.len();
    let is_marked = |cell: &str| cell.len() > 4 && cell.starts_with(['0', '+']);
    cells.all(is_whole)
        && (is_serial
            || cells_again.clone().any(is_marked)
            || (shortest >= 7 && !values.iter().all(|&value| value % 60.0 == 0.0 && value < 4e9))
            || (shortest >= 4 && lengths.len() == 1 && !are_round))
}

/// The first role that is still free and that the cells would fit.
fn guess(sheet: &Sheet, index: usize) -> Option<Role> {
    let (grid, layout) = (&sheet.grid, &sheet.layout);
    let are_clocks =
        grid.cells(index).all(|cell| Time::of(cell).is_some_and(|time| time.is_clock()));
    let has_window = layout.has(Role::Window);
    let has_either = layout.has(Role::Ready) || layout.has(Role::Due);
    match () {
        () if !has_window && !has_either && fits(grid, index, Role::Window) => Some(Role::Window),
        () if are_clocks && !has_window && has_either => {
            [Role::Ready, Role::Due].into_iter().find(|&role| !layout.has(role))
        }
        () => None,
    }
}
