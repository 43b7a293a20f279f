//! The constant-time bound on slow roads, and an estimate from it in traffic.
//!
//! On a slow road, each lane of the bound drives at its own pace or at the road's, whichever is
//! slower. In traffic, times no longer join in constant time, so the lanes drive the whole route.

use wide::f32x4;

use super::bound::{SpeedBound, TimeSegment, lanes};
use crate::model::{CostCoefficients, DEPOT, Problem};

/// An arc at its top speed.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Road {
    pub least_time: f32,
    /// Its speed² times its length.
    drag: f32,
}

impl Road {
    pub fn of(problem: &Problem, from: usize, to: usize) -> Self {
        let (length, top) = (problem.distance(from, to), problem.top_speed(from, to));
        Self { least_time: (length / top) as f32, drag: (length * top * top) as f32 }
    }
}

/// The bound of one type of vehicle, with what it needs to know of roads and traffic.
#[derive(Clone, Debug)]
pub struct RoadBound {
    bound: SpeedBound,
    /// A lane stands for a range of paces, and a road may hold back only some of them. To count no
    /// waiting that is not there, such a lane takes at least these parts of an arc's length and of
    /// its least time.
    chord: [f32x4; 2],
    cruise_pace: f64,
    /// What a unit of time on the move costs with wages, and a unit of drag.
    per_time: f64,
    per_drag: f64,
    /// What the two come to for a unit of distance at `v_FD*`.
    per_distance: f64,
    periods: Vec<PricedPeriod>,
}

/// A period of the traffic, on the bound's clock.
#[derive(Clone, Copy, Debug)]
struct PricedPeriod {
    until: f32,
    speed: f32,
    /// What a unit of time costs in it. It is never more than sitting still and cruising later.
    rate: f32,
}

impl RoadBound {
    pub fn new(problem: &Problem, costs: &CostCoefficients, bound: SpeedBound) -> Self {
        let cruise = costs.cruise_speed;
        let per_distance = (costs.running_rate(cruise) + costs.wage) / cruise;
        let middle = f64::midpoint(costs.fuel_speed, cruise);
        let (mut of_length, mut of_time) = ([0.0; 4], [0.0; 4]);
        for (lane, slow, fast) in [(1, costs.fuel_speed, middle), (2, middle, cruise)] {
            let mean = f64::from(bound.pace.to_array()[lane]);
            if slow < fast {
                of_time[lane] = ((1.0 / slow - mean) / (1.0 / slow - 1.0 / fast)).clamp(0.0, 1.0);
                of_length[lane] = (1.0 - of_time[lane]) / slow;
            }
        }
        let period = |period: &crate::model::Period| {
            let speed = period.speed.min(costs.top_speed);
            PricedPeriod {
                until: (period.until - problem.stops[DEPOT].ready) as f32,
                speed: period.speed.min(2.0 * costs.top_speed) as f32,
                rate: (costs.wage + costs.running_rate(speed).min(speed * per_distance)) as f32,
            }
        };
        let per_time = costs.running_rate(0.0);
        Self {
            bound,
            chord: [of_length, of_time].map(lanes),
            cruise_pace: 1.0 / cruise,
            per_time: per_time + costs.wage,
            per_drag: costs.running_rate(1.0) - per_time,
            per_distance,
            periods: problem
                .traffic
                .periods_from(problem.stops[DEPOT].ready)
                .iter()
                .map(period)
                .collect(),
        }
    }

    /// What a road that is too slow for `v_FD*` adds to the cost of cruising.
    #[inline(always)]
    pub fn slowdown(&self, length: f64, road: Road) -> f64 {
        let time = f64::from(road.least_time);
        let added = self.per_time * time + self.per_drag * f64::from(road.drag)
            - self.per_distance * length;
        if time > length * self.cruise_pace { added } else { 0.0 }
    }

    /// The time that an arc takes in each lane, without traffic.
    #[inline(always)]
    fn travel(&self, length: f64, road: Road) -> f32x4 {
        let (length, least) = (f32x4::splat(length as f32), f32x4::splat(road.least_time));
        let chord = self.chord[0] * length + self.chord[1] * least;
        (self.bound.pace * length).fast_max(least).fast_max(chord)
    }

