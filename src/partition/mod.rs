//! Set partitioning: the cheapest choice of known routes that serves every customer once.

mod column;
mod node;

pub use column::{Column, Origin};
pub use node::{Branch, Node, Outcome};
