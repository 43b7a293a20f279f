//! Makes an instance of a sheet's places, loads and times.

use super::capacity::read_vehicles;
use super::depot::{ask, check_kinds, find_depot};
use super::layout::Space;
use super::loads::read_loads;
use super::midnight::cross_midnight;
use super::places::{check_strays, read_places};
use super::rows::Row;
use super::service::read_service;
use super::sheet::ParsedTable;
use super::windows::read_windows;
use crate::formats::columns::{Role, Unit};
use crate::formats::draft::{Draft, Site, euclidean};
use crate::formats::error::{Question, ReadError};
use crate::formats::metric::{DEFAULT_DETOUR, is_on_globe};
use crate::formats::options::{Choice, Depot, Note};
use crate::model::{DEPOT, MAX_CUSTOMERS, Metric, Objective, Rounding, Stop};

pub(super) fn draft(sheet: &ParsedTable, mut notes: Vec<Note>) -> Result<Draft, ReadError> {
    let (options, is_physical) = (sheet.options, sheet.is_physical());
    let points = read_places(sheet, &mut notes)?;
    let loads = read_loads(sheet, &mut notes)?;
    let [ready, due] = read_windows(sheet, &mut notes)?;
    let service = read_service(sheet, ready.unit, &mut notes)?;
    let load_scale = if is_physical { loads.kilograms.unwrap_or(1.0) } else { 1.0 };
    let site = |(at, row): (usize, &Row)| {
        let opens = ready.seconds[at].unwrap_or(0.0);
        let stop = Stop {
            demand: loads.demands[at].unwrap_or(0.0) * load_scale,
            ready: opens,
            // From 0 to 0 is how some tables say “any time”.
            due: due.seconds[at].filter(|&due| due != 0.0 || opens != 0.0).unwrap_or(f64::INFINITY),
            service: service.seconds[at].unwrap_or(0.0),
        };
        let (name, id) = (sheet.name(row).to_owned(), sheet.text(row, Role::Id).to_owned());
        Site { name, id, point: points[at], stop, line: Some(row.line) }
    };
    let sites: Vec<Site> = sheet.grid.rows.iter().enumerate().map(site).collect();
    let capacity = loads.capacity.map(|capacity| capacity * load_scale);
    let (mut sites, capacity) = match (depot_first(sheet, sites, &mut notes), capacity) {
        (Ok(sites), capacity) => (sites, capacity.ok_or_else(ReadError::no_capacity)?),
        // Two things are missing, and the user should hear of both at once.
        (Err(mut error), None) if matches!(error.questions[..], [Question::Depot { .. }]) => {
            error.message += ", and the vehicles' capacity is missing";
            return Err(error.asking(Question::Capacity));
        }
        (Err(error), _) => return Err(error),
    };
    if is_physical || ready.has_unit || due.has_unit {
        notes.extend(cross_midnight(&mut sites));
    }
    clear_depot(sheet, &mut sites[DEPOT], &mut notes);

    let mut draft = match sheet.layout.space() {
        Space::Globe => Draft::measured(
            sites,
            Metric::GreatCircle { detour: options.detour.unwrap_or(DEFAULT_DETOUR) },
            capacity,
        )?,
        Space::Nowhere => Draft::unmeasured(sites, capacity),
        Space::Plane => Draft::measured(sites, euclidean(Rounding::None), capacity)?,
    };
    draft.notes = notes;
    draft.instance.problem.vehicles = read_vehicles(sheet)?;
    if is_physical {
        draft.make_prp();
        draft.note_midnight_start();
    } else {
        draft.units.kilograms = loads.kilograms;
        keep_plain(sheet, &mut draft, [ready, due, service].iter().any(|times| times.has_unit));
    }
    Ok(draft)
}

