//! Tells which row is the depot, and whether the others are all customers.

use super::cells::is_nothing;
use super::layout::{Space, TableColumn};
use super::rows::Row;
use super::sheet::ParsedTable;
use super::vocabulary::{Meaning, Word, words};
use crate::formats::columns::Role;
use crate::formats::error::{Question, ReadError, Variant, quoted};
use crate::formats::options::{Choice, Depot, Note};

/// The part that the rows play.
#[derive(Default)]
pub(super) struct RowRoles {
    /// `None` if the user has placed a depot that has no row.
    pub depot: Option<usize>,
    /// Rows of other depots, or of the same one again, which no vehicle visits.
    pub left_out: Vec<usize>,
}

pub(super) fn find_depot(
    sheet: &ParsedTable,
    notes: &mut Vec<Note>,
) -> Result<RowRoles, ReadError> {
    let rows = &sheet.grid.rows;
    let mut marked = marked_rows(sheet);
    let depot = match &sheet.options.depot {
        &Some(Depot::Row(row)) if row < rows.len() => Some(row),
        Some(Depot::Row(row)) => {
            return Err(ask(sheet, format!("the table has no row {}", row + 1)));
        }
        Some(Depot::Named(name)) => Some(named_row(sheet, name).map_err(|why| ask(sheet, why))?),
        Some(Depot::At(_)) => {
            marked.first().copied().or_else(|| called_like_a_depot(sheet, &idle_rows(sheet)))
        }
        None if marked.is_empty() => {
            let (row, why) = unmarked_depot(sheet)?;
            notes.extend(why.map(|why| {
                Note::new(
                    Choice::Depot,
                    format!(
                        "{} is taken for the depot, as {why}.",
                        quoted(&sheet.label(&rows[row]))
                    ),
                )
            }));
            Some(row)
        }
        None => {
            let place = |row: usize| {
                [Role::Latitude, Role::Longitude, Role::Coordinates, Role::X, Role::Y]
                    .map(|role| sheet.text(&rows[row], role))
            };
            let is_another = |&&row: &&usize| {
                place(row) != place(marked[0])
                    || (sheet.layout.space() == Space::Nowhere && row != marked[0])
            };
            if let Some(&other) = marked.iter().find(is_another) {
                let evidence =
                    format!("this row and line {} are both depots", rows[marked[0]].line);
                let refusal = ReadError::unsupported(&evidence, Variant::SeveralDepots);
                return Err(ask(sheet, refusal.message).on_line(rows[other].line));
            }
            Some(marked[0])
        }
    };
    marked.retain(|&row| Some(row) != depot && sheet.has_no_demand(&rows[row]));
    if !marked.is_empty() {
        let names =
            crate::text::some_of(marked.iter().map(|&row| quoted(&sheet.label(&rows[row]))), 5);
        notes.push(Note::new(None, format!("Left out, since one depot is enough: {names}.")));
    }
    Ok(RowRoles { depot, left_out: marked })
}

pub(super) fn ask(sheet: &ParsedTable, message: String) -> ReadError {
    let choices = sheet.grid.rows.iter().map(|row| sheet.label(row)).collect();
    ReadError::new(message)
        .asking(Question::Depot { choices, on_globe: sheet.layout.space() != Space::Plane })
}

fn named_row(sheet: &ParsedTable, name: &str) -> Result<usize, String> {
    let (rows, wanted) = (&sheet.grid.rows, name.trim().to_lowercase());
    let matches = |&row: &usize| {
        let names = [&sheet.label(&rows[row]), sheet.text(&rows[row], Role::Id)];
        names.iter().any(|name| name.to_lowercase() == wanted)
    };
    match (0..rows.len()).filter(matches).collect::<Vec<_>>()[..] {
        [row] => Ok(row),
        [] => Err(format!("no row has the name or id {}", quoted(name))),
        _ => Err(format!("the depot is ambiguous: several rows are called {}", quoted(name))),
    }
}

fn idle_rows(sheet: &ParsedTable) -> Vec<usize> {
    (0..sheet.grid.rows.len()).filter(|&row| sheet.has_no_demand(&sheet.grid.rows[row])).collect()
}

fn is_a_flag(sheet: &ParsedTable, column: TableColumn) -> bool {
    sheet.grid.headings[column.index].has(Meaning::Depot)
}

/// The rows whose type or flag says “depot”, or else whose whole name does.
fn marked_rows(sheet: &ParsedTable) -> Vec<usize> {
    let says_depot = |row: &Row, cell: &str| {
        let words = if cell.len() < 50 { words(cell) } else { Vec::new() };
        match &words.into_iter().filter(|word| !word.is_number()).collect::<Vec<_>>()[..] {
            [word] if word.means(Meaning::Depot) && word.text.len() > 3 => true,
            [word] => {
                word.means_any(&[Meaning::Depot, Meaning::Building]) && sheet.has_no_demand(row)
            }
            _ => false,
        }
    };
    let is_flagged = |row: &Row| {
        sheet.layout.columns(Role::Kind).any(|column| {
            let cell = row.cell(column.index);
            says_depot(row, cell)
                || (is_a_flag(sheet, column) && Word::of(cell).means(Meaning::Yes))
        })
    };
    let is_named = |row: &Row| {
        [Role::Name, Role::Id].iter().any(|&role| says_depot(row, sheet.text(row, role)))
    };
    let those = |is_so: &dyn Fn(&Row) -> bool| {
        sheet.grid.rows.iter().enumerate().filter(|(_, row)| is_so(row)).map(|(at, _)| at).collect()
    };
    let flagged: Vec<usize> = those(&is_flagged);
    if flagged.is_empty() { those(&is_named) } else { flagged }
}

