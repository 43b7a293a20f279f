//! A second opinion on "infeasible", in whole numbers.
//!
//! minilp also says "infeasible" when rounding has left it no pivot. So a node counts as infeasible
//! only if backtracking (Knuth's Algorithm X) finds no partition either.

use super::column_set::ColumnSet;
use super::{Column, SetPartitioning};

/// Backtracking gives up after choosing a column this many times.
const MOST_CHOICES: usize = 2000;

/// Whether it is certain that the columns which `allowed` accepts hold no partition.
pub(super) fn has_no_partition(model: &SetPartitioning, allowed: impl Fn(&Column) -> bool) -> bool {
    let mut compatible = ColumnSet::none(model.columns.len());
    (0..model.columns.len())
        .filter(|&column| allowed(&model.columns[column]))
        .for_each(|column| compatible.insert(column));
    let columns_of = model.columns_of_customers();
    Backtracking { model, columns_of, choices: 0 }.is_dead_end(&compatible, &model.customers, &[])
}

struct Backtracking<'a> {
    model: &'a SetPartitioning,
    /// For each customer, the columns that visit it.
    columns_of: Vec<ColumnSet>,
    choices: usize,
}

impl Backtracking<'_> {
    /// Whether no choice of `compatible` columns completes a plan whose routes so far have these `types`.
    fn is_dead_end(&mut self, compatible: &ColumnSet, unserved: &[usize], types: &[usize]) -> bool {
        let of_type = |kind| types.iter().filter(|&&used| used == kind).count();
        if self.model.type_limits.iter().any(|&(kind, limit)| of_type(kind) > limit) {
            return true;
        }
        let routes = types.len();
        let ways = unserved.iter().map(|&customer| &self.columns_of[customer]);
        let Some(fewest) = ways.min_by_key(|ways| ways.shared(compatible).count()) else {
            return !self.model.routes.contains(&routes);
        };
        let candidates: Vec<usize> = fewest.shared(compatible).collect();
        routes >= *self.model.routes.end()
            || candidates.into_iter().all(|column| {
                let Column { customers: served, vehicle_type, .. } = &self.model.columns[column];
                let types = [types, &[*vehicle_type]].concat();
                let mut compatible = compatible.clone();
                served.iter().for_each(|&one| compatible.remove_all(&self.columns_of[one]));
                let unserved: Vec<usize> =
                    unserved.iter().copied().filter(|one| !served.contains(one)).collect();
                self.choices += 1;
                self.choices <= MOST_CHOICES && self.is_dead_end(&compatible, &unserved, &types)
            })
    }
}
