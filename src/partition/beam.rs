//! A beam search for a cheap partition: the heuristic that runs ahead of branch and bound.
//!
//! On a large pool, branch and bound needs far more nodes than there is time for. The beam chooses one route after another, and keeps only the
//! partial plans whose reduced costs look best. That proves nothing, but takes milliseconds.

use std::cmp::Reverse;
use std::sync::Arc;

use super::column_set::ColumnSet;
use super::key::{KeyMap, set_key, type_key};
use super::{Column, Duals, SetPartitioning, Touches};

/// The weight in a score of the reduced cost still to pay. That is a lower bound, and well below
/// the truth, so it counts double.
const ESTIMATE_WEIGHT: f64 = 2.0;

/// Only this many of the cheapest columns count when the customer with the fewest is looked for.
const COUNTED_COLUMNS: usize = 400;

/// A search that keeps a fixed number of partial plans, and adds a route to them at each step.
#[derive(Clone)]
pub struct BeamSearch {
    priced: Arc<PricedColumns>,
    /// How many partial plans are kept.
    width: usize,
    /// The partial plans, all of `depth` routes.
    level: Vec<PartialPlan>,
    depth: usize,
    /// The cost to beat, and the columns of the plan that set it, if the beam found one.
    cutoff: f64,
    best: Option<Vec<usize>>,
    /// The most promising partial plan of the last level that had any.
    furthest: Vec<usize>,
}

/// The model, arranged for the search.
struct PricedColumns {
    /// Its columns are in order of their `cost_per_customer`.
    model: SetPartitioning,
    /// Each column's reduced cost per customer.
    cost_per_customer: Vec<f64>,
    /// For each customer, the columns that visit it.
    columns_of: Vec<ColumnSet>,
    /// A plan costs the price of all customers, cuts and limited vehicles, one price for each route,
    /// and its reduced costs, less the prices of the cuts and limited vehicles that it leaves unused.
    base_price: f64,
    route_price: f64,
    limited: Vec<LimitedType>,
    duals: Duals,
    /// For each column.
    touches: Vec<Touches>,
}

/// A vehicle type that could run out.
struct LimitedType {
    vehicle_type: usize,
    limit: usize,
    price: f64,
    columns: ColumnSet,
}

impl LimitedType {
    fn left_by(&self, chosen: &[usize]) -> usize {
        self.limit - chosen.iter().filter(|&&column| self.columns.contains(column)).count()
    }
}

/// Some columns that share no customer.
#[derive(Clone)]
struct PartialPlan {
    chosen: Vec<usize>,
    /// With the prices of the cuts that no more columns can use.
    reduced_cost: f64,
    touches: Touches,
    /// A hash of the customers served and the limited vehicles used.
    key: u64,
    /// The columns that share no customer with those chosen, and for which a vehicle is left.
    compatible: ColumnSet,
    /// Each customer still to be served, with its compatible column of least cost per customer.
    unserved: Vec<(usize, usize)>,
    /// The sum of those costs: at least this much reduced cost is still to come.
    still_to_pay: f64,
}

/// A partial plan and one more column, with a score that their result cannot beat.
struct Extension {
    score: f64,
    parent: usize,
    column: usize,
}

impl PartialPlan {
    /// What partial plans are ranked by: the lower, the more promising.
    fn score(&self) -> f64 {
        self.reduced_cost + ESTIMATE_WEIGHT * self.still_to_pay
    }
}

impl BeamSearch {
    /// Looks for plans that cost less than `cutoff`, keeping `width` partial plans at a time.
    pub fn new(model: SetPartitioning, duals: &Duals, cutoff: f64, width: usize) -> Self {
        let priced = PricedColumns::new(model, duals);
        let level = priced.root().into_iter().collect();
        Self {
            priced: Arc::new(priced),
            width,
            level,
            depth: 0,
            cutoff: cutoff * (1.0 - 1e-9),
            best: None,
            furthest: Vec::new(),
        }
    }

    pub fn is_over(&self) -> bool {
        self.level.is_empty() || self.depth == *self.priced.model.routes.end()
    }

    /// The cheapest partition found.
    pub fn best(&self) -> Option<Vec<Column>> {
        self.best.as_deref().map(|best| self.priced.columns(best))
    }

