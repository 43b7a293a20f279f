//! Whether each customer can be reached in time, and the depot after it.
//!
//! Road matrices break the triangle inequality, so the quickest way to a customer may pass through
//! others. Only when that too is late is the problem certain to have no plan.

use super::{DEPOT, Fault, Problem, TIME_TOLERANCE};

impl Problem {
    pub(super) fn validate_reach(&self) -> Result<(), Fault> {
        self.validate_roads()?;
        let stops = &self.stops;
        let arrival = least_labels(stops.len(), stops[DEPOT].ready, |from, arrival, to| {
            let on_time = arrival <= stops[from].due + TIME_TOLERANCE;
            let departure = arrival.max(stops[from].ready) + stops[from].service;
            on_time.then(|| self.earliest_arrival(from, to, departure))
        });
        // The latest start of service that gets home in time, negated to make it a least label.
        let last_start = least_labels(stops.len(), -stops[DEPOT].due, |to, label, from| {
            Some(stops[from].service - self.latest_leaving(from, to, -label))
        });
        for customer in self.customers() {
            let earliest = arrival[customer];
            if earliest > stops[customer].due + TIME_TOLERANCE {
                return Err(Fault::Unreachable { customer, earliest });
            }
            if earliest.max(stops[customer].ready) > TIME_TOLERANCE - last_start[customer] {
                return Err(Fault::CannotReturn { customer });
            }
        }
        Ok(())
    }

    /// Whether open roads lead to every customer and back, by way of others if need be.
    fn validate_roads(&self) -> Result<(), Fault> {
        if !self.distances.has_closed_roads() {
            return Ok(());
        }
        let open = |from, to| (!self.distances.is_closed(from, to)).then_some(0.0);
        for is_way_back in [false, true] {
            let labels = least_labels(self.stops.len(), 0.0, |reached, label, next| {
                let road = if is_way_back { open(next, reached) } else { open(reached, next) };
                road.map(|length| label + length)
            });
            if let Some(customer) = self.customers().find(|&stop| labels[stop].is_infinite()) {
                return Err(Fault::CutOff { customer, is_way_back });
            }
        }
        Ok(())
    }
}

/// Dijkstra's algorithm from the depot. `extend(stop, its label, next)` offers `next` a label.
fn least_labels(
    size: usize,
    start: f64,
    extend: impl Fn(usize, f64, usize) -> Option<f64>,
) -> Vec<f64> {
    let mut labels = vec![f64::INFINITY; size];
    labels[DEPOT] = start;
    let mut open: Vec<usize> = (0..size).collect();
    while let Some(at) =
        (0..open.len()).min_by(|&a, &b| labels[open[a]].total_cmp(&labels[open[b]]))
    {
        let settled = open.swap_remove(at);
        for &next in &open {
            if let Some(label) = extend(settled, labels[settled], next) {
                labels[next] = labels[next].min(label);
            }
        }
    }
    labels
}
