//! A table with a row for each vehicle type, or for each vehicle.

use super::cells::{has_digit, is_nothing, split_quantity};
use super::grid::Grid;
use super::header::{Evidence, Header};
use super::heading::Heading;
use super::remarks::Remarks;
use super::rows::Row;
use super::vocabulary::{Meaning, Word, squash};
use crate::formats::columns::{Role, Unit};
use crate::formats::error::{ReadError, quoted};
use crate::formats::json::{VEHICLE_PARAMETERS, vehicle_parameter};
use crate::formats::number::{Notation, is_number};
use crate::formats::options::{Note, ReadOptions};
use crate::model::{MAX_VEHICLE_TYPES, VehicleType};
use crate::text::{count, some_of};

/// What a column of a fleet holds.
#[derive(Clone, Copy, PartialEq)]
enum FleetColumn {
    Name,
    /// A number plate or the like, which makes each row one vehicle.
    Id,
    Count,
    Capacity,
    FixedCost,
    CostPerDistance,
    /// One of the vehicle's physical parameters, by its name in the JSON instance.
    Physics(&'static str),
}

pub(in crate::formats) struct FleetTable {
    pub types: Vec<VehicleType>,
    /// Whether the capacities have a unit, and are now in kg. If not, they count as the demands do.
    pub is_in_kilograms: bool,
    /// The metres that each cost per distance is for, if its heading says.
    pub metres_per_cost: Option<f64>,
    pub notes: Vec<Note>,
}

/// Whether a text has a fleet's headings, and none of a table of stops.
pub(in crate::formats) fn is_fleet(text: &str) -> bool {
    let has_stops =
        Header::of_stops(text, &[]).is_some_and(|header| header.evidence >= Evidence::Coordinates);
    !has_stops && find_header(text).is_some()
}

fn find_header(text: &str) -> Option<Header> {
    let judge = |row: &Row, _: &Row| {
        let fields: Vec<FleetColumn> = row.filled().filter_map(field_of).collect();
        let is_all_words = !row.filled().any(|cell| is_number(cell) || cell.contains(':'));
        (is_all_words && fields.len() >= 2 && fields.contains(&FleetColumn::Capacity))
            .then_some(Evidence::Coordinates)
    };
    Header::find(text, judge).filter(|header| header.evidence > Evidence::Shape)
}

fn field_of(title: &str) -> Option<FleetColumn> {
    use Meaning::*;
    let (heading, name) =
        (Heading::of(title), squash(title.split(['(', '[']).next().unwrap_or(title)));
    let is_length = heading.has(Distance) || heading.find(|word| word.unit_for(Role::X)).is_some();
    let is_only =
        |meanings: &[Meaning]| heading.is_only(&[meanings, &[Vehicle, Fleet, Filler]].concat());
    Some(match VEHICLE_PARAMETERS.iter().find(|known| name.starts_with(&squash(known))) {
        Some(parameter) => FleetColumn::Physics(parameter),
        None if heading.has(Curb) => FleetColumn::Physics("curb_weight"),
        None if heading.may_be(Role::Capacity) => FleetColumn::Capacity,
        None if heading.has(Money) && is_length && !heading.has(Rule) => {
            FleetColumn::CostPerDistance
        }
        None if heading.has(Money) && heading.has_any(&[Fixed, Date]) => FleetColumn::FixedCost,
        None if heading.has_any(&[Name, Kind]) && is_only(&[Name, Kind]) => FleetColumn::Name,
        None if heading.has(Id)
            && !heading.has_any(&[HowMany, Fleet])
            && name != "number"
            && is_only(&[Id]) =>
        {
            FleetColumn::Id
        }
        None if heading.has(Vehicle) && is_only(&[]) && !heading.has(Fleet) => FleetColumn::Name,
        None if !heading.has(Weight) && is_only(&[HowMany, Id, Load, Amount, Most]) => {
            FleetColumn::Count
        }
        None => return None,
    })
}

pub(in crate::formats) fn read_fleet(
    text: &str,
    options: &ReadOptions,
) -> Result<FleetTable, ReadError> {
    let header = find_header(text).ok_or_else(|| {
        ReadError::new("a fleet needs a header row with the columns name and capacity, and may have count, fixed_cost and the vehicle's parameters")
    })?;
    let mut grid = Grid::of(text, header)?;
    let is_total = |row: &mut Row| row.filled().any(|cell| Word::of(cell).means(Meaning::Total));
    let totals = grid
        .rows
        .pop_if(is_total)
        .map(|_| "The fleet's last row is left out, as a row of totals.".to_owned());
    let (columns, mut unused) = choose_columns(&grid, options)?;
    let remarks = Remarks::of(&grid, options);
    if let Some(doubt) = remarks.doubts.into_iter().next() {
        return Err(doubt);
    }
    unused.extend(remarks.harmless);
    let numbers = columns.iter().flat_map(|&(index, _)| grid.cells(index));
    let learnt = Notation::learn(numbers, grid.separator == b';');
    let reader = Reader {
        grid: &grid,
        columns: &columns,
        notation: Notation { mark: options.decimal_mark.or(learnt.mark) },
    };
    let (mut types, mut is_in_kilograms) = (Vec::<VehicleType>::new(), false);
    let is_one_each = reader.column(FleetColumn::Count).is_none()
        && (reader.column(FleetColumn::Id).is_some() || reader.repeats_a_name());
    for row in &grid.rows {
        let kind = reader.vehicle_type(row, &mut is_in_kilograms)?;
        let is_alike =
            |known: &&mut VehicleType| VehicleType { count: None, ..(**known).clone() } == kind;
        if let Some(known) = types.iter_mut().find(is_alike).filter(|_| is_one_each) {
            known.count = known.count.map(|count| count + 1);
        } else if !kind.name.is_empty() && types.iter().any(|known| known.name == kind.name) {
            return Err(
                row.error(format!("two different vehicle types are called {}", quoted(&kind.name)))
            );
        } else if types.len() == MAX_VEHICLE_TYPES {
            return Err(row.error(format!(
                "there are more vehicle types than the limit of {MAX_VEHICLE_TYPES}"
            )));
        } else {
            types.push(VehicleType {
                count: if is_one_each { Some(1) } else { kind.count },
                ..kind
            });
        }
    }
    if types.is_empty() {
        return Err(grid.error("there is no vehicle below the header"));
    }
    let each = is_one_each.then(|| {
        format!(
            "Each row of the fleet is one vehicle: {} in all.",
            count(grid.rows.len(), "vehicle")
        )
    });
    let unused = (!unused.is_empty()).then(|| {
        format!("Not used in the fleet: {}.", some_of(unused.iter().map(|text| quoted(text)), 30))
    });
    let per = reader
        .column(FleetColumn::CostPerDistance)
        .and_then(|index| grid.headings[index].find(|word| word.unit_for(Role::X)));
    let notes =
        each.into_iter().chain(unused).chain(totals).map(|text| Note::new(None, text)).collect();
    Ok(FleetTable { types, is_in_kilograms, metres_per_cost: per.and_then(Unit::size), notes })
}

/// Where each column in use is, and what it holds.
type ChosenColumns = Vec<(usize, FleetColumn)>;

/// The columns in use, and the titles of the harmless others. A number or a time that we cannot place
/// is likely a limit on the vehicle, such as its range or its shift.
fn choose_columns(
    grid: &Grid,
    options: &ReadOptions,
) -> Result<(ChosenColumns, Vec<String>), ReadError> {
    let (mut columns, mut unused) = (ChosenColumns::new(), Vec::new());
    for (index, title) in grid.titles.iter().enumerate() {
        let (heading, field) = (&grid.headings[index], field_of(title));
        let is_new = |field: &FleetColumn| columns.iter().all(|(_, known)| known != field);
        let is_label = matches!(field, Some(FleetColumn::Name | FleetColumn::Id))
            || (heading.has_any(&[Meaning::Harmless, Meaning::Record, Meaning::Id, Meaning::Name])
                && !heading.has_any(&[Meaning::Most, Meaning::Depot]));
        let has_values = grid.cells(index).any(|cell| has_digit(cell) && cell != "0")
            || heading.has(Meaning::Rule)
            || heading.find(Word::variant).is_some();
        match field.filter(is_new) {
            _ if options.ignores(title) => unused.push(title.clone()),
            Some(field) => columns.push((index, field)),
            None if grid.is_blank(index) => {}
            None if is_label || !has_values => unused.push(title.clone()),
            None => {
                let message = format!(
                    "the column {} is not understood, and might change the answer",
                    quoted(title)
                );
                return Err(ReadError::would_ignore(message, title).on_line(grid.header_line));
            }
        }
    }
    Ok((columns, unused))
}

struct Reader<'a> {
    grid: &'a Grid,
    columns: &'a [(usize, FleetColumn)],
    notation: Notation,
}