/// The depot's site, and then the customers' in the order of their rows.
fn depot_first(
    sheet: &ParsedTable,
    mut sites: Vec<Site>,
    notes: &mut Vec<Note>,
) -> Result<Vec<Site>, ReadError> {
    let (rows, parts) = (&sheet.grid.rows, find_depot(sheet, notes)?);
    let is_customer = |row: &usize| Some(*row) != parts.depot && !parts.left_out.contains(row);
    let customers: Vec<usize> = (0..rows.len()).filter(is_customer).collect();
    if let Some(&row) = customers.get(MAX_CUSTOMERS) {
        return Err(ReadError::too_many_customers(rows[row].line));
    }
    check_kinds(sheet, &customers.iter().map(|&row| &rows[row]).collect::<Vec<_>>())?;
    let is_empty = |row: &&Row| super::cells::is_nothing(sheet.text(row, Role::Demand));
    if let Some((row, column)) = customers
        .iter()
        .map(|&row| &rows[row])
        .find(is_empty)
        .zip(sheet.layout.column(Role::Demand))
    {
        return Err(sheet.blame(row, column, ReadError::new("the demand is missing")));
    }
    let placed = placed_depot(sheet)?;
    let on_the_map =
        parts.depot.filter(|_| placed.is_none()).into_iter().chain(customers.iter().copied());
    check_strays(sheet, &on_the_map.map(|row| (&rows[row], sites[row].point)).collect::<Vec<_>>())?;

    let mut take = |row: usize| std::mem::take(&mut sites[row]);
    let mut depot =
        parts.depot.map_or_else(|| Site { name: "Depot".to_owned(), ..Site::default() }, &mut take);
    depot.point = placed.unwrap_or(depot.point);
    let mut sites: Vec<Site> = [depot].into_iter().chain(customers.into_iter().map(take)).collect();
    // An id that only repeats the customer's number is no name.
    sites
        .iter_mut()
        .enumerate()
        .filter(|(stop, site)| site.name == stop.to_string())
        .for_each(|(_, site)| site.name.clear());
    Ok(sites)
}

/// Where the user has put the depot.
fn placed_depot(sheet: &ParsedTable) -> Result<Option<[f64; 2]>, ReadError> {
    match (&sheet.options.depot, sheet.layout.space()) {
        (&Some(Depot::At(point)), Space::Plane) => Ok(Some(point)),
        (&Some(Depot::At([latitude, longitude])), _) if is_on_globe([longitude, latitude]) => {
            Ok(Some([longitude, latitude]))
        }
        (Some(Depot::At([first, second])), _) => {
            Err(ask(sheet, format!("{first}, {second} is not a latitude and a longitude")))
        }
        _ => Ok(None),
    }
}

fn clear_depot(sheet: &ParsedTable, Site { stop, line, .. }: &mut Site, notes: &mut Vec<Note>) {
    if std::mem::take(&mut stop.demand) != 0.0 {
        notes.push(Note::new(None, "The depot's own demand is left out."));
    }
    let row = sheet.grid.rows.iter().find(|row| Some(row.line) == *line);
    let service = std::mem::take(&mut stop.service);
    if service > 0.0 && row.is_some_and(|row| !sheet.text(row, Role::Service).is_empty()) {
        stop.ready += service;
        notes.push(Note::new(None, "Routes leave once the depot's own service time has passed."));
    }
}

/// In a plane, times count in the unit of bare numbers, and driving a unit of distance takes one.
fn keep_plain(sheet: &ParsedTable, draft: &mut Draft, has_time_unit: bool) {
    let seconds = sheet.options.units.and_then(|units| units.seconds).unwrap_or(60.0);
    for stop in &mut draft.instance.problem.stops {
        [&mut stop.ready, &mut stop.due, &mut stop.service]
            .into_iter()
            .for_each(|time| *time = in_units(*time, seconds));
    }
    draft.units.metres =
        sheet.layout.column(Role::X).and_then(|column| column.unit).and_then(Unit::size);
    if has_time_unit && sheet.options.objective != Some(Objective::Prp) {
        draft.note(
            Choice::Units,
            format!("Driving one unit of distance is taken to last {seconds} s."),
        );
    }
}

/// Divides so that a number that was multiplied by `size` comes back as it was written.
fn in_units(seconds: f64, size: f64) -> f64 {
    let quotient = seconds / size;
    let rounded = (quotient * 1e9).round() / 1e9;
    if rounded * size == seconds { rounded } else { quotient }
}
