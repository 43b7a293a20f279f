//! Gives an instance the road distances of a second file, in the right unit and order.

use super::adjust::unit;
use super::draft::Draft;
use super::error::{Question, ReadError, quoted};
use super::matrix::{self, DISTANCE, Grid, Matching, Stops};
use super::options::{Attachment, Choice, ReadOptions};
use super::workbook::DISTANCES;
use crate::geography::great_circle;
use crate::model::{Coordinates, Instance, Metric, Units};
use crate::text::count;

/// The units that coordinates can tell apart, and the most that the roads can then be longer than
/// great circles. Kilometres come before miles: numbers that fit both are kilometres on usual roads.
const GUESSES: [(f64, f64); 3] = [(1.0, 4.0), (1000.0, 2.2), (1609.344, 2.2)];

const DEPOT_FIRST: &str = "with the depot first";

/// Replaces the draft's distances. An error names the file or sheet that they are in.
pub(super) fn apply(
    draft: &mut Draft,
    file: &Attachment,
    options: &ReadOptions,
) -> Result<(), ReadError> {
    DISTANCES.read(file, options, |text, name| replace(draft, text, name, options))
}

fn replace(
    draft: &mut Draft,
    text: &str,
    name: &str,
    options: &ReadOptions,
) -> Result<(), ReadError> {
    let instance = &draft.instance;
    let size = instance.problem.stops.len();
    let grid = matrix::read(text, name, &DISTANCE, size, options.decimal_mark)?;
    let ids = (0..size).map(|stop| draft.ids.get(stop).map_or("", String::as_str)).collect();
    let mut matching =
        Matching::of(&grid, &Stops { instance, ids, positions: draft.positions.clone() })?;
    matching.check_listed(&grid, instance)?;

    let given =
        options.units.and_then(|units| units.metres).map(|it| unit("distance", it)).transpose()?;
    let stated = given.or(grid.unit);
    let mut detours = Detours::of(&grid, &matching, instance);
    let mut how = if matching.is_by_order { "in the order of the stops" } else { "stop by stop" };
    if matching.is_by_order && detours.as_ref().is_some_and(|it| it.fitting_unit(stated).is_none())
    {
        // The table may have its depot anywhere, and the matrix have it first.
        let moved = Matching::by_order((0..size).collect());
        let fit = Detours::of(&grid, &moved, instance);
        if fit.as_ref().is_some_and(|it| it.fitting_unit(stated).is_some()) {
            (matching, detours, how) = (moved, fit, DEPOT_FIRST);
        }
    }
    let is_depot_moved = how == DEPOT_FIRST;
    let is_physical = instance.problem.units == Units::Physical;
    let metres = match detours.filter(|_| is_physical) {
        Some(detours) => Some(detours.settle_unit(stated, given.is_some(), &matching)?),
        None if is_physical && stated.is_none() => {
            let cause = "the distances have no unit, and no coordinates show what it is";
            return Err(ReadError::new(cause).asking(Question::DistanceUnit));
        }
        None => stated,
    };
    // A problem without units counts in its coordinates' unit if it has one, or else the matrix's.
    let own = if is_physical || given.is_some() { None } else { draft.units.metres };
    let scale =
        if is_physical { metres } else { metres.zip(own).map(|(theirs, own)| theirs / own) };
    let distances = matching.matrix(&grid, scale.unwrap_or(1.0));

    let (spare, closed) = (matching.spare_rows(&grid), distances.closed_roads().count());
    let example = distances.closed_roads().next().map(|(from, to)| {
        let [from, to] = [from, to].map(|stop| quoted(&instance.stop_name(stop)));
        format!("{} cannot be used, such as from {from} to {to}.", count(closed, "road"))
    });
    let unit = metres.map_or(String::new(), |metres| format!(", in {}", unit_name(metres)));
    let guessed =
        if stated.is_none() && metres.is_some() { " as the coordinates suggest" } else { "" };
    draft.note(
        Choice::DistanceUnit,
        format!("Distances are read from {name}, {how}{unit}{guessed}."),
    );
    let spare =
        (spare > 0).then(|| format!("No stop is at {} in it.", count(spare, "other place")));
    grid.notes.into_iter().chain(spare).chain(example).for_each(|text| draft.note(None, text));
    if grid.has_durations {
        draft.note(Choice::Durations, "The router's durations are not used.");
    }
    if is_depot_moved {
        // Any durations will be in the same order.
        draft.positions = (0..size).collect();
    }
    draft.units.metres = own.or(metres);
    (draft.instance.problem.distances, draft.instance.metric) = (distances, Metric::Given);
    Ok(())
}

