//! The tuned method: rounds of ruin and recreate under annealing, with moves priced at their
//! optimal speeds, and set partitioning over their routes and those that column generation adds.

mod anneal;
mod cluster;
mod column_generation;
mod conditions;
mod construction;
mod data;
mod insertion;
mod insertion_cache;
mod partitioning;
mod penalties;
mod recreate;
mod ruin;
mod schedule;
mod screen;
mod tour;
mod vehicles;
mod working_plan;

use std::sync::Arc;

use anneal::Annealer;
pub(super) use column_generation::ColumnGeneration;
use construction::construct;
use data::SearchData;
use partitioning::Partitioning;
pub use schedule::default_iterations;
pub(super) use schedule::may_generate_columns;
use schedule::{Budget, Round, Start, spent};

use super::context::Context;
use super::perturbation::Perturbed;
use super::stepper::Strategy;
use super::{Event, Log, Progress, StepKind, Verdict};
use crate::model::{Fault, Plan};

/// Workers meet with these parts of the budget spent, and once more after the last partitioning.
const MEETINGS: [f64; 5] = [0.25, 0.5, 0.7, 0.85, 1.0];

/// The temperature is brought up to date after this many iterations.
const COOLING_STEP: u64 = 32;

/// The first round reviews what the budget is worth after this many iterations.
const BUDGET_REVIEW: u64 = 8 * COOLING_STEP;

/// This fresh round tries to do with a vehicle fewer. That may be impossible, so each further try
/// waits twice as long.
const FIRST_SQUEEZE: usize = 3;

#[derive(Clone)]
pub(super) struct Tuned {
    annealer: Annealer,
    budget: Budget,
    /// The round under way, and where the next one is to start.
    round: Option<Round>,
    next_start: Start,
    rounds_begun: usize,
    fresh_rounds: usize,
    /// The fresh round that is next to try with a vehicle fewer.
    next_squeeze: usize,
    partitioning: Partitioning,
}

impl Tuned {
    pub fn new(context: &Context) -> Self {
        let data = Arc::new(SearchData::new(context));
        Self {
            annealer: Annealer::new(data.clone()),
            budget: Budget::UNKNOWN,
            round: None,
            next_start: Start::Afresh,
            rounds_begun: 0,
            fresh_rounds: 0,
            next_squeeze: FIRST_SQUEEZE,
            partitioning: Partitioning::new(data),
        }
    }

    fn begin_round(&mut self, context: &mut Context, log: &mut Log) -> Result<(), Fault> {
        context.restart = self.rounds_begun;
        self.rounds_begun += 1;
        let given = context.begin_restart(log);
        // A whole plan of the user's is polished, since a hot round would lose it.
        let start = if !given.is_empty() && context.best.is_some() {
            Start::Best
        } else {
            std::mem::take(&mut self.next_start).in_time(context)
        };
        let (is_fresh, data) = (start == Start::Afresh, self.annealer.data());
        let plan = match (start, context.best.clone()) {
            (Start::Best, Some(best)) => best,
            // With no vehicle to spare, the last customers may be too late for a short round to mend.
            (Start::NearMiss(trips), Some(best)) => {
                construct(trips, data, context, log).ok().filter(Plan::is_on_time).unwrap_or(best)
            }
            // A fleet with no room to spare may not be loaded twice.
            (_, best) => construct(given, data, context, log).or_else(|fault| best.ok_or(fault))?,
        };
        let verdict = if context.offer(&plan) { Verdict::NewBest } else { Verdict::Improved };
        log.show(|| (Event::Judged { verdict, previous_cost: None }, plan.clone()));

        let round = Round::begin(&plan, is_fresh, self.budget, context);
        self.annealer.begin_at(&plan, round.iterations, context);
        (self.annealer.temperature, self.round) = (round.temperature(context), Some(round));
        self.fresh_rounds += usize::from(is_fresh);
        // Doing without the last, half-empty vehicle is a step that annealing seldom takes by itself.
        let fewest = context.problem.fewest_vehicles();
        let one_too_many = !context.problem.is_mixed()
            && context.feasible_best().is_some_and(|best| best.routes.len() == fewest + 1);
        if one_too_many && is_fresh && self.fresh_rounds >= self.next_squeeze {
            (self.annealer.fleet, self.next_squeeze) = (fewest, 2 * self.fresh_rounds);
        }
        Ok(())
    }

