//! Slow roads and rush hours.

use super::{Error, ErrorKind, Instance};
use crate::formats;
use crate::model::{KMH, Matrix, RushHour, Totals, Traffic, Units};

impl Instance {
    /// The same instance with a top speed for each arc: its length over its `duration`, or the speed
    /// limit if that is lower. An arc with a duration of 0 keeps the limit. The PRP counts in seconds.
    ///
    /// # Errors
    ///
    /// If a duration is out of range, or a customer can no longer be reached in time.
    ///
    /// ```
    /// # use greenroute::{Customer, Instance, Objective, Solver, VehicleType};
    /// let instance = Instance::builder(Objective::Prp)
    ///     .vehicle_type(VehicleType::new(3650.0))
    ///     .customer(Customer::new(900.0))
    ///     .build(|_, _| 40_000.0)?
    ///     .with_durations(|_, _| 3600.0)?;
    /// let solution = Solver::default().solve(&instance)?;
    /// assert_eq!(solution.routes().next().unwrap().speeds_kmh(), Some(vec![40.0, 40.0]));
    /// # Ok::<(), greenroute::Error>(())
    /// ```
    pub fn with_durations(
        mut self,
        mut duration: impl FnMut(usize, usize) -> f64,
    ) -> Result<Self, Error> {
        let problem = &mut self.inner.problem;
        let is_road = |from, to| from != to && !problem.distances.is_closed(from, to);
        let cell = |from, to| if is_road(from, to) { duration(from, to) } else { 0.0 };
        problem.durations = Some(Matrix::from_fn(problem.stops.len(), cell));
        self.validated()
    }

    /// The same instance with one more rush hour, in which nothing moves faster than `speed`. The
    /// times are seconds on the clock of the windows, and the speed is in km/h. In an instance
    /// without units they are its own, and the free speed is 1.
    ///
    /// # Errors
    ///
    /// If a number is out of range, or the traffic puts a customer out of reach.
    ///
    /// ```
    /// # use greenroute::{Customer, Instance, Objective, Solver, VehicleType};
    /// let instance = Instance::builder(Objective::Prp)
    ///     .vehicle_type(VehicleType::new(3650.0))
    ///     .customer(Customer::new(900.0))
    ///     .build(|_, _| 40_000.0)?
    ///     .with_congestion(0.0, 3600.0, 10.0)?;
    /// let solution = Solver::default().solve(&instance)?;
    /// // It is cheaper to sit this jam out than to crawl through it.
    /// let first = solution.routes().next().unwrap().legs().next().unwrap();
    /// assert_eq!(first.departure().round(), 3600.0);
    /// # Ok::<(), greenroute::Error>(())
    /// ```
    pub fn with_congestion(mut self, from: f64, until: f64, speed: f64) -> Result<Self, Error> {
        let problem = &mut self.inner.problem;
        let speed = if problem.units == Units::Physical { speed / KMH } else { speed };
        let added = RushHour { from, until, speed };
        problem.traffic = Traffic::new([problem.traffic.rush_hours(), &[added]].concat());
        self.validated()
    }

    /// Drives a solution that was planned without traffic through this instance's rush hours. Its
    /// drivers keep their departures and speeds, and carry on if they are late.
    ///
    /// # Errors
    ///
    /// If the file is malformed, or would not pass [`check`](Self::check) without the traffic.
    ///
    /// ```
    /// # use greenroute::{Customer, Instance, Objective, Solver, VehicleType};
    /// let free = Instance::builder(Objective::Prp)
    ///     .vehicle_type(VehicleType::new(3650.0))
    ///     .customer(Customer::new(900.0).window(0.0, 3600.0))
    ///     .build(|_, _| 60_000.0)?;
    /// let plan = Solver::default().solve(&free)?;
    /// let caught = free.with_congestion(0.0, 1800.0, 35.0)?.drive_in_traffic(plan.to_json())?;
    /// assert!(caught.cost() > plan.cost());
    /// assert_eq!(caught.late_customers(), [1]);
    /// # Ok::<(), greenroute::Error>(())
    /// ```
    pub fn drive_in_traffic(&self, solution: impl AsRef<[u8]>) -> Result<CaughtInTraffic, Error> {
        let stated = formats::read_solution(solution.as_ref()).map_err(Error::of_file)?;
        let plan = stated.verify_in_free_flow(&self.inner);
        let problem = &self.inner.problem;
        let plan =
            plan.map_err(|why| Error::new(ErrorKind::InvalidSolution, why))?.caught_in(problem);
        Ok(CaughtInTraffic {
            cost: plan.cost(),
            co2_kg: (problem.units == Units::Physical).then(|| Totals::of_plan(problem, &plan).co2),
            late_customers: plan.late_deliveries(problem).iter().map(|leg| leg.to).collect(),
        })
    }
}

/// How a plan fares in traffic that it was not made for. See [`Instance::drive_in_traffic`].
#[derive(Clone, Debug)]
pub struct CaughtInTraffic {
    cost: f64,
    co2_kg: Option<f64>,
    late_customers: Vec<usize>,
}

impl CaughtInTraffic {
    /// The objective's value, with no penalty for lateness.
    pub fn cost(&self) -> f64 {
        self.cost
    }

    /// The CO₂ that all routes emit; none if the instance has no units.
    pub fn co2_kg(&self) -> Option<f64> {
        self.co2_kg
    }

    /// The customers who are reached after their windows close.
    pub fn late_customers(&self) -> &[usize] {
        &self.late_customers
    }
}
