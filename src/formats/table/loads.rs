//! Reads the demands, and checks that they and the capacity are measured alike.

use super::capacity::read_capacity;
use super::cells::split_quantity;
use super::layout::TableColumn;
use super::quantity::{Measure, Quantity, read_cell};
use super::rows::Row;
use super::sheet::ParsedTable;
use super::vocabulary::{Meaning, Word};
use crate::formats::adjust::unit;
use crate::formats::columns::{Role, Unit};
use crate::formats::error::{Question, ReadError, Variant, quoted};
use crate::formats::fleet::HEAVIEST_LOAD;
use crate::formats::number::Notation;
use crate::formats::options::{Choice, Note};

/// Loads, in the unit of the demand column.
pub(super) struct Loads {
    /// For each row, unless its cell is empty.
    pub demands: Vec<Option<f64>>,
    pub capacity: Option<f64>,
    /// That unit in kilograms, if the file or the user gives it.
    pub kilograms: Option<f64>,
}

pub(super) fn read_loads(sheet: &ParsedTable, notes: &mut Vec<Note>) -> Result<Loads, ReadError> {
    let missing = || sheet.grid.error("no column holds the demand");
    let column = sheet.layout.column(Role::Demand).ok_or_else(missing)?;
    let given = sheet.options.units.and_then(|units| units.kilograms);
    let given = given.map(|size| unit("load", size)).transpose()?;
    check_heading(sheet, column, given.is_some())?;

    let stated = column.unit.or(sheet.remarks.unit_for(Role::Demand));
    let of_column = Measure::of_heading(&sheet.grid.headings[column.index], stated);
    let demands = sheet.grid.rows.iter().map(|row| read_cell(sheet, row, column, of_column));
    let demands: Vec<Option<Quantity>> = demands.collect::<Result<_, _>>()?;
    check_thousands(sheet, column, &demands)?;
    let mut measure = common_measure(sheet, column, &demands, of_column)?;
    let mut capacity = if sheet.options.capacity.is_some() { None } else { read_capacity(sheet)? };
    if let (Some(capacity), None) = (&mut capacity, given) {
        let numbers: Vec<f64> = demands.iter().flatten().map(|demand| demand.number).collect();
        notes.extend(reconcile(sheet, column, &numbers, &mut measure, capacity)?);
    }

    let kilograms = given.or(measure.kilograms());
    let size = kilograms.unwrap_or(1.0);
    if kilograms.is_none() && sheet.is_physical() {
        let text = format!("{} has no unit of weight, so it is read in kg.", sheet.title(column));
        notes.push(Note::new(Choice::Columns, text));
    }
    if let Some(capacity) =
        sheet.options.capacity.filter(|capacity| size > 1.0 && capacity * size > HEAVIEST_LOAD)
    {
        let unit = Unit::Mass(size).word();
        let text =
            format!("A vehicle carries {capacity} {unit}: the capacity counts as the demands do.");
        notes.push(Note::new(None, text));
    }
    let convert =
        |load: Quantity| load.number * load.measure.kilograms().map_or(1.0, |own| own / size);
    let demands = demands.into_iter().map(|demand| demand.map(convert)).collect();
    Ok(Loads { demands, capacity: sheet.options.capacity.or(capacity.map(convert)), kilograms })
}

fn check_heading(
    sheet: &ParsedTable,
    column: TableColumn,
    is_unit_given: bool,
) -> Result<(), ReadError> {
    let (title, heading) = (sheet.title(column), &sheet.grid.headings[column.index]);
    let needs_unit = sheet.is_physical() && !is_unit_given && !column.is_unit_chosen;
    let (message, question) = if !column.is_chosen && is_money(sheet, column.index) {
        let heading = sheet.grid.titles[column.index].clone();
        let question = Question::WhatColumn { heading, guess: Some(Role::Demand) };
        (format!("the column {title} looks like money, not like a load"), question)
    } else if needs_unit && heading.has_strange_unit(Role::Demand) {
        let question = sheet.ask_unit(column, Role::Demand.units());
        (format!("the unit of the column {title} is not understood"), question)
    } else {
        return Ok(());
    };
    Err(sheet.grid.error(message).asking(question))
}

