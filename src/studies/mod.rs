//! Questions that take several runs to answer. This says which runs, and how to judge them; the
//! command line and the page each run them in their own way.

mod comparison;
pub mod tradeoff;

pub use comparison::{Comparison, Side};

use crate::model::Problem;

fn require_prp(problem: &Problem, study: &str) -> Result<(), String> {
    if problem.chooses_speeds() {
        return Ok(());
    }
    Err(format!("{study} needs the fuel model, so the objective must be prp"))
}
