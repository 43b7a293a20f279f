//! When the tuned method runs set partitioning, and on which routes.

use std::sync::Arc;

use super::cluster::{CLUSTER_SIZE, cluster};
use super::column_generation::ColumnGeneration;
use super::data::SearchData;
use super::schedule::{Budget, Start, has_short_routes, spent};
use crate::search::Log;
use crate::search::context::Context;
use crate::search::recombination::{Effort, Recombination, Slice, Subproblem};

/// Between runs come at least this many iterations for each customer. With column generation it is
/// this many for each unit of effort.
const WAIT: f64 = 600.0;
const SHORT_WAIT: f64 = 170.0;

/// Between runs with column generation, the pool alone has little to add until this many have been.
const POOL_DELAY: usize = 10;

/// Branch and bound closes a small pool, and a larger one is left to the beam search.
const SMALL_POOL: Effort = Effort { columns: 300, nodes: 10, beam_width: 400 };

/// The effort scales how many routes column generation lists, and the width of its beam. It starts
/// low, and grows whenever a run on the whole plan finds nothing.
const FIRST_EFFORT: f64 = 0.2;
const EFFORT_GROWTH: f64 = 1.4;
const EFFORTS: (f64, f64) = (0.05, 4.0);
const BEAM_WIDTH: f64 = 600.0;

/// A run on the whole plan takes about as long as this many iterations for each customer, and this
/// many more for each unit of effort. It may have this part of the budget that is left.
const GENERATION_COST: (f64, f64) = (110.0, 400.0);
const GENERATION_SHARE: f64 = 0.6;

/// On a part of this many customers the beam seldom misses, and a run takes as long as so many iterations.
const PART_SIZE: usize = 70;
const PART_COST: f64 = 4000.0;

/// Runs on parts come in numbers that cover the plan up to this many times.
const PART_COVER: usize = 5;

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
    data: Arc<SearchData>,
    /// The runs to come, the next one last, and the one under way.
    due: Vec<Run>,
    running: Option<(Run, Stage)>,
    /// How often runs have been asked for, and at which iteration last.
    times_asked: usize,
    asked_at: u64,
    effort: f64,
    /// Whether column generation last worked on the whole plan.
    was_whole: bool,
}

impl Partitioning {
    pub fn new(data: Arc<SearchData>) -> Self {
        Self {
            data,
            due: Vec::new(),
            running: None,
            times_asked: 0,
            asked_at: 0,
            effort: FIRST_EFFORT,
            was_whole: false,
        }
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
        let wait = if is_short { SHORT_WAIT * self.effort } else { WAIT };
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
        let parts =
            (PART_COVER * customers / PART_SIZE).min((budget.left(context) / PART_COST) as usize);
        let is_brief = budget.suits_column_generation(context) && spent(context) < 1.0;
        if is_brief {
            self.was_whole = self.choose_whole(customers, budget.left(context));
            self.due = if self.was_whole { vec![Run::Whole] } else { vec![Run::Part; parts] };
        } else if customers > CLUSTER_SIZE && has_short_routes(context) {
            self.due = vec![Run::Part; parts];
        }
        if !is_brief || self.times_asked > POOL_DELAY {
            let clusters = if customers > CLUSTER_SIZE { 2 * customers / CLUSTER_SIZE } else { 1 };
            self.due.extend(vec![Run::Pooled; clusters]);
        }
    }

    /// Runs on the whole plan take turns with runs on parts, while there is room in the budget. A
    /// plan that is too small to have parts makes do with less effort instead.
    fn choose_whole(&mut self, customers: usize, budget_left: f64) -> bool {
        let allowed = GENERATION_SHARE * budget_left / customers as f64;
        let affordable = (allowed - GENERATION_COST.0) / GENERATION_COST.1;
        if 2 * customers > 3 * PART_SIZE {
            return !self.was_whole && affordable >= self.effort;
        }
        self.effort = self.effort.min(affordable).max(EFFORTS.0);
        true
    }

    pub fn cancel(&mut self) {
        (self.due, self.running) = (Vec::new(), None);
    }

    /// Begins a run on the pool, at the user's wish.
    pub fn begin_now(&mut self, context: &mut Context, log: &mut Log) {
        self.running = self.begin(Run::Pooled, context, log);
    }

    fn begin(&self, run: Run, context: &mut Context, log: &mut Log) -> Option<(Run, Stage)> {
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
            Stage::Generating(Box::new(ColumnGeneration::sharing(
                subproblem,
                self.effort,
                self.data.clone(),
            )))
        };
        Some((run, stage))
    }

    /// Does a slice of the work. A run that ends may say where the next round should start.
    pub fn advance(&mut self, context: &mut Context, log: &mut Log) -> Option<Start> {
        let Some((run, stage)) = self.running.take() else {
            self.due.retain(|&run| run == Run::Pooled || spent(context) < 1.0);
            self.running = self.due.pop().and_then(|run| self.begin(run, context, log));
            return None;
        };
        let stage = match stage {
            Stage::Generating(mut generation) if !generation.is_over() => {
                generation.advance();
                Stage::Generating(generation)
            }
            Stage::Generating(generation) => {
                let beam_width = (BEAM_WIDTH * self.effort) as usize;
                let effort = Effort { nodes: 0, beam_width, ..SMALL_POOL };
                let subproblem = generation.finish(context);
                Stage::Choosing(Box::new(Recombination::begin(subproblem, effort, log)))
            }
            Stage::Choosing(mut recombination) => match recombination.advance(context, log) {
                Slice::Finished(found) if run == Run::Whole => {
                    if found.is_none() {
                        self.effort = (self.effort * EFFORT_GROWTH).min(EFFORTS.1);
                    }
                    return Some(recombination.near_miss().map_or(Start::Best, Start::NearMiss));
                }
                Slice::Finished(found) => return found.map(|_| Start::Best),
                Slice::Unfinished | Slice::Incumbent(_) => Stage::Choosing(recombination),
            },
        };
        self.running = Some((run, stage));
        None
    }
}
