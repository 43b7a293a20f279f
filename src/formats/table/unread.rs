//! Judges the columns that are not used: each is harmless, or may hold a rule that a plan would
//! break. The cells count as much as the heading, which may be in any language.

use super::cells::{Time, is_nothing, rough_number};
use super::layout::{TableColumn, fits};
use super::loads::is_money;
use super::sheet::ParsedTable;
use super::signs::Cells;
use super::vocabulary::{Meaning, Word};
use crate::formats::columns::Role;
use crate::formats::error::{Question, ReadError, quoted};

/// A column that is not used, and why it cannot be passed over, unless it is harmless.
pub(super) struct Unread {
    pub index: usize,
    pub doubt: Option<ReadError>,
}

pub(super) fn unread_columns(sheet: &ParsedTable) -> Vec<Unread> {
    let (grid, layout) = (&sheet.grid, &sheet.layout);
    let judge = |index: usize| {
        let doubt = match (
            layout.at(index),
            layout.rivals.iter().find(|(rival, _)| rival.index == index),
        ) {
            (Some(TableColumn { role: Role::Ignore, .. }), _) => None,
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

fn doubt_of_rival(
    sheet: &ParsedTable,
    rival: TableColumn,
    first: TableColumn,
) -> Option<ReadError> {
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

/// The tests come in order of their strength: the first that applies decides.
fn doubt_of_stranger(sheet: &ParsedTable, index: usize) -> Option<ReadError> {
    use Meaning::*;
    let (heading, cells) = (&sheet.grid.headings[index], Cells::of(sheet, index));
    let column = format!("the column {}", quoted(&sheet.grid.titles[index]));
    let unsupported =
        |variant, what: &str| Some(ReadError::unsupported(&format!("{column} {what}"), variant));
    let doubt =
        |what: &str| Some(ReadError::new(format!("{column} {what}, and might change the answer")));
    let unit = |word: &Word| {
        word.unit_for(Role::Demand)
            .or(word.unit_for(Role::Service))
            .filter(|_| word.text.len() > 1 && !word.means(Money))
    };
    let is_measured = cells.are_numbers() && heading.find(unit).is_some();
    let is_label = heading.has_any(&[Id, Address, Name, Money, Harmless]);
    let is_of_time = heading.has_any(&[Time, Window, Duration]);
    let is_of_the_model = heading.has_any(&[Service, Capacity, Vehicle, Fleet, Depot, Most])
        || (cells.have_digits() && heading.has(Load))
        || (cells.are_numbers() && heading.has_any(&[Start, End, Count, Latitude, Longitude]));

    if let Some(variant) = heading.find(Word::variant) {
        unsupported(variant, "belongs to another kind of problem")
    } else if heading.has(Record) {
        None
    } else if (heading.has(Date) || !heading.has(Id)) && cells.are_several_days(heading.has(Date)) {
        unsupported(crate::formats::error::Variant::Periodic, "has several days")
    } else if let Some(cell) = cells.a_time(is_label) {
        doubt(&format!("has times, such as {}", quoted(cell)))
    } else if heading.has(Rule) && !heading.has(Money) {
        doubt("sounds like a rule")
    } else if cells.are_dates() || (is_label && !is_of_time && !is_measured) {
        None
    } else if is_of_time || is_measured || is_of_the_model {
        doubt("is not understood")
    } else if let Some(cell) = cells.a_rule() {
        doubt(&format!("says {}", quoted(cell)))
    } else if cells.are_numbers() && !heading.has(Date) && cells.are_quantities() {
        doubt("holds numbers that could be loads or times")
    } else {
        None
    }
}

/// The first role that is still free and that the cells would fit.
fn guess(sheet: &ParsedTable, index: usize) -> Option<Role> {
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
