//! A search as a value that steps. A clone of it is a checkpoint.

use super::context::Context;
use super::perturbation::{Perturbed, Perturber, random_speed};
use super::published::Published;
use super::tuned::Tuned;
use super::{
    Event, Intervention, Log, Method, Progress, Refusal, Settings, SharedRoutes, Statistics, Step,
    StepKind,
};
use crate::model::{Fault, Itinerary, Plan, Problem, Trip};
use crate::partition::Column;

/// Raised whenever a change makes the same seed search differently.
pub const SOLVER_VERSION: u32 = 5;

/// Whether a run from that version of the solver is worth replaying. The published method's first
/// restart mostly goes as it did, and whoever replays compares the plan with the saved one.
pub fn can_replay(version: u32, settings: &Settings) -> bool {
    // Version 1 kept no part of a limit for the published method's set partitioning.
    let had_no_reserve = version == 1 && (settings.iterations.is_some() || settings.timed);
    version == SOLVER_VERSION
        || version < SOLVER_VERSION && settings.method == Method::Published && !had_no_reserve
}

/// A search with no plan gives up once it has failed this often to load the fleet.
const MOST_FAILURES: usize = 10;

/// What [`Search`] asks of a method.
pub(super) trait Strategy: Send + Sync {
    /// What the method would do next.
    fn next_kind(&self, context: &Context) -> StepKind;
    /// Does that. Only a restart can fail, when it cannot load the fleet.
    fn step(&mut self, context: &mut Context, log: &mut Log) -> Result<(), Fault>;
    /// Ends the search, perhaps early.
    fn finish(&mut self, context: &Context);
    /// Does one iteration with the user's perturbation.
    fn iterate_from(&mut self, perturbed: Perturbed, context: &mut Context, log: &mut Log);
    /// Has set partitioning come next.
    fn begin_partition(&mut self, context: &mut Context, log: &mut Log);
    fn is_partitioning(&self) -> bool;
    /// How often each worker stops to meet the others.
    fn meetings(&self) -> usize;
    /// Goes on after a meeting.
    fn resume(&mut self, context: &Context);
    /// These are as in [`Search`].
    fn current(&self) -> Plan;
    fn current_cost(&self) -> f64;
    fn base(&self) -> Plan;
    fn progress(&self, context: &Context) -> Progress;
    fn speed_matrix(&self) -> Option<Vec<f32>>;
    fn duplicate(&self) -> Box<dyn Strategy>;
}

impl Clone for Box<dyn Strategy> {
    fn clone(&self) -> Self {
        self.duplicate()
    }
}

/// The problem, the settings and the user's interventions fix every step of a search.
#[derive(Clone)]
pub struct Search {
    context: Context,
    strategy: Box<dyn Strategy>,
    /// What the user has asked the next step to do.
    request: Option<UserStep>,
    finished: bool,
    /// Why a restart last built no plan, and how many have built none.
    fault: Option<Fault>,
    failures: usize,
}

#[derive(Clone)]
enum UserStep {
    Iterate(Perturbed),
    Partition,
}

impl Search {
    /// Prepares a search. Routes to `start` from may be late, and may leave customers out.
    pub fn new(
        problem: &Problem,
        settings: &Settings,
        start: Option<&[Trip]>,
    ) -> Result<Self, Fault> {
        problem.validate()?;
        settings.validate()?;
        let start = start.unwrap_or_default();
        problem.check_partial(start)?;
        let start = start.iter().filter(|route| !route.is_empty()).cloned().collect();
        let mut context = Context::new(problem, settings, start);
        let strategy: Box<dyn Strategy> = match settings.method {
            Method::Published => Box::new(Published::new(&context)),
            Method::Tuned => Box::new(Tuned::new(&context)),
        };
        context.meetings_left = if settings.workers > 1 { strategy.meetings() } else { 0 };
        Ok(Self { context, strategy, request: None, finished: false, fault: None, failures: 0 })
    }

