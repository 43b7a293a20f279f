//! The one line of steps that a job and its interventions lead along.

use greenroute::internal::model::Fault;
use greenroute::internal::search::{Intervention, Log, Refusal, SharedRoutes, StepKind};

use super::checkpoints::Checkpoints;
use super::runner::{Runner, StepOutcome};
use super::step_log::{Moment, StepLog};
use super::{Job, Landmark, Sample, Script, Trace};

/// A construction logs a plan for each customer, which above this size would take too much memory.
const MOST_CUSTOMERS_TO_LOG_A_RESTART: usize = 1000;

pub struct History {
    pub now: Runner,
    /// The log of the step that led to `now`, if it was kept.
    pub step_log: Option<StepLog>,
    /// The furthest step reached.
    pub head: u64,
    pub script: Script,
    /// The samples that the page has not had yet.
    pub fresh: Trace,
    pub with_matrix: bool,
    checkpoints: Checkpoints,
    /// Every worker's shared routes at each meeting so far, which a replay needs again.
    meetings: Vec<Vec<SharedRoutes>>,
}

impl History {
    pub fn new(job: Job) -> Result<Self, Fault> {
        let now = Runner::new(job.search()?);
        Ok(Self {
            checkpoints: Checkpoints::new(now.clone(), job.memory),
            now,
            step_log: None,
            head: 0,
            script: job.script,
            fresh: Trace::default(),
            with_matrix: false,
            meetings: Vec::new(),
        })
    }

    pub fn thinned(&self) -> bool {
        self.checkpoints.thinned()
    }

    pub fn intervention_after(&self, step: u64) -> Option<&Intervention> {
        self.script.iter().find(|(after, _)| *after == step).map(|(_, intervention)| intervention)
    }

    pub fn is_finished(&self) -> bool {
        self.now.search.next_kind() == StepKind::Finished
            && self.intervention_after(self.now.step).is_none()
    }

    /// The meeting that must be held before the next step, if the others' shared routes are not here.
    pub fn awaited_meeting(&self) -> Option<usize> {
        let waits = self.now.search.next_kind() == StepKind::Waiting;
        (waits && self.now.meetings == self.meetings.len()).then_some(self.now.meetings)
    }

    /// Adds this worker's shared routes to the others' for the awaited meeting, and returns them all.
    pub fn convene(&mut self, mut shared: Vec<SharedRoutes>) -> Vec<SharedRoutes> {
        shared.insert(0, self.now.search.shared_routes());
        self.meetings.push(shared.clone());
        shared
    }

    /// Takes the next step, and says whether it was of this kind. No meeting may be awaited.
    pub fn advance(&mut self, detailed: bool, sought: Option<Landmark>) -> bool {
        if let Some(intervention) = self.intervention_after(self.now.step).cloned() {
            // Only a damaged link can hold one that is refused; the page sees that the plan differs.
            self.now.search.intervene(intervention).ok();
        }
        let search = &self.now.search;
        // The tree of set partitioning is gathered over many steps, so those are always logged.
        let (detailed, logged) = match search.next_kind() {
            StepKind::Partition => (true, true),
            StepKind::Restart | StepKind::Building => {
                let small = search.problem().customer_count() <= MOST_CUSTOMERS_TO_LOG_A_RESTART;
                (detailed, detailed && small)
            }
            _ => (detailed, detailed),
        };
        let before = detailed.then(|| Moment::of(&self.now, self.with_matrix));
        let shared = self.meetings.get(self.now.meetings).map_or(&[][..], Vec::as_slice);
        let outcome = self.now.advance(if logged { Log::on() } else { Log::off() }, shared);
        if self.now.step > self.head {
            self.head = self.now.step;
            self.sample(&outcome);
        }
        let found = sought.is_some_and(|sought| outcome.marks().any(|mark| mark == sought));
        self.step_log = before.map(|before| StepLog { before, outcome });
        found
    }

    fn sample(&mut self, outcome: &StepOutcome) {
        let step = self.now.step;
        let mut marks: Vec<_> = outcome.marks().map(Some).collect();
        if marks.is_empty() && (step.is_multiple_of(Trace::stride(step)) || self.is_finished()) {
            marks.push(None);
        }
        let search = &self.now.search;
        let made_a_plan = matches!(outcome.kind, StepKind::Restart | StepKind::Iteration);
        for mark in marks {
            let best = search.best().map(|plan| plan.cost());
            // The tuned method's walk may break the rules, and would then look cheaper than the best.
            let feasible_cost = || {
                let plan = search.current();
                let fits = search.problem().check_partial(&plan.trips()).is_ok();
                (fits && plan.is_on_time()).then(|| plan.cost())
            };
            let current =
                if outcome.improved { best } else { made_a_plan.then(feasible_cost).flatten() };
            self.fresh.push(Sample {
                step,
                iterations: search.progress().iterations,
                seconds: self.now.worked / 1000.0,
                current,
                best,
                mark,
            });
        }
    }

    /// Counts the time that the last steps took, which decides when a checkpoint is due.
    pub fn spend(&mut self, milliseconds: f64) {
        self.now.worked += milliseconds;
        self.checkpoints.offer(&self.now, self.now.step < self.head);
    }

    /// Moves to the checkpoint before a step, unless that step is sooner reached from here.
    pub fn approach(&mut self, step: u64) {
        let checkpoint = self.checkpoints.before(step);
        if self.now.step > step || self.now.step < checkpoint.step {
            (self.now, self.step_log) = (checkpoint.clone(), None);
        }
    }

    /// Makes an intervention the next step. Whatever came after this point before is forgotten.
    pub fn intervene(&mut self, intervention: Intervention) -> Result<(), Refusal> {
        self.now.search.clone().intervene(intervention.clone())?;
        let step = self.now.step;
        self.script.retain(|(after, _)| *after < step);
        self.script.push((step, intervention));
        self.checkpoints.cut(step);
        self.meetings.truncate(self.now.meetings);
        self.fresh.cut(step);
        self.head = step;
        Ok(())
    }
}
