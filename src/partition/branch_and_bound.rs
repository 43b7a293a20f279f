//! Depth-first branch and bound, one node at a time.
//!
//! It branches on whether two customers share a route (Ryan and Foster's rule). Unlike taking or
//! leaving one route, both answers rule out many routes, so the tree stays balanced.

use std::sync::Arc;

use super::relaxation::Relaxation;
use super::{Branch, Column, Model, Node, Outcome};

/// How near to 0 or 1 a weight must be to count as whole.
const WHOLE: f64 = 1e-4;

#[derive(Clone)]
pub struct BranchAndBound {
    model: Arc<Model>,
    cutoff: f64,
    visited: usize,
    /// The nodes still to visit, the next one last. The root has no parent.
    open: Vec<Option<Child>>,
}

#[derive(Clone)]
struct Child {
    parent: usize,
    branch: Branch,
    /// The parent's solved LP, shared with the sibling until one of them needs to change it.
    relaxation: Arc<Relaxation>,
}

impl BranchAndBound {
    /// Looks for plans that cost less than `cutoff`.
    pub fn new(model: Model, cutoff: f64) -> Self {
        Self { model: Arc::new(model), cutoff, visited: 0, open: vec![None] }
    }

    pub fn columns(&self) -> &[Column] {
        &self.model.columns
    }

    pub fn visited(&self) -> usize {
        self.visited
    }

    /// Whether no plan cheaper than the cutoff is left to find.
    pub fn is_exhausted(&self) -> bool {
        self.open.is_empty()
    }

    pub fn lower_cutoff(&mut self, cutoff: f64) {
        self.cutoff = self.cutoff.min(cutoff);
    }

    /// Visits the next node. If it is integral, its columns are a plan, and its cost the new cutoff.
    pub fn visit(&mut self) -> Option<Node> {
        let child = self.open.pop()?;
        let mut node = Node {
            id: self.visited,
            parent: child.as_ref().map(|child| (child.parent, child.branch)),
            bound: None,
            cutoff: self.cutoff,
            weights: Vec::new(),
            outcome: Outcome::Infeasible,
        };
        self.visited += 1;

        let relaxation = match child {
            None => Relaxation::solve(&self.model),
            // The cutoff may have fallen below the parent's bound since the parent was visited.
            Some(child) if self.prunes(child.relaxation.bound()) => {
                return Some(Node {
                    bound: Some(child.relaxation.bound()),
                    outcome: Outcome::Pruned,
                    ..node
                });
            }
            Some(child) => {
                Arc::unwrap_or_clone(child.relaxation).without(self.against(child.branch))
            }
        };
        if let Some(relaxation) = relaxation {
            node.bound = Some(relaxation.bound());
            node.weights = relaxation.weights();
            node.outcome = self.conclude(&node, relaxation);
        }
        Some(node)
    }

    fn conclude(&mut self, node: &Node, relaxation: Relaxation) -> Outcome {
        if self.prunes(relaxation.bound()) {
            return Outcome::Pruned;
        }
        if let Some(customers) = self.undecided_pair(&node.weights) {
            let relaxation = Arc::new(relaxation);
            for together in [false, true] {
                let branch = Branch { customers, together };
                self.open.push(Some(Child {
                    parent: node.id,
                    branch,
                    relaxation: relaxation.clone(),
                }));
            }
            return Outcome::Fractional;
        }
        let chosen = || node.weights.iter().map(|&(column, _)| &self.model.columns[column]);
        if !self.model.is_partition(chosen()) {
            // The LP went wrong numerically. Losing this branch is safer than trusting it.
            return Outcome::Infeasible;
        }
        self.lower_cutoff(chosen().map(|column| column.cost).sum());
        Outcome::Integral
    }

    fn prunes(&self, bound: f64) -> bool {
        bound >= self.cutoff * (1.0 - 1e-7)
    }

    /// The columns that a branch rules out.
    fn against(&self, branch: Branch) -> impl Iterator<Item = usize> + '_ {
        let (one, other) = branch.customers;
        (0..self.model.columns.len()).filter(move |&column| {
            let customers = &self.model.columns[column].customers;
            let (has_one, has_other) = (customers.contains(&one), customers.contains(&other));
            if branch.together { has_one != has_other } else { has_one && has_other }
        })
    }

    /// Two customers, one after the other on a route in use, that share only part of their routes.
    fn undecided_pair(&self, weights: &[(usize, f64)]) -> Option<(usize, usize)> {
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
        let undecided = shares.filter(|(_, share)| (WHOLE..1.0 - WHOLE).contains(share));
        undecided
            .min_by(|a, b| (a.1 - 0.6).abs().total_cmp(&(b.1 - 0.6).abs()))
            .map(|(pair, _)| pair)
    }
}
