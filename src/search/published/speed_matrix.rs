//! The speed that local search assumes on each arc: the last one that the SOA chose for it.

use std::sync::Arc;

use crate::model::{DEPOT, Plan, Problem};
use crate::partition::splitmix64;
use crate::search::context::Context;

/// A type of vehicle is reset to three speeds: `v_F*`, `v_FD*` and the limit.
const KEPT_RESETS: usize = 3;

#[derive(Clone)]
pub(super) struct SpeedMatrix {
    /// Rows are shared until they are written to, which makes resets and checkpoints cheap.
    rows: Vec<Arc<[f64]>>,
    /// For each customer, a number that changes with the speed of any arc to it, or from it to the
    /// depot. A move uses only such arcs, so while these stay the same, so does its price.
    stamps: Vec<u64>,
    changes: u64,
    /// On slow roads, the matrices that the latest resets led to, with their speeds.
    resets: Vec<(f64, Vec<Arc<[f64]>>)>,
    /// The static variant never changes.
    dynamic: bool,
}

impl SpeedMatrix {
    /// Top speed everywhere.
    pub fn new(context: &Context) -> Self {
        let size = context.problem.stops.len();
        let mut matrix = Self {
            rows: Vec::new(),
            resets: Vec::new(),
            stamps: (0..size as u64).map(splitmix64).collect(),
            changes: size as u64,
            dynamic: context.settings.has_dynamic_speeds(&context.problem),
        };
        matrix.fill(context.problem.speed_limits.max, &context.problem);
        matrix
    }

    #[inline]
    pub fn get(&self, from: usize, to: usize) -> f64 {
        self.rows[from][to]
    }

    pub fn stamp(&self, customer: usize) -> u64 {
        self.stamps[customer]
    }

    /// Sets every arc to one speed, or to its own top speed if that is lower.
    pub fn reset(&mut self, speed: f64, problem: &Problem) {
        if self.dynamic {
            self.fill(speed, problem);
            (0..self.rows.len()).for_each(|stop| self.restamp(stop));
        }
    }

    fn fill(&mut self, speed: f64, problem: &Problem) {
        let size = problem.stops.len();
        if problem.durations.is_none() {
            self.rows = vec![vec![speed; size].into(); size];
        } else if let Some((_, rows)) = self.resets.iter().find(|(known, _)| *known == speed) {
            self.rows.clone_from(rows);
        } else {
            let row = |from| (0..size).map(|to| problem.top_speed(from, to).min(speed)).collect();
            self.rows = (0..size).map(row).collect();
            self.resets.truncate(KEPT_RESETS - 1);
            self.resets.insert(0, (speed, self.rows.clone()));
        }
    }

    /// Takes over the speeds of a plan's feasible routes (`UpdateSpeedMatrix` in Algorithm 9).
    pub fn learn(&mut self, plan: &Plan) {
        for route in plan.routes.iter().filter(|route| route.is_on_time()) {
            for ((from, to), &speed) in route.arcs().zip(&route.speeds) {
                // The SOA finds the same speed again with other rounding, which is no news.
                if self.dynamic && (speed - self.get(from, to)).abs() > 1e-12 * speed {
                    Arc::make_mut(&mut self.rows[from])[to] = speed;
                    self.restamp(if to == DEPOT { from } else { to });
                }
            }
        }
    }

    fn restamp(&mut self, stop: usize) {
        self.stamps[stop] = splitmix64(self.changes);
        self.changes += 1;
    }

    /// The rows laid end to end, for display.
    pub fn cells(&self) -> Vec<f32> {
        self.rows.iter().flat_map(|row| row.iter().map(|&speed| speed as f32)).collect()
    }
}
