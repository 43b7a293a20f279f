//! What becomes of the bands that arrive at a stop: its window, its service, and waiting after it.

use super::band::{Band, Label, Paces, URGENT};
use crate::model::{CostCoefficients, DEPOT, Problem, Route, TIME_TOLERANCE, larger, smaller};

/// With more bands than this at one stop, it is worth looking for those that others beat.
const CROWD: usize = 48;

/// A stop of a route, with the times at which its service can start.
pub(super) struct Visit {
    /// After driving at top speed from the depot's opening.
    earliest: f64,
    /// The stop's own deadline, or sooner if that would be too late for another.
    latest: f64,
    is_deadline: bool,
    service: f64,
    /// Waiting to leave is of no use past this time.
    last_pause: f64,
}

impl Visit {
    /// A route's stops from depot to depot, unless it is late even at top speed.
    pub fn along(problem: &Problem, route: &Route) -> Option<Vec<Self>> {
        let stops: Vec<usize> = route.stops().collect();
        // A second more, so that a pause reaches across the last change of the traffic.
        let settled = problem.traffic.periods().last()?.from + 1.0;
        let mut visits: Vec<Self> = Vec::with_capacity(stops.len());
        for (at, &index) in stops.iter().enumerate() {
            let stop = &problem.stops[index];
            let arrival = visits.last().map_or(stop.ready, |last| {
                problem.earliest_arrival(stops[at - 1], index, last.earliest + last.service)
            });
            if arrival > stop.due + TIME_TOLERANCE {
                return None;
            }
            visits.push(Self {
                earliest: larger(arrival, stop.ready),
                latest: larger(arrival, stop.due),
                is_deadline: true,
                service: stop.service,
                last_pause: f64::NEG_INFINITY,
            });
        }
        for at in (1..stops.len()).rev() {
            let leave = problem.latest_leaving(stops[at - 1], stops[at], visits[at].latest);
            let visit = &mut visits[at - 1];
            // The margin leaves it to the later deadline to cut the band, and to be met exactly.
            let leave = larger(leave, visit.earliest + visit.service) + 1e-3;
            visit.is_deadline = visit.latest + visit.service <= leave;
            visit.latest = smaller(visit.latest, leave - visit.service);
            visit.last_pause = smaller(leave, settled);
        }
        Some(visits)
    }

    /// The bands at the depot. Leaving later saves the wage with free departure, or else nothing.
    pub fn departures(
        &self,
        problem: &Problem,
        costs: &CostCoefficients,
        paces: &Paces,
    ) -> Vec<Band> {
        let (time, is_free) = (self.earliest, problem.latest_departure() > self.earliest);
        let (pace, saving) = if is_free { (paces.paid, costs.wage) } else { (paces.free, 0.0) };
        let mut last = self.last_pause;
        if is_free {
            let last_opening = problem.stops.iter().map(|stop| stop.ready).fold(0.0, f64::max);
            last = smaller(larger(last, last_opening + 1.0), self.latest);
        }
        let first = Label { time, cost: -saving * time, pace, arrival: time, along: 0.0 };
        let mut bands = vec![Band::fan(first, [URGENT, pace], DEPOT)];
        if last > time {
            let later = Label { time: last, cost: -saving * last, ..first };
            bands.push(Band { ends: [first, later], parent: DEPOT });
        }
        bands
    }

