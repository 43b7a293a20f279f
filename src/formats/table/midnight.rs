//! Lets windows run past midnight: from 22:00 to 02:00 is four hours.

use super::times::DAY;
use crate::formats::draft::Site;
use crate::formats::options::Note;
use crate::model::{DEPOT, Stop};

const HOUR: f64 = 3600.0;

/// Moves times of day that belong to the next morning on by 24 hours. A window that closes before
/// it opens for no good reason is left so, and refused later.
pub(super) fn cross_midnight(sites: &mut [Site]) -> Option<Note> {
    let before: Vec<Stop> = sites.iter().map(|site| site.stop).collect();
    // Otherwise 9:00 to 5:00 is likelier to end in the afternoon.
    let has_24_hours = before
        .iter()
        .flat_map(|stop| [stop.ready, stop.due])
        .any(|time| (13.0 * HOUR..=DAY).contains(&time));
    let mut depot = Stop::default();
    for (index, Site { stop, .. }) in sites.iter_mut().enumerate() {
        let is_night = if index == DEPOT {
            stop.ready >= 16.0 * HOUR
        } else {
            depot.ready >= 16.0 * HOUR || (depot.due > DAY && depot.due.is_finite())
        };
        let is_short = stop.due + DAY - stop.ready <= 16.0 * HOUR;
        let ends_early = stop.due == 0.0 || (has_24_hours && stop.due <= 6.0 * HOUR);
        if stop.due < stop.ready && stop.ready < DAY && (ends_early || (is_night && is_short)) {
            stop.due += DAY;
        }
        if index == DEPOT {
            depot = *stop;
        } else if is_night && stop.due < DAY + depot.ready {
            let overlap = |shift: f64| {
                (stop.due + shift).min(depot.due) - (stop.ready + shift).max(depot.ready)
            };
            if stop.due - stop.ready >= DAY - 60.0 {
                stop.due = f64::INFINITY;
            } else if overlap(DAY) > overlap(0.0) && (depot.due.is_finite() || overlap(0.0) < 0.0) {
                (stop.ready, stop.due) = (stop.ready + DAY, stop.due + DAY);
            }
        }
    }
    let has_moved = sites.iter().zip(before).any(|(site, stop)| site.stop != stop);
    has_moved.then(|| {
        Note::new(
            None,
            "Some windows run past midnight, so the next day's 02:00 is shown as 26:00.",
        )
    })
}
