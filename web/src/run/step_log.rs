//! One step of the search with its log, cut into actions and phases.

use std::rc::Rc;

use greenroute::internal::model::Plan;
use greenroute::internal::partition::Origin;
use greenroute::internal::search::{Event, Record, StepKind};
use serde::{Deserialize, Serialize};

use super::runner::{Runner, StepOutcome};
use super::{Course, Frame, Grain, Partitioning, Position, Watching};

/// The parts of an iteration, and what happens between iterations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Phase {
    Construct,
    Perturb,
    LocalSearch,
    Speeds,
    Accept,
    Pool,
    Branch,
    Recombine,
    Meet,
}

impl Phase {
    pub fn of(event: &Event) -> Self {
        match event {
            Event::Restarted { .. } | Event::Inserted { .. } => Self::Construct,
            Event::IterationBegan | Event::Perturbed { .. } => Self::Perturb,
            Event::Moved { .. } | Event::Exhausted { .. } => Self::LocalSearch,
            Event::SpeedStep { .. } | Event::SpeedsOptimised { .. } => Self::Speeds,
            Event::Judged { .. } | Event::SpeedMatrixRefreshed => Self::Accept,
            Event::PartitionBegan { .. } => Self::Pool,
            Event::Branched(_) => Self::Branch,
            Event::Recombined { .. } | Event::PartitionEnded { .. } => Self::Recombine,
            Event::Met { .. } => Self::Meet,
        }
    }
}

/// Everything that the page may want to see of one position.
#[derive(Clone)]
pub struct Moment {
    pub frame: Frame,
    pub partition: Option<Rc<Partitioning>>,
    pub speed_matrix: Option<Rc<Vec<f32>>>,
    plan_to_beat: Rc<Plan>,
}

impl Moment {
    /// The state between two steps.
    pub fn of(runner: &Runner, with_matrix: bool) -> Self {
        let search = &runner.search;
        let frame = Frame {
            position: Position::after(runner.step),
            current: match runner.last_kind {
                Some(StepKind::Partition) => runner.plan_to_beat.clone(),
                _ => Rc::new(search.current()),
            },
            base: Rc::new(search.base()),
            best: search.best().cloned().map(Rc::new),
            progress: search.progress(),
            statistics: search.statistics().clone(),
            partitioning: runner.partition.as_ref().is_some_and(|run| !run.ended),
            ..Frame::default()
        };
        let speed_matrix = with_matrix.then(|| search.speed_matrix()).flatten().map(Rc::new);
        Self {
            frame,
            partition: runner.partition.clone(),
            speed_matrix,
            plan_to_beat: runner.plan_to_beat.clone(),
        }
    }
}

/// The state before a step, and all that the step logged.
pub struct StepLog {
    pub before: Moment,
    pub outcome: StepOutcome,
}

impl StepLog {
    fn event(&self, action: usize) -> Option<&Event> {
        self.outcome.records.get(action).map(|record| &record.event)
    }

    pub fn last_action(&self) -> usize {
        self.outcome.records.len().saturating_sub(1)
    }

    /// The actions that end a step of this grain, in order. The last action always does.
    pub fn stops(
        &self,
        grain: Grain,
        watching: Watching,
    ) -> impl DoubleEndedIterator<Item = usize> + '_ {
        let phase = |action| self.event(action).map(Phase::of);
        (0..=self.last_action()).filter(move |&action| match grain {
            _ if action == self.last_action() => true,
            Grain::Action => match self.event(action) {
                Some(Event::Exhausted { .. }) => watching.neighbourhoods,
                Some(Event::SpeedStep { .. }) => watching.speed_steps,
                Some(Event::SpeedsOptimised { saving }) => saving.abs() >= 0.005,
                _ => true,
            },
            // The tuned method follows the user's perturbation with one of its own.
            Grain::Phase => {
                phase(action) != phase(action + 1)
                    || matches!(self.event(action), Some(Event::Perturbed { .. }))
            }
            Grain::Iteration => false,
        })
    }

    /// The state just after an action. `after` is the state at the end of the whole step, of which
    /// nothing is given away before it has happened.
    pub fn moment(&self, action: usize, grain: Grain, watching: Watching, after: Moment) -> Moment {
        let so_far = self.outcome.records.get(..=action).unwrap_or_default();
        let events = || so_far.iter().map(|record| &record.event);
        let is_last = action >= self.last_action();
        let settled = is_last || events().any(|event| matches!(event, Event::Judged { .. }));
        let first =
            self.stops(grain, watching).rfind(|&stop| stop < action).map_or(0, |stop| stop + 1);

        let mut frame = if settled { after.frame.clone() } else { self.before.frame.clone() };
        let (step, progress) = (after.frame.position.step, after.frame.progress);
        frame.position = Position { step, action: (!is_last).then_some(action) };
        frame.base = after.frame.base.clone();
        (frame.progress.restart, frame.progress.iterations) =
            (progress.restart, progress.iterations);
        frame.kind = Some(self.outcome.kind);
        let told = if grain == Grain::Action { action } else { first };
        frame.events = events().skip(told).cloned().collect();
        frame.course = Course::of(&self.outcome.records, so_far.len());
        frame.recombined = so_far.iter().rev().find_map(recombined).unwrap_or_default();
        frame.current =
            self.plan_after(so_far.len()).unwrap_or_else(|| after.frame.current.clone());
        // A step's first plan is where it sets out from, so that is no change.
        frame.previous = match self.plan_after(first.max(1)) {
            None if self.outcome.kind == StepKind::Partition => {
                Some(self.before.plan_to_beat.clone())
            }
            plan => plan,
        };

        let mut partition = self.before.partition.clone();
        events().for_each(|event| Partitioning::follow(&mut partition, event));
        frame.partitioning = partition.as_ref().is_some_and(|run| !run.ended);
        let rewritten = settled || events().any(writes_speeds);
        let speed_matrix = if rewritten { &after } else { &self.before }.speed_matrix.clone();
        Moment { frame, partition, speed_matrix, ..after }
    }

    /// The plan once this many actions are done, if any of them had one.
    fn plan_after(&self, actions: usize) -> Option<Rc<Plan>> {
        let records = self.outcome.records.get(..actions)?;
        records.iter().rev().find_map(|record| record.plan.clone()).map(Rc::new)
    }
}

fn recombined(record: &Record) -> Option<Vec<(Vec<usize>, Origin)>> {
    let Event::Recombined { origins, .. } = &record.event else { return None };
    let routes = record.plan.as_ref()?.routes.iter().map(|route| route.customers.clone());
    Some(routes.zip(origins.iter().copied()).collect())
}

fn writes_speeds(event: &Event) -> bool {
    matches!(event, Event::SpeedsOptimised { .. } | Event::Perturbed { speed: Some(_), .. })
}