fn unit_name(metres: f64) -> String {
    match metres {
        1.0 => "metres".to_owned(),
        1000.0 => "km".to_owned(),
        1609.344 => "miles".to_owned(),
        _ => format!("units of {metres} m"),
    }
}

/// The matrix's numbers for each metre of great circle, over a sample of the roads.
struct Detours {
    /// One road in ten is straighter than this.
    low: f64,
    median: f64,
}

impl Detours {
    /// `None` if the stops are not on the globe, or all in one place.
    fn of(grid: &Grid, matching: &Matching, instance: &Instance) -> Option<Self> {
        let Coordinates::Globe(points) = &instance.coordinates else { return None };
        let sample = || (0..points.len()).step_by(points.len().div_ceil(60).max(1));
        let pairs = sample().flat_map(|from| sample().map(move |to| (from, to)));
        let mut roads: Vec<(f64, f64)> = pairs
            .map(|(from, to)| {
                (great_circle(points[from], points[to]), matching.get(grid, from, to))
            })
            .filter(|&(line, number)| line > 0.0 && number.is_finite())
            .collect();
        // Between near neighbours, rounding and rough coordinates would drown the detour.
        let longest = roads.iter().map(|road| road.0).fold(0.0, f64::max);
        roads.retain(|road| road.0 >= (longest / 20.0).min(2000.0));
        let mut ratios: Vec<f64> = roads.into_iter().map(|(line, number)| number / line).collect();
        ratios.sort_by(f64::total_cmp);
        Some(Self { low: *ratios.get(ratios.len() / 10)?, median: ratios[ratios.len() / 2] })
    }

    /// The stated unit or else a guessed one, if it makes no roads shorter than great circles.
    fn fitting_unit(&self, stated: Option<f64>) -> Option<f64> {
        let fits = |&(metres, most): &(f64, f64)| {
            self.low * metres >= 0.93 && self.median * metres <= most
        };
        match stated {
            Some(metres) => (self.low * metres >= 0.75).then_some(metres),
            None => GUESSES.into_iter().find(fits).map(|(metres, _)| metres),
        }
    }

    /// A unit `is_given` by the user holds against the coordinates, but the order of the rows may not.
    fn settle_unit(
        &self,
        stated: Option<f64>,
        is_given: bool,
        matching: &Matching,
    ) -> Result<f64, ReadError> {
        let order =
            if matching.is_by_order { ", or the rows are not in the stops' order" } else { "" };
        let cause = match (stated, self.fitting_unit(stated)) {
            (None, Some(metres)) => return Ok(metres),
            (None, None) => format!(
                "the distances have no unit, and fit the coordinates neither as metres, km nor \
                 miles: they are in another unit{order}"
            ),
            (Some(metres), fitting) => {
                let is_plausible = is_given || (0.7..=100.0).contains(&(self.median * metres));
                if is_plausible && (fitting.is_some() || !matching.is_by_order) {
                    return Ok(metres);
                }
                let how = if fitting.is_some() { "far longer" } else { "shorter" };
                format!(
                    "in {}, many roads are {how} than the straight line between their stops: the \
                     unit is wrong{order}",
                    unit_name(metres)
                )
            }
        };
        Err(ReadError::new(cause).asking(Question::DistanceUnit))
    }
}
