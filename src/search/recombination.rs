//! One run of set partitioning on the pool (the paper's Algorithm 8), a slice at a time.

use std::ops::RangeInclusive;

use super::context::Context;
use super::{Event, Log};
use crate::model::{Plan, Problem, Route, Trip};
use crate::partition::{BeamSearch, BranchAndBound, Column, Duals, NodeOutcome, SetPartitioning};
use crate::speed::optimal_route;

/// How many routes of a large pool are priced, and how many of those the beam search chooses from.
const PRICED_COLUMNS: usize = 12_000;
const BEAM_COLUMNS: usize = 2000;

const ROUNDS_OF_CUTS: usize = 2;

/// The limits on the work of one run.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// The most columns and nodes for branch and bound.
    pub columns: usize,
    pub nodes: usize,
    /// A pool of more columns than that goes to a beam search of this width first.
    pub beam_width: usize,
}

/// The part of a plan that one run may change.
pub(super) struct Scope {
    /// The routes of the best plan that are to be replaced. The others stay.
    pub routes: Vec<usize>,
    /// How many routes may take their place.
    pub replacements: RangeInclusive<usize>,
}

impl Scope {
    /// A whole new plan, of as many routes or one fewer: local search opens routes to mend lateness
    /// more readily than it closes them.
    pub fn whole(plan: &Plan, problem: &Problem) -> Self {
        let count = plan.routes.len();
        Self {
            routes: (0..count).collect(),
            replacements: problem.fewest_vehicles().clamp(count - 1, count)..=count,
        }
    }
}

/// The set partitioning problem of one run.
#[derive(Clone)]
pub(super) struct Subproblem {
    /// The plan to beat, and its routes that stay.
    best: Plan,
    fixed: Plan,
    /// Its first `known` columns are the other routes of that plan.
    pub model: SetPartitioning,
    pub known: usize,
    /// Prices for the beam search, which is skipped without them.
    pub duals: Option<Duals>,
}

impl Subproblem {
    /// Sets out to beat a feasible plan with the pooled routes.
    pub fn new(scope: Scope, best: Plan, context: &mut Context) -> Self {
        context.pool_routes(&best);
        let stays = |index: &usize| !scope.routes.contains(index);
        let fixed: Plan =
            (0..best.routes.len()).filter(stays).map(|index| best.routes[index].clone()).collect();
        let known = scope.routes.len();
        Self { model: model_of(&best, &fixed, scope, context), best, fixed, known, duals: None }
    }

    /// Prices the customers by the routes of the cheapest plans, and keeps the most promising.
    fn shortlist(&mut self, at_least: usize) {
        let model = &mut self.model;
        model.shortlist(self.known, at_least.max(PRICED_COLUMNS), |column| column.plan_cost);
        let duals = self.duals.insert(Duals::new(model, self.known));
        duals.shortlist(model, at_least.max(BEAM_COLUMNS));
        (0..ROUNDS_OF_CUTS).for_each(|_| duals.tighten(model, model.columns.iter()));
    }
}

#[derive(Clone)]
pub(super) struct Recombination {
    /// The routes that stay.
    fixed: Plan,
    beam: Option<BeamSearch>,
    /// The routes of the beam's most promising attempt, which leave some customers out.
    near_miss: Option<Vec<Column>>,
    tree: BranchAndBound,
    node_limit: usize,
    /// The plan to beat, and its cost when this run began.
    best: Plan,
    first_cost: f64,
}

/// How a slice ended.
pub(super) enum Slice {
    Unfinished,
    /// Pooled routes made a plan that beats the one to beat.
    Incumbent(Plan),
    /// With the new plan to beat, if there is one.
    Finished(Option<Plan>),
}

impl Recombination {
    pub fn begin(mut subproblem: Subproblem, effort: Effort, log: &mut Log) -> Self {
        if subproblem.duals.is_none() && subproblem.model.columns.len() > effort.columns {
            subproblem.shortlist(effort.columns);
        }
        let Subproblem { best, fixed, mut model, known, duals } = subproblem;
        let (first_cost, cutoff) = (best.cost(), best.cost() - fixed.cost());
        let beam = duals.map(|mut duals| {
            let beam = BeamSearch::new(model.clone(), &duals, cutoff, effort.beam_width);
            if effort.nodes > 0 {
                duals.shortlist(&mut model, effort.columns);
            } else {
                // With no tree to search, these are only for show.
                model.shortlist(known, effort.columns, |column| duals.reduced_cost(column));
            }
            beam
        });
        log.show(|| {
            (Event::PartitionBegan { columns: model.columns.clone(), cutoff }, best.clone())
        });
        Self {
            fixed,
            beam,
            near_miss: None,
            tree: BranchAndBound::new(model, cutoff),
            node_limit: effort.nodes,
            best,
            first_cost,
        }
    }