    /// The routes of the partial plan that came nearest to serving everyone.
    pub fn furthest(&self) -> Vec<Column> {
        self.priced.columns(&self.furthest)
    }

    /// Adds one route to the partial plans.
    pub fn advance(&mut self) {
        self.depth += 1;
        let (priced, level) = (self.priced.clone(), std::mem::take(&mut self.level));
        let mut extensions = Vec::new();
        for (parent, partial) in level.iter().enumerate() {
            priced.extensions(partial, |score, column| {
                extensions.push(Extension { score, parent, column })
            });
        }
        extensions.sort_by(|a, b| a.score.total_cmp(&b.score));

        // Of the ways to serve the same customers with the same vehicles, only the cheapest can matter.
        let (mut cheapest, mut worst_kept) = (KeyMap::default(), f64::INFINITY);
        for Extension { score, parent, column } in extensions {
            if score >= worst_kept {
                break;
            }
            let key = level[parent].key.wrapping_add(priced.key(column));
            let reduced_cost =
                level[parent].reduced_cost + priced.added_cost(&level[parent], column);
            let least = cheapest.entry(key).or_insert(f64::INFINITY);
            if reduced_cost < *least - 1e-12 * reduced_cost.abs() {
                *least = reduced_cost;
                if let Some(partial) = priced.extend(&level[parent], column, key) {
                    self.consider(partial, worst_kept);
                }
            }
            if self.level.len() > self.width + self.width / 2 {
                worst_kept = self.cut_to_width();
            }
        }
        self.cut_to_width();
        if let Some(first) = self.level.first() {
            self.furthest.clone_from(&first.chosen);
        }
    }

    /// Takes a complete plan if it is the best, and keeps a partial one if it may lead to a better.
    fn consider(&mut self, partial: PartialPlan, worst_kept: f64) {
        let (priced, routes) = (&self.priced, &self.priced.model.routes);
        let cost_with = |routes: usize| {
            priced.base_price + routes as f64 * priced.route_price + partial.reduced_cost
        };
        if partial.unserved.is_empty() {
            let unused =
                priced.limited.iter().map(|kind| kind.price * kind.left_by(&partial.chosen) as f64);
            let cost = cost_with(self.depth) - unused.sum::<f64>();
            if routes.contains(&self.depth) && cost < self.cutoff {
                (self.cutoff, self.best) = (cost, Some(partial.chosen));
            }
        } else if partial.score() < worst_kept
            && cost_with(*routes.start()).min(cost_with(*routes.end())) + partial.still_to_pay
                < self.cutoff
        {
            self.level.push(partial);
        }
    }

    /// Cuts the level down to the beam's width, and gives the worst score left.
    fn cut_to_width(&mut self) -> f64 {
        self.level.sort_by(|a, b| a.score().total_cmp(&b.score()));
        self.level.truncate(self.width);
        self.level.last().map_or(f64::INFINITY, PartialPlan::score)
    }
}

impl PricedColumns {
    fn new(mut model: SetPartitioning, duals: &Duals) -> Self {
        let share = |column: &Column| duals.reduced_cost(column) / column.customers.len() as f64;
        model.shortlist(0, usize::MAX, share);
        let limited = |&(vehicle_type, limit): &(usize, usize)| {
            let mut columns = ColumnSet::none(model.columns.len());
            model.columns_of_type(vehicle_type).for_each(|column| columns.insert(column));
            LimitedType { vehicle_type, limit, price: duals.of_type(vehicle_type), columns }
        };
        let limited: Vec<LimitedType> = model.type_limits.iter().map(limited).collect();
        let fleet_price: f64 = limited.iter().map(|kind| kind.price * kind.limit as f64).sum();
        Self {
            cost_per_customer: model.columns.iter().map(share).collect(),
            columns_of: model.columns_of_customers(),
            base_price: duals.of_customers(&model.customers) + fleet_price + duals.of_all_cuts(),
            touches: model.columns.iter().map(|column| duals.touches(&column.customers)).collect(),
            duals: duals.clone(),
            limited,
            route_price: duals.of_route(),
            model,
        }
    }

