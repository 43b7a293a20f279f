//! The speed that local search assumes on each arc: the last one that the SOA chose for it.

use std::sync::Arc;

use crate::model::{DEPOT, Plan};
use crate::partition::splitmix64;
use crate::search::context::Context;

#[derive(Clone)]
pub(super) struct SpeedMatrix {
    /// Rows are shared until they are written to, which makes resets and checkpoints cheap.
    rows: Vec<Arc<[f64]>>,
    /// For each customer, a number that changes with the speed of any arc to it, or from it to the
    /// depot. A move uses only such arcs, so while these stay the same, so does its price.
    stamps: Vec<u64>,
    changes: u64,
    /// The static variant never changes.
    dynamic: bool,
}

impl SpeedMatrix {
    /// Top speed everywhere.
    pub fn new(context: &Context) -> Self {
        let size = context.problem.stops.len();
        Self {
            rows: vec![vec![context.problem.speed_limits.max; size].into(); size],
            stamps: (0..size as u64).map(splitmix64).collect(),
            changes: size as u64,
            dynamic: context.settings.has_dynamic_speeds(&context.problem),
        }
    }

    #[inline]
    pub fn get(&self, from: usize, to: usize) -> f64 {
        self.rows[from][to]
    }

    pub fn stamp(&self, customer: usize) -> u64 {
        self.stamps[customer]
    }

    /// Sets every arc to one speed.
    pub fn reset(&mut self, speed: f64) {
        if self.dynamic {
            let size = self.rows.len();
            self.rows.fill(vec![speed; size].into());
            (0..size).for_each(|stop| self.restamp(stop));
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
