//! What an exported plan says of the search that made it.

use super::{Method, SOLVER_VERSION, Settings};
use crate::formats::{MadeBy, Provenance};
use crate::model::Problem;

impl Settings {
    /// Of a plan that these settings led to in so many seconds. Defaults are written out, since a
    /// later release may have others.
    pub fn provenance(
        &self,
        problem: &Problem,
        seconds: f64,
        time_limit: Option<f64>,
    ) -> Provenance {
        let is_tuned = self.method == Method::Tuned;
        let as_run = Self { timed: time_limit.is_some(), ..self.clone() };
        let made_by = MadeBy {
            greenroute: env!("CARGO_PKG_VERSION"),
            solver_version: SOLVER_VERSION,
            method: if is_tuned { "tuned" } else { "published" },
            seed: self.seed,
            workers: self.workers,
            restarts: (!is_tuned).then(|| self.published.restarts_for(problem)),
            iterations: as_run.iterations_for(problem),
            time_limit,
            remarks: Vec::new(),
        };
        let mut usual = Self::default();
        usual.published.restarts = self.published.restarts;
        let is_usual = (&self.published, self.partitioning, self.speed_bound)
            == (&usual.published, usual.partitioning, usual.speed_bound);
        Provenance { seconds, made_by: Some(made_by) }
            .remarking(!is_usual, "other parameters changed")
    }
}
