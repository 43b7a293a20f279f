//! A routing problem as bare numbers: all that the solver ever sees.

use serde::{Deserialize, Serialize};

use super::{Matrix, Objective, Prices, Vehicle};

/// The depot is stop 0, and customers count from 1.
pub const DEPOT: usize = 0;

/// The distance matrix of this many customers takes 72 MB.
pub const MAX_CUSTOMERS: usize = 3000;

/// Multiply a speed in m/s by this to get km/h.
pub const KMH: f64 = 3.6;

/// The depot or a customer.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stop {
    /// q.
    pub demand: f64,
    /// a, the earliest start of service. Routes leave the depot when it is ready.
    pub ready: f64,
    /// b, the latest start of service; infinite if there is none.
    pub due: f64,
    /// τ. The depot has none.
    pub service: f64,
}

impl Default for Stop {
    fn default() -> Self {
        Self { demand: 0.0, ready: 0.0, due: f64::INFINITY, service: 0.0 }
    }
}

/// `v_min` and `v_max`. Outside the PRP, vehicles always drive at `max`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct SpeedLimits {
    pub min: f64,
    pub max: f64,
}

impl SpeedLimits {
    /// Travel time equals distance, as in the classic benchmarks.
    pub const UNIT: Self = Self { min: 1.0, max: 1.0 };
    /// PRPLIB's 20 to 90 km/h.
    pub const ROAD: Self = Self { min: 20.0 / KMH, max: 90.0 / KMH };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Units {
    /// Metres, seconds and kilograms, which the fuel model needs.
    Physical,
    /// Whatever the file's author had in mind.
    Plain,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Problem {
    /// The depot, then the customers.
    pub stops: Vec<Stop>,
    /// These need be neither symmetric nor obey the triangle inequality.
    pub distances: Matrix,
    /// Q.
    pub capacity: f64,
    /// The most routes that a plan may have.
    pub vehicles: Option<usize>,
    pub objective: Objective,
    pub units: Units,
    pub speed_limits: SpeedLimits,
    pub vehicle: Vehicle,
    pub prices: Prices,
    /// In the PRP, whether each route chooses when to leave and is paid only from then.
    pub free_departure: bool,
}

impl Problem {
    /// A problem of least distance, in plain units, with as many vehicles as it takes.
    pub fn plain(stops: Vec<Stop>, distances: Matrix, capacity: f64) -> Self {
        Self {
            stops,
            distances,
            capacity,
            vehicles: None,
            objective: Objective::Distance,
            units: Units::Plain,
            speed_limits: SpeedLimits::UNIT,
            vehicle: Vehicle::default(),
            prices: Prices::default(),
            free_departure: false,
        }
    }

    /// A PRP in metres, seconds and kilograms, with the paper's vehicle, prices and limits.
    pub fn prp(stops: Vec<Stop>, distances: Matrix, capacity: f64) -> Self {
        Self {
            objective: Objective::Prp,
            units: Units::Physical,
            speed_limits: SpeedLimits::ROAD,
            ..Self::plain(stops, distances, capacity)
        }
    }

    /// n.
    pub fn customer_count(&self) -> usize {
        self.stops.len().saturating_sub(1)
    }

    pub fn customers(&self) -> std::ops::Range<usize> {
        1..self.stops.len()
    }

    /// The length of an arc.
    #[inline]
    pub fn distance(&self, from: usize, to: usize) -> f64 {
        self.distances.get(from, to)
    }

    /// Whether speeds are decisions.
    pub fn chooses_speeds(&self) -> bool {
        self.objective == Objective::Prp
    }

    /// The latest time at which a route may leave the depot.
    pub fn latest_departure(&self) -> f64 {
        let depot = &self.stops[DEPOT];
        if self.free_departure && self.chooses_speeds() { depot.due } else { depot.ready }
    }

    pub fn load_of(&self, customers: &[usize]) -> f64 {
        customers.iter().map(|&customer| self.stops[customer].demand).sum()
    }

    /// The capacity with room for rounding, so that 0.1 + 0.2 fits in 0.3.
    #[inline]
    pub fn load_limit(&self) -> f64 {
        self.capacity * (1.0 + 1e-12)
    }

    /// The fewest vehicles that could hold all the demand.
    pub fn fewest_vehicles(&self) -> usize {
        let demand: f64 = self.stops.iter().map(|stop| stop.demand).sum();
        ((demand / self.load_limit()).ceil() as usize).max(1)
    }

    /// The most routes that a plan can have.
    pub fn most_vehicles(&self) -> usize {
        self.vehicles.unwrap_or(usize::MAX).min(self.customer_count())
    }
}
