//! All that it takes to repeat a run.

use greenroute::internal::model::{Fault, Problem, Trip};
use greenroute::internal::search::{Intervention, Search, Settings};

/// The user's interventions in order, each with the number of steps that came before it.
pub type Script = Vec<(u64, Intervention)>;

#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Job {
    pub problem: Problem,
    pub settings: Settings,
    /// The routes to begin with, in place of a constructed plan.
    pub start: Option<Vec<Trip>>,
    pub script: Script,
    /// The bytes that checkpoints may take. With none, going back replays from the beginning.
    pub memory: usize,
}

impl Job {
    /// Leaves room under 200 MB for the search itself and for the allocator's waste.
    pub const HISTORY_MEMORY: usize = 80 << 20;

    pub(super) fn search(&self) -> Result<Search, Fault> {
        Search::new(&self.problem, &self.settings, self.start.as_deref())
    }
}
