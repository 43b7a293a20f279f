//! VROOM's input, where it describes deliveries from one depot. Anything else is refused by name.

mod entry;
mod vehicles;

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::Value;

use self::entry::{Entry, Fields, Place};
use self::vehicles::Fleet;
use super::adjust::unit;
use super::draft::{Draft, Site};
use super::error::{ReadError, Variant, quoted};
use super::json::{Bounded, JsonMatrix, parse};
use super::matrix::{DISTANCE, Grid, Matching};
use super::metric::DEFAULT_DETOUR;
use super::options::{Choice, ReadOptions};
use crate::model::{Coordinates, DEPOT, MAX_CUSTOMERS, Metric, Stop};

const DAY: f64 = 86_400.0;

#[derive(Deserialize)]
struct VroomInput {
    vehicles: Bounded<Fields>,
    jobs: Option<Bounded<Fields>>,
    /// For each profile of vehicle.
    matrices: Option<BTreeMap<String, Matrices>>,
    /// Travel times, in older versions.
    matrix: Option<JsonMatrix>,
    #[serde(flatten)]
    others: Fields,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct Matrices {
    distances: Option<JsonMatrix>,
    durations: Option<JsonMatrix>,
    costs: Option<JsonMatrix>,
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Draft, ReadError> {
    let VroomInput { vehicles, jobs, matrices, matrix, others } = parse(text)?;
    let top = Entry::new("the file".to_owned(), &others, options);
    top.refuse("shipments", Variant::PickupAndDelivery)?;
    top.allow_only(&["shipments", "options"])?;
    let fleet = Fleet::read(&vehicles.0, options)?;
    let jobs = jobs.map_or(Vec::new(), |jobs| jobs.0);
    if jobs.len() > MAX_CUSTOMERS {
        return Err(ReadError::too_many_customers(None));
    }
    let kilograms = unit("load", options.units.and_then(|units| units.kilograms).unwrap_or(1.0))?;
    let depot = Site { stop: fleet.hours, ..Site::default() };
    let (mut sites, mut places) = (vec![depot], vec![fleet.depot]);
    for (job, number) in jobs.iter().zip(1..) {
        let job = Entry::numbered("job", number, job, options);
        places.push(job.place("location")?.ok_or_else(|| job.error("has no “location”"))?);
        sites.push(read_job(&job, kilograms)?);
    }
    let start = shift_to_first_day(&mut sites);

    let matrices = matrices.and_then(|mut by_profile| by_profile.remove(&fleet.profile));
    let matrices = matrices.unwrap_or(Matrices { durations: matrix, ..Matrices::default() });
    let mut draft = measure(sites, &places, matrices, options)?;
    draft.make_prp();
    fleet.equip(&mut draft, kilograms, options)?;
    draft.note(Choice::Units, format!("One unit of VROOM's loads is taken as {kilograms} kg."));
    if start > 0.0 {
        draft.note(None, format!("Times are counted from {start}, a midnight in Unix time."));
    }
    draft.note_midnight_start();
    Ok(draft)
}

fn read_job(job: &Entry, kilograms: f64) -> Result<Site, ReadError> {
    job.refuse("pickup", Variant::PickupAndDelivery)?;
    job.refuse("skills", Variant::Skills)?;
    job.refuse("priority", Variant::OptionalCustomers)?;
    job.allow_only(&[
        "id",
        "description",
        "location",
        "location_index",
        "service",
        "delivery",
        "amount",
        "time_windows",
    ])?;
    let window = match job.get("time_windows").map(|windows| (windows, windows.as_array())) {
        None => Stop::default(),
        Some((_, Some(windows))) if windows.len() == 1 => {
            job.window("time_windows", &windows[0])?
        }
        Some((_, Some(windows))) if windows.iter().all(Value::is_array) => {
            return Err(job.unsupported("several “time_windows”", Variant::SeveralWindows));
        }
        Some((other, _)) => return Err(job.wrong("time_windows", other, "like [[28800, 36000]]")),
    };
    let demand = job.load("delivery")?.or(job.load("amount")?).unwrap_or(0.0) * kilograms;
    let id = job.text("id");
    let description = Some(job.text("description")).filter(|text| !text.is_empty());
    Ok(Site {
        name: description.unwrap_or_else(|| id.clone()),
        id,
        stop: Stop { demand, service: job.number("service")?.unwrap_or(0.0), ..window },
        ..Site::default()
    })
}

/// Counts Unix times from the midnight before the earliest, and returns that midnight.
fn shift_to_first_day(sites: &mut [Site]) -> f64 {
    let times = sites.iter().flat_map(|site| [site.stop.ready, site.stop.due]);
    let earliest = times.filter(|&time| time > 0.0).fold(f64::INFINITY, f64::min);
    if !(365.0 * DAY..f64::INFINITY).contains(&earliest) {
        return 0.0;
    }
    let midnight = (earliest / DAY).floor() * DAY;
    for Site { stop, .. } in sites {
        (stop.ready, stop.due) = ((stop.ready - midnight).max(0.0), stop.due - midnight);
    }
    midnight
}

/// Distances come from the file's matrix if it has one, and otherwise from the coordinates.
fn measure(
    mut sites: Vec<Site>,
    places: &[Place],
    Matrices { distances, durations, costs }: Matrices,
    options: &ReadOptions,
) -> Result<Draft, ReadError> {
    if costs.is_some() && !options.ignores("costs") {
        return Err(ReadError::would_ignore(
            "“matrices” has “costs”, which would not be used",
            "costs",
        ));
    }
    let points: Option<Vec<_>> = places.iter().map(|place| place.point).collect();
    let is_placed = points.is_some();
    sites.iter_mut().zip(points.iter().flatten()).for_each(|(site, &point)| site.point = point);
    let mut draft = match distances {
        None if options.distances.is_some() => Draft::unmeasured(sites, 1.0),
        None if durations.is_some() && !(is_placed && options.ignores("durations")) => {
            let cause =
                "the file's matrix has “durations” but no “distances”, which fuel depends on";
            let ignorable = is_placed.then(|| ReadError::would_ignore(cause, "durations"));
            return Err(ignorable.unwrap_or(ReadError::new(cause)));
        }
        None if is_placed => {
            let detour = options.detour.unwrap_or(DEFAULT_DETOUR);
            Draft::measured(sites, Metric::GreatCircle { detour }, 1.0)?
        }
        None => return Err(ReadError::new("the file has neither every location nor “distances”")),
        Some(distances) => {
            let grid = Grid::of_json(distances, &DISTANCE)?;
            let rows = matrix_rows(&sites, places, grid.size())?;
            let distances = Matching::by_order(rows).matrix(&grid, 1.0);
            Draft::with_matrix(sites, distances, 1.0)
        }
    };
    draft.instance.coordinates = points.map_or(Coordinates::Unknown, Coordinates::Globe);
    if durations.is_some() {
        draft.note(None, "The file's durations are not used.");
    }
    Ok(draft)
}

fn matrix_rows(sites: &[Site], places: &[Place], size: usize) -> Result<Vec<usize>, ReadError> {
    let row = |(stop, place): (usize, &Place)| {
        place.index.filter(|&index| index < size).ok_or_else(|| {
            let whose = match stop {
                DEPOT => "the vehicles need a “start_index”".to_owned(),
                _ => format!("the job {} needs a “location_index”", quoted(&sites[stop].name)),
            };
            ReadError::new(format!("{whose} below {size}, the size of the matrix"))
        })
    };
    places.iter().enumerate().map(row).collect()
}
