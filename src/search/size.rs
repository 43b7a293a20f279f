//! The sizes of problem at which the search has time to try harder, and needs to.

use crate::model::Problem;

/// Each move changes much of so small a plan, and a few bad choices can hide the best one.
pub(super) fn is_small(problem: &Problem) -> bool {
    problem.customer_count() <= 15
}

/// Each choice of vehicle then settles much of the cost.
pub(super) fn is_small_and_mixed(problem: &Problem) -> bool {
    problem.is_mixed() && is_small(problem)
}

/// The published method tries harder on these, which are smaller than any of the paper's own.
pub(super) fn is_tiny(problem: &Problem) -> bool {
    problem.customer_count() <= 8
}
