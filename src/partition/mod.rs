//! Set partitioning: the cheapest choice of known routes that serves every customer once.

mod branch_and_bound;
mod column;
mod node;
mod pool;
mod relaxation;
mod shortlist;

pub use branch_and_bound::{BranchAndBound, Model};
pub use column::{Column, Origin};
pub use node::{Branch, Node, Outcome};
pub use pool::{Pool, scramble};
pub use shortlist::shortlist;
