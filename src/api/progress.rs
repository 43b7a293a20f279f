//! Watching a search.

use super::Solution;
use crate::model;
use crate::search::Search;

/// How a search stands, over all of its threads.
#[derive(Debug)]
pub struct Progress<'a> {
    instance: &'a model::Instance,
    best: Option<model::Plan>,
    /// Each thread's iterations.
    iterations: Vec<u64>,
    fraction: f64,
    seconds: f64,
}

impl<'a> Progress<'a> {
    /// The part of the budget that is spent, from 0 to 1.
    pub fn fraction(&self) -> f64 {
        self.fraction
    }

    /// The iterations so far.
    pub fn iterations(&self) -> u64 {
        self.iterations.iter().sum()
    }

    /// The time since the search began.
    pub fn seconds(&self) -> f64 {
        self.seconds
    }

    /// The cost of the best feasible plan so far.
    pub fn best_cost(&self) -> Option<f64> {
        self.best.as_ref().map(model::Plan::cost)
    }

    /// A copy of the best feasible plan so far.
    pub fn best(&self) -> Option<Solution> {
        let plan = self.best.clone()?;
        Some(Solution { instance: self.instance.clone(), plan, provenance: self.seconds.into() })
    }

    pub(super) fn new(instance: &'a model::Instance) -> Self {
        Self { instance, best: None, iterations: Vec::new(), fraction: 0.0, seconds: 0.0 }
    }

    /// Takes in how one thread's search stands.
    pub(super) fn update(&mut self, search: &Search, seconds: f64) {
        let (progress, settings) = (search.progress(), search.settings());
        self.iterations.resize(settings.workers, 0);
        self.iterations[settings.worker] = progress.iterations;
        self.fraction = self.fraction.max(progress.fraction);
        self.seconds = seconds;
        let is_better =
            |plan: &&model::Plan| self.best.as_ref().is_none_or(|best| plan.beats(best));
        if let Some(plan) = search.best().filter(is_better) {
            self.best = Some(plan.clone());
        }
    }
}
