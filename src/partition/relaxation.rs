//! The linear relaxation of set partitioning: the one file that calls the LP solver.

use std::sync::Arc;

use minilp::{ComparisonOp, LinearExpr, OptimizationDirection, Problem, Solution, Variable};

use super::{Model, scramble};

/// Weights below this are rounding.
const NEGLIGIBLE: f64 = 1e-6;

/// A solved LP, in which a plan may use any fraction of a route.
#[derive(Clone)]
pub(super) struct Relaxation {
    solution: Solution,
    variables: Arc<[Variable]>,
    /// The LP counts cost in this unit, since its tolerances suit numbers near 1.
    unit: f64,
}

impl Relaxation {
    /// `None` if not even fractions of the routes can cover every customer once.
    pub fn solve(model: &Model) -> Option<Self> {
        let dearest =
            model.columns.iter().map(|column| column.cost).fold(f64::MIN_POSITIVE, f64::max);
        let unit = dearest / 1000.0;
        let mut lp = Problem::new(OptimizationDirection::Minimize);
        let mut covers = vec![Vec::new(); model.stops()];
        let mut variables = Vec::new();
        for (index, column) in model.columns.iter().enumerate() {
            // Equal costs can make the simplex method cycle, so each gets a tiny discount of its own.
            let discount = 1e-8 * (scramble(index as u64) % 1024) as f64 / 1024.0;
            let variable = lp.add_var(column.cost / unit * (1.0 - discount), (0.0, f64::INFINITY));
            column.customers.iter().for_each(|&customer| covers[customer].push(variable));
            variables.push(variable);
        }
        for &customer in &model.customers {
            lp.add_constraint(sum(covers[customer].iter().copied()), ComparisonOp::Eq, 1.0);
        }
        let (fewest, most) = (*model.routes.start() as f64, *model.routes.end() as f64);
        lp.add_constraint(sum(variables.iter().copied()), ComparisonOp::Ge, fewest);
        lp.add_constraint(sum(variables.iter().copied()), ComparisonOp::Le, most);
        Some(Self { solution: lp.solve().ok()?, variables: variables.into(), unit })
    }

    /// Solves again without these columns, starting from the present solution.
    pub fn without(self, columns: impl Iterator<Item = usize>) -> Option<Self> {
        let banned = sum(columns.map(|column| self.variables[column]));
        let solution = self.solution.add_constraint(banned, ComparisonOp::Le, 0.0).ok()?;
        Some(Self { solution, ..self })
    }

    pub fn bound(&self) -> f64 {
        self.solution.objective() * self.unit
    }

    /// The columns in use, each with its weight.
    pub fn weights(&self) -> Vec<(usize, f64)> {
        let weights = self.variables.iter().map(|&variable| self.solution[variable]);
        weights.enumerate().filter(|&(_, weight)| weight > NEGLIGIBLE).collect()
    }
}

fn sum(variables: impl Iterator<Item = Variable>) -> LinearExpr {
    variables.map(|variable| (variable, 1.0)).collect()
}
