//! Driving a band of labels along one arc.
//!
//! All along an arc, one more metre has one price, which sets the chosen speed v. While the vehicle
//! moves at s, the lesser of v and the traffic's speed, time has the price of the speed u for which
//! `2u³ = 3v²s − s³`. On a free road u is v. In a jam, time is worth less than the chosen speed says.

use super::band::{Band, Label, Paces, URGENT};
use crate::model::{CostCoefficients, Period, Problem, Traffic, larger, smaller};

pub(super) struct TimedArc<'a> {
    traffic: &'a Traffic,
    costs: &'a CostCoefficients,
    paces: &'a Paces,
    pub length: f64,
    /// The speeds that are worth choosing between.
    low: f64,
    pub top: f64,
}

impl<'a> TimedArc<'a> {
    pub fn new(
        problem: &'a Problem,
        costs: &'a CostCoefficients,
        paces: &'a Paces,
        (from, to): (usize, usize),
    ) -> Self {
        let (length, top) = (problem.distance(from, to), problem.top_speed(from, to));
        Self {
            traffic: &problem.traffic,
            costs,
            paces,
            length,
            low: costs.fuel_speed.min(top),
            top,
        }
    }

    /// The speed to choose, to leave and to arrive at these times.
    pub fn speed_between(&self, departure: f64, arrival: f64) -> f64 {
        let speed = self.traffic.speed_needed(departure, arrival, self.length);
        // An instant of rounding must not make a speed a hair below the top.
        if speed > self.top * (1.0 - 1e-11) { self.top } else { larger(speed, self.low) }
    }

    /// Adds the bands in which a band, with this index, arrives.
    pub fn drive(&self, index: usize, band: &Band, arrivals: &mut Vec<Band>) {
        let [first, second] = band.ends;
        let mut rest = Band {
            ends: [Label { along: 0.0, ..first }, Label { along: 1.0, ..second }],
            parent: index,
        };
        let periods = self.traffic.periods_from(first.time);
        for (now, period) in periods.iter().enumerate() {
            if second.time < period.until {
                return self.leave_in(&periods[now..], rest, arrivals);
            }
            let edge = rest.at_time(period.until, self.costs);
            self.leave_in(&periods[now..], Band { ends: [rest.ends[0], edge], ..rest }, arrivals);
            rest.ends[0] = edge;

            // Leaving just as the traffic clears pins the schedule.
            let before = self.chosen_pace(edge.pace, period);
            let hurried = self.time_pace(before, &periods[now + 1]);
            if hurried < edge.pace {
                let fan = Band::fan(edge, [hurried, edge.pace], index);
                self.leave_in(&periods[now + 1..], fan, arrivals);
            }
        }
    }

    /// Drives a band that leaves within the first of these periods.
    fn leave_in(&self, periods: &[Period], mut band: Band, arrivals: &mut Vec<Band>) {
        let (period, last) = (&periods[0], &band.ends[1]);
        if last.time + self.length / self.moving(last.pace, period) <= period.until {
            // The usual case: the whole arc lies in one period, and the price passes through.
            let fastest = smaller(self.top, period.speed);
            return self.cut_by_pace(band, fastest, |band| {
                let ends = band.ends.map(|label| self.drive_steadily(label, period));
                arrivals.push(Band { ends, ..band });
            });
        }
        band.ends.iter_mut().for_each(|label| label.pace = self.chosen_pace(label.pace, period));
        self.cut_by_pace(band, self.top, |band| self.cross(periods, band, arrivals));
    }

    /// Cuts a band where its speed stops growing, and into pieces narrow enough to blend.
    #[inline]
    fn cut_by_pace(&self, mut band: Band, fastest: f64, mut each: impl FnMut(Band)) {
        if fastest > self.low && self.length > 0.0 {
            let (least, end) = (1.0 / fastest, band.ends[1].pace * (1.0 - 1e-9));
            let slower = self.paces.cuts.iter().copied().filter(|&pace| pace > least);
            for pace in [least].into_iter().chain(slower).take_while(|&pace| pace < end) {
                let start = band.ends[0].pace;
                if pace > start * (1.0 + 1e-9) {
                    let part = (pace - start) / (band.ends[1].pace - start);
                    let edge = Label { pace, ..band.at(part, self.costs) };
                    each(Band { ends: [band.ends[0], edge], ..band });
                    band.ends[0] = edge;
                }
            }
        }
        each(band);
    }

