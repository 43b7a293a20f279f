//! Reads the demands, the capacity and the number of vehicles, and checks that their units agree.

use super::cells::{is_nothing, rough_number, split_quantity};
use super::heading::Heading;
use super::layout::Column;
use super::rows::Row;
use super::sheet::Sheet;
use super::vocabulary::{Meaning, Word};
use crate::formats::adjust::unit;
use crate::formats::columns::{Role, Unit};
use crate::formats::error::{Question, ReadError, Variant, quoted};
use crate::formats::options::{Choice, Note};

/// No lorry carries more kilograms than this.
const HEAVIEST_LOAD: f64 = 200_000.0;

/// A number as the file has it, with what it counts.
#[derive(Clone, Copy, PartialEq)]
struct Quantity {
    number: f64,
    measure: Measure,
}

#[derive(Clone, Copy, PartialEq)]
enum Measure {
    /// So many kilograms.
    Mass(f64),
    /// Pallets, cubic metres and the like.
    Count,
    Unstated,
}

impl Measure {
    fn of_word(word: &Word) -> Option<Self> {
        let mass = word.unit_for(Role::Demand).and_then(Unit::size).map(Self::Mass);
        mass.or(word.means(Meaning::Count).then_some(Self::Count))
    }

    fn of_heading(heading: &Heading, unit: Option<Unit>) -> Self {
        let is_count = heading.has(Meaning::Count) && !heading.has(Meaning::Weight);
        unit.and_then(Unit::size)
            .map_or(if is_count { Self::Count } else { Self::Unstated }, Self::Mass)
    }
}

/// Loads, in the unit of the demand column.
pub(super) struct Loads {
    /// For each row, unless its cell is empty.
    pub demands: Vec<Option<f64>>,
    pub capacity: Option<f64>,
    /// That unit in kilograms, if the file or the user gives it.
    pub kilograms: Option<f64>,
}

pub(super) fn read_loads(sheet: &Sheet, notes: &mut Vec<Note>) -> Result<Loads, ReadError> {
    let column = sheet
        .layout
        .column(Role::Demand)
        .ok_or_else(|| sheet.grid.error("no column holds the demand"))?;
    let given = sheet
        .options
        .units
        .and_then(|units| units.kilograms)
        .map(|size| unit("load", size))
        .transpose()?;
    let heading = &sheet.grid.headings[column.index];
    let ask = |message: String| {
        sheet.grid.error(message).asking(sheet.ask_unit(column, Role::Demand.units()))
    };
    let title = sheet.title(column);
    if !column.is_chosen && is_money(sheet, column.index) {
        let question = Question::WhatColumn {
            heading: sheet.grid.titles[column.index].clone(),
            guess: Some(Role::Demand),
        };
        return Err(sheet
            .grid
            .error(format!("the column {title} looks like money, not like a load"))
            .asking(question));
    } else if given.is_none()
        && !column.is_unit_chosen
        && sheet.is_physical()
        && heading.has_strange_unit(Role::Demand)
    {
        return Err(ask(format!("the unit of the column {title} is not understood")));
    }
    let of_column =
        Measure::of_heading(heading, column.unit.or(sheet.remarks.unit_for(Role::Demand)));
    let demands = sheet.grid.rows.iter().map(|row| read_cell(sheet, row, column, of_column));
    let demands: Vec<Option<Quantity>> = demands.collect::<Result<_, _>>()?;
    let mut measure = common_measure(sheet, column, &demands, of_column)?;
    if let (Measure::Unstated | Measure::Count, Some(size)) = (measure, given) {
        measure = Measure::Mass(size);
    }
    let mut capacity = match sheet.options.capacity {
        Some(_) => None,
        None => read_capacity(sheet)?,
    };
    let numbers = || {
        demands
            .iter()
            .flatten()
            .filter(|demand| demand.measure == of_column)
            .map(|demand| demand.number)
    };
    let (most, are_whole) =
        (numbers().fold(0.0, f64::max), numbers().all(|number| number.fract() == 0.0));
    match (measure, capacity.as_mut()) {
        (Measure::Count, Some(Quantity { measure: Measure::Mass(_), .. }))
        | (Measure::Mass(_), Some(Quantity { measure: Measure::Count, .. }))
            if given.is_none() =>
        {
            return Err(ReadError::new(format!("the capacity and the demands under {title} are not measured alike: one of them is a weight")).asking(Question::Capacity));
        }
        (Measure::Unstated, Some(&mut Quantity { number, measure: Measure::Mass(size) }))
            if most > 0.0 =>
        {
            let would_fit_in_tonnes = 1000.0 * most <= number * size;
            if size != 1.0 && most <= number && (size < 1.0 || !are_whole) {
                measure = Measure::Mass(size);
                notes.push(Note::new(
                    Choice::Columns,
                    format!("{title} is read in {}, as the capacity is.", Unit::Mass(size).word()),
                ));
            } else if would_fit_in_tonnes && (size != 1.0 || !are_whole) {
                return Err(ask(format!(
                    "the demands under {title} are at most {most}, which could be kilograms or tonnes"
                )));
            }
        }
        (Measure::Mass(size), Some(capacity @ Quantity { measure: Measure::Unstated, .. }))
            if sheet.is_physical()
                && size > 1.0
                && capacity.number * size > HEAVIEST_LOAD
                && most * size <= capacity.number =>
        {
            capacity.measure = Measure::Mass(1.0);
            notes.push(Note::new(
                None,
                format!("The capacity of {} is read in kg.", capacity.number),
            ));
        }
        _ => {}
    }
    let stated = if let Measure::Mass(size) = measure { Some(size) } else { None };
    let kilograms = given.or(stated);
    if kilograms.is_none() && sheet.is_physical() {
        notes.push(Note::new(
            Choice::Columns,
            format!("{title} gives no weight, so each 1 is taken as 1 kg."),
        ));
    }
    let convert = |quantity: Quantity| match quantity.measure {
        Measure::Mass(size) => quantity.number * (size / kilograms.unwrap_or(1.0)),
        Measure::Count | Measure::Unstated => quantity.number,
    };
    let demands = demands.into_iter().map(|demand| demand.map(convert)).collect();
    Ok(Loads { demands, capacity: sheet.options.capacity.or(capacity.map(convert)), kilograms })
}

