//! Kramer's ILS-SP-SOA: iterated local search, set partitioning and speed optimisation.
//!
//! This file is the outer loop of the paper's Algorithm 9, and `walk` is the inner one.

mod between;
mod construction;
mod memo;
mod moves;
mod rvnd;
mod segment;
mod speed_matrix;
mod tour;
mod walk;
mod within;

#[cfg(test)]
mod tests;

use walk::Walk;

use super::context::Context;
use super::recombination::{Effort, Recombination, Scope, Slice};
use super::shake::Shake;
use super::stepper::Strategy;
use super::{Log, Progress, StepKind};
use crate::model::{Fault, Plan};

/// How many partial plans the beam search keeps, on a pool too large for branch and bound alone.
const BEAM_WIDTH: usize = 2000;

#[derive(Clone)]
pub(super) struct Published {
    /// This worker's share of `n_R`, and how many of them have begun.
    restarts: usize,
    restarts_begun: usize,
    walk: Walk,
    /// Whether set partitioning is to follow the walk.
    partition_due: bool,
    /// While set partitioning runs, the walk waits.
    recombination: Option<Recombination>,
    /// The incumbent callback: while it walks from a recombined plan, set partitioning waits.
    callback: Option<Walk>,
}

impl Published {
    pub fn new(context: &Context) -> Self {
        let restarts = context.settings.published.restarts_for(&context.problem);
        Self {
            restarts: context.share_of(restarts as u64) as usize,
            restarts_begun: 0,
            walk: Walk::new(context),
            partition_due: false,
            recombination: None,
            callback: None,
        }
    }

    /// Makes the best plan of all the one that any further iteration starts from.
    fn adopt_best(&mut self, context: &Context) {
        if let Some(best) = context.best.as_ref().filter(|&best| best != self.walk.best()) {
            self.walk.adopt(best.clone());
        }
    }

    fn active_walk(&self) -> &Walk {
        self.callback.as_ref().unwrap_or(&self.walk)
    }
}

impl Strategy for Published {
    fn next_kind(&self, context: &Context) -> StepKind {
        if context.work_spent() >= 1.0 {
            StepKind::Finished
        } else if self.callback.as_ref().is_some_and(|walk| !walk.is_over()) {
            StepKind::Iteration
        } else if self.recombination.is_some() {
            StepKind::Partition
        } else if !self.walk.is_over() {
            StepKind::Iteration
        } else if self.partition_due {
            StepKind::Partition
        } else if self.restarts_begun < self.restarts {
            StepKind::Restart
        } else {
            StepKind::Finished
        }
    }

    fn restart(&mut self, context: &mut Context, log: &mut Log) -> Result<(), Fault> {
        context.keep_routes(self.walk.best());
        context.restart = self.restarts_begun;
        self.restarts_begun += 1;

        // Large problems partition after every restart, small ones only after the last.
        // With several workers, that last time waits until they have met.
        let settings = &context.settings;
        let is_large = context.problem.customer_count() > settings.published.partition_threshold;
        let is_last = self.restarts_begun == self.restarts;
        self.partition_due =
            settings.partitioning && if is_last { settings.workers == 1 } else { is_large };
        if is_large && context.restart.is_multiple_of(settings.published.pool_restarts) {
            context.pool.empty_temporary();
        }

        let routes = context.begin_restart(log);
        self.walk.construct(routes, context, log)
    }

    fn iterate(&mut self, context: &mut Context, log: &mut Log) {
        self.callback.as_mut().unwrap_or(&mut self.walk).iterate(None, context, log);
    }

    /// Takes set partitioning a slice further, and starts it again for as long as it pays.
    fn partition(&mut self, context: &mut Context, log: &mut Log) {
        let Some(recombination) = &mut self.recombination else {
            self.partition_due = false;
            return self.begin_partition(context, log);
        };
        if let Some(walk) = self.callback.take() {
            recombination.offer(walk.best());
        }
        match recombination.advance(context, log) {
            Slice::Unfinished => {}
            Slice::Incumbent(plan) => self.callback = Some(Walk::from_plan(plan, context)),
            Slice::Finished(None) => {
                self.recombination = None;
                // Each restart tries to beat its own plan, but the last word is on the best of all.
                if self.restarts_begun == self.restarts
                    && context.feasible_best().is_some_and(|best| best.beats(self.walk.best()))
                {
                    self.adopt_best(context);
                    self.partition_due = true;
                }
            }
            Slice::Finished(Some(plan)) => {
                self.walk.adopt(plan);
                self.begin_partition(context, log);
            }
        }
    }

    fn finish(&mut self, context: &Context) {
        (self.recombination, self.callback) = (None, None);
        self.adopt_best(context);
    }

    fn iterate_from(&mut self, shake: Shake, context: &mut Context, log: &mut Log) {
        self.walk.iterate(Some(shake), context, log);
    }

    fn begin_partition(&mut self, context: &mut Context, log: &mut Log) {
        let settings = &context.settings.published;
        let effort = Effort {
            columns: settings.column_limit,
            nodes: settings.node_limit,
            beam_width: BEAM_WIDTH,
        };
        // A restart that is still late, or built no plan, has nothing to beat, but an earlier one may have.
        let best = Some(self.walk.best())
            .filter(|plan| !plan.routes.is_empty() && plan.is_on_time())
            .or(context.feasible_best())
            .cloned();
        self.recombination = best.map(|best| {
            Recombination::begin(Scope::whole(&best, &context.problem), best, effort, context, log)
        });
    }

    fn is_partitioning(&self) -> bool {
        self.recombination.is_some()
    }

    /// Once to pool their routes, and once to compare what they made of them.
    fn meetings(&self) -> usize {
        2
    }

    fn resume(&mut self, context: &Context) {
        self.partition_due = context.settings.partitioning && context.meetings_left > 0;
    }

    fn current(&self) -> Plan {
        self.active_walk().current().clone()
    }

    fn current_cost(&self) -> f64 {
        self.active_walk().current().cost()
    }

    fn base(&self) -> Plan {
        self.active_walk().best().clone()
    }

    fn progress(&self, context: &Context) -> Progress {
        let (idle, patience) = self.active_walk().patience();
        let fraction = (context.restart as f64 / self.restarts as f64).max(context.work_spent());
        Progress { fraction, restarts: self.restarts, idle, patience, ..Progress::default() }
    }

    fn speed_matrix(&self) -> Option<Vec<f32>> {
        Some(self.active_walk().speeds().cells())
    }

    fn duplicate(&self) -> Box<dyn Strategy> {
        Box::new(self.clone())
    }
}
