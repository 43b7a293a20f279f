//! A beam search for a cheap partition: the heuristic that runs ahead of branch and bound.
//!
//! The LP's bound lies about 1% below the best plan, so on a large pool branch and bound needs far
//! more nodes than there is time for. The beam chooses one route after another, and keeps only the
//! partial plans whose reduced costs look best. That proves nothing, but takes milliseconds.

use std::collections::HashMap;
use std::sync::Arc;

use super::column_set::ColumnSet;
use super::pool::set_key;
use super::{Column, Duals, Model};

/// What is still to be paid is a lower bound, and well below the truth; so it counts double.
const PESSIMISM: f64 = 2.0;

#[derive(Clone)]
pub struct Beam {
    table: Arc<Table>,
    width: usize,
    /// The partial plans, all of `depth` routes.
    level: Vec<Partial>,
    depth: usize,
    cutoff: f64,
    best: Option<Vec<usize>>,
}

/// The model, arranged for the search.
struct Table {
    /// Its columns are in order of their `shares`.
    model: Model,
    /// Each column's reduced cost per customer.
    shares: Vec<f64>,
    /// For each customer, the columns that visit it.
    visiting: Vec<ColumnSet>,
    /// A plan costs the price of all customers, one price for each route, and its reduced costs.
    customers_price: f64,
    route_price: f64,
}

#[derive(Clone)]
struct Partial {
    chosen: Vec<usize>,
    reduced_cost: f64,
    /// A hash of the customers served.
    key: u64,
    /// The columns that share no customer with those chosen.
    open: ColumnSet,
    /// Each customer still to be served, with the open column in which its share is least.
    unserved: Vec<(usize, usize)>,
    /// The sum of those shares: at least this much reduced cost is still to come.
    ahead: f64,
}

/// A partial plan and one more column, with a score that their result cannot beat.
struct Extension {
    score: f64,
    parent: usize,
    column: usize,
}

impl Partial {
    fn score(&self) -> f64 {
        self.reduced_cost + PESSIMISM * self.ahead
    }
}

impl Beam {
    /// Looks for plans that cost less than `cutoff`, keeping `width` partial plans at a time.
    pub fn new(model: Model, duals: &Duals, cutoff: f64, width: usize) -> Self {
        let table = Table::new(model, duals);
        let level = table.root().into_iter().collect();
        Self {
            table: Arc::new(table),
            width,
            level,
            depth: 0,
            cutoff: cutoff * (1.0 - 1e-9),
            best: None,
        }
    }

    pub fn is_over(&self) -> bool {
        self.level.is_empty() || self.depth == *self.table.model.routes.end()
    }

    /// The cheapest partition found.
    pub fn best(&self) -> Option<Vec<Column>> {
        Some(
            self.best
                .as_ref()?
                .iter()
                .map(|&column| self.table.model.columns[column].clone())
                .collect(),
        )
    }

    /// Adds one route to the partial plans.
    pub fn advance(&mut self) {
        self.depth += 1;
        let (table, level) = (self.table.clone(), std::mem::take(&mut self.level));
        let mut extensions = Vec::new();
        for (parent, partial) in level.iter().enumerate() {
            table.extensions(partial, |score, column| {
                extensions.push(Extension { score, parent, column })
            });
        }
        extensions.sort_by(|a, b| a.score.total_cmp(&b.score));

        // Of the ways to serve the same customers, only the cheapest can matter.
        let (mut cheapest, mut bar) = (HashMap::new(), f64::INFINITY);
        for Extension { score, parent, column } in extensions {
            if score >= bar {
                break;
            }
            let key =
                level[parent].key.wrapping_add(set_key(&table.model.columns[column].customers));
            let reduced_cost = level[parent].reduced_cost + table.reduced_cost(column);
            let least = cheapest.entry(key).or_insert(f64::INFINITY);
            if reduced_cost < *least - 1e-12 * reduced_cost.abs() {
                *least = reduced_cost;
                if let Some(partial) = table.extend(&level[parent], column, key) {
                    self.consider(partial, bar);
                }
            }
            if self.level.len() > self.width + self.width / 2 {
                bar = self.narrow();
            }
        }
        self.narrow();
    }

