//! Rush hours: periods in which nothing moves faster than the traffic, on any arc.
//!
//! A vehicle has one chosen speed for each arc, and at every moment moves at the lesser of that and
//! the traffic's. So leaving later never means arriving sooner.

use serde::{Deserialize, Serialize};

use super::{larger, smaller};

/// Enough for every quarter of an hour in a day. Each one makes schedules slower to find.
pub const MAX_RUSH_HOURS: usize = 96;

/// One period of congestion, on the clock of the time windows.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct RushHour {
    pub from: f64,
    pub until: f64,
    /// The traffic's speed.
    pub speed: f64,
}

/// A stretch of time in which the traffic has one speed. It is infinite on a free road.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Period {
    pub from: f64,
    pub until: f64,
    pub speed: f64,
}

/// The traffic's speed all through the day.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Traffic {
    rush_hours: Vec<RushHour>,
    /// All of time, in order. Neighbours differ in speed.
    periods: Vec<Period>,
}

/// The part of an arc that is driven within one period.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stretch {
    pub departure: f64,
    pub arrival: f64,
    pub distance: f64,
    pub speed: f64,
}

impl Default for Traffic {
    fn default() -> Self {
        Self::new(Vec::new())
    }
}

impl Traffic {
    /// Where rush hours overlap, the slowest holds.
    pub fn new(rush_hours: Vec<RushHour>) -> Self {
        let mut changes: Vec<f64> =
            rush_hours.iter().flat_map(|rush| [rush.from, rush.until]).collect();
        changes.retain(|time| time.is_finite());
        changes.sort_by(f64::total_cmp);
        let free = Period { from: f64::NEG_INFINITY, until: f64::INFINITY, speed: f64::INFINITY };
        let (mut periods, mut last) = (Vec::new(), free);
        for from in changes {
            let now = rush_hours.iter().filter(|rush| (rush.from..rush.until).contains(&from));
            let speed = now.map(|rush| rush.speed).fold(f64::INFINITY, f64::min);
            if speed != last.speed {
                periods.push(Period { until: from, ..last });
                last = Period { from, speed, ..free };
            }
        }
        periods.push(last);
        Self { rush_hours, periods }
    }

    /// As they were given.
    pub fn rush_hours(&self) -> &[RushHour] {
        &self.rush_hours
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.rush_hours.is_empty()
    }

    /// All of time, in order. The first and the last period are free.
    pub fn periods(&self) -> &[Period] {
        &self.periods
    }

    /// The period that holds this moment, and all that follow it.
    #[inline]
    pub fn periods_from(&self, time: f64) -> &[Period] {
        let now = self.periods.iter().position(|period| time < period.until);
        &self.periods[now.unwrap_or(self.periods.len() - 1)..]
    }

    /// The traffic's speed at a moment; infinite on a free road.
    pub fn speed_at(&self, time: f64) -> f64 {
        self.periods_from(time)[0].speed
    }

    /// Follows a vehicle along an arc at its chosen `speed`, and gives its arrival.
    #[inline]
    pub fn drive(
        &self,
        departure: f64,
        distance: f64,
        speed: f64,
        mut visit: impl FnMut(Stretch),
    ) -> f64 {
        let (mut clock, mut left) = (departure, distance);
        for period in self.periods_from(departure) {
            let speed = smaller(speed, period.speed);
            let reach = (period.until - clock) * speed;
            let arrival = if left <= reach { clock + left / speed } else { period.until };
            visit(Stretch { departure: clock, arrival, distance: smaller(left, reach), speed });
            if left <= reach {
                return arrival;
            }
            (clock, left) = (arrival, left - reach);
        }
        clock
    }

    #[inline]
    pub fn arrival(&self, departure: f64, distance: f64, speed: f64) -> f64 {
        self.drive(departure, distance, speed, |_| {})
    }

    /// The latest departure that arrives by this time.
    #[inline]
    pub fn latest_departure(&self, arrival: f64, distance: f64, speed: f64) -> f64 {
        let (mut clock, mut left) = (arrival, distance);
        for period in self.periods.iter().rev().filter(|period| period.from < arrival) {
            let speed = smaller(speed, period.speed);
            let reach = (clock - period.from) * speed;
            if left <= reach {
                return clock - left / speed;
            }
            (clock, left) = (period.from, left - reach);
        }
        clock
    }

    /// How far a vehicle gets between two times at its chosen `speed`.
    pub fn distance_covered(&self, departure: f64, arrival: f64, speed: f64) -> f64 {
        self.between(departure, arrival).map(|(time, most)| time * smaller(speed, most)).sum()
    }

    /// The least chosen speed that covers a distance between two times. If none does, or only just,
    /// it is the speed of the fastest traffic on the way.
    pub fn speed_needed(&self, departure: f64, arrival: f64, distance: f64) -> f64 {
        // The time in which the traffic holds the vehicle back grows with its speed, until it settles.
        let mut speed = 0.0;
        loop {
            let (mut free_time, mut left) = (0.0, distance);
            for (time, most) in self.between(departure, arrival) {
                if most > speed { free_time += time } else { left -= time * most }
            }
            // Rounding can leave an instant outside a jam, which says nothing of the speed.
            if free_time < 1e-7 || left / free_time <= speed {
                return speed;
            }
            speed = left / free_time;
        }
    }

    /// The length and the speed of each period's share of the time between two moments.
    fn between(&self, from: f64, until: f64) -> impl Iterator<Item = (f64, f64)> + '_ {
        let periods = self.periods_from(from).iter().take_while(move |period| period.from < until);
        periods.map(move |period| {
            (smaller(period.until, until) - larger(period.from, from), period.speed)
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::model::samples::{any_traffic, seeded};

    #[test]
    fn the_slowest_of_overlapping_rush_hours_holds() {
        let rush = |from, until, speed| RushHour { from, until, speed };
        let traffic = Traffic::new(vec![rush(100.0, 300.0, 5.0), rush(200.0, 400.0, 2.0)]);
        let speeds: Vec<_> = traffic.periods().iter().map(|period| period.speed).collect();
        assert_eq!(speeds, [f64::INFINITY, 5.0, 2.0, f64::INFINITY]);
        // 1,000 m before the jams, 500 m in the first, 400 m in the second, and 100 m after.
        assert_eq!(traffic.arrival(0.0, 2000.0, 10.0), 410.0);
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn leaving_later_never_arrives_sooner(
            traffic in any_traffic(),
            (departure, delay) in (0.0..30e3, 0.0..5e3),
            (distance, speed) in (1.0..2e5, 5.0..30.0),
        ) {
            let arrival = traffic.arrival(departure, distance, speed);
            prop_assert!(traffic.arrival(departure + delay, distance, speed) >= arrival);
            prop_assert!((traffic.latest_departure(arrival, distance, speed) - departure).abs() < 1e-6);
            let needed = traffic.speed_needed(departure, arrival, distance);
            prop_assert!((traffic.arrival(departure, distance, needed) - arrival).abs() < 1e-6);
        }
    }
}
