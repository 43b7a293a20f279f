//! An LP solved roughly and quickly, by the method of multipliers.
//!
//! Each column in turn gains weight if it costs less than its rows' prices, and loses weight if it
//! costs more. A row's price falls as soon as it is covered more, and after each sweep it moves on
//! by as much as the row is still short or over. Weights and prices circle round the LP's primal and
//! dual solutions, so their means over the last sweeps are close to those.

use std::ops::Range;

use crate::model::{larger, smaller};

const SWEEPS: usize = 60;

/// The part of a running mean that one sweep makes.
const RECENCY: f64 = 0.05;

/// Choose weights of least cost, so that the columns' ones add up to what each row needs.
pub(super) struct RoughLp {
    /// What each row lacks at the columns' weights.
    shortfall: Vec<f64>,
    columns: Vec<Variable>,
    /// The rows of all columns, end to end.
    rows: Vec<u16>,
}

struct Variable {
    index: usize,
    cost: f64,
    rows: Range<usize>,
    weight: f64,
    most: f64,
}

impl RoughLp {
    pub fn new(needs: Vec<f64>) -> Self {
        Self { shortfall: needs, columns: Vec::new(), rows: Vec::new() }
    }

    /// Adds a column with ones in these rows, and the weight that it starts from.
    pub fn add(&mut self, cost: f64, rows: impl Iterator<Item = usize>, weight: f64) {
        let first = self.rows.len();
        rows.for_each(|row| {
            self.shortfall[row] -= weight;
            self.rows.push(row as u16);
        });
        let (index, rows) = (self.columns.len(), first..self.rows.len());
        self.columns.push(Variable { index, cost, rows, weight, most: f64::INFINITY });
    }

    /// Lets a row fall short by up to `most`, through a column that costs nothing.
    pub fn add_slack(&mut self, row: usize, most: f64) {
        self.add(0.0, std::iter::once(row), self.shortfall[row].clamp(0.0, most));
        self.columns.last_mut().into_iter().for_each(|slack| slack.most = most);
    }

    /// Improves the rows' `prices`, and gives the columns' weights. A row that is short by one
    /// has its price raised by `stiffness`.
    pub fn solve(mut self, prices: &mut [f64], stiffness: f64) -> Vec<f64> {
        // The processor foresees where a column ends if it is as long as the last.
        self.columns.sort_by_key(|column| column.rows.len());
        let mut multipliers = prices.to_vec();
        let with_shortfall = |(price, lack): (&f64, &f64)| price + stiffness * lack;
        let mut asked: Vec<f64> = prices.iter().zip(&self.shortfall).map(with_shortfall).collect();
        let mut weights = vec![0.0; self.columns.len()];
        self.columns.iter().for_each(|column| weights[column.index] = column.weight);

        for _ in 0..SWEEPS {
            for column in &mut self.columns {
                let rows = self.rows[column.rows.clone()].iter().map(|&row| usize::from(row));
                let reduced_cost = rows.clone().fold(column.cost, |left, row| left - asked[row]);
                if column.weight > 0.0 || reduced_cost < 0.0 {
                    let best = column.weight - reduced_cost / (stiffness * rows.len() as f64);
                    let weight = smaller(larger(best, 0.0), column.most);
                    rows.for_each(|row| asked[row] -= stiffness * (weight - column.weight));
                    column.weight = weight;
                }
                weights[column.index] += RECENCY * (column.weight - weights[column.index]);
            }
            for ((price, multiplier), asked) in
                prices.iter_mut().zip(&mut multipliers).zip(&mut asked)
            {
                (*multiplier, *asked) = (*asked, 2.0 * *asked - *multiplier);
                *price += RECENCY * (*asked - *price);
            }
        }
        weights
    }
}
