//! What time windows add to a route's cost at its optimal speeds, bounded in constant time.
//!
//! Give a second on the road a price λ, and let v(λ) be the cheapest speed at that price: `v_F*` at
//! 0, and `v_FD*` at the wage. Drive a route at v(λ) throughout, waiting when early and warping when
//! late. The windows then add to the cost of cruising
//!
//! ```text
//! ∫ waiting dλ, from 0 to the wage   +   ∫ time warp dλ, from the wage up
//! ```
//!
//! At one speed, waiting and warp join in constant time. Both are convex in the pace 1/v, so by
//! Jensen's inequality one drive at the mean pace of a range of prices bounds that range's integral
//! from below. Three ranges, and a drive at top speed to find any lateness, fill one SIMD register.

use wide::f32x4;

use crate::model::{CostCoefficients, DEPOT, Problem};

/// A run of visits, driven at four speeds at once.
#[derive(Clone, Copy, Debug, Default)]
pub struct TimeSegment {
    /// From the start of the first service to the end of the last, less any time warp.
    pub(super) span: f32x4,
    /// Starting between these gives the least waiting and time warp.
    pub(super) earliest: f32x4,
    pub(super) latest: f32x4,
    /// In the first lane, the time warp at top speed. In the others, their part of the integrals.
    penalty: f32x4,
}

impl TimeSegment {
    /// The time warp at top speed.
    #[inline(always)]
    pub fn lateness(&self) -> f64 {
        self.penalty.to_array()[0].into()
    }

    /// At top speed, the time warp of a route that has one more visit between this run and `back`,
    /// with these travel times on either side of it. It is quicker to find than the whole timing.
    #[inline(always)]
    pub fn lateness_with(&self, there: f32, visit: &Self, onward: f32, back: &Self) -> f64 {
        let first = |lanes: f32x4| lanes.to_array()[0];
        let larger = |a: f32, b: f32| if a > b { a } else { b };
        let start = larger(first(self.earliest) + first(self.span) + there, first(visit.earliest));
        let last_start = first(back.latest) - onward - first(visit.span);
        let warp = larger(larger(start - first(visit.latest), start - last_start), 0.0);
        (first(self.penalty) + warp + first(back.penalty)).into()
    }

    /// The soonest that it can end, at top speed.
    #[inline(always)]
    pub fn soonest_end(&self) -> f32 {
        self.earliest.to_array()[0] + self.span.to_array()[0]
    }

    /// The latest that it can start, at top speed.
    #[inline(always)]
    pub fn latest_start(&self) -> f32 {
        self.latest.to_array()[0]
    }

    /// For a visit: what follows it must be able to start after the first time, and what comes before
    /// it to end by the second, or else there is more time warp than this.
    #[inline(always)]
    pub fn reach(&self, warp: f64) -> (f32, f32) {
        (self.soonest_end() - warp as f32, self.latest_start() + warp as f32)
    }

    /// For a whole route, at most what its windows add to the cost of cruising.
    #[inline(always)]
    pub fn surcharge(&self) -> f64 {
        let [_, slow, gentle, fast] = self.penalty.to_array();
        (slow + gentle + fast).into()
    }
}

/// The four paces, and the prices of waiting and time warp at each, for one type of vehicle.
#[derive(Clone, Copy, Debug)]
pub struct SpeedBound {
    pub(super) pace: f32x4,
    pub(super) wait_price: f32x4,
    pub(super) warp_price: f32x4,
}

impl SpeedBound {
    pub fn new(costs: &CostCoefficients) -> Self {
        let (wage, top_price) = (costs.wage, costs.price_of_time(costs.top_speed).max(costs.wage));
        let middle_speed = f64::midpoint(costs.fuel_speed, costs.cruise_speed);
        let middle_price = costs.price_of_time(middle_speed).clamp(0.0, wage);

        // The least cost of a unit of distance has the pace as its slope in λ, so its rise over a
        // range of prices gives the mean pace there, whether or not the limits hold the speed back.
        let rate = |(price, speed): (f64, f64)| costs.empty_rate(speed) + price / speed;
        let mean_pace = |low: (f64, f64), high: (f64, f64)| {
            let pace = (rate(high) - rate(low)) / (high.0 - low.0);
            if pace.is_finite() { pace.clamp(1.0 / high.1, 1.0 / low.1) } else { 1.0 / high.1 }
        };
        let edges = [
            (0.0, costs.fuel_speed),
            (middle_price, middle_speed),
            (wage, costs.cruise_speed),
            (top_price, costs.top_speed),
        ];
        let [slow, gentle, fast] = [0, 1, 2].map(|range| mean_pace(edges[range], edges[range + 1]));
        Self {
            pace: lanes([1.0 / costs.top_speed, slow, gentle, fast]),
            wait_price: lanes([0.0, middle_price, wage - middle_price, 0.0]),
            warp_price: lanes([1.0, 0.0, 0.0, top_price - wage]),
        }
    }