    /// The beam's near miss, with the routes that stay.
    pub fn near_miss(&self) -> Option<Vec<Trip>> {
        Some(self.near_miss.as_ref()?.iter().map(Column::trip).chain(self.fixed.trips()).collect())
    }

    /// Lowers the cutoff, if this plan is better than the one to beat.
    pub fn offer(&mut self, plan: &Plan) {
        if plan.beats(&self.best) {
            self.best = plan.clone();
            self.tree.lower_cutoff(plan.cost() - self.fixed.cost());
        }
    }

    /// Takes the beam one route further, or visits one node.
    pub fn advance(&mut self, context: &mut Context, log: &mut Log) -> Slice {
        if let Some(beam) = self.beam.as_mut().filter(|beam| !beam.is_over()) {
            beam.advance();
            return Slice::Unfinished;
        }
        if let Some(beam) = self.beam.take() {
            self.near_miss = beam.near_miss();
            if let Some(columns) = beam.best() {
                // The tree's columns were chosen for the old plan; the next run will choose anew.
                self.node_limit = 0;
                return self.adopt(&columns, context, log);
            }
        }

        let node = if self.tree.visited() < self.node_limit { self.tree.visit() } else { None };
        let Some(node) = node else { return self.finish(context, log) };
        log.note(|| Event::Branched(node.clone()));
        if node.outcome != NodeOutcome::Integral {
            return Slice::Unfinished;
        }
        let columns: Vec<Column> =
            node.weights.iter().map(|&(column, _)| self.tree.columns()[column].clone()).collect();
        self.adopt(&columns, context, log)
    }

    fn adopt(&mut self, columns: &[Column], context: &mut Context, log: &mut Log) -> Slice {
        let route = |column: &Column| optimal_route(&context.problem, column.trip());
        let plan: Plan =
            columns.iter().map(route).chain(self.fixed.routes.iter().cloned()).collect();
        log.show(|| {
            let origin = |route: &Route| {
                context.pool.find(route.vehicle_type, &route.customers).map(|column| column.origin)
            };
            let origins =
                plan.routes.iter().map(|route| origin(route).unwrap_or_default()).collect();
            let saving = self.best.cost() - plan.cost();
            (Event::Recombined { origins, saving }, plan.clone())
        });
        self.offer(&plan);
        context.offer(&plan);
        context.pool_routes(&plan);
        Slice::Incumbent(plan)
    }

    fn finish(&self, context: &mut Context, log: &mut Log) -> Slice {
        let saving = self.first_cost - self.best.cost();
        let (nodes, proven) = (self.tree.visited(), self.tree.is_proven());
        context.statistics.partitions.count(saving > 0.0);
        log.show(|| (Event::PartitionEnded { nodes, saving, proven }, self.best.clone()));
        Slice::Finished((saving > 0.0).then(|| self.best.clone()))
    }
}

/// The routes in scope first, and then every other pooled route that serves only their customers.
fn model_of(best: &Plan, fixed: &Plan, scope: Scope, context: &Context) -> SetPartitioning {
    let known = scope.routes.iter().map(|&index| &best.routes[index]);
    let mut home = vec![None; context.problem.stops.len()];
    let mut columns = Vec::new();
    for (index, route) in known.enumerate() {
        route.customers.iter().for_each(|&customer| home[customer] = Some(index));
        columns.extend(context.pool.find(route.vehicle_type, &route.customers).cloned());
    }
    let is_new = |column: &&Column| {
        let twin = home[column.customers[0]].and_then(|index| columns.get(index));
        twin != Some(column) && column.customers.iter().all(|&customer| home[customer].is_some())
    };
    let others: Vec<Column> = context.pool.columns().iter().filter(is_new).cloned().collect();
    let customers =
        context.problem.customers().filter(|&customer| home[customer].is_some()).collect();
    let (problem, mut routes) = (&context.problem, scope.replacements);
    let mut type_limits = Vec::new();
    if problem.is_mixed() {
        // The number of routes follows from the mix, which is for set partitioning to choose.
        let leeway = 2 + scope.routes.len() / 5;
        let most = problem.most_vehicles() - fixed.routes.len();
        routes = scope.routes.len().saturating_sub(leeway)..=most.min(scope.routes.len() + leeway);
        let left = problem.vehicles_left(fixed.routes.iter().map(|route| route.vehicle_type));
        type_limits.extend(left.into_iter().enumerate().filter(|(_, left)| left < routes.end()));
    }
    SetPartitioning { customers, columns: [columns, others].concat(), routes, type_limits }
}
