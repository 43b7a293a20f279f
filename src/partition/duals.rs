//! What each customer is worth, and so which routes of a large pool deserve attention.
//!
//! Put a price on each customer, and call a route's cost less its customers' prices its *reduced
//! cost*. Every plan costs the sum of the prices plus the reduced costs of its routes, so with good
//! prices, cheap plans are made of routes of low reduced cost. The best prices solve the LP's dual.
//! The volume algorithm, a subgradient method, comes near them in a small part of the LP's time.

use super::{Column, SetPartitioning};

/// How many steps the prices take each time that the list of columns is halved.
const STEPS: usize = 120;

/// A route from a dear plan seldom fits with others, however low its reduced cost: the LP is
/// content with routes that only fit together in fractions. So that plan's excess counts too.
const PLAN_WEIGHT: f64 = 1.5;
/// A late plan has no cost to speak of, so the excess stops at this part of the cutoff.
const MOST_EXCESS: f64 = 0.02;

/// Estimates of the LP's dual values: the prices.
#[derive(Clone, Debug)]
pub struct Duals {
    /// One for each customer. The depot's place holds the price of using a route. Then comes one
    /// for each limited vehicle type, which is never above zero.
    values: Vec<f64>,
    /// For each vehicle type, the place of its price, if it has one.
    place_of_type: Vec<Option<usize>>,
    /// How many columns the plan to beat has, and its cost.
    known: usize,
    cutoff: f64,
    /// The running mean of the subgradients, along which the prices move.
    direction: Vec<f64>,
    /// The length of a step, as a part of the one that would bring the bound up to the cutoff.
    step_factor: f64,
}

impl Duals {
    /// Prices the customers of a model whose first `known` columns are the plan to beat.
    /// It starts from each customer's share of the cost of its route in that plan.
    pub fn new(model: &SetPartitioning, known: usize) -> Self {
        let mut values = vec![0.0; model.stops() + model.type_limits.len()];
        let mut place_of_type = Vec::new();
        for (&(vehicle_type, _), place) in model.type_limits.iter().zip(model.stops()..) {
            place_of_type.resize(place_of_type.len().max(vehicle_type + 1), None);
            place_of_type[vehicle_type] = Some(place);
        }
        for Column { customers, cost, .. } in &model.columns[..known] {
            customers.iter().for_each(|&customer| values[customer] = cost / customers.len() as f64);
        }
        let cutoff = model.columns[..known].iter().map(|column| column.cost).sum();
        let mut duals =
            Self { values, place_of_type, known, cutoff, direction: Vec::new(), step_factor: 0.5 };
        duals.direction = duals.bound(model).1;
        duals.improve(model);
        duals
    }

    /// Halves the model's columns until at most `limit` are left, with better prices each time.
    pub fn shortlist(&mut self, model: &mut SetPartitioning, limit: usize) {
        // The plan to beat always stays.
        let limit = limit.max(self.known);
        let cheapest_plan =
            model.columns.iter().map(|column| column.plan_cost).fold(f64::MAX, f64::min);
        loop {
            let excess =
                |column: &Column| (column.plan_cost - cheapest_plan).min(MOST_EXCESS * self.cutoff);
            let half = limit.max(model.columns.len() / 2);
            model.shortlist(self.known, half, |column| {
                self.reduced_cost(column) + PLAN_WEIGHT * excess(column)
            });
            self.improve(model);
            if half == limit {
                return;
            }
        }
    }

    /// The price of using one more route.
    pub fn of_route(&self) -> f64 {
        self.values[0]
    }

    /// The sum of these customers' prices.
    pub fn of_customers(&self, customers: &[usize]) -> f64 {
        customers.iter().map(|&customer| self.values[customer]).sum()
    }

    /// The price of using one more vehicle of this type.
    pub fn of_type(&self, vehicle_type: usize) -> f64 {
        self.place_of(vehicle_type).map_or(0.0, |place| self.values[place])
    }

    fn place_of(&self, vehicle_type: usize) -> Option<usize> {
        *self.place_of_type.get(vehicle_type)?
    }

    /// A column's cost, less the prices of its customers, of a route and of its vehicle.
    pub fn reduced_cost(&self, column: &Column) -> f64 {
        column.cost
            - self.of_route()
            - self.of_customers(&column.customers)
            - self.of_type(column.vehicle_type)
    }

    /// The Lagrangian bound, which takes every route of negative reduced cost, and by how much
    /// those routes fall short of covering each customer once and of the numbers of routes.
    fn bound(&self, model: &SetPartitioning) -> (f64, Vec<f64>) {
        let mut shortfall = vec![0.0; self.values.len()];
        model.customers.iter().for_each(|&customer| shortfall[customer] = 1.0);
        let routes = if self.of_route() < 0.0 { model.routes.end() } else { model.routes.start() };
        shortfall[0] = *routes as f64;
        let limits = model.type_limits.iter().map(|&(_, limit)| limit as f64);
        shortfall[model.stops()..].iter_mut().zip(limits).for_each(|(need, limit)| *need = limit);
        let mut bound: f64 =
            self.values.iter().zip(&shortfall).map(|(price, need)| price * need).sum();
        for column in &model.columns {
            let reduced_cost = self.reduced_cost(column);
            if reduced_cost < 0.0 {
                bound += reduced_cost;
                shortfall[0] -= 1.0;
                self.place_of(column.vehicle_type).into_iter().for_each(|at| shortfall[at] -= 1.0);
                column.customers.iter().for_each(|&customer| shortfall[customer] -= 1.0);
            }
        }
        // Vehicles may be left over, so a price of zero has nowhere to rise to.
        for place in (model.stops()..self.values.len()).filter(|&place| self.values[place] == 0.0) {
            shortfall[place] = shortfall[place].min(0.0);
        }
        (bound, shortfall)
    }

    /// Raises the prices of customers that are covered too seldom, and lowers the others.
    fn improve(&mut self, model: &SetPartitioning) {
        let (mut best, cutoff, mut trial) = (self.bound(model).0, self.cutoff, self.clone());
        for _ in 0..STEPS {
            let norm = dot(&self.direction, &self.direction);
            if norm == 0.0 || best >= cutoff {
                return;
            }
            let step = self.step_factor * (cutoff - best) / norm;
            for ((new, price), need) in
                trial.values.iter_mut().zip(&self.values).zip(&self.direction)
            {
                *new = price + step * need;
            }
            trial.values[model.stops()..].iter_mut().for_each(|price| *price = price.min(0.0));
            let (bound, shortfall) = trial.bound(model);
            let along = dot(&shortfall, &self.direction);
            // The blend that makes the direction shortest, within limits.
            let blend = (norm - along) / (norm - 2.0 * along + dot(&shortfall, &shortfall));
            let blend = if blend.is_finite() { blend.clamp(0.02, 0.2) } else { 0.2 };
            self.direction
                .iter_mut()
                .zip(shortfall)
                .for_each(|(mean, need)| *mean += blend * (need - *mean));
            if bound > best {
                best = bound;
                self.values.clone_from(&trial.values);
                self.step_factor =
                    (self.step_factor * if along > 0.0 { 1.2 } else { 1.0 }).min(2.0);
            } else {
                self.step_factor = (self.step_factor * 0.94).max(1e-4);
            }
        }
    }
}

fn dot(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(a, b)| a * b).sum()
}
