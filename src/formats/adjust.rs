//! Applies the user's choices to an instance, and checks what comes of it.

use super::draft::Draft;
use super::error::{Question, ReadError};
use super::metric::{is_on_globe, metric_matrix};
use super::options::{Choice, Note, ReadOptions, Reading, UnitScale};
use crate::model::{
    Coordinates, Fault, Instance, Matrix, Metric, Objective, PAYLOAD, Rounding, RushHour,
    SpeedLimits, Traffic, Units,
};

/// Changes the objective, rounding, detour, units, capacity or fleet of an instance in hand.
pub fn adjust(instance: Instance, options: &ReadOptions) -> Result<Reading, ReadError> {
    let mut draft = Draft::of(instance);
    draft.override_capacity(options.capacity)?;
    finish(draft, options)
}

/// Applies the choices that hold for every format. The capacity is left to the readers, which know its unit.
pub(super) fn finish(mut draft: Draft, options: &ReadOptions) -> Result<Reading, ReadError> {
    choose_metric(&mut draft, options)?;
    let problem = &mut draft.instance.problem;
    problem.vehicles = options.vehicles.or(problem.vehicles);
    let objective = options.objective.unwrap_or(problem.objective);
    if objective == Objective::Prp && problem.units == Units::Plain {
        // A fault is easier to find in the file's own numbers.
        problem.objective = Objective::Distance;
        check_values(&draft)?;
        make_physical(&mut draft, options.units)?;
    }
    draft.instance.problem.objective = objective;
    check_values(&draft)?;
    if !options.keep_infeasible {
        draft.instance.problem.validate().map_err(|fault| explain(&draft, &fault))?;
    }
    Ok(Reading { instance: draft.instance, notes: draft.notes })
}

/// Says how straight lines are rounded, and then why.
pub(super) fn rounding_note(rounding: Rounding, why: &str) -> Note {
    let how = match rounding {
        Rounding::None => "not rounded",
        Rounding::Nearest => "rounded to the nearest whole number",
        Rounding::Truncate1 => "truncated to one decimal",
    };
    Note::new(Choice::Rounding, format!("Distances are straight lines, {how}{why}."))
}

fn choose_metric(draft: &mut Draft, options: &ReadOptions) -> Result<(), ReadError> {
    let mut metric = draft.instance.metric;
    if let Metric::Euclidean { rounding, .. } = &mut metric {
        *rounding = options.rounding.unwrap_or(*rounding);
        let is_guess = draft.is_rounding_a_guess && options.rounding.is_none();
        let why = if is_guess { ". The file does not say, and benchmark sets differ" } else { "" };
        draft.notes.push(rounding_note(*rounding, why));
    } else if options.rounding.is_some() {
        draft.note(None, "The rounding has no effect: these distances are not straight lines.");
    }
    if let Metric::GreatCircle { detour } = &mut metric {
        *detour = options.detour.unwrap_or(*detour);
        if !(1.0..=100.0).contains(detour) {
            let message = format!("the detour factor is {detour}, but must be from 1 to 100");
            return Err(ReadError::new(message));
        }
        let text = format!("Distances are great circles times a detour factor of {detour}.");
        draft.note(Choice::Detour, text);
    } else if options.detour.is_some() {
        draft.note(None, "The detour factor has no effect: these distances are not great circles.");
    }
    let instance = &mut draft.instance;
    if metric != instance.metric
        && let Some(distances) = metric_matrix(&instance.coordinates, metric)
    {
        (instance.metric, instance.problem.distances) = (metric, distances);
    }
    Ok(())
}