impl Reader<'_> {
    fn column(&self, field: FleetColumn) -> Option<usize> {
        self.columns.iter().find(|&&(_, known)| known == field).map(|&(index, _)| index)
    }

    fn name<'r>(&self, row: &'r Row) -> &'r str {
        let id = self.column(FleetColumn::Id).filter(|_| self.column(FleetColumn::Count).is_some());
        self.column(FleetColumn::Name).or(id).map_or("", |index| row.cell(index))
    }

    fn repeats_a_name(&self) -> bool {
        let mut names: Vec<&str> = self
            .grid
            .rows
            .iter()
            .map(|row| self.name(row))
            .filter(|name| !name.is_empty())
            .collect();
        names.sort_unstable();
        names.windows(2).any(|pair| pair[0] == pair[1])
    }

    /// What a row leaves empty is as in the paper's lorry.
    fn vehicle_type(
        &self,
        row: &Row,
        is_in_kilograms: &mut bool,
    ) -> Result<VehicleType, ReadError> {
        let mut kind =
            VehicleType { name: self.name(row).to_owned(), ..VehicleType::new(f64::NAN) };
        let whose = if kind.name.is_empty() {
            String::new()
        } else {
            format!(" of {}", quoted(&kind.name))
        };
        for &(index, field) in self
            .columns
            .iter()
            .filter(|(_, field)| !matches!(field, FleetColumn::Name | FleetColumn::Id))
        {
            let (cell, heading) = (row.cell(index), &self.grid.headings[index]);
            let what = format!("{}{whose}", quoted(&self.grid.titles[index]));
            if is_nothing(cell)
                || (field == FleetColumn::Count && Word::of(cell).means(Meaning::Unlimited))
            {
                continue;
            }
            let is_mass =
                matches!(field, FleetColumn::Capacity | FleetColumn::Physics("curb_weight"));
            let own = split_quantity(cell)
                .filter(|_| is_mass)
                .and_then(|(digits, word)| Some((digits, word.unit_for(Role::Capacity)?)));
            let digits =
                own.map_or(cell.trim_matches(['£', '$', '€', '¥', '₺', ' ']), |(digits, _)| digits);
            let value =
                self.notation.parse(digits, &what).map_err(|error| error.on_line(row.line))?;
            let kilograms = own
                .map(|(_, unit)| unit)
                .or(heading.unit(Role::Capacity))
                .and_then(Unit::size)
                .filter(|_| is_mass);
            if is_mass && kilograms.is_none() && heading.has_strange_unit(Role::Capacity) {
                return Err(self.grid.error(format!(
                    "the unit of {} is not understood: write kg, t or lb",
                    quoted(&self.grid.titles[index])
                )));
            }
            match field {
                FleetColumn::Count if value >= 0.0 && value.fract() == 0.0 => {
                    kind.count = Some(value as usize)
                }
                FleetColumn::Count => {
                    return Err(row.error(format!("{what} is {value}, but must be a whole number")));
                }
                FleetColumn::Capacity => {
                    kind.capacity = value * kilograms.unwrap_or(1.0);
                    *is_in_kilograms |= kilograms.is_some();
                }
                FleetColumn::FixedCost => kind.fixed_cost = value,
                FleetColumn::CostPerDistance => kind.cost_per_distance = value,
                FleetColumn::Physics(name) => vehicle_parameter(&mut kind.vehicle, name)
                    .into_iter()
                    .for_each(|parameter| *parameter = value * kilograms.unwrap_or(1.0)),
                FleetColumn::Name | FleetColumn::Id => {}
            }
        }
        if kind.capacity.is_nan() {
            return Err(row.error(format!("the capacity{whose} is missing")));
        }
        Ok(kind)
    }
}
