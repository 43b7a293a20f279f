//! Gives an instance the travel times of a second file, and so each road a top speed of its own.

use super::adjust::unit;
use super::draft::Draft;
use super::error::ReadError;
use super::matrix::{self, DURATION, Matching, Stops};
use super::options::{Attachment, Choice, ReadOptions};
use super::workbook::DURATIONS;
use crate::model::{KMH, Matrix, Units};
use crate::text::count;

/// The speeds in km/h that the middle one of a district's roads can have.
const PLAUSIBLE: std::ops::Range<f64> = 15.0..130.0;

/// Sets the draft's durations. An error names the file or sheet that they are in.
pub(super) fn apply(
    draft: &mut Draft,
    file: &Attachment,
    options: &ReadOptions,
) -> Result<(), ReadError> {
    DURATIONS.read(file, options, |text, name| set(draft, text, name, options))
}

fn set(draft: &mut Draft, text: &str, name: &str, options: &ReadOptions) -> Result<(), ReadError> {
    let (instance, problem) = (&draft.instance, &draft.instance.problem);
    let size = problem.stops.len();
    let grid = matrix::read(text, name, &DURATION, size, options.decimal_mark)?;
    let ids = (0..size).map(|stop| draft.ids.get(stop).map_or("", String::as_str)).collect();
    let matching =
        Matching::of(&grid, &Stops { instance, ids, positions: draft.positions.clone() })?;
    let roads = || {
        let pairs = (0..size * size).map(|at| (at / size, at % size));
        pairs.filter(|&(from, to)| from != to && !problem.distances.is_closed(from, to))
    };
    let number = |(from, to)| Some(matching.get(&grid, from, to)).filter(|it| it.is_finite());

    let stated = options.duration_unit.map(|it| unit("duration", it)).transpose()?.or(grid.unit);
    let speeds = roads().filter_map(|road| Some(problem.distance(road.0, road.1) / number(road)?));
    let mut speeds: Vec<f64> = speeds.filter(|speed| speed.is_normal()).collect();
    let middle = speeds.len() / 2;
    let median =
        (!speeds.is_empty()).then(|| *speeds.select_nth_unstable_by(middle, f64::total_cmp).1);
    let (scale, how) = match (problem.units, stated) {
        (Units::Physical, Some(seconds)) => (seconds, format!("in {}", unit_name(seconds))),
        (Units::Physical, None)
            if median.is_some_and(|it| PLAUSIBLE.contains(&(it * KMH / 60.0))) =>
        {
            (60.0, "in minutes as the distances suggest".to_owned())
        }
        (Units::Physical, None) => (1.0, "in seconds".to_owned()),
        (Units::Plain, Some(seconds)) => {
            let own = options.units.and_then(|units| units.seconds).or(draft.units.seconds);
            let own = unit("time", own.unwrap_or(60.0))?;
            (
                seconds / own,
                format!("in {}, and the stops' times in {}", unit_name(seconds), unit_name(own)),
            )
        }
        (Units::Plain, None) => (1.0, "in the unit of the stops' times".to_owned()),
    };
    let durations = Matrix::from_fn(size, |from, to| {
        number((from, to)).map_or(0.0, |number| (number * scale).min(f64::MAX))
    });

    let blank = roads().filter(|&road| number(road).is_none()).count();
    let blank = (blank > 0).then(|| {
        format!(
            "{} no duration, so the speed limit holds there.",
            match blank {
                1 => "1 road has".to_owned(),
                _ => count(blank, "road") + " have",
            }
        )
    });
    let speed = median.filter(|_| problem.units == Units::Physical);
    let speed = speed.map(|it| format!(" The median road allows {:.0} km/h.", it / scale * KMH));
    draft.note(
        Choice::DurationUnit,
        format!("Durations are read from {name}, {how}.{}", speed.unwrap_or_default()),
    );
    grid.notes.into_iter().chain(blank).for_each(|text| draft.note(None, text));
    // The same response may be the source of both.
    draft.notes.retain(|note| note.choice != Some(Choice::Durations));
    draft.instance.problem.durations = Some(durations);
    Ok(())
}

fn unit_name(seconds: f64) -> String {
    match seconds {
        1.0 => "seconds".to_owned(),
        60.0 => "minutes".to_owned(),
        3600.0 => "hours".to_owned(),
        _ => format!("units of {seconds} s"),
    }
}