    /// The plan of no routes, unless some customer is in no column.
    fn root(&self) -> Option<PartialPlan> {
        let mut compatible = ColumnSet::all(self.cost_per_customer.len());
        for kind in self.limited.iter().filter(|kind| kind.limit == 0) {
            compatible.remove_all(&kind.columns);
        }
        let cheapest = |&customer: &usize| {
            Some((customer, compatible.first_shared(&self.columns_of[customer], 0)?))
        };
        let unserved: Vec<_> = self.model.customers.iter().map(cheapest).collect::<Option<_>>()?;
        let still_to_pay = unserved.iter().map(|&(_, column)| self.cost_per_customer[column]).sum();
        Some(PartialPlan {
            chosen: Vec::new(),
            reduced_cost: 0.0,
            touches: Touches::default(),
            key: 0,
            compatible,
            unserved,
            still_to_pay,
        })
    }

    fn columns(&self, chosen: &[usize]) -> Vec<Column> {
        chosen.iter().map(|&column| self.model.columns[column].clone()).collect()
    }

    fn limit_on(&self, column: usize) -> Option<&LimitedType> {
        self.limited.iter().find(|kind| kind.columns.contains(column))
    }

    /// What a column adds to a partial plan's key.
    fn key(&self, column: usize) -> u64 {
        let vehicle = self.limit_on(column).map_or(0, |kind| type_key(kind.vehicle_type));
        set_key(&self.model.columns[column].customers).wrapping_add(vehicle)
    }

    /// What a column adds to a partial plan's reduced cost.
    fn added_cost(&self, partial: &PartialPlan, column: usize) -> f64 {
        self.cost_per_customer[column] * self.model.columns[column].customers.len() as f64
            - self.duals.of_shared_cuts(&partial.touches, &self.touches[column])
    }

    /// Offers each way to serve the customer that has the fewest ways left.
    fn extensions(&self, partial: &PartialPlan, mut offer: impl FnMut(f64, usize)) {
        let mut least_cost = vec![0.0; self.columns_of.len()];
        partial
            .unserved
            .iter()
            .for_each(|&(customer, column)| least_cost[customer] = self.cost_per_customer[column]);
        let mut ways = vec![0u32; self.columns_of.len()];
        for column in partial.compatible.iter().take(COUNTED_COLUMNS) {
            self.model.columns[column].customers.iter().for_each(|&customer| ways[customer] += 1);
        }
        let scarcity =
            |&&(customer, cheapest): &&(usize, usize)| (ways[customer], Reverse(cheapest));
        let Some(&(customer, _)) = partial.unserved.iter().min_by_key(scarcity) else { return };
        for column in self.columns_of[customer].shared(&partial.compatible) {
            let settled: f64 =
                self.model.columns[column].customers.iter().map(|&one| least_cost[one]).sum();
            offer(
                partial.score() + self.added_cost(partial, column) - ESTIMATE_WEIGHT * settled,
                column,
            );
        }
    }

    /// A partial plan with one more column, unless that leaves a customer with no way to be served.
    fn extend(&self, parent: &PartialPlan, column: usize, key: u64) -> Option<PartialPlan> {
        let mut compatible = parent.compatible.clone();
        self.model.columns[column]
            .customers
            .iter()
            .for_each(|&customer| compatible.remove_all(&self.columns_of[customer]));
        if let Some(kind) = self.limit_on(column).filter(|kind| kind.left_by(&parent.chosen) == 1) {
            compatible.remove_all(&kind.columns);
        }
        let (mut unserved, mut still_to_pay) = (Vec::with_capacity(parent.unserved.len()), 0.0);
        for &(customer, mut cheapest) in &parent.unserved {
            if !compatible.contains(cheapest) {
                if self.columns_of[customer].contains(column) {
                    continue;
                }
                cheapest = compatible.first_shared(&self.columns_of[customer], cheapest)?;
            }
            unserved.push((customer, cheapest));
            still_to_pay += self.cost_per_customer[cheapest];
        }
        let (chosen, reduced_cost) = (
            [&parent.chosen[..], &[column]].concat(),
            parent.reduced_cost + self.added_cost(parent, column),
        );
        let touches = parent.touches.and(&self.touches[column]);
        Some(PartialPlan { chosen, reduced_cost, touches, key, compatible, unserved, still_to_pay })
    }
}
