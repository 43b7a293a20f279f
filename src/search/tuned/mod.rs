//! The tuned method: rounds of ruin and recreate under annealing, with moves priced at their
//! optimal speeds, and set partitioning over the routes of all rounds.

mod anneal;
mod cluster;
mod conditions;
mod construction;
mod data;
mod penalties;
mod recreate;
mod ruin;
mod schedule;
mod tour;
mod vehicles;
mod working_plan;

use anneal::Annealer;
use cluster::{CLUSTER_SIZE, cluster};
use construction::construct;
pub use schedule::default_iterations;
use schedule::{Round, cost_scale, spent};

use super::context::Context;
use super::perturbation::Perturbed;
use super::recombination::{Effort, Recombination, Slice};
use super::stepper::Strategy;
use super::{Event, Log, Progress, StepKind, Verdict};
use crate::model::{Fault, Plan};

/// Workers meet with these parts of the budget spent, and once more after the last partitioning.
const MEETINGS: [f64; 5] = [0.25, 0.5, 0.7, 0.85, 1.0];

/// The temperature is brought up to date after this many iterations.
const COOLING_STEP: u64 = 32;

/// Set partitioning waits for the end of a round, and for this many iterations per customer.
const PARTITION_EVERY: u64 = 600;

/// The beam search does most of the work of set partitioning; the LP closes small pools.
const BEAM_WIDTH: usize = 500;
const LP_COLUMNS: usize = 300;
const LP_NODES: usize = 10;

/// One round in this many tries to do with a vehicle fewer.
const SQUEEZE_EVERY: usize = 3;

#[derive(Clone)]
pub(super) struct Tuned {
    annealer: Annealer,
    /// The round under way.
    round: Option<Round>,
    rounds_begun: usize,
    /// Whether set partitioning found a plan that no round has started from yet.
    polish_due: bool,
    /// How many runs of set partitioning are to come next, and the iteration of the last ones.
    partitions_due: usize,
    partitioned_at: u64,
    recombination: Option<Recombination>,
}

impl Tuned {
    pub fn new(context: &Context) -> Self {
        Self {
            annealer: Annealer::new(context),
            round: None,
            rounds_begun: 0,
            polish_due: false,
            partitions_due: 0,
            partitioned_at: 0,
            recombination: None,
        }
    }

    fn begin_round(&mut self, context: &mut Context, log: &mut Log) -> Result<(), Fault> {
        context.restart = self.rounds_begun;
        self.rounds_begun += 1;
        let given = context.begin_restart(log);
        // The user's plan is polished too, since a hot round would lose it.
        let round =
            Round::begin(std::mem::take(&mut self.polish_due) || !given.is_empty(), context);
        let plan = match context.best.as_ref().filter(|_| round.polishes) {
            Some(best) => best.clone(),
            // A fleet with no room to spare may not be loaded twice.
            None => construct(given, self.annealer.data(), context, log)
                .or_else(|fault| context.best.clone().ok_or(fault))?,
        };
        let verdict = if context.offer(&plan) { Verdict::NewBest } else { Verdict::Improved };
        log.show(|| (Event::Judged { verdict, previous_cost: None }, plan.clone()));

        self.annealer.begin_at(&plan, cost_scale(context), context);
        self.annealer.temperature = round.temperature(context);
        // Doing without the last, half-empty vehicle is a step that annealing seldom takes by itself.
        let fewest = context.problem.fewest_vehicles();
        let one_too_many =
            context.feasible_best().is_some_and(|best| best.routes.len() == fewest + 1);
        if one_too_many
            && !context.problem.is_mixed()
            && !round.polishes
            && context.restart % SQUEEZE_EVERY == SQUEEZE_EVERY - 1
        {
            self.annealer.fleet = fewest;
        }
        self.round = Some(round);
        Ok(())
    }

    fn iterate(&mut self, context: &mut Context, log: &mut Log) {
        self.annealer.iterate(context, log);
        if !context.iterations.is_multiple_of(COOLING_STEP) && spent(context) < 1.0 {
            return;
        }
        let Some(round) = self.round else { return };
        self.annealer.temperature = round.temperature(context);
        if round.cooled(context) >= 1.0 || spent(context) >= 1.0 {
            self.round = None;
            let waited = context.iterations - self.partitioned_at
                >= PARTITION_EVERY * context.problem.customer_count() as u64;
            if waited || spent(context) >= 1.0 && context.meetings_left == 0 {
                self.ask_for_partitions(context);
            }
        }
    }

    fn partition(&mut self, context: &mut Context, log: &mut Log) {
        let Some(recombination) = &mut self.recombination else {
            self.partitions_due -= 1;
            return self.begin_partition(context, log);
        };
        if let Slice::Finished(better) = recombination.advance(context, log) {
            self.recombination = None;
            self.polish_due |= better.is_some();
            self.annealer.note_best(context);
        }
    }

    /// Enough runs for their clusters to cover the plan about twice.
    fn ask_for_partitions(&mut self, context: &Context) {
        if context.settings.partitioning && context.feasible_best().is_some() {
            let customers = context.problem.customer_count();
            self.partitions_due =
                if customers > CLUSTER_SIZE { 2 * customers / CLUSTER_SIZE } else { 1 };
            self.partitioned_at = context.iterations;
        }
    }

    fn is_partition_next(&self) -> bool {
        self.recombination.is_some() || self.partitions_due > 0
    }

    fn is_meeting_due(context: &Context) -> bool {
        let held = (MEETINGS.len() + 1).saturating_sub(context.meetings_left);
        MEETINGS.get(held).is_some_and(|&due| spent(context) >= due)
    }
}

impl Strategy for Tuned {
    fn next_kind(&self, context: &Context) -> StepKind {
        if self.is_partition_next() {
            StepKind::Partition
        } else if self.rounds_begun == 0 {
            StepKind::Restart
        } else if Self::is_meeting_due(context) {
            StepKind::Waiting
        } else if self.round.is_some() {
            StepKind::Iteration
        } else if spent(context) < 1.0 {
            StepKind::Restart
        } else {
            StepKind::Finished
        }
    }

    fn step(&mut self, context: &mut Context, log: &mut Log) -> Result<(), Fault> {
        if self.is_partition_next() {
            self.partition(context, log);
        } else if self.round.is_some() {
            self.iterate(context, log);
        } else {
            self.begin_round(context, log)?;
        }
        Ok(())
    }

    fn finish(&mut self, context: &Context) {
        (self.recombination, self.partitions_due) = (None, 0);
        if let Some(best) = &context.best {
            self.annealer.begin_at(best, cost_scale(context), context);
        }
    }

    fn iterate_from(&mut self, perturbed: Perturbed, context: &mut Context, log: &mut Log) {
        self.annealer.iterate_from(&perturbed, context, log);
    }

    fn begin_partition(&mut self, context: &mut Context, log: &mut Log) {
        let effort = Effort { columns: LP_COLUMNS, nodes: LP_NODES, beam_width: BEAM_WIDTH };
        let best = context.feasible_best().cloned();
        self.recombination = best
            .map(|best| Recombination::begin(cluster(&best, context), best, effort, context, log));
    }

    fn is_partitioning(&self) -> bool {
        self.recombination.is_some()
    }

    fn meetings(&self) -> usize {
        MEETINGS.len() + 1
    }

    fn resume(&mut self, context: &Context) {
        self.annealer.note_best(context);
        if context.meetings_left == 1 {
            self.round = None;
            self.ask_for_partitions(context);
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