/// “Amount” is money if its cells have pence, or another column names a currency.
pub(super) fn is_money(sheet: &Sheet, index: usize) -> bool {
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

/// The unit is the cell's own, or else its row's, or else its column's.
fn read_cell(
    sheet: &Sheet,
    row: &Row,
    column: Column,
    of_column: Measure,
) -> Result<Option<Quantity>, ReadError> {
    let cell = row.cell(column.index);
    if is_nothing(cell) {
        return Ok(None);
    }
    let own =
        split_quantity(cell).and_then(|(digits, word)| Some((digits, Measure::of_word(&word)?)));
    let number = sheet.number(row, column, own.map_or(cell, |(digits, _)| digits))?;
    if number < 0.0 && column.role == Role::Demand {
        let refusal = ReadError::unsupported(
            "a demand is negative, which stands for a pickup",
            Variant::PickupAndDelivery,
        );
        return Err(sheet.blame(row, column, refusal));
    }
    let of_row =
        match sheet.layout.column(Role::LoadUnit).map(|units| (units, row.cell(units.index))) {
            Some((units, word)) if !word.is_empty() && column.role == Role::Demand => {
                let unknown = || {
                    sheet.blame(
                        row,
                        units,
                        ReadError::new(format!("the unit {} is not understood", quoted(word))),
                    )
                };
                Some(Measure::of_word(&Word::of(word)).ok_or_else(unknown)?)
            }
            _ => None,
        };
    Ok(Some(Quantity {
        number,
        measure: own.map(|(_, measure)| measure).or(of_row).unwrap_or(of_column),
    }))
}

/// What the demand column counts. Weights can be added up in any units, but not with pallets.
fn common_measure(
    sheet: &Sheet,
    column: Column,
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

/// The capacity may be given once or many times, in a column or a remark, but must be the same.
fn read_capacity(sheet: &Sheet) -> Result<Option<Quantity>, ReadError> {
    let mut found: Vec<(usize, Quantity)> = Vec::new();
    for statement in sheet.remarks.settings(Role::Capacity) {
        let key = Heading::of(&statement.key);
        let of_key = Measure::of_heading(&key, key.unit(Role::Capacity));
        for (digits, word) in statement.quantities().flatten() {
            let measure = Measure::of_word(&word);
            if key.has_strange_unit(Role::Capacity)
                || !(measure.is_some() || word.is_known() || word.text.is_empty())
            {
                let message =
                    format!("the unit of {} is not understood", quoted(&statement.text()));
                return Err(ReadError::at(statement.line, message).asking(Question::Capacity));
            }
            let number = sheet
                .notation
                .parse(digits, "the capacity")
                .map_err(|error| error.on_line(statement.line))?;
            found.push((statement.line, Quantity { number, measure: measure.unwrap_or(of_key) }));
        }
    }
    if let Some(column) = sheet.layout.column(Role::Capacity) {
        let of_column = Measure::of_heading(&sheet.grid.headings[column.index], column.unit);
        for row in &sheet.grid.rows {
            // Tables that have no room for an empty cell put 0 in it.
            let capacity =
                read_cell(sheet, row, column, of_column)?.filter(|capacity| capacity.number != 0.0);
            found.extend(capacity.map(|capacity| (row.line, capacity)));
        }
    }
    let size = |quantity: Quantity| {
        if let Measure::Mass(size) = quantity.measure {
            size * quantity.number
        } else {
            quantity.number
        }
    };
    let Some(&(_, first)) = found.first() else { return Ok(None) };
    match found
        .iter()
        .find(|(_, other)| size(*other) != size(first) && other.number != first.number)
    {
        None => Ok(Some(first)),
        Some(&(line, other)) => {
            let message = format!(
                "the capacities differ, {} and {}: give one for all vehicles, or a fleet in a table of its own",
                first.number, other.number
            );
            Err(ReadError::at(line, message).asking(Question::Capacity))
        }
    }
}

/// From a column, a remark, or a list of equal capacities.
pub(super) fn read_vehicles(sheet: &Sheet) -> Result<Option<usize>, ReadError> {
    let remarks = sheet.remarks.settings(Role::Vehicles).flat_map(|statement| {
        statement.quantities().flatten().map(|(digits, _)| (statement.line, digits))
    });
    let cells = sheet.grid.rows.iter().map(|row| (row.line, sheet.text(row, Role::Vehicles)));
    let mut found = None;
    for (line, digits) in remarks
        .chain(cells.filter(|(_, cell)| !is_nothing(cell) && rough_number(cell) != Some(0.0)))
    {
        let count = sheet
            .notation
            .parse(digits, "the number of vehicles")
            .map_err(|error| error.on_line(line))?;
        if count < 0.0 || count.fract() != 0.0 {
            return Err(ReadError::at(
                line,
                format!("the number of vehicles is {count}, but must be a whole number"),
            ));
        } else if found.replace(count as usize).is_some_and(|earlier| earlier != count as usize) {
            return Err(ReadError::at(line, "the number of vehicles differs from the one above"));
        }
    }
    let mut listed = sheet.remarks.settings(Role::Capacity).map(|statement| statement.values.len());
    Ok(found.or(listed.find(|&count| count > 1).filter(|_| sheet.options.capacity.is_none())))
}
