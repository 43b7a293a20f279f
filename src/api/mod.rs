//! The documented library: a few opaque types over the modules that do the work.

mod instance;
mod solution;
mod solver;

pub use instance::{Instance, Objective, ReadOptions, Rounding};
pub use solution::{Route, Solution};
pub use solver::{Method, Solver};

/// Bad input, or a problem with no feasible plan. It displays as a sentence for the user.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Error {
    fn new(cause: impl ToString) -> Self {
        Self(cause.to_string())
    }
}
