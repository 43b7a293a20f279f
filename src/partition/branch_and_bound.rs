//! Depth-first branch and bound, one node at a time.
//!
//! It branches on whether two customers share a route (Ryan and Foster's rule). Unlike taking or
//! leaving one route, both answers rule out many routes, so the tree stays balanced.

use std::sync::Arc;

use super::exact_cover::has_no_partition;
use super::relaxation::{LpError, Relaxation};
use super::{Branch, Column, NodeOutcome, SetPartitioning, TreeNode};

/// How near to 0 or 1 a weight must be to count as whole.
const INTEGRALITY_TOLERANCE: f64 = 1e-4;
/// A plan that saves less than this part of the cutoff is not looked for.
const LEAST_SAVING: f64 = 1e-7;

/// The search tree of one set partitioning problem.
#[derive(Clone)]
pub struct BranchAndBound {
    model: Arc<SetPartitioning>,
    /// The cost to beat.
    cutoff: f64,
    visited: usize,
    /// The nodes still to visit, the next one last. The root is `None`.
    open: Vec<Option<OpenNode>>,
    /// Whether a part of the tree was given up because its LP could not be trusted.
    has_gaps: bool,
}

/// A node below the root that is still to be visited.
#[derive(Clone)]
struct OpenNode {
    parent: usize,
    /// The branch that leads here from the parent, and those that led from the root to the parent.
    branch: Branch,
    earlier: Vec<Branch>,
    /// The parent's solved LP, shared with the sibling until one of them needs to change it.
    relaxation: Arc<Relaxation>,
}

impl BranchAndBound {
    /// Looks for plans that cost less than `cutoff`.
    pub fn new(model: SetPartitioning, cutoff: f64) -> Self {
        Self { model: Arc::new(model), cutoff, visited: 0, open: vec![None], has_gaps: false }
    }

    pub fn columns(&self) -> &[Column] {
        &self.model.columns
    }

    /// How many nodes have been visited.
    pub fn visited(&self) -> usize {
        self.visited
    }

    /// Whether it has shown that no choice of its columns is cheaper than the cutoff.
    pub fn is_proven(&self) -> bool {
        self.open.is_empty() && !self.has_gaps
    }

    /// Takes note of a plan of this cost, if it is cheaper than the cutoff.
    pub fn lower_cutoff(&mut self, cutoff: f64) {
        self.cutoff = self.cutoff.min(cutoff);
    }

    /// Visits the next node. If it is integral, its columns are a plan, and its cost the new cutoff.
    pub fn visit(&mut self) -> Option<TreeNode> {
        let next = self.open.pop()?;
        let mut node = TreeNode {
            id: self.visited,
            parent: next.as_ref().map(|next| (next.parent, next.branch)),
            bound: None,
            cutoff: self.cutoff,
            weights: Vec::new(),
            outcome: NodeOutcome::Unsolved,
        };
        self.visited += 1;

        let (path, solved) = match next {
            None => (Vec::new(), Relaxation::solve(&self.model)),
            // The cutoff may have fallen below the parent's bound since the parent was visited.
            Some(next) if self.prunes(&next.relaxation) => {
                node.bound = Some(next.relaxation.bound());
                node.outcome = self.close(&next.relaxation);
                return Some(node);
            }
            Some(OpenNode { branch, earlier, relaxation, .. }) => {
                let columns = self.columns();
                let ruled_out = (0..columns.len()).filter(|&at| !branch.allows(&columns[at]));
                let solved = Arc::unwrap_or_clone(relaxation).without(ruled_out, &self.model);
                ([earlier, vec![branch]].concat(), solved)
            }
        };
        let allowed = |column: &Column| path.iter().all(|branch| branch.allows(column));
        node.outcome = match solved {
            Ok(relaxation) => {
                (node.bound, node.weights) = (Some(relaxation.bound()), relaxation.weights());
                self.conclude(&node, &path, relaxation)
            }
            Err(LpError::Infeasible) if has_no_partition(&self.model, allowed) => {
                NodeOutcome::Infeasible
            }
            Err(_) => self.give_up(),
        };
        Some(node)
    }

    /// Prunes a node whose LP is solved, or branches on it, or takes its plan.
    fn conclude(&mut self, node: &TreeNode, path: &[Branch], lp: Relaxation) -> NodeOutcome {
        if self.prunes(&lp) {
            return self.close(&lp);
        }
        if let Some(customers) = self.branching_pair(&node.weights) {
            let relaxation = Arc::new(lp);
            self.open.extend([false, true].map(|together| {
                Some(OpenNode {
                    parent: node.id,
                    branch: Branch { customers, together },
                    earlier: path.to_vec(),
                    relaxation: relaxation.clone(),
                })
            }));
            return NodeOutcome::Fractional;
        }
        let chosen = || node.weights.iter().map(|&(column, _)| &self.model.columns[column]);
        if !self.model.is_partition(chosen()) {
            return self.give_up();
        }
        self.lower_cutoff(chosen().map(|column| column.cost).sum());
        // The plan is sound in any case, but a coarse LP may have passed over a cheaper one.
        self.close(&lp);
        NodeOutcome::Integral
    }

    fn prunes(&self, lp: &Relaxation) -> bool {
        lp.bound() >= self.cutoff * (1.0 - LEAST_SAVING)
    }

    /// Ends a branch whose bound has reached the cutoff. That is a proof only if it does so by more
    /// than its error.
    fn close(&mut self, lp: &Relaxation) -> NodeOutcome {
        let sure_bound = (lp.bound() - lp.bound_error(&self.model)).max(0.0);
        if sure_bound >= self.cutoff * (1.0 - 2.0 * LEAST_SAVING) {
            NodeOutcome::Pruned
        } else {
            self.give_up()
        }
    }

    fn give_up(&mut self) -> NodeOutcome {
        self.has_gaps = true;
        NodeOutcome::Unsolved
    }

    /// Two customers, one after the other on a route in use, that share only part of their routes.
    ///
    /// Vehicle types need no branching. Once the sets of customers are settled, giving them types
    /// is a transportation problem, whose basic solutions are whole.
    fn branching_pair(&self, weights: &[(usize, f64)]) -> Option<(usize, usize)> {
        let mut routes_of = vec![Vec::new(); self.model.stops()];
        for route in weights {
            self.model.columns[route.0]
                .customers
                .iter()
                .for_each(|&customer| routes_of[customer].push(route));
        }
        let together = |one: usize, other: usize| -> f64 {
            routes_of[one]
                .iter()
                .filter(|route| routes_of[other].contains(route))
                .map(|route| route.1)
                .sum()
        };
        let pairs =
            weights.iter().flat_map(|&(column, _)| self.model.columns[column].customers.windows(2));
        let shares = pairs.map(|pair| ((pair[0], pair[1]), together(pair[0], pair[1])));
        // A little over half: the first child, which joins them, then follows the LP's leaning.
        let undecided = shares.filter(|(_, share)| {
            (INTEGRALITY_TOLERANCE..1.0 - INTEGRALITY_TOLERANCE).contains(share)
        });
        undecided
            .min_by(|a, b| (a.1 - 0.6).abs().total_cmp(&(b.1 - 0.6).abs()))
            .map(|(pair, _)| pair)
    }
}
