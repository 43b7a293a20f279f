//! Which routes of a large pool are worth the LP's time.
//!
//! Put a price on each customer, and call a route's cost less its customers' prices its *reduced
//! cost*. At the prices that solve the LP's dual, a plan costs the LP's bound plus the reduced
//! costs of its routes, so cheap plans are made of routes of low reduced cost. The volume algorithm
//! (a subgradient method) comes near those prices in a small part of the time that the LP takes.

use super::{Column, Model};

/// The whole pool is priced this many times. In between, only its most promising routes are.
const SWEEPS: usize = 12;
const STEPS_PER_SWEEP: usize = 40;

/// The at most `limit` most promising columns for plans that cost less than `cutoff`.
pub fn shortlist(model: &Model, cutoff: f64, limit: usize) -> Vec<Column> {
    let mut dual = Dual::new(model, cutoff);
    let core_size = 10 * model.customers.len();
    for _ in 0..SWEEPS {
        let core: Vec<&Column> =
            dual.ranked(model, core_size).into_iter().map(|(_, column)| column).collect();
        dual.ascend(model, &core, cutoff);
    }
    // No plan with a route whose reduced cost exceeds the gap can beat the cutoff.
    let gap = cutoff - dual.bound(model, &model.columns.iter().collect::<Vec<_>>()).0;
    let useful =
        dual.ranked(model, limit).into_iter().filter(|&(reduced_cost, _)| reduced_cost < gap);
    useful.map(|(_, column)| column.clone()).collect()
}

#[derive(Clone)]
struct Dual {
    /// A price for each customer. The depot's place holds the price of using a route.
    prices: Vec<f64>,
    /// How boldly the prices move.
    stride: f64,
}

impl Dual {
    /// Starts by sharing the cost to beat among the customers as their cheapest routes suggest.
    fn new(model: &Model, cutoff: f64) -> Self {
        let size = model.customers.iter().max().map_or(1, |last| last + 1);
        let mut prices = vec![0.0; size];
        let mut counts = vec![0.0; size];
        for column in &model.columns {
            for &customer in column.customers.iter() {
                prices[customer] += column.cost / column.customers.len() as f64;
                counts[customer] += 1.0;
            }
        }
        prices.iter_mut().zip(counts).for_each(|(price, count)| *price /= f64::max(count, 1.0));
        let scale = cutoff / prices.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        prices.iter_mut().for_each(|price| *price *= scale.min(1.0));
        Self { prices, stride: 0.1 }
    }

    fn reduced_cost(&self, column: &Column) -> f64 {
        column.cost
            - self.prices[0]
            - column.customers.iter().map(|&customer| self.prices[customer]).sum::<f64>()
    }

    /// The `limit` columns of least reduced cost, the least first.
    fn ranked<'a>(&self, model: &'a Model, limit: usize) -> Vec<(f64, &'a Column)> {
        let mut ranks: Vec<(f64, usize)> =
            model.columns.iter().map(|column| self.reduced_cost(column)).zip(0..).collect();
        let order = |a: &(f64, usize), b: &(f64, usize)| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1));
        if ranks.len() > limit {
            ranks.select_nth_unstable_by(limit, order);
            ranks.truncate(limit);
        }
        ranks.sort_unstable_by(order);
        ranks
            .into_iter()
            .map(|(reduced_cost, index)| (reduced_cost, &model.columns[index]))
            .collect()
    }

    /// The Lagrangian bound, which takes every route of negative reduced cost, and by how much
    /// those routes fall short of covering each customer once and of the number of routes.
    fn bound(&self, model: &Model, columns: &[&Column]) -> (f64, Vec<f64>) {
        let mut shortfall = vec![0.0; self.prices.len()];
        model.customers.iter().for_each(|&customer| shortfall[customer] = 1.0);
        let routes = if self.prices[0] < 0.0 { model.routes.end() } else { model.routes.start() };
        shortfall[0] = *routes as f64;
        let mut bound: f64 =
            self.prices.iter().zip(&shortfall).map(|(price, need)| price * need).sum();
        for column in columns {
            let reduced_cost = self.reduced_cost(column);
            if reduced_cost < 0.0 {
                bound += reduced_cost;
                shortfall[0] -= 1.0;
                column.customers.iter().for_each(|&customer| shortfall[customer] -= 1.0);
            }
        }
        (bound, shortfall)
    }

    /// Raises the prices of customers that are covered too seldom, and lowers the others.
    fn ascend(&mut self, model: &Model, core: &[&Column], cutoff: f64) {
        let (mut best, mut direction) = self.bound(model, core);
        let mut trial = self.clone();
        for _ in 0..STEPS_PER_SWEEP {
            let norm: f64 = direction.iter().map(|need| need * need).sum();
            if norm == 0.0 || best >= cutoff {
                return;
            }
            let step = self.stride * (cutoff - best) / norm;
            for ((new, price), need) in trial.prices.iter_mut().zip(&self.prices).zip(&direction) {
                *new = price + step * need;
            }
            let (bound, shortfall) = trial.bound(model, core);
            direction
                .iter_mut()
                .zip(shortfall)
                .for_each(|(mean, need)| *mean += 0.1 * (need - *mean));
            if bound > best {
                best = bound;
                self.prices.clone_from(&trial.prices);
                self.stride = (self.stride * 1.2).min(2.0);
            } else {
                self.stride = (self.stride * 0.95).max(1e-3);
            }
        }
    }
}
