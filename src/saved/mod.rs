//! Saved work: an instance with a run and a plan, as a file or as the text of a link.
//!
//! A file holds it as JSON; a link and the browser's storage hold the same JSON compressed. The
//! page adds two parts of its own, its view and its What if panel, which the command line skips.

mod error;
mod limits;
mod link;
mod plan;
mod problem;
mod run;
mod stored;

use std::rc::Rc;

pub use error::OpenError;
pub use limits::Limits;
pub use link::{pack, split_link, unpack};
pub use plan::{StoredPlan, check_visits};
pub use problem::{StoredProblem, shortened};
pub use run::SavedRun;
pub use stored::{StoredWork, is_saved_file};

use crate::geography::Layout;
use crate::model::{Instance, Plan};

#[derive(Clone, Debug, PartialEq)]
pub struct SavedWork {
    /// The version of the search that made the run.
    pub solver: u32,
    pub instance: Rc<Instance>,
    pub layout: Rc<Layout>,
    pub run: SavedRun,
    /// The plan on show, which opens whole even if the run no longer leads to it.
    pub plan: Rc<Plan>,
    /// The best plan so far, if that is another.
    pub best: Option<Rc<Plan>>,
    /// What is said of the plan on show, if it is not the run's own.
    pub caption: Option<String>,
}

impl SavedWork {
    /// The plan on show, or the best if that one is late or half built.
    pub fn answer(&self) -> &Plan {
        let is_faulty = self.instance.problem.check(&self.plan).is_err();
        self.best.as_ref().filter(|_| is_faulty).unwrap_or(&self.plan)
    }
}
