//! What branch and bound reports of each node of its tree.

use serde::{Deserialize, Serialize};

use super::Column;

/// A node that has been visited.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TreeNode {
    /// Counted from 0, the root, in the order of their visits.
    pub id: usize,
    /// The node above, and the choice that led here from it.
    pub parent: Option<(usize, Branch)>,
    /// The cost of the linear relaxation, which no plan below this node can beat.
    pub bound: Option<f64>,
    /// The cost to beat when the node was visited.
    pub cutoff: f64,
    /// The columns that the relaxation uses, each with its weight.
    pub weights: Vec<(usize, f64)>,
    pub outcome: NodeOutcome,
}

/// Two customers must share a route, or must not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Branch {
    pub customers: (usize, usize),
    pub together: bool,
}

impl Branch {
    /// Whether a plan on this branch may use the column.
    pub(super) fn allows(self, column: &Column) -> bool {
        let (one, other) = self.customers;
        let [has_one, has_other] = [one, other].map(|it| column.customers.contains(&it));
        if self.together { has_one == has_other } else { !(has_one && has_other) }
    }
}

/// What a visit to a node found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum NodeOutcome {
    /// The relaxation uses parts of routes, so the node has two children.
    Fractional,
    /// The relaxation uses whole routes: a new incumbent.
    Integral,
    /// The bound does not beat the cutoff.
    Pruned,
    /// The remaining routes cannot cover every customer once.
    Infeasible,
    /// The LP gave no answer that can be trusted, so a cheaper plan may lie below, unvisited.
    Unsolved,
}