    /// One run of visits, a road, and another run, without traffic.
    #[inline(always)]
    pub fn join(
        &self,
        front: &TimeSegment,
        length: f64,
        road: Road,
        back: &TimeSegment,
    ) -> TimeSegment {
        self.bound.join_after(front, self.travel(length, road), back)
    }

    /// [`SpeedBound::with_visit`], between two roads of these lengths.
    #[inline(always)]
    pub fn with_visit(
        &self,
        head: &TimeSegment,
        there: (f64, Road),
        visit: &TimeSegment,
        onward: (f64, Road),
        tail: &TimeSegment,
    ) -> TimeSegment {
        let [there, onward] = [there, onward].map(|(length, road)| self.travel(length, road));
        self.bound.with_visit(head, (there, visit, onward), tail)
    }

    /// The times on the bound's clock when the traffic eases, and to which a route with this
    /// free-flow `timing` could put off its departure.
    pub fn departures(&self, timing: &TimeSegment) -> impl Iterator<Item = f32> + '_ {
        let latest = timing.latest.to_array()[0];
        let easing = self.periods.windows(2).filter(|pair| pair[0].speed < pair[1].speed);
        easing.map(|pair| pair[0].until).take_while(move |&time| time <= latest)
    }

    /// Roughly what windows and traffic together add to a route's cost of cruising, and its time
    /// warp. `timing` is the whole route without traffic, and each arc comes with the visit that
    /// ends it. It leaves when that is best without traffic, but not before `departure`.
    pub fn in_traffic<'a>(
        &self,
        timing: &TimeSegment,
        departure: f32,
        arcs: impl Iterator<Item = (f64, Road, &'a TimeSegment)>,
    ) -> (f64, f64) {
        // The first lane only looks for lateness, so it never dawdles at the depot.
        let mut clock =
            timing.earliest.fast_max(f32x4::splat(departure)) * lanes([0.0, 1.0, 1.0, 1.0]);
        let (mut penalty, mut lost, mut periods) = (f32x4::ZERO, f32x4::ZERO, &self.periods[..]);
        for (length, road, visit) in arcs {
            let mut left = self.travel(length, road);
            for (index, period) in periods.iter().enumerate() {
                let room = (f32x4::splat(period.until) - clock).fast_max(f32x4::ZERO);
                if index == 0 && room.simd_eq(f32x4::ZERO).all() {
                    periods = &periods[1..];
                    continue;
                }
                // How many times longer the rest of the arc takes in this period.
                let crawl = length as f32 / period.speed;
                if crawl <= road.least_time {
                    let driven = left.fast_min(room);
                    (clock, left) = (clock + driven, left - driven);
                } else {
                    let whole = self.travel(length, road);
                    let stretch = (f32x4::splat(crawl) / whole).fast_max(f32x4::ONE);
                    let progress = left.fast_min(room / stretch);
                    (clock, left) = (clock + progress * stretch, left - progress);
                    if f64::from(crawl) > length * self.cruise_pace {
                        let cruising = self.per_distance * length + self.slowdown(length, road);
                        let loss = (crawl * period.rate - cruising as f32).max(0.0);
                        lost += progress / whole * f32x4::splat(loss);
                    }
                }
                if left.simd_eq(f32x4::ZERO).all() {
                    break;
                }
            }
            let wait = (visit.earliest - clock).fast_max(f32x4::ZERO);
            let warp = (clock - visit.latest).fast_max(f32x4::ZERO);
            penalty += self.bound.wait_price * wait + self.bound.warp_price * warp;
            clock += wait - warp + visit.span;
            if warp.simd_gt(f32x4::ZERO).any() {
                // A time warp may have turned the clock back into an earlier period.
                periods = &self.periods;
            }
        }
        let ([lateness, slow, gentle, fast], [.., below, above]) =
            (penalty.to_array(), lost.to_array());
        ((slow + gentle + fast + f32::midpoint(below, above)).into(), lateness.into())
    }
}