    fn consider(&mut self, partial: Partial, bar: f64) {
        let (table, routes) = (&self.table, &self.table.model.routes);
        let cost_with = |routes: usize| {
            table.customers_price + routes as f64 * table.route_price + partial.reduced_cost
        };
        if partial.unserved.is_empty() {
            if routes.contains(&self.depth) && cost_with(self.depth) < self.cutoff {
                (self.cutoff, self.best) = (cost_with(self.depth), Some(partial.chosen));
            }
        } else if partial.score() < bar
            && cost_with(*routes.start()).min(cost_with(*routes.end())) + partial.ahead
                < self.cutoff
        {
            self.level.push(partial);
        }
    }

    /// Cuts the level down to the beam's width, and gives the worst score left.
    fn narrow(&mut self) -> f64 {
        self.level.sort_by(|a, b| a.score().total_cmp(&b.score()));
        self.level.truncate(self.width);
        self.level.last().map_or(f64::INFINITY, Partial::score)
    }
}

impl Table {
    fn new(mut model: Model, duals: &Duals) -> Self {
        let share = |column: &Column| duals.reduced_cost(column) / column.customers.len() as f64;
        model.columns.sort_by(|a, b| share(a).total_cmp(&share(b)));
        let mut visiting = vec![ColumnSet::none(model.columns.len()); model.stops()];
        for (index, column) in model.columns.iter().enumerate() {
            column.customers.iter().for_each(|&customer| visiting[customer].insert(index));
        }
        Self {
            shares: model.columns.iter().map(share).collect(),
            visiting,
            customers_price: duals.of_customers(&model.customers),
            route_price: duals.of_route(),
            model,
        }
    }

    fn root(&self) -> Option<Partial> {
        let open = ColumnSet::all(self.shares.len());
        let cheapest =
            |&customer: &usize| Some((customer, open.first_shared(&self.visiting[customer], 0)?));
        let unserved: Vec<_> = self.model.customers.iter().map(cheapest).collect::<Option<_>>()?;
        let ahead = unserved.iter().map(|&(_, column)| self.shares[column]).sum();
        Some(Partial { chosen: Vec::new(), reduced_cost: 0.0, key: 0, open, unserved, ahead })
    }

    fn reduced_cost(&self, column: usize) -> f64 {
        self.shares[column] * self.model.columns[column].customers.len() as f64
    }

    /// Offers each way to serve the customer that has the fewest ways left.
    fn extensions(&self, partial: &Partial, mut offer: impl FnMut(f64, usize)) {
        let mut least_share = vec![0.0; self.visiting.len()];
        partial
            .unserved
            .iter()
            .for_each(|&(customer, column)| least_share[customer] = self.shares[column]);
        let ways = partial.unserved.iter().map(|&(customer, _)| &self.visiting[customer]);
        let Some(fewest) = ways.min_by_key(|ways| ways.count_shared(&partial.open)) else { return };
        for column in fewest.shared(&partial.open) {
            let settled: f64 =
                self.model.columns[column].customers.iter().map(|&one| least_share[one]).sum();
            offer(partial.score() + self.reduced_cost(column) - PESSIMISM * settled, column);
        }
    }

    /// A partial plan with one more column, unless that leaves a customer with no way to be served.
    fn extend(&self, parent: &Partial, column: usize, key: u64) -> Option<Partial> {
        let mut open = parent.open.clone();
        self.model.columns[column]
            .customers
            .iter()
            .for_each(|&customer| open.remove_all(&self.visiting[customer]));
        let (mut unserved, mut ahead) = (Vec::with_capacity(parent.unserved.len()), 0.0);
        for &(customer, mut cheapest) in &parent.unserved {
            if !open.contains(cheapest) {
                if self.visiting[customer].contains(column) {
                    continue;
                }
                cheapest = open.first_shared(&self.visiting[customer], cheapest)?;
            }
            unserved.push((customer, cheapest));
            ahead += self.shares[cheapest];
        }
        let (chosen, reduced_cost) = (
            [&parent.chosen[..], &[column]].concat(),
            parent.reduced_cost + self.reduced_cost(column),
        );
        Some(Partial { chosen, reduced_cost, key, open, unserved, ahead })
    }
}
