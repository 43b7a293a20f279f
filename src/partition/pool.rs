//! The pools of routes that set partitioning chooses from.

use super::key::{KeyMap, route_key};
use super::{Column, Origin};

/// Past this many routes, or visits in them, the half that came from the dearest plans is forgotten.
const MOST_ROUTES: usize = 40_000;
const MOST_VISITS: usize = 4_000_000;

/// The paper's temporary and permanent pools, with one route for each set of customers in each
/// type of vehicle.
#[derive(Clone, Debug, Default)]
pub struct RoutePool {
    columns: Vec<Column>,
    /// Each column's index, by its [`route_key`].
    by_customers: KeyMap<usize>,
    /// How many of the columns are permanent.
    permanent: usize,
    /// How many customers the columns list, all together.
    visits: usize,
}

impl RoutePool {
    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    /// How many routes are only in the temporary pool, and how many in the permanent one.
    pub fn sizes(&self) -> (usize, usize) {
        (self.columns.len() - self.permanent, self.permanent)
    }

    /// Offers a feasible route, found in a plan that cost `plan_cost`.
    pub fn add(
        &mut self,
        vehicle_type: usize,
        customers: &[usize],
        cost: f64,
        plan_cost: f64,
        origin: Origin,
    ) {
        let column = || Column {
            vehicle_type,
            customers: customers.into(),
            cost,
            plan_cost,
            origin,
            permanent: false,
        };
        let key = route_key(vehicle_type, customers);
        let Some(&index) = self.by_customers.get(&key) else {
            let (temporary, permanent) = self.sizes();
            if temporary >= MOST_ROUTES || self.visits >= MOST_VISITS && temporary > permanent {
                self.forget_half();
            }
            self.visits += customers.len();
            self.by_customers.insert(key, self.columns.len());
            return self.columns.push(column());
        };
        let known = &mut self.columns[index];
        let (plan_cost, permanent) = (plan_cost.min(known.plan_cost), known.permanent);
        if cost < known.cost * (1.0 - 1e-12) {
            *known = Column { permanent, ..column() };
        }
        known.plan_cost = plan_cost;
    }

    /// The route of this type that serves these customers, in whatever order.
    pub fn find(&self, vehicle_type: usize, customers: &[usize]) -> Option<&Column> {
        self.by_customers
            .get(&route_key(vehicle_type, customers))
            .map(|&index| &self.columns[index])
    }

    /// Moves that route to the permanent pool.
    pub fn keep(&mut self, vehicle_type: usize, customers: &[usize]) {
        if let Some(&index) = self.by_customers.get(&route_key(vehicle_type, customers)) {
            let was_permanent = std::mem::replace(&mut self.columns[index].permanent, true);
            self.permanent += usize::from(!was_permanent);
        }
    }

    /// Forgets every route that is not permanent.
    pub fn empty_temporary(&mut self) {
        self.retain(|column| column.permanent);
    }

    /// Forgets the half of the temporary routes that came from the dearest plans.
    fn forget_half(&mut self) {
        let temporary = self.columns.iter().filter(|column| !column.permanent);
        let mut costs: Vec<f64> = temporary.map(|column| column.plan_cost).collect();
        let middle = costs.len() / 2;
        let median = *costs.select_nth_unstable_by(middle, f64::total_cmp).1;
        self.retain(|column| column.permanent || column.plan_cost < median);
    }

    fn retain(&mut self, keep: impl Fn(&Column) -> bool) {
        self.columns.retain(keep);
        self.visits = self.columns.iter().map(|column| column.customers.len()).sum();
        self.by_customers = self.columns.iter().map(Column::key).zip(0..).collect();
    }
}
