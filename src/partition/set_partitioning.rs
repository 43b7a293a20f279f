//! The set partitioning formulation: the paper's model 4.31 to 4.34, with limits on vehicle types.

use std::ops::RangeInclusive;

use super::Column;
use super::column_set::ColumnSet;

/// Choose columns of least total cost, so that exactly one of them visits each customer.
#[derive(Clone, Debug)]
pub struct SetPartitioning {
    /// The customers to be served, in rising order. The columns visit no others.
    pub customers: Vec<usize>,
    /// The routes to choose from.
    pub columns: Vec<Column>,
    /// How many routes a plan may have.
    pub routes: RangeInclusive<usize>,
    /// Vehicle types that could run out, each with the number of routes that it may have.
    pub type_limits: Vec<(usize, usize)>,
}

impl SetPartitioning {
    /// The length of a table that has a place for the depot and for each customer's number.
    pub(super) fn stops(&self) -> usize {
        self.customers.last().map_or(1, |last| last + 1)
    }

    /// For each customer's number, the columns that visit that customer.
    pub(super) fn columns_of_customers(&self) -> Vec<ColumnSet> {
        let mut sets = vec![ColumnSet::none(self.columns.len()); self.stops()];
        for (index, column) in self.columns.iter().enumerate() {
            column.customers.iter().for_each(|&customer| sets[customer].insert(index));
        }
        sets
    }

    /// The columns of one vehicle type.
    pub(super) fn columns_of_type(&self, vehicle_type: usize) -> impl Iterator<Item = usize> {
        (0..self.columns.len()).filter(move |&at| self.columns[at].vehicle_type == vehicle_type)
    }

    /// Keeps the `limit` columns that rank lowest, and the first `fixed` whatever their rank.
    pub fn shortlist(&mut self, fixed: usize, limit: usize, rank: impl Fn(&Column) -> f64) {
        let others = self.columns.split_off(fixed);
        let ranked = least_first(others.iter().map(rank).zip(0..).collect());
        let kept = ranked.into_iter().take(limit.saturating_sub(fixed));
        self.columns.extend(kept.map(|(_, index)| others[index].clone()));
    }

    /// Whether these columns serve each customer once, in numbers of routes that are allowed.
    pub(super) fn is_partition<'a>(
        &self,
        columns: impl ExactSizeIterator<Item = &'a Column> + Clone,
    ) -> bool {
        let count = columns.len();
        let of_type = |kind| columns.clone().filter(|column| column.vehicle_type == kind).count();
        let has_vehicles = self.type_limits.iter().all(|&(kind, limit)| of_type(kind) <= limit);
        let mut served: Vec<usize> =
            columns.flat_map(|column| column.customers.iter().copied()).collect();
        served.sort_unstable();
        served == self.customers && self.routes.contains(&count) && has_vehicles
    }
}

/// Sorts indices by their ranks. One function for all callers keeps the page's download small.
pub(super) fn least_first(mut ranked: Vec<(f64, usize)>) -> Vec<(f64, usize)> {
    ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
    ranked
}
