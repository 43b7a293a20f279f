//! One run of set partitioning on the pool, in slices, with its events.

use super::context::Context;
use super::{Event, Log};
use crate::model::{Plan, Route};
use crate::partition::{BranchAndBound, Model, Node, Outcome, shortlist};
use crate::speed::optimal_route;

/// How many nodes one step visits: a few hundredths of a second at 200 customers.
const NODES_PER_SLICE: usize = 4;

#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub columns: usize,
    pub nodes: usize,
}

#[derive(Clone)]
pub(super) struct Recombination {
    tree: BranchAndBound,
    node_limit: usize,
    /// The best plan's cost when this run began.
    first_cost: f64,
}

/// How a slice ended.
pub(super) enum Slice {
    Unfinished,
    /// Pooled routes made a plan that beats the best. It is the best now.
    Incumbent(Plan),
    Finished {
        improved: bool,
    },
}

impl Recombination {
    /// Sets out to beat the best plan with as many pooled routes as it has. Needs a feasible plan.
    pub fn begin(context: &mut Context, limits: Limits, log: &mut Log) -> Option<Self> {
        let best = context.feasible_best()?.clone();
        context.pool_routes(&best);
        let cutoff = best.cost();
        let mut model = Model {
            customers: context.problem.customers().collect(),
            columns: context.pool.columns().to_vec(),
            routes: best.routes.len()..=best.routes.len(),
        };
        if model.columns.len() > limits.columns {
            model.columns = shortlist(&model, cutoff, limits.columns);
        }
        log.show(|| (Event::PartitionBegan { columns: model.columns.clone(), cutoff }, best));
        Some(Self {
            tree: BranchAndBound::new(model, cutoff),
            node_limit: limits.nodes,
            first_cost: cutoff,
        })
    }

    pub fn advance(&mut self, context: &mut Context, log: &mut Log) -> Slice {
        let best_cost = context.feasible_best().map_or(self.first_cost, Plan::cost);
        self.tree.lower_cutoff(best_cost);
        for _ in 0..NODES_PER_SLICE {
            let node = if self.tree.visited() < self.node_limit { self.tree.visit() } else { None };
            let Some(node) = node else { return self.finish(best_cost, context, log) };
            log.note(|| Event::Branched(node.clone()));
            if node.outcome == Outcome::Integral {
                return Slice::Incumbent(self.adopt(&node, best_cost, context, log));
            }
        }
        Slice::Unfinished
    }

    fn adopt(&self, node: &Node, best_cost: f64, context: &mut Context, log: &mut Log) -> Plan {
        let chosen = || node.weights.iter().map(|&(column, _)| &self.tree.columns()[column]);
        let route = |customers: &[usize]| -> Route {
            optimal_route(&context.problem, &context.tariff, customers.to_vec())
        };
        let plan: Plan = chosen().map(|column| route(&column.customers)).collect();
        log.show(|| {
            let origins = chosen().map(|column| column.origin).collect();
            (Event::Recombined { origins, saving: best_cost - plan.cost() }, plan.clone())
        });
        context.offer(&plan);
        context.pool_routes(&plan);
        plan
    }

    fn finish(&self, best_cost: f64, context: &mut Context, log: &mut Log) -> Slice {
        let (nodes, proven) = (self.tree.visited(), self.tree.is_exhausted());
        let saving = self.first_cost - best_cost;
        context.statistics.partitions.count(saving > 0.0);
        log.show(|| {
            (
                Event::PartitionEnded { nodes, saving, proven },
                context.best.clone().unwrap_or_default(),
            )
        });
        Slice::Finished { improved: saving > 0.0 }
    }
}
