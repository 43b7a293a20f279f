//! What made a plan, which an exported plan says so that it can be made again.

use std::fmt;

use serde::Serialize;

use crate::text::count;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Provenance {
    /// How long the search took.
    pub seconds: f64,
    /// `None` for a plan that was read, or made by hand.
    pub made_by: Option<MadeBy>,
}

/// Of a plan about which no more is known than its seconds.
impl From<f64> for Provenance {
    fn from(seconds: f64) -> Self {
        Self { seconds, made_by: None }
    }
}

/// The search ended at the first of its budgets to run out.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct MadeBy {
    /// The release, such as "1.0.0".
    pub greenroute: &'static str,
    /// Raised whenever a seed may give another plan.
    pub solver_version: u32,
    pub method: &'static str,
    pub seed: u64,
    pub workers: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub restarts: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub iterations: Option<u64>,
    /// In seconds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub time_limit: Option<f64>,
    /// Why the rest may not be enough to get this plan again.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub remarks: Vec<&'static str>,
}

impl Provenance {
    pub fn remarking(mut self, applies: bool, remark: &'static str) -> Self {
        self.made_by.iter_mut().filter(|_| applies).for_each(|made| made.remarks.push(remark));
        self
    }
}

impl fmt::Display for MadeBy {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { greenroute, solver_version, method, seed, .. } = self;
        write!(
            out,
            "greenroute {greenroute} (solver {solver_version}), {method} method, seed {seed}"
        )?;
        let details = [
            Some(count(self.workers, "worker")),
            self.restarts.map(|restarts| count(restarts, "restart")),
            self.iterations.map(|iterations| format!("{iterations} iterations")),
            self.time_limit.map(|seconds| format!("a limit of {seconds} s")),
        ];
        let remarks = self.remarks.iter().map(|&remark| remark.to_owned());
        details
            .into_iter()
            .flatten()
            .chain(remarks)
            .try_for_each(|detail| write!(out, ", {detail}"))
    }
}
