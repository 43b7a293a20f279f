//! What there is to see at one position of a run.

use std::collections::BTreeSet;
use std::rc::Rc;

use greenroute::internal::model::{Fault, Plan, Problem};
use greenroute::internal::partition::{Column, Origin, TreeNode};
use greenroute::internal::picture::map::Change;
use greenroute::internal::search::{Event, Progress, Statistics, StepKind};
use serde::{Deserialize, Serialize};

use super::{Course, Position};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    pub position: Position,
    /// The furthest step that the run has reached.
    pub head: u64,
    /// The events that the last step forward covered, in order. None are kept at a high pace.
    pub events: Vec<Event>,
    /// The whole of this step up to those events.
    pub course: Course,
    /// The routes that set partitioning has put together in this step, and where it found each.
    pub recombined: Vec<(Vec<usize>, Origin)>,
    /// The plan before those events.
    pub previous: Option<Rc<Plan>>,
    /// The plan that the search has in hand. It may be late, or miss customers.
    pub current: Rc<Plan>,
    /// The plan that the next perturbation starts from.
    pub base: Rc<Plan>,
    pub best: Option<Rc<Plan>>,
    pub progress: Progress,
    pub statistics: Statistics,
    /// The kind of step that the events belong to; `None` while steps go by untold.
    pub kind: Option<StepKind>,
    /// Whether set partitioning is under way.
    pub partitioning: bool,
    /// Whether this step is one that the user chose.
    pub steered: bool,
    pub finished: bool,
    /// Why a finished run has no plan.
    pub fault: Option<Fault>,
}

impl Frame {
    /// Before the first step, with the plan that the search will start from.
    pub fn opening(problem: &Problem, start: Option<Rc<Plan>>) -> Self {
        let best = start.clone().filter(|plan| problem.check(plan).is_ok());
        let current = start.unwrap_or_default();
        Self { base: current.clone(), current, best, ..Self::default() }
    }

    /// Whether the events are those of a restart's first plan.
    pub fn is_restarting(&self) -> bool {
        matches!(self.kind, Some(StepKind::Restart | StepKind::Building))
    }

    pub fn change(&self) -> Option<Change> {
        let mut change = Change::between(self.previous.as_ref()?, &self.current, self.moved());
        if let [Event::SpeedStep { route, .. }] = self.events[..] {
            change.routes = vec![route];
        }
        // Where everything is new, marking it all would only hide the plan.
        (!self.is_built_at_once() && change != Change::default()).then_some(change)
    }

    /// What the events added to the cost, unless that is too little to print.
    pub fn cost_change(&self) -> Option<f64> {
        let change = self.current.cost() - self.previous.as_ref()?.cost();
        (!self.is_built_at_once() && change.abs() >= 0.005).then_some(change)
    }

    fn is_built_at_once(&self) -> bool {
        self.events.len() > 1 && self.previous.as_ref().is_some_and(|plan| plan.routes.is_empty())
    }

    /// The restart that each route of a plan is from, if set partitioning has just made that plan.
    pub fn restarts_of(&self, plan: &Plan) -> Option<Vec<usize>> {
        let found = |customers| self.recombined.iter().find(|(route, _)| route == customers);
        plan.routes.iter().map(|route| Some(found(&route.customers)?.1.restart)).collect()
    }

    /// Over a whole iteration only the perturbed customers count, or nearly all would.
    fn moved(&self) -> Vec<usize> {
        let perturbed = self.events.iter().any(|event| matches!(event, Event::Perturbed { .. }));
        let moved = self.events.iter().flat_map(|event| match event {
            Event::Perturbed { customers, .. } => customers.clone(),
            Event::Moved { customers, .. } if !perturbed => customers.concat(),
            Event::Inserted { customer, .. } => vec![*customer],
            _ => Vec::new(),
        });
        moved.collect::<BTreeSet<_>>().into_iter().collect()
    }
}

/// One run of set partitioning, as far as it has come. Clones share the columns and the nodes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Partitioning {
    pub columns: Rc<Vec<Column>>,
    /// The cost to beat when it began.
    pub cutoff: f64,
    pub nodes: Vec<Rc<TreeNode>>,
    /// Where each route of the latest recombined plan was found; empty until there is one.
    pub origins: Vec<Origin>,
    pub ended: bool,
}

impl Partitioning {
    /// Brings the latest run of set partitioning up to date with an event.
    pub(super) fn follow(latest: &mut Option<Rc<Self>>, event: &Event) {
        match (event, latest) {
            (Event::PartitionBegan { columns, cutoff }, latest) => {
                let columns = Rc::new(columns.clone());
                *latest = Some(Rc::new(Self { columns, cutoff: *cutoff, ..Self::default() }));
            }
            (Event::Branched(node), Some(run)) => {
                Rc::make_mut(run).nodes.push(Rc::new(node.clone()));
            }
            (Event::Recombined { origins, .. }, Some(run)) => {
                Rc::make_mut(run).origins.clone_from(origins);
            }
            (Event::PartitionEnded { .. }, Some(run)) => Rc::make_mut(run).ended = true,
            _ => {}
        }
    }

    /// A rough size, as if nothing were shared.
    pub(super) fn heap_bytes(&self) -> usize {
        let columns = self.columns.iter().map(|column| 64 + 4 * column.customers.len());
        columns.chain(self.nodes.iter().map(|node| 96 + 16 * node.weights.len())).sum()
    }
}
