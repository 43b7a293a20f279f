//! A search together with what the page follows of it. A clone is a checkpoint.

use std::rc::Rc;

use greenroute::internal::model::Plan;
use greenroute::internal::search::{Event, Log, Record, Search, SharedRoutes, StepKind};

use super::{Landmark, Partitioning};

#[derive(Clone)]
pub struct Runner {
    pub search: Search,
    /// How many steps it has taken. A meeting of workers counts as one.
    pub step: u64,
    /// How many meetings it has been to.
    pub meetings: usize,
    /// The milliseconds of work that led here.
    pub worked: f64,
    pub partition: Option<Rc<Partitioning>>,
    /// The plan that set partitioning last had to beat.
    pub plan_to_beat: Rc<Plan>,
    pub last_kind: Option<StepKind>,
}

/// What came of one step.
pub struct StepOutcome {
    pub kind: StepKind,
    pub records: Vec<Record>,
    pub began_partition: bool,
    pub improved: bool,
}

impl StepOutcome {
    pub fn marks(&self) -> impl Iterator<Item = Landmark> + use<> {
        let restarted = (self.kind == StepKind::Restart).then_some(Landmark::Restart);
        let partitioned = self.began_partition.then_some(Landmark::Partition);
        restarted
            .into_iter()
            .chain(partitioned)
            .chain(self.improved.then_some(Landmark::Improvement))
    }
}

impl Runner {
    pub fn new(search: Search) -> Self {
        Self {
            search,
            step: 0,
            meetings: 0,
            worked: 0.0,
            partition: None,
            plan_to_beat: Rc::default(),
            last_kind: None,
        }
    }

    /// Takes one step; a search that is waiting takes it by meeting the others, who bring `shared`.
    pub fn advance(&mut self, mut log: Log, shared: &[SharedRoutes]) -> StepOutcome {
        let kind = self.search.next_kind();
        let improved = if kind == StepKind::Waiting {
            let cost = |search: &Search| search.best().map(|plan| plan.cost());
            let before = cost(&self.search);
            self.search.meet(shared, &mut log);
            self.meetings += 1;
            cost(&self.search) != before
        } else {
            self.search.step(&mut log).improved
        };
        (self.step, self.last_kind) = (self.step + 1, Some(kind));
        // Closing the run shows nothing, so it is no step of its own.
        if self.search.next_kind() == StepKind::Finished {
            self.search.step(&mut Log::off());
        }
        let records = log.take();
        let mut began_partition = false;
        for Record { event, plan } in &records {
            if let Some(plan) = plan.as_ref().filter(|_| kind == StepKind::Partition) {
                self.plan_to_beat = Rc::new(plan.clone());
            }
            began_partition |= matches!(event, Event::PartitionBegan { .. });
            Partitioning::follow(&mut self.partition, event);
        }
        StepOutcome { kind, records, began_partition, improved }
    }

    pub fn heap_bytes(&self) -> usize {
        self.search.heap_size() + self.partition.as_ref().map_or(0, |run| run.heap_bytes())
    }
}
