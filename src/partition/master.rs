//! The master problem of column generation: a growing list of columns, and prices that keep up with it.

use super::key::{KeyMap, route_key};
use super::set_partitioning::least_first;
use super::{Column, Duals, SetPartitioning};

/// The first prices come from this many routes of the cheapest plans.
const FIRST_COLUMNS: usize = 2000;

/// The LP has this many of each customer's best columns.
const LP_COLUMNS: f64 = 22.0;

/// Reduced costs, as parts of a typical price. A column may enter the LP below the first, and stays
/// in it below the second. One left out that falls below the third has the LP solved again.
const ENTERS: f64 = 0.4;
const STAYS: f64 = 0.15;
const IS_MISSED: f64 = -0.02;

/// A column's reduced cost, and its index.
type Ranked = (f64, usize);

#[derive(Clone)]
pub struct MasterProblem {
    /// Its first `known` columns are the plan to beat.
    pub model: SetPartitioning,
    known: usize,
    pub duals: Duals,
    /// Each column's index by its key, and the indices of those in the LP, in rising order.
    index_of: KeyMap<usize>,
    in_lp: Vec<usize>,
    /// How many columns have been priced since the prices last changed, and those below the ceiling.
    priced: usize,
    ranking: Vec<Ranked>,
}

impl MasterProblem {
    /// No column is of any interest above this part of a typical price.
    pub const CEILING: f64 = 0.6;

    pub fn new(model: SetPartitioning, known: usize) -> Self {
        let mut sample = model.clone();
        sample.shortlist(known, FIRST_COLUMNS, |column| column.plan_cost);
        let index_of = model.columns.iter().map(Column::key).zip(0..).collect();
        let duals = Duals::new(&sample, known);
        Self { duals, model, known, index_of, in_lp: Vec::new(), priced: 0, ranking: Vec::new() }
    }

    /// Adds the `column` of these customers, unless they are known in an order that is as cheap.
    #[inline]
    pub fn offer(
        &mut self,
        vehicle_type: usize,
        customers: &[usize],
        cost: f64,
        column: impl FnOnce() -> Column,
    ) {
        let (columns, key) = (&mut self.model.columns, route_key(vehicle_type, customers));
        let index = *self.index_of.entry(key).or_insert(columns.len());
        match columns.get_mut(index) {
            None => columns.push(column()),
            Some(old) if index >= self.known && cost < old.cost && *old.customers != *customers => {
                *old = column();
            }
            Some(_) => {}
        }
    }

    /// Solves the LP on the best columns, and once more if its prices then favour others.
    pub fn reprice(&mut self, with_new_cuts: bool) {
        let (typical, mut in_lp) = (self.typical_price(), std::mem::take(&mut self.in_lp));
        in_lp
            .retain(|&index| self.duals.reduced_cost(&self.model.columns[index]) < STAYS * typical);
        in_lp.extend(0..self.known);
        for is_first in [true, false] {
            let ranked = self.ranked(ENTERS);
            let mut wanted = ranked.iter().take_while(|ranked| ranked.0 < IS_MISSED * typical);
            if !is_first && wanted.all(|(_, index)| in_lp.binary_search(index).is_ok()) {
                break;
            }
            in_lp.extend(self.best_of_each(ranked.into_iter(), LP_COLUMNS).0);
            in_lp.sort_unstable();
            in_lp.dedup();
            let columns = in_lp.iter().map(|&index| &self.model.columns[index]);
            if is_first && with_new_cuts {
                self.duals.tighten(&self.model, columns);
            } else {
                self.duals.improve(&self.model, columns);
            }
            (self.priced, self.ranking) = (0, Vec::new());
        }
        self.in_lp = in_lp;
    }

    pub fn typical_price(&self) -> f64 {
        self.duals.typical_price(&self.model)
    }

    /// The columns whose reduced cost is below this part of a typical price, least first.
    pub fn ranked(&mut self, part: f64) -> Vec<Ranked> {
        let (typical, mut ranking) = (self.typical_price(), std::mem::take(&mut self.ranking));
        for (index, column) in self.model.columns.iter().enumerate().skip(self.priced) {
            let reduced_cost = self.duals.reduced_cost_below(Self::CEILING * typical, column);
            ranking.extend(reduced_cost.map(|reduced_cost| (reduced_cost, index)));
        }
        (self.priced, self.ranking) = (self.model.columns.len(), least_first(ranking));
        self.ranking.iter().copied().take_while(|ranked| ranked.0 < part * typical).collect()
    }

    /// The model with only the plan to beat and each customer's best columns, and its last prices.
    pub fn finish(mut self, quota: f64) -> (SetPartitioning, Duals) {
        self.reprice(false);
        let ranked = self.ranked(Self::CEILING);
        let best = self.best_of_each(ranked.into_iter(), quota).0;
        let kept = (0..self.known).chain(best.into_iter().filter(|&index| index >= self.known));
        self.model.columns = kept.map(|index| self.model.columns[index].clone()).collect();
        (self.model, self.duals)
    }

    /// The columns that are among the first `quota` of some customer, and for each customer the
    /// reduced cost of its last one, which is infinite if it has too few.
    pub fn best_of_each(
        &self,
        ranked: impl Iterator<Item = Ranked>,
        quota: f64,
    ) -> (Vec<usize>, Vec<f64>) {
        let stops = self.model.stops();
        let (mut wanted, mut last) = (vec![quota as i64; stops], vec![f64::INFINITY; stops]);
        let mut chosen = Vec::new();
        for (reduced_cost, index) in ranked {
            let customers = &self.model.columns[index].customers;
            if customers.iter().any(|&customer| wanted[customer] > 0) {
                chosen.push(index);
                for &customer in customers.iter() {
                    wanted[customer] -= 1;
                    if wanted[customer] == 0 {
                        last[customer] = reduced_cost;
                    }
                }
            }
        }
        (chosen, last)
    }
}
