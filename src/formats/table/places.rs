//! Reads where the stops are, and checks that they belong on one map.

use super::degrees::{Angle, split_pair};
use super::layout::{Space, TableColumn};
use super::rows::Row;
use super::sheet::ParsedTable;
use crate::formats::columns::{Role, Unit};
use crate::formats::error::{Question, ReadError, quoted};
use crate::formats::options::{Choice, Note};
use crate::geography::{great_circle, median, straight_line};

/// `[longitude, latitude]` or `[x, y]` for each row.
pub(super) fn read_places(
    sheet: &ParsedTable,
    notes: &mut Vec<Note>,
) -> Result<Vec<[f64; 2]>, ReadError> {
    let rows = sheet.grid.rows.iter();
    let pair = |first, second| Some([sheet.layout.column(first)?, sheet.layout.column(second)?]);
    if let Some(column) = sheet.layout.column(Role::Coordinates) {
        read_pairs(sheet, column, notes)
    } else if let Some(columns) = pair(Role::Longitude, Role::Latitude) {
        read_degrees(sheet, columns, notes)
    } else if let Some(columns @ [x, y]) = pair(Role::X, Role::Y) {
        let stretch = y
            .unit
            .and_then(Unit::size)
            .zip(x.unit.and_then(Unit::size))
            .map_or(1.0, |(y, x)| y / x);
        let read =
            |row: &Row, column: TableColumn| sheet.number(row, column, row.cell(column.index));
        let points: Result<Vec<_>, ReadError> =
            rows.map(|row| Ok([read(row, x)?, stretch * read(row, y)?])).collect();
        points.and_then(|points| check_plane(sheet, columns, &points).map(|()| points))
    } else {
        Ok(vec![[0.0; 2]; rows.len()])
    }
}

fn read_degrees(
    sheet: &ParsedTable,
    columns: [TableColumn; 2],
    notes: &mut Vec<Note>,
) -> Result<Vec<[f64; 2]>, ReadError> {
    let read = |row: &Row, column: TableColumn| {
        let cell = row.cell(column.index);
        let is_right = |angle: &Angle| {
            angle.is_latitude.is_none_or(|is| is == (column.role == Role::Latitude))
        };
        Angle::of(cell)
            .filter(is_right)
            .map_or_else(|| sheet.number(row, column, cell), |angle| Ok(angle.degrees))
    };
    let points =
        sheet.grid.rows.iter().map(|row| Ok([read(row, columns[0])?, read(row, columns[1])?]));
    let mut points: Vec<[f64; 2]> = points.collect::<Result<_, ReadError>>()?;
    if points.iter().all(|[longitude, latitude]| {
        (90.0..=180.0).contains(&latitude.abs()) && longitude.abs() < 90.0
    }) {
        points.iter_mut().for_each(|point| point.reverse());
        let [longitude, latitude] = columns.map(|column| sheet.title(column));
        let text = format!(
            "{latitude} and {longitude} are read the other way round, since no latitude is past 90°."
        );
        notes.push(Note::new(Choice::Columns, text));
    }
    check_ranges(sheet, columns, points)
}

fn check_ranges(
    sheet: &ParsedTable,
    columns: [TableColumn; 2],
    points: Vec<[f64; 2]>,
) -> Result<Vec<[f64; 2]>, ReadError> {
    for (row, point) in sheet.grid.rows.iter().zip(&points) {
        for (axis, noun, most) in [(1, "latitude", 90.0), (0, "longitude", 180.0)] {
            if point[axis].abs() > most {
                let message =
                    format!("the {noun} is {}, but must be from -{most} to {most}", point[axis]);
                return Err(sheet.blame(row, columns[axis], ReadError::new(message)));
            }
        }
    }
    Ok(points)
}

fn read_pairs(
    sheet: &ParsedTable,
    column: TableColumn,
    notes: &mut Vec<Note>,
) -> Result<Vec<[f64; 2]>, ReadError> {
    let read = |row: &Row| {
        let cell = row.cell(column.index);
        let message =
            || format!("the place is {}, but should be like “52.92, -1.47”", quoted(cell));
        split_pair(cell).ok_or_else(|| sheet.blame(row, column, ReadError::new(message())))
    };
    let pairs: Vec<[Angle; 2]> = sheet.grid.rows.iter().map(read).collect::<Result<_, _>>()?;
    let stated = [column.unit, sheet.grid.headings[column.index].unit(Role::Coordinates)]
        .into_iter()
        .flatten()
        .find(|&unit| unit != Unit::Degrees)
        .map(|unit| unit == Unit::LatitudeFirst);
    let marked = pairs.iter().find_map(|[first, _]| first.is_latitude);
    let is_latitude_first = match marked.or(stated) {
        Some(is_latitude_first) => is_latitude_first,
        None => {
            let is_latitude_first = order_by_values(&pairs).ok_or_else(|| {
                let message = format!(
                    "{} does not say whether the latitude or the longitude comes first",
                    sheet.title(column)
                );
                sheet
                    .grid
                    .error(message)
                    .asking(sheet.ask_unit(column, &[Unit::LatitudeFirst, Unit::LongitudeFirst]))
            })?;
            let order = if is_latitude_first {
                "latitude, then longitude"
            } else {
                "longitude, then latitude"
            };
            notes.push(Note::new(
                Choice::Columns,
                format!("{} is read as {order}.", sheet.title(column)),
            ));
            is_latitude_first
        }
    };
    let point = |[first, second]: [Angle; 2]| {
        if is_latitude_first {
            [second.degrees, first.degrees]
        } else {
            [first.degrees, second.degrees]
        }
    };
    check_ranges(sheet, [column; 2], pairs.into_iter().map(point).collect())
}

