//! When the tuned method runs set partitioning, and on which routes.

use super::cluster::{CLUSTER_SIZE, cluster};
use super::column_generation::ColumnGeneration;
use super::data::SearchData;
use super::schedule::{Budget, Start};
use crate::search::Log;
use crate::search::context::Context;
use crate::search::recombination::{Effort, Recombination, Slice, Subproblem};

/// Between runs come at least this many iterations for each customer, or fewer with column generation.
const WAIT: f64 = 600.0;
const SHORT_WAIT: f64 = 120.0;

/// Branch and bound closes a small pool, and a larger one is left to the beam search.
const SMALL_POOL: Effort = Effort { columns: 300, nodes: 10, beam_width: 400 };

/// The effort scales how many routes column generation lists, and the width of its beam. It starts
/// low, and grows whenever a run on the whole plan finds nothing.
const FIRST_EFFORT: f64 = 0.6;
const EFFORT_GROWTH: f64 = 1.25;
const EFFORTS: (f64, f64) = (0.4, 4.0);
const BEAM_WIDTH: f64 = 1000.0;

/// A run with column generation takes about as long as this many iterations for each customer, and
/// this many more for each unit of effort.
const GENERATION_COST: (f64, f64) = (180.0, 500.0);

/// On a part of this many customers the beam seldom misses, even with this share of the effort.
const PART_SIZE: usize = 90;
const PART_EFFORT: f64 = 0.7;

#[derive(Clone, Copy, PartialEq)]
enum Run {
    /// On pooled routes alone.
    Pooled,
    /// With column generation, on the whole plan or on a part of it.
    Whole,
    Part,
}

#[derive(Clone)]
enum Stage {
    Generating(Box<ColumnGeneration>),
    Choosing(Box<Recombination>),
}

#[derive(Clone)]
pub(super) struct Partitioning {
    /// The runs to come, the next one last, and the one under way.
    due: Vec<Run>,
    running: Option<(Run, Stage)>,
    /// How often runs have been asked for, and at which iteration last.
    times_asked: usize,
    asked_at: u64,
    effort: f64,
}

impl Partitioning {
    pub fn new() -> Self {
        Self { due: Vec::new(), running: None, times_asked: 0, asked_at: 0, effort: FIRST_EFFORT }
    }

    pub fn is_running(&self) -> bool {
        self.running.is_some()
    }

    pub fn is_next(&self) -> bool {
        self.is_running() || !self.due.is_empty()
    }

    /// Whether the pool has had time to change since the last runs.
    pub fn has_waited(&self, budget: Budget, context: &Context) -> bool {
        let is_short = budget.suits_column_generation(context);
        let wait = if is_short { SHORT_WAIT * self.effort.max(1.0) } else { WAIT };
        (context.iterations - self.asked_at) as f64
            >= wait * context.problem.customer_count() as f64
    }

    /// Asks for runs on the pool, and then for as much column generation as the budget has room for.
    pub fn ask(&mut self, budget: Budget, context: &Context) {
        if !context.settings.partitioning || context.feasible_best().is_none() {
            return;
        }
        (self.times_asked, self.asked_at) = (self.times_asked + 1, context.iterations);
        let customers = context.problem.customer_count();
        let affordable = |customers: usize| {
            (budget.left(context) / customers as f64 - GENERATION_COST.0) / GENERATION_COST.1
        };
        // Enough runs to cover the plan about twice.
        let cover = |size: usize| if customers > size { 2 * customers / size } else { 1 };
        if budget.suits_column_generation(context) && affordable(customers) >= EFFORTS.0 {
            self.effort = self.effort.min(affordable(customers));
            let in_parts = 2 * customers > 3 * PART_SIZE && self.times_asked.is_multiple_of(2);
            self.due = if in_parts { vec![Run::Part; cover(PART_SIZE)] } else { vec![Run::Whole] };
        } else if customers > CLUSTER_SIZE && Budget::has_short_routes(context) {
            self.due = vec![Run::Part; 3 * affordable(PART_SIZE).clamp(0.0, 50.0) as usize];
        }
        self.due.extend(vec![Run::Pooled; cover(CLUSTER_SIZE)]);
    }

    pub fn cancel(&mut self) {
        (self.due, self.running) = (Vec::new(), None);
    }

    /// Begins a run on the pool, at the user's wish.
    pub fn begin_now(&mut self, data: &SearchData, context: &mut Context, log: &mut Log) {
        self.running = self.begin(Run::Pooled, data, context, log);
    }

    fn begin(
        &self,
        run: Run,
        data: &SearchData,
        context: &mut Context,
        log: &mut Log,
    ) -> Option<(Run, Stage)> {
        let best = context.feasible_best()?.clone();
        let (size, may_vary) = match run {
            Run::Pooled => (CLUSTER_SIZE, (self.times_asked + self.due.len()).is_multiple_of(2)),
            Run::Whole => (CLUSTER_SIZE, !self.times_asked.is_multiple_of(3)),
            Run::Part => (PART_SIZE, true),
        };
        let subproblem = Subproblem::new(cluster(&best, size, may_vary, context), best, context);
        let stage = if run == Run::Pooled {
            let is_small = subproblem.model.columns.len() <= SMALL_POOL.columns;
            let effort = if is_small { SMALL_POOL } else { Effort { nodes: 0, ..SMALL_POOL } };
            Stage::Choosing(Box::new(Recombination::begin(subproblem, effort, log)))
        } else {
            Stage::Generating(Box::new(ColumnGeneration::new(
                subproblem,
                self.effort_of(run),
                data,
            )))
        };
        Some((run, stage))
    }

    fn effort_of(&self, run: Run) -> f64 {
        if run == Run::Part { self.effort * PART_EFFORT } else { self.effort }
    }

    /// Does a slice of the work. A run that ends may say where the next round should start.
    pub fn advance(
        &mut self,
        data: &SearchData,
        context: &mut Context,
        log: &mut Log,
    ) -> Option<Start> {
        let Some((run, stage)) = self.running.take() else {
            self.running = self.due.pop().and_then(|run| self.begin(run, data, context, log));
            return None;
        };
        let stage = match stage {
            Stage::Generating(mut generation) if !generation.is_over() => {
                generation.advance(data);
                Stage::Generating(generation)
            }
            Stage::Generating(generation) => {
                let beam_width = (BEAM_WIDTH * self.effort_of(run)) as usize;
                let effort = Effort { nodes: 0, beam_width, ..SMALL_POOL };
                let subproblem = generation.finish(data, context);
                Stage::Choosing(Box::new(Recombination::begin(subproblem, effort, log)))
            }
            Stage::Choosing(mut recombination) => match recombination.advance(context, log) {
                Slice::Finished(Some(_)) => return Some(Start::Best),
                Slice::Finished(None) if run == Run::Whole => {
                    self.effort = (self.effort * EFFORT_GROWTH).min(EFFORTS.1);
                    return Some(Start::NearMiss(recombination.near_miss()));
                }
                Slice::Finished(None) => return None,
                Slice::Unfinished | Slice::Incumbent(_) => Stage::Choosing(recombination),
            },
        };
        self.running = Some((run, stage));
        None
    }
}
