//! Set partitioning: the cheapest choice of known routes that serves every customer once.

mod beam;
mod branch_and_bound;
mod column;
mod column_set;
mod duals;
mod model;
mod node;
mod pool;
mod relaxation;

#[cfg(test)]
mod tests;

pub use beam::Beam;
pub use branch_and_bound::BranchAndBound;
pub use column::{Column, Origin};
pub use duals::Duals;
pub use model::Model;
pub use node::{Branch, Node, Outcome};
pub use pool::{Pool, scramble};
