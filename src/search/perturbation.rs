//! The published perturbations, and the user's. They ignore windows but respect the capacity.

use rand::RngExt;
use rand::seq::{IteratorRandom, SliceRandom};

use super::context::Rng;
use super::fleet_mix::{CHANGED_ROUTES, EXTRA_ROUTES, draw_vehicles};
use super::packing::{nearest_place, nearest_routes};
use super::size::is_small_and_mixed;
use super::{Event, Perturbation, Refusal};
use crate::model::{CostCoefficients, Plan, Problem, Trip};

/// How often a mixed fleet is perturbed by Change Vehicles, and how many draws that may take.
const CHANGE_CHANCE: f64 = 0.5;
const CHANGE_ATTEMPTS: usize = 10;

/// A perturbed plan, ready for local search.
#[derive(Clone, Debug)]
pub(super) struct Perturbed {
    pub how: Perturbation,
    pub trips: Vec<Trip>,
    /// Those that were moved.
    pub customers: Vec<usize>,
    /// The speed that the whole matrix is to have.
    pub speed: Option<f64>,
    /// The types of the vehicles that were brought in.
    pub vehicles: Vec<usize>,
    pub by_user: bool,
}

impl Perturbed {
    pub fn event(&self) -> Event {
        let Self { how, speed, by_user, .. } = *self;
        let (customers, vehicles) = (self.customers.clone(), self.vehicles.clone());
        Event::Perturbed { how, customers, speed, vehicles, by_user }
    }
}

/// Perturbs one plan.
pub(super) struct Perturber<'a> {
    pub problem: &'a Problem,
    pub plan: &'a Plan,
}

impl Perturber<'_> {
    /// Algorithm 6: mostly swaps, sometimes a merge, and a reset if neither fits. A mixed fleet
    /// often has its vehicles changed instead.
    pub fn at_random(
        &self,
        merge_chance: f64,
        costs: &[CostCoefficients],
        rng: &mut Rng,
    ) -> Perturbed {
        if self.problem.is_mixed()
            && rng.random_bool(CHANGE_CHANCE)
            && let Some(perturbed) =
                (0..CHANGE_ATTEMPTS).find_map(|_| self.change_vehicles(costs, rng))
        {
            return perturbed;
        }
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
        // In a mixed fleet, it may take the smallest free vehicle that holds them all.
        let (fleet, load) =
            (&self.problem.fleet, self.problem.load_of(&perturbed.trips[first].customers));
        let holds = |vehicle_type: usize| load <= fleet[vehicle_type].load_limit();
        if !holds(perturbed.trips[first].vehicle_type) {
            let left = self.vehicles_without(&[first, second]);
            let free = self.problem.vehicle_types().filter(|&kind| left[kind] > 0 && holds(kind));
            if let Some(smallest) =
                free.min_by(|&a, &b| fleet[a].capacity.total_cmp(&fleet[b].capacity))
            {
                (perturbed.trips[first].vehicle_type, perturbed.vehicles) =
                    (smallest, vec![smallest]);
            }
        }
        self.within_capacity(perturbed)
    }

    /// Change Vehicles: a few routes near one another are joined end to end, and cut up again among
    /// vehicles drawn at random. So it may also merge routes, or split one.
    ///
    /// A few customers can be cut up in only a few ways. So half the time, a small problem deals
    /// them out at random among ample vehicles, and resets the speed matrix too.
    fn change_vehicles(&self, costs: &[CostCoefficients], rng: &mut Rng) -> Option<Perturbed> {
        let (problem, centre) = (self.problem, rng.random_range(self.problem.customers()));
        let mut routes = nearest_routes(problem, self.plan, centre);
        routes.truncate(rng.random_range(1..=CHANGED_ROUTES));
        let mut perturbed = self.untouched(Perturbation::ChangeVehicles);
        for &route in &routes {
            perturbed.customers.append(&mut perturbed.trips[route].customers);
        }
        let most =
            (problem.most_vehicles() - self.plan.routes.len()).min(EXTRA_ROUTES) + routes.len();
        let (left, mut load) =
            (self.vehicles_without(&routes), problem.load_of(&perturbed.customers));
        let deals = is_small_and_mixed(problem) && rng.random();
        if deals {
            perturbed.customers.shuffle(rng);
            perturbed.speed = problem.chooses_speeds().then(|| random_speed(costs, rng));
            load += 2.0 * problem.largest_capacity() * rng.random::<f64>();
        }
        let drawn = draw_vehicles(problem, left, load, most, rng);
        let mut fresh: Vec<Trip> = drawn.into_iter().map(Trip::empty).collect();
        for &customer in &perturbed.customers {
            let has_room = |trip: &&mut Trip| {
                problem.load_of(&trip.customers) + problem.stops[customer].demand
                    <= problem.fleet[trip.vehicle_type].load_limit()
            };
            let mut with_room = fresh.iter_mut().filter(has_room);
            if deals { with_room.choose(rng) } else { with_room.next() }?.customers.push(customer);
        }
        fresh.retain(|trip| !trip.is_empty());
        if fresh
            .iter()
            .all(|trip| routes.iter().any(|&route| self.plan.routes[route].trip() == *trip))
        {
            return None;
        }
        perturbed.vehicles = fresh.iter().map(|trip| trip.vehicle_type).collect();
        // The new routes take the old ones' numbers.
        let mut fresh = fresh.into_iter();
        routes.iter().zip(&mut fresh).for_each(|(&route, trip)| perturbed.trips[route] = trip);
        perturbed.trips.extend(fresh);
        Some(perturbed)
    }

    /// How many vehicles of each type are free if these routes give up theirs.
    fn vehicles_without(&self, routes: &[usize]) -> Vec<usize> {
        let others =
            self.plan.routes.iter().enumerate().filter(|(index, _)| !routes.contains(index));
        self.problem.vehicles_left(others.map(|(_, route)| route.vehicle_type))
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
            vehicles: Vec::new(),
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
