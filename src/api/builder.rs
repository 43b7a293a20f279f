//! Making a problem from numbers.

use super::{Error, Instance, Objective, VehicleType};
use crate::model::{
    self, Coordinates, DEPOT, Fault, KMH, MAX_CUSTOMERS, Matrix, Metric, Problem, SpeedLimits, Stop,
};

/// A customer, for an [`InstanceBuilder`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Customer {
    name: String,
    stop: Stop,
}

impl Customer {
    /// One who needs this much, can be served at any time, and takes no time to serve.
    pub fn new(demand: f64) -> Self {
        Self { name: String::new(), stop: Stop { demand, ..Stop::default() } }
    }

    /// What errors call the customer.
    pub fn name(mut self, name: &str) -> Self {
        self.name = name.to_owned();
        self
    }

    /// The earliest and the latest start of service.
    pub fn window(mut self, opens: f64, closes: f64) -> Self {
        (self.stop.ready, self.stop.due) = (opens, closes);
        self
    }

    /// How long service takes.
    pub fn service(mut self, time: f64) -> Self {
        self.stop.service = time;
        self
    }
}

/// Makes an [`Instance`] from numbers. [`Instance::builder`] begins one.
///
/// The PRP counts in metres, seconds and kilograms. The other objectives take any units, and an arc
/// takes as long as it is long.
///
/// ```
/// use greenroute::{Customer, Instance, Objective, Solver, VehicleType};
///
/// let km = [[0.0, 40.0, 32.0], [40.0, 0.0, 22.0], [32.0, 22.0, 0.0]];
/// let instance = Instance::builder(Objective::Prp)
///     .vehicle_type(VehicleType::new(3650.0))
///     .customer(Customer::new(900.0).window(0.0, 1800.0).service(600.0))
///     .customer(Customer::new(650.0))
///     .build(|from, to| 1000.0 * km[from][to])?;
///
/// let solution = Solver::default().solve(&instance)?;
/// let first = solution.routes().next().unwrap().legs().next().unwrap();
/// assert_eq!((first.to(), first.arrival().round()), (1, 1800.0));
/// # Ok::<(), greenroute::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct InstanceBuilder {
    /// Everything but the distances.
    inner: model::Instance,
}

impl Instance {
    /// Begins an instance with a depot that never closes, and as yet no customers or vehicles.
    pub fn builder(objective: Objective) -> InstanceBuilder {
        let with_units = if objective == Objective::Prp { Problem::prp } else { Problem::plain };
        let problem = with_units(vec![Stop::default()], Matrix::from_fn(1, |_, _| 0.0), 0.0);
        let inner = model::Instance {
            name: String::new(),
            problem: Problem { objective: objective.inner(), fleet: Vec::new(), ..problem },
            stop_names: vec![String::new()],
            coordinates: Coordinates::Unknown,
            metric: Metric::Given,
        };
        InstanceBuilder { inner }
    }
}

impl InstanceBuilder {
    /// Adds a customer. They are numbered from 1 in this order.
    pub fn customer(mut self, customer: Customer) -> Self {
        self.inner.problem.stops.push(customer.stop);
        self.inner.stop_names.push(customer.name);
        self
    }

    /// Adds a type of vehicle. There has to be at least one.
    pub fn vehicle_type(mut self, vehicle_type: VehicleType) -> Self {
        self.inner.problem.fleet.push(vehicle_type.inner);
        self
    }

    /// When routes leave the depot, and by when they have to be back.
    pub fn depot_window(mut self, opens: f64, closes: f64) -> Self {
        let depot = &mut self.inner.problem.stops[DEPOT];
        (depot.ready, depot.due) = (opens, closes);
        self
    }

    /// The lowest and the top speed of a PRP, by default 20 and 90. Other objectives have no speeds.
    pub fn speed_limits_kmh(mut self, lowest: f64, top: f64) -> Self {
        if self.inner.problem.chooses_speeds() {
            self.inner.problem.speed_limits = SpeedLimits { min: lowest / KMH, max: top / KMH };
        }
        self
    }

    /// Lets each route of a PRP choose when to leave, and pays wages only from then.
    pub fn free_departure(mut self) -> Self {
        self.inner.problem.free_departure = true;
        self
    }

    /// Asks for the distance of each arc between two stops, of which the depot is 0. It need not be
    /// the same both ways, and is infinite for a road that cannot be used.
    ///
    /// # Errors
    ///
    /// If a number is out of range, or there plainly is no feasible plan.
    pub fn build(self, mut distance: impl FnMut(usize, usize) -> f64) -> Result<Instance, Error> {
        let mut inner = self.inner;
        let count = inner.problem.customer_count();
        if count > MAX_CUSTOMERS {
            return Err(Error::of_fault(&inner, &Fault::TooManyCustomers { count }));
        }
        inner.problem.distances =
            Matrix::of_roads(
                count + 1,
                |from, to| if from == to { 0.0 } else { distance(from, to) },
            );
        Instance::of(inner).validated()
    }
}