fn has_word(sheet: &ParsedTable, row: usize, meanings: &[Meaning]) -> bool {
    let names = [Role::Name, Role::Id].map(|role| sheet.text(&sheet.grid.rows[row], role));
    names
        .iter()
        .filter(|name| name.len() < 100)
        .flat_map(|name| words(name))
        .any(|word| word.means_any(meanings))
}

/// The one row without a demand whose name has a word for a depot in it, unless the first row has as
/// good a claim: a customer may well be called Home Depot or Tile Warehouse.
fn called_like_a_depot(sheet: &ParsedTable, idle: &[usize]) -> Option<usize> {
    let mut called = idle
        .iter()
        .copied()
        .filter(|&row| has_word(sheet, row, &[Meaning::Depot, Meaning::Building]));
    let (row, another) = (called.next()?, called.next());
    let is_last = row + 1 == sheet.grid.rows.len();
    let is_plain = row == 0
        || idle.len() == 1
        || (idle[0] != 0 && (is_last || has_word(sheet, row, &[Meaning::Depot])));
    Some(row).filter(|_| another.is_none() && is_plain)
}

/// A depot that nothing marks as one, with the reason for taking it, if that needs saying.
fn unmarked_depot(sheet: &ParsedTable) -> Result<(usize, Option<&'static str>), ReadError> {
    let (rows, idle) = (&sheet.grid.rows, idle_rows(sheet));
    let has_own_kind = |&row: &usize| {
        let is_unique = |column: TableColumn| {
            rows.iter()
                .filter(|other| other.cell(column.index) == rows[row].cell(column.index))
                .count()
                == 1
        };
        sheet.layout.columns(Role::Kind).any(is_unique)
    };
    let are_numbered =
        idle.iter().all(|&row| !sheet.name(&rows[row]).contains(char::is_alphabetic));
    let has_rival = |&row: &usize| {
        row + 1 == rows.len() || has_word(sheet, row, &[Meaning::Depot, Meaning::Building])
    };
    if let Some(row) = sheet.remarks.depot.as_ref().and_then(|name| named_row(sheet, name).ok()) {
        return Ok((row, None));
    } else if let [row] =
        idle.iter().copied().take(100).filter(has_own_kind).collect::<Vec<_>>()[..]
    {
        return Ok((row, Some("the only row of its type")));
    } else if let Some(row) = called_like_a_depot(sheet, &idle) {
        return Ok((row, None));
    }
    match &idle[..] {
        &[row] => Ok((row, Some("the only row without a demand"))),
        [0, others @ ..] if are_numbered || !others.iter().any(has_rival) => {
            Ok((0, Some("the first row without a demand")))
        }
        [] => Err(ask(sheet, "the table does not say where the depot is".to_owned())),
        _ => {
            let names =
                crate::text::some_of(idle.iter().map(|&row| quoted(&sheet.label(&rows[row]))), 3);
            Err(ask(
                sheet,
                format!("the table does not say where the depot is: {names} have no demand"),
            ))
        }
    }
}

/// Refuses a row whose type is not a customer's. `customers` leaves out the depot.
pub(super) fn check_kinds(sheet: &ParsedTable, customers: &[&Row]) -> Result<(), ReadError> {
    for column in sheet.layout.columns(Role::Kind) {
        let kinds: Vec<Vec<Word>> = customers
            .iter()
            .map(|row| words(&row.cell(column.index).chars().take(50).collect::<String>()))
            .collect();
        // A type may be only a line of business. Beside “customer” or “delivery” it is not.
        let is_delivery = |kind: &Vec<Word>| {
            kind.iter().any(|word| word.means_any(&[Meaning::Delivery, Meaning::Client]))
        };
        let has_deliveries = kinds.iter().any(is_delivery);
        for (&row, kind) in customers.iter().zip(&kinds) {
            let cell = row.cell(column.index);
            let has = |meanings: &[Meaning]| kind.iter().any(|word| word.means_any(meanings));
            let is_served =
                |other: &&Row| other.cell(column.index) == cell && !sheet.has_no_demand(other);
            let evidence = format!("the row's type is {}", quoted(cell));
            let error = if is_nothing(cell) {
                continue;
            } else if is_a_flag(sheet, column) {
                let evidence = "the depot column should say yes or no, but names a depot";
                if has(&[Meaning::No, Meaning::Yes, Meaning::Client]) {
                    continue;
                }
                ReadError::unsupported(evidence, Variant::SeveralDepots)
            } else if let Some(variant) = kind
                .iter()
                .find_map(Word::variant)
                .or(cell.eq_ignore_ascii_case("p").then_some(Variant::PickupAndDelivery))
            {
                ReadError::unsupported(&evidence, variant)
            } else if has(&[Meaning::Customer, Meaning::Delivery])
                && !has(&[Meaning::NotACustomer, Meaning::Cancelled])
            {
                continue;
            } else if has(&[Meaning::NotACustomer, Meaning::Cancelled])
                || has_deliveries
                || (sheet.has_no_demand(row) && !customers.iter().any(is_served))
            {
                ReadError::new(format!(
                    "{evidence}, which may not be a customer: take the row out, or leave out the column to visit it too"
                ))
            } else {
                continue;
            };
            let question = Question::WhatColumn {
                heading: sheet.grid.titles[column.index].clone(),
                guess: None,
            };
            return Err(sheet.blame(row, column, error).asking(question));
        }
    }
    Ok(())
}
