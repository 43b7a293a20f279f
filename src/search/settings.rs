//! Everything besides the problem that decides a run.

use serde::{Deserialize, Serialize};

use super::default_iterations;
use super::size::is_tiny;
use crate::model::{Fault, Objective, Problem};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Method {
    /// Kramer's ILS-SP-SOA.
    #[default]
    Published,
    /// The same outline, with whatever measured best.
    Tuned,
}

/// A `None` stands for the default, which depends on the problem.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    pub method: Method,
    pub seed: u64,
    /// Whether pooled routes are recombined by set partitioning.
    pub partitioning: bool,
    /// The iterations of all workers together. For the published method this is an outer stop.
    pub iterations: Option<u64>,
    /// Whether the caller keeps a time limit and reports it through `Search::set_time_spent`.
    /// Without `iterations`, the tuned method then spreads its work over all of that time.
    pub timed: bool,
    /// How many searches share the work.
    pub workers: usize,
    /// Which of them this one is, from 0.
    pub worker: usize,
    pub published: PublishedSettings,
    /// Whether the tuned method prices moves at optimal speeds. Off, it prices them at `v_FD*`.
    pub speed_bound: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            method: Method::default(),
            seed: 1,
            partitioning: true,
            iterations: None,
            timed: false,
            workers: 1,
            worker: 0,
            published: PublishedSettings::default(),
            speed_bound: true,
        }
    }
}

/// The parameters of ILS-SP-SOA.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PublishedSettings {
    /// Whether the speed matrix stays at top speed instead of learning from the SOA.
    pub static_speeds: bool,
    /// How many times the search starts from a new plan (`n_R` in the paper).
    pub restarts: Option<usize>,
    /// A restart ends after this many iterations in a row without improvement (`n_ILS`).
    pub patience: Option<usize>,
    /// With more customers than this, SP runs after every restart, not just the last (`n_SP`).
    pub partition_threshold: usize,
    /// The temporary pool is then emptied after this many restarts (`n_POOL`).
    pub pool_restarts: usize,
    /// The most nodes of one branch and bound (in place of `T_MIP`).
    pub node_limit: usize,
    /// The most pooled routes that branch and bound chooses from.
    pub column_limit: usize,
    /// How often the perturbation is Merge Routes rather than Multiple Swap.
    pub merge_chance: f64,
    /// The price of a unit of lateness in local search (`ω_TW`).
    pub time_warp_penalty: f64,
    /// Whether SP ends with routes from column generation, which the paper does not have.
    pub column_generation: bool,
}

impl Default for PublishedSettings {
    fn default() -> Self {
        Self {
            static_speeds: false,
            restarts: None,
            patience: None,
            partition_threshold: 150,
            pool_restarts: 2,
            node_limit: 50,
            column_limit: 500,
            merge_chance: 0.1,
            time_warp_penalty: 1e8,
            column_generation: true,
        }
    }
}

impl PublishedSettings {
    /// The number of restarts: the user's, or the paper's for this objective.
    pub fn restarts_for(&self, problem: &Problem) -> usize {
        let papers = if searches_long(problem) { 20 } else { 10 };
        self.restarts.unwrap_or(if is_tiny(problem) { TINY_RESTARTS } else { papers })
    }

    /// The patience: the user's, or the paper's for this objective and this many routes.
    pub fn patience_for(&self, problem: &Problem, routes: usize) -> usize {
        let customers = problem.customer_count();
        let papers = 5 * routes + if searches_long(problem) { customers } else { customers / 5 };
        self.patience.unwrap_or(if problem.is_mixed() {
            papers.max(LEAST_MIXED_PATIENCE)
        } else {
            papers
        })
    }
}

/// A small problem has few customers and routes, but may still have many mixes of vehicles to try.
const LEAST_MIXED_PATIENCE: usize = 50;

/// A restart of a tiny problem takes no time, and the perturbations reach little of it.
const TINY_RESTARTS: usize = 100;

/// The paper gives two of its four problems a larger budget.
fn searches_long(problem: &Problem) -> bool {
    matches!(problem.objective, Objective::Prp | Objective::Emvrp(_))
}

impl Settings {
    pub const MAX_WORKERS: usize = 256;

    /// Whether the search keeps a speed matrix that changes.
    pub fn has_dynamic_speeds(&self, problem: &Problem) -> bool {
        self.method == Method::Published
            && !self.published.static_speeds
            && problem.chooses_speeds()
    }

    /// The limit on iterations: the user's, or the tuned method's own if it has no time limit.
    pub(super) fn iterations_for(&self, problem: &Problem) -> Option<u64> {
        let needs_one = self.method == Method::Tuned && !self.timed;
        self.iterations.or_else(|| needs_one.then(|| default_iterations(problem, self.workers)))
    }

    /// One worker's part of something that all workers share.
    pub(super) fn share_of(&self, total: u64) -> u64 {
        total.div_ceil(self.workers as u64)
    }

    pub fn validate(&self) -> Result<(), Fault> {
        let within = |what: &str, value: f64, least: f64, most: f64| {
            if (least..=most).contains(&value) {
                return Ok(());
            }
            let must_be = format!("from {least} to {most}");
            Err(Fault::BadValue { stop: None, what: what.to_owned(), value, must_be })
        };
        let count = |what, value: usize| within(what, value as f64, 1.0, 1e9);
        let published = &self.published;
        within("number of workers", self.workers as f64, 1.0, Self::MAX_WORKERS as f64)?;
        within("worker's number", self.worker as f64, 0.0, self.workers as f64 - 1.0)?;
        within("number of iterations", self.iterations.unwrap_or(1) as f64, 1.0, 1e15)?;
        count("number of restarts", published.restarts.unwrap_or(1))?;
        count("patience", published.patience.unwrap_or(1))?;
        count("number of restarts that a pool lasts", published.pool_restarts)?;
        count("node limit", published.node_limit)?;
        within("column limit", published.column_limit as f64, 1.0, 20_000.0)?;
        within("chance of Merge Routes", published.merge_chance, 0.0, 1.0)?;
        within("time warp penalty", published.time_warp_penalty, 1e-6, 1e12)
    }
}
