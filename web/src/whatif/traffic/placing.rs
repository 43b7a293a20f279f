//! Where rush hours go on the clock: a new one, and one that is dragged.

use greenroute::internal::model::{DEPOT, KMH, Plan, Problem, RushHour, Traffic, Units};

use crate::drawing::map::working_day;

const HOUR: f64 = 3600.0;

/// The times that the clock shows, and the step in which rush hours move on it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dial {
    pub from: f64,
    pub until: f64,
    pub step: f64,
}

/// The part of a rush hour that is held.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grip {
    Start,
    Whole,
    End,
}

impl Dial {
    /// The depot's hours or, if it closes much later or never, a little more than the plan's.
    pub fn of(problem: &Problem, plan: &Plan) -> Self {
        let (depot, is_physical) = (&problem.stops[DEPOT], problem.units == Units::Physical);
        let last = working_day(problem, plan).map_or(depot.ready, |[_, last]| last);
        let usual = if is_physical { 12.0 * HOUR } else { 100.0 };
        let needed = (1.25 * (last - depot.ready)).max(usual);
        let open = depot.due - depot.ready;
        let length = if open > 0.0 && open <= 2.0 * needed { open } else { needed };
        let step = if is_physical { 300.0 } else { 10_f64.powf((length / 50.0).log10().floor()) };
        Self { from: depot.ready, until: depot.ready + length, step }
    }

    /// Where a time is, from 0 to 1.
    pub fn share(self, time: f64) -> f64 {
        ((time - self.from) / (self.until - self.from)).clamp(0.0, 1.0)
    }

    fn snapped(self, time: f64) -> f64 {
        (time / self.step).round() * self.step
    }

    /// A rush hour after its grip has moved by this share of the dial. It stays in sight.
    pub fn dragged(self, rush: RushHour, grip: Grip, share: f64) -> RushHour {
        let (length, shift) = (rush.until - rush.from, share * (self.until - self.from));
        let moved =
            |time: f64, least: f64, most: f64| self.snapped(time + shift).min(most).max(least);
        let (first, last) = (self.from.min(rush.from), self.until.max(rush.until));
        match grip {
            Grip::Start => {
                RushHour { from: moved(rush.from, first, rush.until - self.step), ..rush }
            }
            Grip::End => RushHour { until: moved(rush.until, rush.from + self.step, last), ..rush },
            Grip::Whole => {
                let from = moved(rush.from, first, last - length);
                RushHour { from, until: from + length, ..rush }
            }
        }
    }
}

/// A rush hour to begin with: at the first time of day where it meets no other, and puts no
/// customer out of reach.
pub fn next_rush_hour(problem: &Problem, plan: &Plan) -> RushHour {
    let (dial, limit) = (Dial::of(problem, plan), problem.speed_limits.max);
    let (length, speed) = match problem.units {
        Units::Physical => (HOUR, (25.0 / KMH).min(limit / 2.0)),
        Units::Plain => (dial.snapped((dial.until - dial.from) / 10.0), limit / 4.0),
    };
    let at = |from| RushHour { from, until: from + length, speed };
    let others = problem.traffic.rush_hours();
    let fits = |rush: &RushHour| {
        let traffic = Traffic::new([others, &[*rush]].concat());
        others.iter().all(|other| other.until < rush.from || rush.until < other.from)
            && Problem { traffic, ..problem.clone() }.validate().is_ok()
    };
    let starts = (0..24).map(|count| dial.from + f64::from(count) * length);
    starts.take_while(|&from| from < dial.until).map(at).find(fits).unwrap_or(at(dial.from))
}

#[cfg(test)]
mod tests {
    use greenroute::internal::model::{Matrix, Stop};

    use super::*;

    #[test]
    fn a_dragged_rush_hour_snaps_stays_in_sight_and_never_turns_inside_out() {
        let dial = Dial { from: 0.0, until: 36_000.0, step: 300.0 };
        let rush = RushHour { from: 3600.0, until: 7200.0, speed: 5.0 };
        let dragged = |grip, share| {
            let RushHour { from, until, .. } = dial.dragged(rush, grip, share);
            [from, until]
        };
        assert_eq!(dragged(Grip::Whole, 0.052), [5400.0, 9000.0]);
        assert_eq!(dragged(Grip::Whole, -0.9), [0.0, 3600.0]);
        assert_eq!(dragged(Grip::Start, 0.9), [6900.0, 7200.0]);
        assert_eq!(dragged(Grip::End, 2.0), [3600.0, 36_000.0]);
    }

    #[test]
    fn a_new_rush_hour_puts_no_customer_out_of_reach() {
        let stops = vec![Stop::default(), Stop { due: 3600.0, ..Stop::default() }];
        let distances = Matrix::from_fn(2, |from, to| if from == to { 0.0 } else { 80e3 });
        let rush = next_rush_hour(&Problem::prp(stops, distances, 1.0), &Plan::default());
        assert_eq!([rush.from, rush.until], [3600.0, 7200.0]);
    }
}