    /// What the next step will be.
    pub fn next_kind(&self) -> StepKind {
        let has_tried = self.context.best.is_some() || self.failures > 0;
        let out_of_time = self.context.time_spent >= 1.0 && has_tried;
        let gives_up = self.context.best.is_none() && self.failures >= MOST_FAILURES;
        let kind = match self.request {
            Some(UserStep::Iterate(_)) => StepKind::Iteration,
            Some(UserStep::Partition) => StepKind::Partition,
            None if out_of_time || gives_up => StepKind::Finished,
            None => self.strategy.next_kind(&self.context),
        };
        // A worker that is done still attends every meeting, or the others would wait for ever.
        if kind == StepKind::Finished && self.context.meetings_left > 0 {
            StepKind::Waiting
        } else {
            kind
        }
    }

    /// Does one bounded piece of work.
    pub fn step(&mut self, log: &mut Log) -> Step {
        let (kind, improvements) = (self.next_kind(), self.context.improvements);
        let (strategy, context) = (&mut self.strategy, &mut self.context);
        match (self.request.take(), kind) {
            (Some(UserStep::Iterate(perturbed)), _) => {
                strategy.iterate_from(perturbed, context, log)
            }
            (Some(UserStep::Partition), _) => strategy.begin_partition(context, log),
            (None, StepKind::Waiting) => {}
            (None, StepKind::Finished) => strategy.finish(context),
            (None, _) => {
                if let Err(fault) = strategy.step(context, log) {
                    (self.fault, self.failures) = (Some(fault), self.failures + 1);
                }
            }
        }
        self.finished = kind == StepKind::Finished;
        Step { kind, improved: self.context.improvements != improvements }
    }

    /// Has the next step do what the user asks. A refusal changes nothing.
    pub fn intervene(&mut self, intervention: Intervention) -> Result<(), Refusal> {
        if self.strategy.is_partitioning() {
            return Err(Refusal::Busy);
        }
        let (problem, plan) = (&self.context.problem, &self.base());
        if plan.routes.is_empty() {
            return Err(Refusal::NoPlan);
        }
        let (perturber, mut rng) = (Perturber { problem, plan }, self.context.rng.clone());
        let perturbed = match intervention {
            Intervention::Partition => {
                self.best().ok_or(Refusal::NoPlan)?;
                self.request = Some(UserStep::Partition);
                return Ok(());
            }
            Intervention::MultipleSwap { pairs } if pairs.is_empty() => {
                perturber.random_swaps(&mut rng)?
            }
            Intervention::MultipleSwap { pairs } => perturber.swaps(&pairs)?,
            Intervention::MergeRoutes { routes: None } => perturber.merge_lightest()?,
            Intervention::MergeRoutes { routes: Some((first, second)) } => {
                perturber.merge(first, second)?
            }
            Intervention::Relocate { customer, route, position } => {
                perturber.relocate(customer, route, position)?
            }
            Intervention::ResetSpeedMatrix { speed } => {
                let speed = speed.unwrap_or_else(|| random_speed(&self.context.costs, &mut rng));
                perturber.reset_speeds(self.allow_matrix_speed(speed)?)
            }
        };
        self.context.rng = rng;
        self.request = Some(UserStep::Iterate(Perturbed { by_user: true, ..perturbed }));
        Ok(())
    }

    fn allow_matrix_speed(&self, speed: f64) -> Result<f64, Refusal> {
        let limits = self.problem().speed_limits;
        if !self.settings().has_dynamic_speeds(self.problem()) {
            Err(Refusal::NoSpeedMatrix)
        } else if speed > 0.0 && (limits.min..=limits.max).contains(&speed) {
            Ok(speed)
        } else {
            Err(Refusal::SpeedOutsideLimits)
        }
    }

