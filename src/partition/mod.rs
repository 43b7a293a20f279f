//! Set partitioning: the cheapest choice of known routes that serves every customer once.
//!
//! A [`RoutePool`] collects routes as [`Column`]s, and a [`SetPartitioning`] problem is made of some
//! of them. A large one is priced by [`Duals`], and tried by a [`BeamSearch`]. [`BranchAndBound`]
//! solves a small one exactly, and a [`MasterProblem`] takes in new columns. All of them only ever offer a plan, so a failure here loses none.

mod beam;
mod branch_and_bound;
mod column;
mod column_set;
mod cuts;
mod duals;
mod exact_cover;
mod guard;
mod key;
mod master;
mod multipliers;
mod node;
mod pool;
mod relaxation;
mod set_partitioning;

#[cfg(test)]
mod tests;

pub use beam::BeamSearch;
pub use branch_and_bound::BranchAndBound;
pub use column::{Column, Origin};
pub use cuts::Touches;
pub use duals::Duals;
pub use guard::limit_pivots;
pub use key::{KeySet, route_key, splitmix64};
pub use master::MasterProblem;
pub use node::{Branch, NodeOutcome, TreeNode};
pub use pool::RoutePool;
pub use set_partitioning::SetPartitioning;
