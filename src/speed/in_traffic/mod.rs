//! The cheapest schedule of a route in rush hours: its speeds, and when to leave each stop.
//!
//! The cost is not convex, since it pays to be serving a customer while a jam lasts. But once it is
//! fixed in which period each arc begins and ends, it is, and the SOA's argument holds again: a
//! price of time passes from stop to stop, and changes freely only where the schedule is pinned, to
//! the edge of a window or of a rush hour. Where the price is zero, the vehicle may wait.
//!
//! So this is a dynamic programme over the stops. A label is one way to be ready to leave a stop,
//! with its time, cost and price. Labels come in bands, within which they blend. Each band is driven
//! along the next arc (`arc.rs`), and cut to the next window (`visit.rs`). Every blend is a feasible
//! schedule, so only the choice among them is approximate, by the curvature within one band.
//!
//! With one jam from the depot's opening, the bands are the candidates of the exact rule: drive as
//! far as some customer, wait there, and be somewhere along the next arc when the jam ends.

mod arc;
mod band;
mod visit;

#[cfg(test)]
mod tests;

use arc::TimedArc;
use band::{Band, Label, Paces};
use visit::Visit;

use crate::model::{CostCoefficients, DEPOT, Problem, Route, TIME_TOLERANCE, larger, smaller};

/// Replaces a route's free-flow optimum by its optimum in traffic, unless they are the same, and
/// says whether it did. If the route is late even at top speed, it is driven at top speed.
#[inline(never)]
pub(super) fn reschedule(problem: &Problem, costs: &CostCoefficients, route: &mut Route) -> bool {
    let paces = Paces::new(problem, costs);
    // A jam can only be a gain where the least allowed speed is wastefully high.
    if problem.speed_limits.min * paces.free <= 1.0 && !meets_traffic(problem, route) {
        return false;
    }
    let arcs: Vec<TimedArc> =
        route.arcs().map(|arc| TimedArc::new(problem, costs, &paces, arc)).collect();
    route.speeds = arcs.iter().map(|arc| arc.top).collect();
    route.departure = problem.stops[DEPOT].ready;
    if let Some(visits) = Visit::along(problem, route) {
        let mut bands = visits[0].departures(problem, costs, &paces);
        let (mut first, mut arrivals) = (0, Vec::new());
        for (arc, visit) in arcs.iter().zip(&visits[1..]) {
            arrivals.clear();
            (first..bands.len()).for_each(|index| arc.drive(index, &bands[index], &mut arrivals));
            first = bands.len();
            visit.serve(&mut arrivals, &paces, costs, &mut bands);
        }
        if let Some(end) = cheapest_end(&bands[first..], &paces, costs) {
            trace_back(problem, &arcs, &bands, end, route);
        }
    }
    true
}

fn meets_traffic(problem: &Problem, route: &Route) -> bool {
    let (mut clock, mut is_held) = (route.departure, false);
    for ((from, to), &speed) in route.arcs().zip(&route.speeds) {
        let arrival = problem.traffic.drive(clock, problem.distance(from, to), speed, |stretch| {
            is_held |= stretch.speed < speed && stretch.distance > 0.0;
        });
        clock = larger(arrival, problem.stops[to].ready) + problem.stops[to].service;
    }
    is_held
}

/// The best way to be back at the depot, wages included, and the band that it came from.
fn cheapest_end(bands: &[Band], paces: &Paces, costs: &CostCoefficients) -> Option<(Label, usize)> {
    let mut best: Option<(Label, usize)> = None;
    let total = |label: &Label| label.cost + costs.wage * label.time;
    for band in bands {
        let at_the_wage = band.find(|label| label.pace, paces.paid).map(|at| band.at(at, costs));
        for label in band.ends.into_iter().chain(at_the_wage) {
            if best.is_none_or(|(best, _)| total(&label) < total(&best) - 1e-9) {
                best = Some((label, band.parent));
            }
        }
    }
    best
}

/// Follows a label back to the depot, and gives the route its speeds and leaving times.
fn trace_back(
    problem: &Problem,
    arcs: &[TimedArc],
    bands: &[Band],
    (mut label, mut parent): (Label, usize),
    route: &mut Route,
) {
    let mut times = vec![(0.0, 0.0); arcs.len()];
    for (departure, arrival) in times.iter_mut().rev() {
        let band = &bands[parent];
        (*arrival, label, parent) = (label.arrival, band.blend(label.along), band.parent);
        *departure = label.time;
    }
    route.departure = smaller(times[0].0, problem.latest_departure());
    let (mut clock, mut pauses) = (route.departure, false);
    for (index, (arc, (departure, arrival))) in arcs.iter().zip(times).enumerate() {
        if departure > clock + TIME_TOLERANCE {
            (clock, pauses) = (departure, true);
        }
        route.leave.push(clock);
        route.speeds[index] = arc.speed_between(clock, arrival);
        let stop = &problem.stops[route.customers.get(index).copied().unwrap_or(DEPOT)];
        let arrival = problem.traffic.arrival(clock, arc.length, route.speeds[index]);
        clock = larger(arrival, stop.ready) + stop.service;
    }
    if !pauses {
        route.leave.clear();
    }
}