    /// Reports the part of the time limit that is gone. At 1, the search ends once it has a plan.
    pub fn set_time_spent(&mut self, fraction: f64) {
        self.context.time_spent = self.context.time_spent.max(fraction);
    }

    /// What this worker brings to a meeting.
    pub fn shared_routes(&self) -> SharedRoutes {
        SharedRoutes::of(&self.context)
    }

    /// Takes in what every worker shares, in the workers' order, and ends the wait.
    pub fn meet(&mut self, shared: &[SharedRoutes], log: &mut Log) {
        let known = self.context.pool.columns().len();
        shared.iter().for_each(|routes| routes.deliver(&mut self.context));
        log.note(|| Event::Met {
            routes_gained: self.context.pool.columns().len().saturating_sub(known),
        });
        self.context.meetings_left = self.context.meetings_left.saturating_sub(1);
        self.strategy.resume(&self.context);
    }

    /// The best feasible plan so far.
    pub fn best(&self) -> Option<&Plan> {
        self.context.feasible_best()
    }

    /// The best feasible plan, or why there is none.
    pub fn outcome(&self) -> Result<Plan, Fault> {
        self.best().cloned().ok_or_else(|| {
            let routes = self.context.best.iter().flat_map(|plan| &plan.routes);
            let mut legs = routes.flat_map(|route| Itinerary::of(self.problem(), route).legs);
            let late = legs.find(|leg| leg.lateness > 0.0).map(|leg| leg.to);
            self.fault
                .clone()
                .filter(|_| self.context.best.is_none())
                .unwrap_or(Fault::NoPlanFound { late })
        })
    }

    /// The published method's last plan, or the tuned method's last accepted one. Once the search
    /// has finished, the best.
    pub fn current(&self) -> Plan {
        self.final_plan().cloned().unwrap_or_else(|| self.strategy.current())
    }

    /// The cost of [`current`](Self::current), without building it.
    pub fn current_cost(&self) -> f64 {
        self.final_plan().map_or_else(|| self.strategy.current_cost(), Plan::cost)
    }

    /// The plan that the next perturbation starts from; empty before there is one.
    pub fn base(&self) -> Plan {
        self.strategy.base()
    }

    fn final_plan(&self) -> Option<&Plan> {
        self.context.best.as_ref().filter(|_| self.finished)
    }

    pub fn progress(&self) -> Progress {
        let progress = self.strategy.progress(&self.context);
        let (temporary_pool, permanent_pool) = self.context.pool.sizes();
        let fraction = if self.finished {
            1.0
        } else {
            progress.fraction.max(self.context.time_spent).min(1.0)
        };
        let (restart, iterations) = (self.context.restart, self.context.iterations);
        Progress { fraction, restart, iterations, temporary_pool, permanent_pool, ..progress }
    }

    pub fn statistics(&self) -> &Statistics {
        &self.context.statistics
    }

    /// The published method's speed for each arc, row by row, if speeds are decisions.
    pub fn speed_matrix(&self) -> Option<Vec<f32>> {
        self.strategy.speed_matrix().filter(|_| self.problem().chooses_speeds())
    }

    pub fn problem(&self) -> &Problem {
        &self.context.problem
    }

    pub fn settings(&self) -> &Settings {
        &self.context.settings
    }

    /// A generous estimate of the bytes that keeping a clone costs.
    pub fn heap_size(&self) -> usize {
        let stops = self.problem().stops.len();
        let route = 8 * stops / self.best().map_or(1, |plan| plan.routes.len());
        // Clones share most routes' customers, but each has an entry in the index for every route.
        let pool = self.context.pool.columns().len() * (size_of::<Column>() + 40 + route / 4);
        let speeds =
            if self.settings().has_dynamic_speeds(self.problem()) { 8 * stops * stops } else { 0 };
        let tree = if self.strategy.is_partitioning() { 8 << 20 } else { 0 };
        let plans_and_tours = 1000 * stops;
        pool + speeds + tree + plans_and_tours
    }
}
