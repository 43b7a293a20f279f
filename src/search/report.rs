//! What a search says of itself between steps.

use serde::{Deserialize, Serialize};

use super::{Neighbourhood, Perturbation};

/// What one call of `Search::step` did.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Step {
    pub kind: StepKind,
    /// Whether `Search::best` changed.
    pub improved: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum StepKind {
    /// Built and improved the first plan of a restart, or began to.
    Restart,
    /// Went on with that plan, which on a large problem takes the published method many steps.
    Building,
    /// Perturbed, improved and judged one plan.
    Iteration,
    /// Did a slice of set partitioning.
    Partition,
    /// Did nothing, and will not go on until `Search::meet` has brought what all workers share.
    Waiting,
    /// Did nothing: the run is over, unless the user intervenes.
    Finished,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    /// From 0 to 1.
    pub fraction: f64,
    /// The restart under way, from 0.
    pub restart: usize,
    /// How many restarts this worker makes; for the tuned method, an estimate.
    pub restarts: usize,
    pub iterations: u64,
    /// Iterations in a row without improvement.
    pub idle: usize,
    /// How many of those end a restart (`n_ILS`); 0 for the tuned method.
    pub patience: usize,
    /// The tuned method's annealing temperature, in units of cost.
    pub temperature: f64,
    pub temporary_pool: usize,
    pub permanent_pool: usize,
}

/// How often something was tried, and how often that improved the plan.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tally {
    pub tried: u64,
    pub paid_off: u64,
}

impl Tally {
    pub(super) fn count(&mut self, paid_off: bool) {
        self.tried += 1;
        self.paid_off += u64::from(paid_off);
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Statistics {
    pub(super) neighbourhoods: [Tally; 11],
    pub(super) perturbations: [Tally; Perturbation::ALL.len()],
    /// Runs of set partitioning.
    pub partitions: Tally,
}

impl Statistics {
    pub fn neighbourhood(&self, neighbourhood: Neighbourhood) -> Tally {
        self.neighbourhoods[neighbourhood as usize]
    }

    pub fn perturbation(&self, perturbation: Perturbation) -> Tally {
        self.perturbations[perturbation as usize]
    }
}