/// Turns plain numbers into metres, seconds and kilograms, for the fuel model.
fn make_physical(draft: &mut Draft, chosen: Option<UnitScale>) -> Result<(), ReadError> {
    let (instance, hinted) = (&mut draft.instance, draft.units);
    let given = chosen.unwrap_or_default();
    let filling = PAYLOAD / instance.problem.largest_capacity();
    let metres = unit("distance", given.metres.or(hinted.metres).unwrap_or(1000.0))?;
    let seconds = unit("time", given.seconds.or(hinted.seconds).unwrap_or(60.0))?;
    let kilograms = unit("load", given.kilograms.or(hinted.kilograms).unwrap_or(filling))?;
    if chosen.is_none() {
        return Err(ReadError::new(instance.explain(&Fault::NeedsUnits)).asking(Question::Units {
            metres,
            seconds,
            kilograms,
        }));
    }
    let problem = &mut instance.problem;
    for stop in &mut problem.stops {
        stop.demand *= kilograms;
        stop.ready *= seconds;
        stop.due *= seconds;
        stop.service *= seconds;
    }
    for kind in &mut problem.fleet {
        kind.capacity *= kilograms;
    }
    let plain = &problem.distances;
    problem.distances = Matrix::of_roads(plain.size(), |from, to| plain.road(from, to) * metres);
    let scaled =
        |plain: &Matrix| Matrix::from_fn(plain.size(), |from, to| plain.get(from, to) * seconds);
    problem.durations = problem.durations.as_ref().map(scaled);
    // A plain problem's free speed becomes the speed limit, and the traffic keeps its share of it.
    let faster = SpeedLimits::ROAD.max / problem.speed_limits.max;
    let scaled = |&RushHour { from, until, speed }: &RushHour| RushHour {
        from: from * seconds,
        until: until * seconds,
        speed: speed * faster,
    };
    problem.traffic = Traffic::new(problem.traffic.rush_hours().iter().map(scaled).collect());
    (problem.units, problem.speed_limits) = (Units::Physical, SpeedLimits::ROAD);
    if let Metric::Euclidean { scale, .. } = &mut instance.metric {
        *scale *= metres;
    }
    let kilograms = kilograms as f32;
    draft.note(
        Choice::Units,
        format!(
            "One unit of distance is taken as {metres} m, of time as {seconds} s, and of load as \
             {kilograms} kg."
        ),
    );
    Ok(())
}

/// Checks the size of a unit that the user gave.
pub(super) fn unit(of: &str, size: f64) -> Result<f64, ReadError> {
    if size > 0.0 && size <= 1e12 {
        return Ok(size);
    }
    Err(ReadError::new(format!(
        "the unit of {of} is {size}, but must be more than 0 and at most 10¹²"
    )))
}

/// Checks that every number makes sense, though there may be no feasible plan.
pub(super) fn check_values(draft: &Draft) -> Result<(), ReadError> {
    let astray = match &draft.instance.coordinates {
        Coordinates::Unknown => None,
        Coordinates::Plane(points) => {
            points.iter().position(|point| point.iter().any(|x| x.abs() > 1e12))
        }
        Coordinates::Globe(points) => points.iter().position(|&point| !is_on_globe(point)),
    };
    if let Some(stop) = astray {
        let name = draft.instance.stop_name(stop);
        return Err(about(
            draft,
            Some(stop),
            format!("the coordinates of {name} are out of range"),
        ));
    }
    draft.instance.problem.validate_values().map_err(|fault| explain(draft, &fault))
}

fn explain(draft: &Draft, fault: &Fault) -> ReadError {
    let stop = match *fault {
        Fault::BadValue { stop, .. } => stop,
        Fault::WindowReversed { stop }
        | Fault::TooHeavy { customer: stop }
        | Fault::Unreachable { customer: stop, .. }
        | Fault::CutOff { customer: stop, .. }
        | Fault::CannotReturn { customer: stop } => Some(stop),
        _ => None,
    };
    about(draft, stop, draft.instance.explain(fault))
}

fn about(draft: &Draft, stop: Option<usize>, message: String) -> ReadError {
    let line = stop.and_then(|stop| draft.lines.get(stop).copied().flatten());
    ReadError { line, ..ReadError::new(message) }
}
