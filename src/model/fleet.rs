//! The vehicle types of a problem, and how many of each a plan leaves unused.

use serde::{Deserialize, Serialize};

use super::{Problem, Vehicle};

/// The search tries every type for every route, so it slows down with their number.
pub const MAX_VEHICLE_TYPES: usize = 100;

/// Vehicles that are all alike.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct VehicleType {
    /// May be empty: see [`Problem::type_name`].
    pub name: String,
    /// How many there are, if there is a limit.
    pub count: Option<usize>,
    /// The most that one can carry (Q).
    pub capacity: f64,
    /// What each of its routes costs, on top of driving it.
    pub fixed_cost: f64,
    /// The cost of a unit of distance under the distance objective.
    pub cost_per_distance: f64,
    pub vehicle: Vehicle,
    /// Its vehicles' numbers, from 1, if they came from a file that lists them one by one.
    pub numbers: Vec<usize>,
}

impl VehicleType {
    /// Any number of the paper's lorry, with this capacity and no fixed cost.
    pub fn new(capacity: f64) -> Self {
        Self {
            name: String::new(),
            count: None,
            capacity,
            fixed_cost: 0.0,
            cost_per_distance: 1.0,
            vehicle: Vehicle::default(),
            numbers: Vec::new(),
        }
    }

    /// The capacity with room for rounding, so that 0.1 + 0.2 fits in 0.3.
    #[inline]
    pub fn load_limit(&self) -> f64 {
        self.capacity * (1.0 + 1e-12)
    }
}

impl Problem {
    /// Whether there is a vehicle type to choose.
    pub fn is_mixed(&self) -> bool {
        self.fleet.len() > 1
    }

    pub fn vehicle_types(&self) -> std::ops::Range<usize> {
        0..self.fleet.len()
    }

    /// A type's name, or its number from 1 if it has none.
    pub fn type_name(&self, vehicle_type: usize) -> String {
        match self.fleet.get(vehicle_type) {
            Some(VehicleType { name, .. }) if !name.is_empty() => name.clone(),
            _ => (vehicle_type + 1).to_string(),
        }
    }

    pub fn type_named(&self, name: &str) -> Option<usize> {
        self.vehicle_types().find(|&vehicle_type| self.type_name(vehicle_type) == name)
    }

    /// The problem for each vehicle type alone, with as many of it as it takes, to set beside the
    /// mixed fleet. Types that plainly cannot serve every customer are left out.
    pub fn single_type_problems(&self) -> Vec<Self> {
        let alone = |vehicle_type: usize| {
            let (name, kind) = (self.type_name(vehicle_type), self.fleet[vehicle_type].clone());
            let fleet = vec![VehicleType { name, count: None, numbers: Vec::new(), ..kind }];
            Self { fleet, ..self.clone() }
        };
        let present = self.vehicle_types().filter(|&index| self.fleet[index].count != Some(0));
        present.map(alone).filter(|problem| problem.validate().is_ok()).collect()
    }

    /// The most that any vehicle can carry. A type of which there are none does not count.
    pub fn largest_capacity(&self) -> f64 {
        let present = self.fleet.iter().filter(|kind| kind.count != Some(0));
        present.map(|kind| kind.capacity).fold(0.0, f64::max)
    }

    /// The type of every vehicle in the fleet, from the largest down. It may never end.
    pub fn largest_vehicles(&self) -> impl Iterator<Item = usize> + '_ {
        let mut types: Vec<usize> = self.vehicle_types().collect();
        types.sort_by(|&a, &b| self.fleet[b].capacity.total_cmp(&self.fleet[a].capacity));
        types.into_iter().flat_map(|vehicle_type| {
            std::iter::repeat_n(vehicle_type, self.fleet[vehicle_type].count.unwrap_or(usize::MAX))
        })
    }

    /// How many vehicles of each type are left once these are in use.
    pub fn vehicles_left(&self, in_use: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let mut left: Vec<usize> =
            self.fleet.iter().map(|kind| kind.count.unwrap_or(usize::MAX)).collect();
        for vehicle_type in in_use {
            left[vehicle_type] = left[vehicle_type].saturating_sub(1);
        }
        left
    }

    /// The fewest vehicles that could hold all the demand.
    pub fn fewest_vehicles(&self) -> usize {
        let demand = self.total_demand();
        if let [only] = &self.fleet[..] {
            return ((demand / only.load_limit()).ceil() as usize).max(1);
        }
        let mut held = 0.0;
        let too_few = self.largest_vehicles().take(self.stops.len()).take_while(|&vehicle_type| {
            held += self.fleet[vehicle_type].load_limit();
            held < demand
        });
        too_few.count() + 1
    }

    /// The most routes that a plan can have.
    pub fn most_vehicles(&self) -> usize {
        self.fleet_size().unwrap_or(usize::MAX).min(self.customer_count())
    }

    /// How many vehicles may be used, if the types' counts or the limit on all of them say.
    pub fn fleet_size(&self) -> Option<usize> {
        let counted =
            self.fleet.iter().try_fold(0usize, |sum, kind| Some(sum.saturating_add(kind.count?)));
        counted.into_iter().chain(self.vehicles).min()
    }
}