/// Where only one of the demands and the capacity has a unit, finds the other's from their sizes.
fn reconcile(
    sheet: &ParsedTable,
    column: TableColumn,
    demands: &[f64],
    measure: &mut Measure,
    capacity: &mut Quantity,
) -> Result<Option<Note>, ReadError> {
    use Measure::{Count, Mass, Unstated};
    let title = sheet.title(column);
    let most = demands.iter().copied().fold(0.0, f64::max);
    let are_whole = demands.iter().all(|demand| demand.fract() == 0.0);
    let would_fit = most <= capacity.number;
    match (*measure, capacity.measure) {
        (Count, Mass(_)) | (Mass(_), Count) => {
            let message =
                format!("the capacity and {title} are not measured alike: only one is a weight");
            Err(ReadError::new(message).asking(Question::Capacity))
        }
        (Unstated, Mass(size)) if would_fit && (size < 1.0 || (size > 1.0 && !are_whole)) => {
            *measure = Mass(size);
            let text =
                format!("{title} is read in {}, as the capacity is.", Unit::Mass(size).word());
            Ok(Some(Note::new(Choice::Columns, text)))
        }
        (Unstated, Mass(size))
            if most > 0.0
                && 1000.0 * most <= capacity.number * size
                && (size > 1.0 || !are_whole) =>
        {
            let message = format!("{title} is at most {most}, which could be kilograms or tonnes");
            Err(sheet.grid.error(message).asking(sheet.ask_unit(column, &[Unit::KG, Unit::TONNES])))
        }
        (Mass(size), Unstated)
            if sheet.is_physical()
                && size > 1.0
                && capacity.number * size > HEAVIEST_LOAD
                && most * size <= capacity.number =>
        {
            capacity.measure = Mass(1.0);
            Ok(Some(Note::new(None, format!("The capacity of {} is read in kg.", capacity.number))))
        }
        _ => Ok(None),
    }
}

/// “Amount” is money if its cells have pence, or another column names a currency.
pub(super) fn is_money(sheet: &ParsedTable, index: usize) -> bool {
    let (grid, heading) = (&sheet.grid, &sheet.grid.headings[index]);
    let has_pence =
        |cell: &str| cell.rsplit_once(['.', ',']).is_some_and(|(_, pence)| pence.len() == 2);
    let is_currency = |column| {
        !grid.is_blank(column)
            && grid.cells(column).all(|cell| Word::of(cell).means(Meaning::Money))
    };
    let is_plain_amount = heading.has(Meaning::Amount)
        && !heading.has_any(&[Meaning::Load, Meaning::Count])
        && heading.unit(Role::Demand).is_none();
    let in_pence = grid.cells(index).filter(|cell| has_pence(cell)).count();
    heading.has(Meaning::Money)
        || (is_plain_amount
            && (2 * in_pence >= grid.cells(index).count()
                || (0..grid.titles.len()).any(is_currency)))
}

/// Among 700 and 450, `1.100` may be over a thousand, though the coordinates have a decimal point.
fn check_thousands(
    sheet: &ParsedTable,
    column: TableColumn,
    demands: &[Option<Quantity>],
) -> Result<(), ReadError> {
    let rows = sheet
        .grid
        .rows
        .iter()
        .zip(demands)
        .filter_map(|(row, demand)| Some((row, demand.as_ref()?.number)));
    let either_way = |row: &Row| {
        Notation { mark: None }
            .parse(row.cell(column.index), "the demand")
            .err()
            .filter(|error| !error.questions.is_empty())
    };
    let (doubtful, plain): (Vec<_>, Vec<_>) = rows
        .filter(|&(_, number)| number > 0.0)
        .partition(|&(row, number)| number < 1000.0 && either_way(row).is_some());
    let are_whole = plain.iter().all(|(_, number)| number.fract() == 0.0);
    let are_large = |small: f64| plain.iter().any(|&(_, number)| number > 50.0 * small);
    match doubtful.first() {
        Some(&(row, number))
            if sheet.options.decimal_mark.is_none() && are_whole && are_large(number) =>
        {
            either_way(row).map_or(Ok(()), |error| Err(sheet.blame(row, column, error)))
        }
        _ => Ok(()),
    }
}

/// What the demand column counts. Weights can be added up in any units, but not with pallets.
fn common_measure(
    sheet: &ParsedTable,
    column: TableColumn,
    demands: &[Option<Quantity>],
    of_column: Measure,
) -> Result<Measure, ReadError> {
    let rows = sheet.grid.rows.iter().zip(demands);
    let mut loaded = rows.filter_map(|(row, demand)| {
        Some((row, demand.filter(|demand| demand.number > 0.0)?.measure))
    });
    let unit_of = |row: &Row| {
        let own =
            split_quantity(row.cell(column.index)).map(|(_, word)| word).filter(Word::is_known);
        own.unwrap_or_else(|| Word::of(sheet.text(row, Role::LoadUnit)))
            .text
            .trim_end_matches('s')
            .to_owned()
    };
    let Some((first_row, first)) = loaded.next() else { return Ok(of_column) };
    let mut is_uniform = true;
    for (row, measure) in loaded {
        is_uniform &= measure == first;
        if [first, measure].contains(&Measure::Count)
            && (measure != first || unit_of(row) != unit_of(first_row))
        {
            let evidence = format!(
                "the demand is not measured as that of {} is",
                quoted(&sheet.label(first_row))
            );
            let culprit = sheet.layout.column(Role::LoadUnit).unwrap_or(column);
            return Err(sheet.blame(
                row,
                culprit,
                ReadError::unsupported(&evidence, Variant::SeveralLoads),
            ));
        }
    }
    let is_in_a_column = sheet.layout.has(Role::LoadUnit) || first == Measure::Count;
    Ok(match of_column {
        Measure::Unstated if is_uniform && is_in_a_column => first,
        Measure::Unstated if !is_uniform || first != Measure::Unstated => Measure::Mass(1.0),
        stated => stated,
    })
}