    /// For comparison, no bound: lateness at top speed, and waiting at `v_FD*` for the full wage.
    pub fn cruising(costs: &CostCoefficients) -> Self {
        Self {
            pace: lanes([1.0 / costs.top_speed, 1.0 / costs.cruise_speed, 0.0, 0.0]),
            wait_price: lanes([0.0, costs.wage, 0.0, 0.0]),
            warp_price: lanes([1.0, 0.0, 0.0, 0.0]),
        }
    }

    /// One visit: to a customer, or to the depot at the end of a route.
    pub fn visit(problem: &Problem, stop: usize) -> TimeSegment {
        let stop = &problem.stops[stop];
        TimeSegment {
            span: lanes([stop.service; 4]),
            earliest: clock(problem, stop.ready),
            latest: clock(problem, stop.due),
            penalty: f32x4::ZERO,
        }
    }

    /// The depot at the start of a route.
    pub fn departure(problem: &Problem) -> TimeSegment {
        TimeSegment {
            latest: clock(problem, problem.latest_departure()),
            ..Self::visit(problem, DEPOT)
        }
    }

    /// One run of visits, an arc of this length, and another run.
    #[inline(always)]
    pub fn join(&self, front: &TimeSegment, distance: f64, back: &TimeSegment) -> TimeSegment {
        self.join_after(front, self.travel(distance), back)
    }

    /// The time that an arc of this length takes in each lane.
    #[inline(always)]
    pub fn travel(&self, distance: f64) -> f32x4 {
        self.pace * f32x4::splat(distance as f32)
    }

    /// A route that has one more visit between its `head` and its `tail`, with these travel times on
    /// either side of it. It is quicker than two joins, but only its surcharge and lateness are right.
    #[inline(always)]
    pub fn with_visit(
        &self,
        head: &TimeSegment,
        (there, visit, onward): (f32x4, &TimeSegment, f32x4),
        tail: &TimeSegment,
    ) -> TimeSegment {
        let (elapsed, onward) = (head.span + there, visit.span + onward);
        let (soonest, last) = (head.earliest + elapsed, head.latest + elapsed);
        let start = |arrival: f32x4| arrival.fast_max(visit.earliest).fast_min(visit.latest);
        let miss = |amount: f32x4| amount.fast_max(f32x4::ZERO);
        let wait = miss(visit.earliest - last) + miss(tail.earliest - onward - start(last));
        let warp = miss(soonest - visit.latest) + miss(start(soonest) - (tail.latest - onward));
        let penalty =
            head.penalty + tail.penalty + (self.wait_price * wait + self.warp_price * warp);
        TimeSegment { penalty, ..*head }
    }

    /// [`join`](Self::join), with the arc's travel time in each lane.
    #[inline(always)]
    pub(super) fn join_after(
        &self,
        front: &TimeSegment,
        travel: f32x4,
        back: &TimeSegment,
    ) -> TimeSegment {
        let elapsed = front.span + travel;
        let (opens, closes) = (back.earliest - elapsed, back.latest - elapsed);
        let wait = (opens - front.latest).fast_max(f32x4::ZERO);
        let warp = (front.earliest - closes).fast_max(f32x4::ZERO);
        TimeSegment {
            span: elapsed + back.span + (wait - warp),
            earliest: opens.fast_max(front.earliest).fast_min(front.latest),
            latest: closes.fast_min(front.latest).fast_max(front.earliest),
            penalty: front.penalty
                + back.penalty
                + (self.wait_price * wait + self.warp_price * warp),
        }
    }
}

/// Time counts from the depot's opening, where single precision is at its finest.
fn clock(problem: &Problem, time: f64) -> f32x4 {
    lanes([time - problem.stops[DEPOT].ready; 4])
}

pub(super) fn lanes(values: [f64; 4]) -> f32x4 {
    values.map(|value| value as f32).into()
}