/// Whether the latitude comes first, as it does in most places that people copy from. Where the
/// other order would put the stops in Europe or South America, there is no telling.
fn order_by_values(pairs: &[[Angle; 2]]) -> Option<bool> {
    let [first, second] = pairs.first()?.map(|angle| angle.degrees);
    let is_inhabited = |latitude: f64| (-56.0..72.0).contains(&latitude);
    let is_europe = (-11.0..35.0).contains(&first) && second > 35.0;
    let is_south_america = first < -34.0 && second < 13.0;
    match (is_inhabited(first), is_inhabited(second)) {
        (false, true) => Some(false),
        (true, false) => Some(true),
        (true, true) if !is_europe && !is_south_america => Some(true),
        _ => None,
    }
}

/// Asks about x and y that are huddled far from the origin and given to metres, as degrees are.
fn check_plane(
    sheet: &ParsedTable,
    columns: [TableColumn; 2],
    points: &[[f64; 2]],
) -> Result<(), ReadError> {
    let centre = middle_of(points);
    let spread = points.iter().map(|&point| straight_line(point, centre)).fold(0.0, f64::max);
    let largest = |axis: usize| points.iter().map(|point| point[axis].abs()).fold(0.0, f64::max);
    let is_fine = |value: &&f64| (100.0 * **value - (100.0 * **value).round()).abs() > 1e-6;
    let are_fine = points.as_flattened().iter().filter(is_fine).count() > points.len();
    let could_be_degrees =
        largest(0).max(largest(1)) <= 180.0 && largest(0).min(largest(1)) <= 90.0;
    let is_huddled = spread < 10.0 && spread < straight_line(centre, [0.0; 2]) / 5.0;
    let is_settled = columns.iter().any(|column| column.is_chosen || column.unit.is_some());
    if is_settled || !(could_be_degrees && is_huddled && (are_fine || spread < 0.5)) {
        return Ok(());
    }
    let [x, y] = columns.map(|column| sheet.title(column));
    let message = format!(
        "{x} and {y} look like degrees: say which is the latitude and which the longitude, or that they are x and y after all"
    );
    let roles = if largest(1) > 90.0 {
        [Role::Latitude, Role::Longitude]
    } else {
        [Role::Longitude, Role::Latitude]
    };
    let question = |(column, role): (TableColumn, Role)| Question::WhatColumn {
        heading: sheet.grid.titles[column.index].clone(),
        guess: Some(role),
    };
    Err(columns
        .into_iter()
        .zip(roles)
        .map(question)
        .fold(sheet.grid.error(message), ReadError::asking))
}

fn middle_of(points: &[[f64; 2]]) -> [f64; 2] {
    [0, 1].map(|axis| median(points.iter().map(|point| point[axis])).unwrap_or_default())
}

/// Refuses a stop at 0, 0, or far from all the others in the way that a slip would put it there.
pub(super) fn check_strays(
    sheet: &ParsedTable,
    stops: &[(&Row, [f64; 2])],
) -> Result<(), ReadError> {
    const KM: f64 = 1000.0;
    let Some(column) =
        sheet.layout.column(Role::Coordinates).or(sheet.layout.column(Role::Latitude))
    else {
        return Ok(());
    };
    if sheet.layout.space() != Space::Globe
        || (column.is_unit_chosen && column.unit == Some(Unit::Degrees))
    {
        return Ok(());
    }
    let points: Vec<[f64; 2]> =
        stops.iter().map(|&(_, point)| point).filter(|&point| point != [0.0; 2]).collect();
    let centre = middle_of(&points);
    let away = |point| great_circle(point, centre);
    let mut distances: Vec<f64> = points.iter().map(|&point| away(point)).collect();
    distances.sort_by(f64::total_cmp);
    // How far out the stops lie, but for the furthest quarter, which may hold several slips.
    let radius = distances
        .get((3 * distances.len()).saturating_sub(1) / 4)
        .map_or(0.0, |radius| radius.max(KM));
    for &(row, point @ [longitude, latitude]) in stops {
        let is_far = away(point) > (100.0 * KM).max(5.0 * radius);
        let would_fit = |mended| is_far && points.len() > 2 && away(mended) < 2.5 * radius;
        let why = match () {
            () if point == [0.0; 2] && is_far => "as if its address was not found",
            () if would_fit([latitude, longitude]) => {
                "as if its latitude and longitude were crossed"
            }
            () if would_fit([-longitude, latitude]) || would_fit([longitude, -latitude]) => {
                "as if a sign were wrong"
            }
            () if points.len() > 3 && away(point) > (2000.0 * KM).max(50.0 * radius) => {
                "on its own"
            }
            () => continue,
        };
        let (name, km) = (quoted(&sheet.label(row)), crate::text::number(away(point) / KM, 0));
        let message = format!(
            "{name} is at {latitude}, {longitude}, {km} km from the other stops, {why}: correct it if that is a slip"
        );
        return Err(row.error(message).asking(sheet.ask_unit(column, &[Unit::Degrees])));
    }
    Ok(())
}