    fn iterate(&mut self, context: &mut Context, log: &mut Log) {
        self.annealer.iterate(context, log);
        if !context.iterations.is_multiple_of(COOLING_STEP) && spent(context) < 1.0 {
            return;
        }
        let Some(round) = &mut self.round else { return };
        if context.restart == 0 && context.iterations.is_multiple_of(BUDGET_REVIEW) {
            self.budget = Budget::estimate(context);
            *round = round.fitted_to(self.budget, context);
        }
        self.annealer.temperature = round.temperature(context);
        if round.cooled(context) >= 1.0 || spent(context) >= 1.0 {
            self.round = None;
            let is_last = spent(context) >= 1.0 && context.meetings_left == 0;
            if is_last || self.partitioning.has_waited(self.budget, context) {
                self.partitioning.ask(self.budget, context);
            }
        }
    }

    fn partition(&mut self, context: &mut Context, log: &mut Log) {
        if let Some(start) = self.partitioning.advance(context, log) {
            self.next_start = start;
            self.annealer.note_best(context);
        }
    }

    fn is_meeting_due(context: &Context) -> bool {
        let held = (MEETINGS.len() + 1).saturating_sub(context.meetings_left);
        MEETINGS.get(held).is_some_and(|&due| spent(context) >= due)
    }
}

impl Strategy for Tuned {
    fn next_kind(&self, context: &Context) -> StepKind {
        if self.partitioning.is_running() {
            StepKind::Partition
        } else if self.rounds_begun == 0 {
            StepKind::Restart
        } else if Self::is_meeting_due(context) {
            StepKind::Waiting
        } else if self.partitioning.is_next() {
            StepKind::Partition
        } else if self.round.is_some() {
            StepKind::Iteration
        } else if spent(context) < 1.0 {
            StepKind::Restart
        } else {
            StepKind::Finished
        }
    }

    fn step(&mut self, context: &mut Context, log: &mut Log) -> Result<(), Fault> {
        if self.partitioning.is_next() {
            self.partition(context, log);
        } else if self.round.is_some() {
            self.iterate(context, log);
        } else {
            self.begin_round(context, log)?;
        }
        Ok(())
    }

    fn finish(&mut self, context: &Context) {
        self.partitioning.cancel();
        if let Some(best) = &context.best {
            self.annealer.begin_at(best, f64::INFINITY, context);
        }
    }

    fn iterate_from(&mut self, perturbed: Perturbed, context: &mut Context, log: &mut Log) {
        self.annealer.iterate_from(&perturbed, context, log);
    }

    fn begin_partition(&mut self, context: &mut Context, log: &mut Log) {
        self.partitioning.begin_now(context, log);
    }

    fn is_partitioning(&self) -> bool {
        self.partitioning.is_running()
    }

    fn meetings(&self) -> usize {
        MEETINGS.len() + 1
    }

    fn resume(&mut self, context: &Context) {
        self.annealer.note_best(context);
        if context.meetings_left == 1 {
            self.round = None;
            self.partitioning.ask(self.budget, context);
        }
    }

    fn current(&self) -> Plan {
        self.annealer.accepted()
    }

    fn current_cost(&self) -> f64 {
        self.annealer.cost()
    }

    fn base(&self) -> Plan {
        self.annealer.accepted()
    }

    fn progress(&self, context: &Context) -> Progress {
        let fraction = spent(context);
        let restarts = ((self.rounds_begun.saturating_sub(1) as f64 / fraction.max(1e-3)) as usize)
            .max(self.rounds_begun);
        Progress {
            fraction,
            restarts,
            temperature: self.annealer.temperature,
            ..Progress::default()
        }
    }

    fn speed_matrix(&self) -> Option<Vec<f32>> {
        None
    }

    fn duplicate(&self) -> Box<dyn Strategy> {
        Box::new(self.clone())
    }
}