    /// Adds the bands that are ready to leave this stop.
    pub fn serve(
        &self,
        arrivals: &mut Vec<Band>,
        paces: &Paces,
        costs: &CostCoefficients,
        bands: &mut Vec<Band>,
    ) {
        // The cheapest ways to start at either end of the window, and those with time to spare.
        let (mut opening, mut closing, mut idle) = (None, None, Vec::new());
        let open = self.earliest + 1e-7;
        arrivals.retain_mut(|band| {
            if band.ends[0].time > larger(self.latest, open) {
                return false;
            }
            if let Some(part) = band.find(|label| label.pace, paces.free) {
                band.ends[1] = Label { pace: paces.free, ..band.at(part, costs) };
            } else if paces.is_idle(&band.ends[0]) {
                band.ends[1] = band.ends[0];
            }
            if band.ends[1].time > self.latest {
                band.ends[1] = Label { arrival: self.latest, ..band.at_time(self.latest, costs) };
                keep_cheaper(&mut closing, band.ends[1], band.parent);
            }
            let [first, last] = band.ends;
            if last.time <= open {
                keep_cheaper(&mut opening, last, band.parent);
                return false;
            }
            if first.time <= open {
                band.ends[0] =
                    Label { arrival: self.earliest, ..band.at_time(self.earliest, costs) };
                keep_cheaper(&mut opening, band.ends[0], band.parent);
            }
            if paces.is_idle(&last) {
                idle.push((Label { pace: paces.free, ..last }, band.parent));
            }
            !paces.is_idle(&first)
        });
        if let Some((label, parent)) = opening {
            let has_waited = label.time < self.earliest - 1e-7 || paces.is_idle(&label);
            let pace = if has_waited { paces.free } else { label.pace };
            let label = Label { time: self.earliest, pace, ..label };
            arrivals.push(Band::fan(label, [URGENT, pace], parent));
            idle.extend(has_waited.then_some((label, parent)));
        }
        if let Some((label, parent)) = closing.filter(|_| self.is_deadline) {
            arrivals.push(Band::fan(label, [label.pace, paces.free], parent));
            idle.push((Label { pace: paces.free, ..label }, parent));
        }
        self.add_pauses(&mut idle, arrivals);
        if arrivals.len() > CROWD {
            drop_beaten(arrivals, costs);
        }
        bands.extend(arrivals.iter().map(|band| Band {
            ends: band.ends.map(|label| Label { time: label.time + self.service, ..label }),
            ..*band
        }));
    }

    /// A vehicle with time to spare may wait, until a cheaper one would have arrived. Bands that
    /// cost more than such a wait are dropped.
    fn add_pauses(&self, idle: &mut Vec<(Label, usize)>, bands: &mut Vec<Band>) {
        idle.sort_by(|(a, _), (b, _)| a.time.total_cmp(&b.time));
        idle.dedup_by(|(later, _), (earlier, _)| later.cost >= earlier.cost - 1e-9);
        bands.retain(|Band { ends: [first, last], .. }| {
            !idle.iter().any(|(label, _)| label.time <= first.time && label.cost < last.cost - 1e-7)
        });
        for (at, &(label, parent)) in idle.iter().enumerate() {
            let next = idle.get(at + 1).map_or(f64::INFINITY, |(next, _)| next.time);
            let time = larger(smaller(next, self.last_pause - self.service), label.time);
            bands.push(Band { ends: [label, Label { time, ..label }], parent });
        }
    }
}

/// Of two labels that cost the same, the less hurried stands for both.
fn keep_cheaper(best: &mut Option<(Label, usize)>, label: Label, parent: usize) {
    let beats = |old: Label| {
        label.cost < old.cost - 1e-9 || label.cost < old.cost + 1e-9 && label.pace > old.pace
    };
    if best.is_none_or(|(old, _)| beats(old)) {
        *best = Some((label, parent));
    }
}

/// Drops the bands that others beat at both ends and in the middle. Without this, every change of
/// the traffic could multiply their number.
fn drop_beaten(bands: &mut Vec<Band>, costs: &CostCoefficients) {
    bands.sort_by(|a, b| a.ends[0].time.total_cmp(&b.ends[0].time));
    let all = bands.clone();
    let is_beaten = |label: Label| {
        let bar = label.cost - 1e-6;
        let in_time = all.iter().take_while(|band| band.ends[0].time <= label.time);
        in_time.filter(|band| band.ends[1].cost < bar).any(|band| {
            band.ends[1].time <= label.time || band.at_time(label.time, costs).cost < bar
        })
    };
    bands.retain(|band| {
        ![band.ends[0], band.ends[1], band.at(0.5, costs)].into_iter().all(is_beaten)
    });
}
