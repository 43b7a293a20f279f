//! Tells from a column's bare numbers what they count: minutes, unless they plainly do not.

use crate::formats::columns::Unit;

/// A bare number, as read and as written.
pub(super) type Bare<'a> = (f64, &'a str);

/// One reading that is plainly right, or several to ask about.
pub(super) type TimeReading = Result<Unit, &'static [Unit]>;

const FIRST_UNIX_TIME: f64 = 1e9;
const MINUTES_A_DAY: f64 = 1440.0;

/// What else is known of the windows.
#[derive(Clone, Copy)]
pub(super) struct WindowClues {
    /// Whether these are times of a real day, and not a benchmark's numbers.
    pub is_physical: bool,
    /// Whether other windows are given by the clock.
    pub has_clocks: bool,
    /// Whether any window opens after 0.
    pub has_openings: bool,
}

pub(super) fn unit_of_windows(times: &[Bare], context: WindowClues) -> TimeReading {
    let mut values: Vec<f64> = times
        .iter()
        .map(|&(value, _)| value)
        .filter(|&value| value > 0.0 && !is_never(value))
        .collect();
    values.sort_by(f64::total_cmp);
    let (Some(&least), Some(&most)) = (values.first(), values.last()) else {
        return Ok(Unit::MINUTES);
    };
    let all = |is_so: fn(f64) -> bool| values.iter().all(|&value| is_so(value));
    let are_whole = all(|value| value.fract() == 0.0);
    let could_be_hhmm =
        are_whole && least >= 100.0 && most <= 2400.0 && all(|value| value % 100.0 < 60.0);
    // Nobody writes a count of minutes as 0830.
    let is_padded = times
        .iter()
        .any(|&(value, text)| text.len() == 4 && text.starts_with('0') && value >= 100.0);
    match () {
        () if is_padded && most < 4800.0 => Ok(Unit::Hhmm),
        () if !context.is_physical && !context.has_clocks => Ok(Unit::MINUTES),
        () if least >= FIRST_UNIX_TIME => Ok(Unit::Unix),
        () if most <= 1.0 && !are_whole => Ok(Unit::DAYS),
        // A spreadsheet counts days since 1900.
        () if least > 30_000.0 && most < 70_000.0 && most - least < 2.0 && !are_whole => {
            Ok(Unit::DAYS)
        }
        () if most <= 24.0 => unit_of_hours(times, context),
        () if could_be_hhmm
            && (context.has_clocks || (most > MINUTES_A_DAY && context.has_openings)) =>
        {
            Ok(Unit::Hhmm)
        }
        () if context.has_clocks => Err(&[Unit::MINUTES, Unit::HOURS, Unit::SECONDS]),
        () if could_be_hhmm && least >= 300.0 && !are_plainly_minutes(&values) => {
            Err(&[Unit::Hhmm, Unit::MINUTES])
        }
        () if values[values.len() / 2] <= 2.0 * MINUTES_A_DAY => Ok(Unit::MINUTES),
        () if (4.0 * 3600.0..=48.0 * 3600.0).contains(&most) && !all(is_hhmmss) => {
            Ok(Unit::SECONDS)
        }
        () => Err(&[Unit::SECONDS, Unit::MINUTES]),
    }
}

/// The likes of 9999 and 1000000, which people write for “no deadline”.
pub(super) fn is_never(value: f64) -> bool {
    (4..=10).any(|digits| [0.0, 1.0].contains(&(10_f64.powi(digits) - value)))
}

fn is_hhmmss(value: f64) -> bool {
    value % 500.0 == 0.0 && value % 10_000.0 < 6000.0 && value >= 50_000.0
}

/// 540 and 720 are round as minutes, and odd as 5:40 and 7:20.
fn are_plainly_minutes(sorted: &[f64]) -> bool {
    let are_round = sorted.iter().all(|value| value % 15.0 == 0.0);
    let are_round_as_hhmm = sorted.iter().all(|value| value % 100.0 % 15.0 == 0.0);
    let is_a_working_day = sorted[0] >= 500.0 && sorted[sorted.len() - 1] >= 900.0;
    are_round && !(are_round_as_hhmm && is_a_working_day)
}

