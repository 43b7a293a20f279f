//! The published perturbations, and the user's. They ignore windows but respect the capacity.

use rand::RngExt;

use super::context::Rng;
use super::packing::nearest_place;
use super::{Event, Perturbation, Refusal};
use crate::model::{CostCoefficients, Plan, Problem, Trip};

/// A perturbed plan, ready for local search.
#[derive(Clone, Debug)]
pub(super) struct Perturbed {
    pub how: Perturbation,
    pub trips: Vec<Trip>,
    /// Those that were moved.
    pub customers: Vec<usize>,
    /// The speed that the whole matrix is to have.
    pub speed: Option<f64>,
    pub by_user: bool,
}

impl Perturbed {
    pub fn event(&self) -> Event {
        let Self { how, speed, by_user, .. } = *self;
        Event::Perturbed { how, customers: self.customers.clone(), speed, by_user }
    }
}

/// Perturbs one plan.
pub(super) struct Perturber<'a> {
    pub problem: &'a Problem,
    pub plan: &'a Plan,
}

impl Perturber<'_> {
    /// Algorithm 6: mostly swaps, sometimes a merge, and a reset if neither fits.
    pub fn at_random(
        &self,
        merge_chance: f64,
        costs: &[CostCoefficients],
        rng: &mut Rng,
    ) -> Perturbed {
        let perturbed = if rng.random_bool(merge_chance) {
            self.merge_lightest().or_else(|_| self.random_swaps(rng))
        } else {
            self.random_swaps(rng).or_else(|_| self.merge_lightest())
        };
        perturbed.unwrap_or_else(|_| self.reset_speeds(random_speed(costs, rng)))
    }

    /// Multiple Swap(1,1): one or two swaps between routes, with up to n attempts.
    pub fn random_swaps(&self, rng: &mut Rng) -> Result<Perturbed, Refusal> {
        let count = self.plan.routes.len();
        if count < 2 {
            return Err(Refusal::SameRoute);
        }
        let demand = |customer: usize| self.problem.stops[customer].demand;
        let mut perturbed = self.untouched(Perturbation::MultipleSwap);
        let wanted = 2 * rng.random_range(1..=2usize);
        for _ in 0..self.problem.customer_count() {
            let one = rng.random_range(0..count);
            let other = (one + rng.random_range(1..count)) % count;
            let places = [one, other]
                .map(|route| (route, rng.random_range(0..perturbed.trips[route].customers.len())));
            let [leaving, coming] = places.map(|(route, at)| perturbed.trips[route].customers[at]);
            let fits = |route: usize, gain: f64| {
                let Trip { vehicle_type, customers } = &perturbed.trips[route];
                self.problem.load_of(customers) + gain
                    <= self.problem.fleet[*vehicle_type].load_limit()
            };
            let gain = demand(coming) - demand(leaving);
            if fits(one, gain) && fits(other, -gain) {
                swap(&mut perturbed, places);
            }
            if perturbed.customers.len() == wanted {
                break;
            }
        }
        if perturbed.customers.is_empty() { Err(Refusal::NoSwapFits) } else { Ok(perturbed) }
    }

    pub fn swaps(&self, pairs: &[(usize, usize)]) -> Result<Perturbed, Refusal> {
        let mut perturbed = self.untouched(Perturbation::MultipleSwap);
        for &(one, other) in pairs {
            let places = [locate(&perturbed.trips, one)?, locate(&perturbed.trips, other)?];
            if places[0].0 == places[1].0 {
                return Err(Refusal::SameRoute);
            }
            swap(&mut perturbed, places);
        }
        self.within_capacity(perturbed)
    }

    /// Merge Routes, on the two that carry least.
    pub fn merge_lightest(&self) -> Result<Perturbed, Refusal> {
        let load = |&route: &usize| self.problem.load_of(&self.plan.routes[route].customers);
        let mut order: Vec<usize> = (0..self.plan.routes.len()).collect();
        order.sort_by(|a, b| load(a).total_cmp(&load(b)));
        match order[..] {
            [first, second, ..] => self.merge(first, second),
            _ => Err(Refusal::SameRoute),
        }
    }

    pub fn merge(&self, first: usize, second: usize) -> Result<Perturbed, Refusal> {
        let mut perturbed = self.untouched(Perturbation::MergeRoutes);
        if first.max(second) >= perturbed.trips.len() {
            return Err(Refusal::NoSuchThing);
        }
        if first == second {
            return Err(Refusal::SameRoute);
        }
        perturbed.customers = std::mem::take(&mut perturbed.trips[second].customers);
        perturbed.trips[first].customers.extend(&perturbed.customers);
        self.within_capacity(perturbed)
    }

    pub fn relocate(
        &self,
        customer: usize,
        route: usize,
        position: Option<usize>,
    ) -> Result<Perturbed, Refusal> {
        let mut perturbed = self.untouched(Perturbation::Relocation);
        let (home, at) = locate(&perturbed.trips, customer)?;
        perturbed.customers.push(perturbed.trips[home].customers.remove(at));
        let target = &mut perturbed.trips.get_mut(route).ok_or(Refusal::NoSuchThing)?.customers;
        let position = position.unwrap_or_else(|| nearest_place(self.problem, target, customer).0);
        if position > target.len() {
            return Err(Refusal::NoSuchThing);
        }
        target.insert(position, customer);
        self.within_capacity(perturbed)
    }

    /// Reset Speed Matrix: the routes stay, and local search sees them at another speed.
    pub fn reset_speeds(&self, speed: f64) -> Perturbed {
        Perturbed { speed: Some(speed), ..self.untouched(Perturbation::ResetSpeedMatrix) }
    }

    fn untouched(&self, how: Perturbation) -> Perturbed {
        Perturbed {
            how,
            trips: self.plan.trips(),
            customers: Vec::new(),
            speed: None,
            by_user: false,
        }
    }

    fn within_capacity(&self, perturbed: Perturbed) -> Result<Perturbed, Refusal> {
        for (route, trip) in perturbed.trips.iter().enumerate() {
            let (kind, load) =
                (&self.problem.fleet[trip.vehicle_type], self.problem.load_of(&trip.customers));
            // The tuned method's own plan may be overloaded, which is not the user's doing.
            if load > kind.load_limit()
                && load > self.problem.load_of(&self.plan.routes[route].customers)
            {
                return Err(Refusal::OverCapacity { route, load, capacity: kind.capacity });
            }
        }
        Ok(perturbed)
    }
}

/// One of `v_F*`, `v_FD*` and `v_max`, of any vehicle type.
pub(super) fn random_speed(costs: &[CostCoefficients], rng: &mut Rng) -> f64 {
    let drawn = rng.random_range(0..3 * costs.len());
    let costs = &costs[drawn / 3];
    [costs.fuel_speed, costs.cruise_speed, costs.top_speed][drawn % 3]
}

fn swap(perturbed: &mut Perturbed, [(one, here), (other, there)]: [(usize, usize); 2]) {
    let pair = [perturbed.trips[one].customers[here], perturbed.trips[other].customers[there]];
    (perturbed.trips[one].customers[here], perturbed.trips[other].customers[there]) =
        (pair[1], pair[0]);
    perturbed.customers.extend(pair);
}

fn locate(trips: &[Trip], customer: usize) -> Result<(usize, usize), Refusal> {
    let place = |(route, trip): (usize, &Trip)| {
        trip.customers.iter().position(|&visit| visit == customer).map(|at| (route, at))
    };
    trips.iter().enumerate().find_map(place).ok_or(Refusal::NoSuchThing)
}