    #[inline]
    fn drive_steadily(&self, label: Label, period: &Period) -> Label {
        let speed = self.moving(label.pace, period);
        let driving = self.length / speed;
        let (time, cost) =
            (label.time + driving, label.cost + driving * self.costs.running_rate(speed));
        Label { time, arrival: time, cost, ..label }
    }

    /// Drives a band whose paces are the chosen ones, and cuts it by the period in which it arrives.
    fn cross(&self, periods: &[Period], mut band: Band, arrivals: &mut Vec<Band>) {
        let [mut first, last] = band.ends.map(|label| self.drive_through(label));
        for (now, period) in periods.iter().enumerate() {
            let priced = |label: Label| Label { pace: self.time_pace(label.pace, period), ..label };
            if first.time > period.until {
                continue;
            }
            if last.time <= period.until {
                return arrivals.push(Band { ends: [first, last].map(priced), ..band });
            }
            band.ends[0] = self.arriving_at(period.until, &band);
            let edge = Label {
                time: period.until,
                arrival: period.until,
                ..self.drive_through(band.ends[0])
            };
            arrivals.push(Band { ends: [first, edge].map(priced), ..band });
            first = edge;

            // Arriving just as the traffic thickens pins the schedule.
            let paces = [period, &periods[now + 1]].map(|period| self.time_pace(edge.pace, period));
            if paces[0] < paces[1] {
                arrivals.push(Band::fan(edge, paces, band.parent));
            }
        }
    }

    fn drive_through(&self, label: Label) -> Label {
        let mut cost = label.cost;
        let time =
            self.traffic.drive(label.time, self.length, self.chosen(label.pace), |stretch| {
                cost +=
                    (stretch.arrival - stretch.departure) * self.costs.running_rate(stretch.speed);
            });
        Label { time, arrival: time, cost, ..label }
    }

    /// The label of a band that arrives at this time, by the rule of false position.
    fn arriving_at(&self, time: f64, band: &Band) -> Label {
        let surplus = |part: f64| {
            let label = band.blend(part);
            self.traffic.distance_covered(label.time, time, self.chosen(label.pace)) - self.length
        };
        let (mut early, mut late, mut part) = ((0.0, surplus(0.0)), (1.0, surplus(1.0)), 0.0);
        for _ in 0..8 {
            if early.1 <= 0.0 || late.1 >= 0.0 {
                part = if early.1 <= 0.0 { early.0 } else { late.0 };
                break;
            }
            part = early.0 + (late.0 - early.0) * early.1 / (early.1 - late.1);
            match surplus(part) {
                metres if metres.abs() < 1e-4 => break,
                metres if metres > 0.0 => early = (part, metres),
                metres => late = (part, metres),
            }
        }
        band.at(part, self.costs)
    }

    #[inline]
    fn chosen(&self, pace: f64) -> f64 {
        smaller(larger(1.0 / pace, self.low), self.top)
    }

    #[inline]
    fn moving(&self, pace: f64, period: &Period) -> f64 {
        smaller(self.chosen(pace), period.speed)
    }

    /// From the price of time in a period to the pace to choose, limits aside: 1/v from 1/u.
    fn chosen_pace(&self, pace: f64, period: &Period) -> f64 {
        let (wished, moving) = (1.0 / pace, self.moving(pace, period));
        if wished == moving {
            return pace;
        }
        (3.0 * moving / (2.0 * wished * wished * wished + moving * moving * moving)).sqrt()
    }

    /// And back: 1/u from 1/v.
    fn time_pace(&self, pace: f64, period: &Period) -> f64 {
        let (wished, moving) = (1.0 / pace, self.moving(pace, period));
        if wished == moving {
            return pace;
        }
        let cube = moving * (3.0 * wished * wished - moving * moving) / 2.0;
        larger(1.0 / libm::cbrt(larger(cube, 1e-9)), URGENT)
    }
}
