//! What branch and bound reports of each node of its tree.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Node {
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
    pub outcome: Outcome,
}

/// Two customers must share a route, or must not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Branch {
    pub customers: (usize, usize),
    pub together: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Outcome {
    /// The relaxation uses parts of routes, so the node has two children.
    Fractional,
    /// The relaxation uses whole routes: a new incumbent.
    Integral,
    /// The bound does not beat the cutoff.
    Pruned,
    /// The remaining routes cannot cover every customer once.
    Infeasible,
}
