//! Labels, and the bands in which they blend.

use crate::model::{CostCoefficients, Problem};

/// The pace of a vehicle to which time is worth any price. It is 10 km a second.
pub(super) const URGENT: f64 = 1e-4;

/// The fastest speed in a band is at most this many times the slowest.
const WIDEST_BAND: f64 = 1.09;

/// One way to have driven the route as far as some stop.
#[derive(Clone, Copy, Debug)]
pub(super) struct Label {
    /// When the vehicle is ready to leave the stop. Until it is served, when it arrives.
    pub time: f64,
    /// The fuel so far, without the part that no schedule changes. Wages are paid at the end.
    pub cost: f64,
    /// The price of time, as the pace that would be cheapest at it with no limit and no traffic.
    /// On a free road, times blend as this does.
    pub pace: f64,
    /// When the vehicle arrived.
    pub arrival: f64,
    /// Where in the parent band it left the stop before, from 0 to 1.
    pub along: f64,
}

/// All the labels between two, whose arcs begin and end in the same periods. The first is the
/// earlier, or the more hurried.
#[derive(Clone, Copy, Debug)]
pub(super) struct Band {
    pub ends: [Label; 2],
    /// The index of the band at the stop before.
    pub parent: usize,
}

impl Band {
    /// The labels at one time and cost, between two prices: the schedule is pinned there.
    pub fn fan(label: Label, paces: [f64; 2], parent: usize) -> Self {
        Self { ends: paces.map(|pace| Label { pace, ..label }), parent }
    }

    /// The label this part of the way from the first end to the second, with the cost on the chord.
    #[inline]
    pub fn blend(&self, part: f64) -> Label {
        let [first, second] = &self.ends;
        let mix = |first: f64, second: f64| first + part * (second - first);
        Label {
            time: mix(first.time, second.time),
            cost: mix(first.cost, second.cost),
            pace: mix(first.pace, second.pace),
            arrival: mix(first.arrival, second.arrival),
            along: mix(first.along, second.along),
        }
    }

    /// The same with its true cost, nearly: the cubic whose slopes at the ends are their prices.
    #[inline]
    pub fn at(&self, part: f64, costs: &CostCoefficients) -> Label {
        let [first, second] = &self.ends;
        let (mut label, span) = (self.blend(part), second.time - first.time);
        if span > 0.0 {
            let rise = second.cost - first.cost;
            let bend = |end: &Label| span * costs.price_of_time(1.0 / end.pace) + rise;
            // The cost is convex, so it lies under the chord and over both tangents.
            let (early, late) = (bend(first).max(0.0), (-bend(second)).max(0.0));
            let sag = part * (1.0 - part) * ((1.0 - part) * early + part * late);
            label.cost -= sag.min(part * early).min((1.0 - part) * late);
        }
        label
    }

    /// Where some measure of a label has this value, if that is strictly between the ends.
    #[inline]
    pub fn find(&self, measure: impl Fn(&Label) -> f64, value: f64) -> Option<f64> {
        let (first, second) = (measure(&self.ends[0]), measure(&self.ends[1]));
        ((first - value) * (second - value) < 0.0).then(|| (value - first) / (second - first))
    }

    /// The label at a time within the band.
    #[inline]
    pub fn at_time(&self, time: f64, costs: &CostCoefficients) -> Label {
        let [first, second] = &self.ends;
        let part =
            if time > first.time { (time - first.time) / (second.time - first.time) } else { 0.0 };
        Label { time, ..self.at(part.min(1.0), costs) }
    }
}

/// The paces that matter to one type of vehicle.
pub(super) struct Paces {
    /// When time is free, and when it costs the wage: `1/v_F*` and `1/v_FD*`, limits aside.
    pub free: f64,
    pub paid: f64,
    /// The paces at which bands are cut, from the fastest: where costs have a kink, and often enough
    /// in between that a cubic fits them.
    pub cuts: Vec<f64>,
}

impl Paces {
    pub fn new(problem: &Problem, costs: &CostCoefficients) -> Self {
        let (slowest, fastest) = (costs.fuel_speed, costs.top_speed);
        let mut cuts = vec![1.0 / fastest];
        for (fast, slow) in [(fastest, costs.cruise_speed), (costs.cruise_speed, slowest)] {
            let steps = (libm::log(fast / slow) / libm::log(WIDEST_BAND)).ceil();
            let step = (1.0 / slow - 1.0 / fast) / steps;
            cuts.extend((1..=steps as u32).map(|count| 1.0 / fast + f64::from(count) * step));
        }
        let traffic = problem.traffic.periods().iter().map(|period| period.speed);
        cuts.extend(traffic.filter(|speed| (slowest..fastest).contains(speed)).map(f64::recip));
        cuts.sort_by(f64::total_cmp);
        let pace_at = |price| 1.0 / costs.speed_at_price(price);
        Self { free: pace_at(0.0), paid: pace_at(costs.wage), cuts }
    }

    /// Whether time is worth nothing at this label, so that waiting costs no more than driving on.
    #[inline]
    pub fn is_idle(&self, label: &Label) -> bool {
        label.pace >= self.free * (1.0 - 1e-9)
    }
}