/// Up to 24: hours, perhaps with minutes after a point. Deadlines alone may be minutes from now.
fn unit_of_hours(times: &[Bare], context: WindowClues) -> TimeReading {
    let fractions = || {
        times
            .iter()
            .map(|&(_, text)| text.split_once(['.', ',']).map_or("", |(_, fraction)| fraction))
    };
    let are_minutes =
        |fraction: &str| fraction.is_empty() || (fraction.len() == 2 && fraction < "60");
    let are_quarters = |fraction: &str| ["", "0", "00", "25", "5", "75"].contains(&fraction);
    match (fractions().all(are_quarters), fractions().all(are_minutes)) {
        (true, _) if context.has_openings && !context.has_clocks => Ok(Unit::HOURS),
        (true, _) => Err(&[Unit::MINUTES, Unit::HOURS]),
        (false, true) if fractions().any(|fraction| ["15", "30", "45"].contains(&fraction)) => {
            Ok(Unit::Hhmm)
        }
        (false, _) => Err(&[Unit::HOURS, Unit::Hhmm]),
    }
}

/// Under a heading that says hours, 8.30 may still be meant as half past eight.
pub(super) fn look_like_hours_and_minutes(times: &[Bare]) -> bool {
    let hundredths = || times.iter().map(|(value, _)| (100.0 * value.fract() * 1e6).round() / 1e6);
    hundredths().all(|part| [0.0, 15.0, 30.0, 45.0].contains(&part))
        && hundredths().any(|part| part > 0.0)
}

/// `windows` is the unit that the windows turned out to have.
pub(super) fn unit_of_service(times: &[Bare], windows: Option<Unit>) -> TimeReading {
    let mut values: Vec<f64> =
        times.iter().map(|&(value, _)| value).filter(|&value| value > 0.0).collect();
    values.sort_by(f64::total_cmp);
    let (Some(&least), Some(&most)) = (values.first(), values.last()) else {
        return Ok(Unit::MINUTES);
    };
    let is_whole_minutes =
        |days: &f64| (days * MINUTES_A_DAY - (days * MINUTES_A_DAY).round()).abs() < 0.08;
    let are_windows_seconds = matches!(windows, Some(Unit::SECONDS | Unit::Unix));
    match () {
        () if most < 0.1 && values.iter().all(is_whole_minutes) => Ok(Unit::DAYS),
        () if least < 1.0 && most <= 3.0 && windows == Some(Unit::HOURS) => Ok(Unit::HOURS),
        () if most <= 3.0 && windows == Some(Unit::HOURS) => Err(&[Unit::HOURS, Unit::MINUTES]),
        () if least < 1.0 && most <= 2.0 => Err(&[Unit::HOURS, Unit::MINUTES, Unit::DAYS]),
        () if are_windows_seconds && values[values.len() / 2] >= 180.0 => Ok(Unit::SECONDS),
        () if (are_windows_seconds && least >= 60.0) || values[values.len() / 2] >= 300.0 => {
            Err(&[Unit::SECONDS, Unit::MINUTES])
        }
        () => Ok(Unit::MINUTES),
    }
}

/// A number in seconds, unless it cannot be in that unit.
pub(super) fn seconds_of(value: f64, unit: Unit, is_hhmm_with_point: bool) -> Option<f64> {
    match unit {
        Unit::DAYS => {
            // A spreadsheet shows only a few decimals.
            let (seconds, minutes) = (value * 86_400.0, (value * MINUTES_A_DAY).round());
            Some(if (seconds - 60.0 * minutes).abs() < 5.0 {
                60.0 * minutes
            } else {
                seconds.round()
            })
        }
        Unit::Unix if value >= 1000.0 * FIRST_UNIX_TIME => Some(value / 1000.0),
        Unit::Unix => Some(value),
        Unit::Hhmm | Unit::Clock => {
            let hhmm = if is_hhmm_with_point { (100.0 * value).round() } else { value };
            (hhmm.fract() == 0.0 && hhmm % 100.0 < 60.0)
                .then(|| 3600.0 * (hhmm / 100.0).floor() + 60.0 * (hhmm % 100.0))
        }
        Unit::MinutesSeconds => Some(60.0 * value),
        _ => unit.size().map(|size| value * size),
    }
}
