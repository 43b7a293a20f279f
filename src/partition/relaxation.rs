//! The linear relaxation of set partitioning: the one file that calls the LP solver.
//!
//! minilp never recomputes its values from the basis, so rounding errors add up. Each of its
//! solutions is therefore checked against the model before it is used.

use std::sync::Arc;

use minilp::{ComparisonOp, LinearExpr, OptimizationDirection, Problem, Solution, Variable};

use super::guard::guarded;
use super::{SetPartitioning, splitmix64};

/// Weights below this are rounding.
const NEGLIGIBLE: f64 = 1e-6;
/// How far a solution may be from keeping a constraint.
const FEASIBILITY_TOLERANCE: f64 = 1e-5;
/// minilp takes a reduced cost below this for zero.
const OPTIMALITY_TOLERANCE: f64 = 1e-8;

/// A solved LP, in which a plan may use any fraction of a route.
#[derive(Clone)]
pub(super) struct Relaxation {
    solution: Solution,
    /// The weight of each column.
    variables: Arc<[Variable]>,
    /// The LP counts cost in this unit, since its tolerances suit numbers near 1.
    unit: f64,
}

/// Why an LP has no solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum LpError {
    /// minilp says that not even fractions of the routes serve every customer once. It may be wrong.
    Infeasible,
    /// It panicked, made too many pivots, or gave a solution that fails the check.
    Failed,
}

impl Relaxation {
    pub fn solve(model: &SetPartitioning) -> Result<Self, LpError> {
        let dearest =
            model.columns.iter().map(|column| column.cost).fold(f64::MIN_POSITIVE, f64::max);
        let unit = dearest / 1000.0;
        let mut lp = Problem::new(OptimizationDirection::Minimize);
        let mut covers = vec![Vec::new(); model.stops()];
        let mut variables = Vec::new();
        for (index, column) in model.columns.iter().enumerate() {
            // Equal costs can make the simplex method cycle, so each gets a tiny discount of its own.
            let discount = 1e-8 * (splitmix64(index as u64) % 1024) as f64 / 1024.0;
            let variable = lp.add_var(column.cost / unit * (1.0 - discount), (0.0, f64::INFINITY));
            column.customers.iter().for_each(|&customer| covers[customer].push(variable));
            variables.push(variable);
        }
        let solution = call_minilp(|| {
            for &customer in &model.customers {
                lp.add_constraint(sum(covers[customer].iter().copied()), ComparisonOp::Eq, 1.0);
            }
            let (fewest, most) = (*model.routes.start() as f64, *model.routes.end() as f64);
            lp.add_constraint(sum(variables.iter().copied()), ComparisonOp::Ge, fewest);
            lp.add_constraint(sum(variables.iter().copied()), ComparisonOp::Le, most);
            for &(vehicle_type, limit) in &model.type_limits {
                let of_type = model.columns_of_type(vehicle_type).map(|column| variables[column]);
                lp.add_constraint(sum(of_type), ComparisonOp::Le, limit as f64);
            }
            lp.solve()
        })?;
        Self { solution, variables: variables.into(), unit }.checked(model)
    }

    /// Solves again without these columns, starting from the present solution.
    pub fn without(
        self,
        columns: impl Iterator<Item = usize>,
        model: &SetPartitioning,
    ) -> Result<Self, LpError> {
        let banned = sum(columns.map(|column| self.variables[column]));
        let solution = call_minilp(|| self.solution.add_constraint(banned, ComparisonOp::Le, 0.0))?;
        Self { solution, ..self }.checked(model)
    }

    /// The LP's cost, which no partition can beat.
    pub fn bound(&self) -> f64 {
        self.solution.objective() * self.unit
    }

    /// How far the solver's tolerance may have left the bound above the truth. It grows with the
    /// dearest column, so one that takes a closed road can hide the differences between the others.
    pub fn bound_error(&self, model: &SetPartitioning) -> f64 {
        OPTIMALITY_TOLERANCE * self.unit * *model.routes.end() as f64
    }

    /// The columns in use, each with its weight.
    pub fn weights(&self) -> Vec<(usize, f64)> {
        self.all_weights().enumerate().filter(|&(_, weight)| weight > NEGLIGIBLE).collect()
    }

    fn all_weights(&self) -> impl Iterator<Item = f64> {
        self.variables.iter().map(|&variable| self.solution[variable])
    }

    fn checked(self, model: &SetPartitioning) -> Result<Self, LpError> {
        let is_sound = is_solution(model, self.all_weights(), self.bound());
        if is_sound { Ok(self) } else { Err(LpError::Failed) }
    }
}

/// Whether the columns, in these weights, serve each customer once and cost `bound`.
pub(super) fn is_solution(
    model: &SetPartitioning,
    weights: impl Iterator<Item = f64>,
    bound: f64,
) -> bool {
    let (mut visits, mut cost, mut least) = (vec![0.0; model.stops()], 0.0, 0.0f64);
    for (column, weight) in model.columns.iter().zip(weights).filter(|(_, weight)| *weight != 0.0) {
        column.customers.iter().for_each(|&customer| visits[customer] += weight);
        (cost, least) = (cost + weight * column.cost, least.min(weight));
    }
    // A NaN fails each of these comparisons.
    model.customers.iter().all(|&customer| (visits[customer] - 1.0).abs() <= FEASIBILITY_TOLERANCE)
        && least >= -FEASIBILITY_TOLERANCE
        && (cost - bound).abs() <= 1e-7 * cost.abs()
}

fn call_minilp(
    solve: impl FnOnce() -> Result<Solution, minilp::Error>,
) -> Result<Solution, LpError> {
    match guarded(solve) {
        Some(Ok(solution)) => Ok(solution),
        Some(Err(minilp::Error::Infeasible)) => Err(LpError::Infeasible),
        // No weight can pass 1, so "unbounded" is a failure too.
        Some(Err(minilp::Error::Unbounded)) | None => Err(LpError::Failed),
    }
}

fn sum(variables: impl Iterator<Item = Variable>) -> LinearExpr {
    variables.map(|variable| (variable, 1.0)).collect()
}
