//! The published perturbations, and the user's. They ignore windows but respect the capacity.

use rand::RngExt;

use super::context::Chance;
use super::packing::nearest_place;
use super::{Event, Perturbation, Refusal};
use crate::model::{Plan, Problem, Tariff};

/// A perturbed plan, ready for local search.
#[derive(Clone, Debug)]
pub(super) struct Shake {
    pub how: Perturbation,
    pub routes: Vec<Vec<usize>>,
    /// Those that were moved.
    pub customers: Vec<usize>,
    /// The speed that the whole matrix is to have.
    pub speed: Option<f64>,
    pub by_user: bool,
}

impl Shake {
    pub fn event(&self) -> Event {
        let Self { how, speed, by_user, .. } = *self;
        Event::Perturbed { how, customers: self.customers.clone(), speed, by_user }
    }
}

/// Perturbs one plan.
pub(super) struct Shaker<'a> {
    pub problem: &'a Problem,
    pub plan: &'a Plan,
}

impl Shaker<'_> {
    /// The paper's choice: mostly swaps, sometimes a merge, and a reset if neither fits.
    pub fn by_chance(&self, merge_chance: f64, tariff: &Tariff, chance: &mut Chance) -> Shake {
        let shaken = if chance.random_bool(merge_chance) {
            self.merge_lightest().or_else(|_| self.random_swaps(chance))
        } else {
            self.random_swaps(chance).or_else(|_| self.merge_lightest())
        };
        shaken.unwrap_or_else(|_| self.reset_speeds(random_speed(tariff, chance)))
    }

    /// Multiple Swap(1,1): one or two swaps between routes, with up to n attempts.
    pub fn random_swaps(&self, chance: &mut Chance) -> Result<Shake, Refusal> {
        let count = self.plan.routes.len();
        if count < 2 {
            return Err(Refusal::SameRoute);
        }
        let demand = |customer: usize| self.problem.stops[customer].demand;
        let mut shake = self.untouched(Perturbation::MultipleSwap);
        let wanted = 2 * chance.random_range(1..=2usize);
        for _ in 0..self.problem.customer_count() {
            let one = chance.random_range(0..count);
            let other = (one + chance.random_range(1..count)) % count;
            let places = [one, other]
                .map(|route| (route, chance.random_range(0..shake.routes[route].len())));
            let [leaving, coming] = places.map(|(route, at)| shake.routes[route][at]);
            let fits = |route: usize, gain: f64| {
                self.problem.load_of(&shake.routes[route]) + gain <= self.problem.load_limit()
            };
            let gain = demand(coming) - demand(leaving);
            if fits(one, gain) && fits(other, -gain) {
                swap(&mut shake, places);
            }
            if shake.customers.len() == wanted {
                break;
            }
        }
        if shake.customers.is_empty() { Err(Refusal::NoSwapFits) } else { Ok(shake) }
    }

    pub fn swaps(&self, pairs: &[(usize, usize)]) -> Result<Shake, Refusal> {
        let mut shake = self.untouched(Perturbation::MultipleSwap);
        for &(one, other) in pairs {
            let places = [locate(&shake.routes, one)?, locate(&shake.routes, other)?];
            if places[0].0 == places[1].0 {
                return Err(Refusal::SameRoute);
            }
            swap(&mut shake, places);
        }
        self.within_capacity(shake)
    }

    /// Merge Routes, on the two that carry least.
    pub fn merge_lightest(&self) -> Result<Shake, Refusal> {
        let load = |&route: &usize| self.problem.load_of(&self.plan.routes[route].customers);
        let mut order: Vec<usize> = (0..self.plan.routes.len()).collect();
        order.sort_by(|a, b| load(a).total_cmp(&load(b)));
        match order[..] {
            [first, second, ..] => self.merge(first, second),
            _ => Err(Refusal::SameRoute),
        }
    }

    pub fn merge(&self, first: usize, second: usize) -> Result<Shake, Refusal> {
        let mut shake = self.untouched(Perturbation::MergeRoutes);
        if first.max(second) >= shake.routes.len() {
            return Err(Refusal::NoSuchThing);
        }
        if first == second {
            return Err(Refusal::SameRoute);
        }
        shake.customers = std::mem::take(&mut shake.routes[second]);
        shake.routes[first].extend(&shake.customers);
        self.within_capacity(shake)
    }

    pub fn relocate(
        &self,
        customer: usize,
        route: usize,
        position: Option<usize>,
    ) -> Result<Shake, Refusal> {
        let mut shake = self.untouched(Perturbation::Relocation);
        let (home, at) = locate(&shake.routes, customer)?;
        shake.customers.push(shake.routes[home].remove(at));
        let target = shake.routes.get_mut(route).ok_or(Refusal::NoSuchThing)?;
        let position = position.unwrap_or_else(|| nearest_place(self.problem, target, customer).0);
        if position > target.len() {
            return Err(Refusal::NoSuchThing);
        }
        target.insert(position, customer);
        self.within_capacity(shake)
    }

    /// Reset Speed Matrix: the routes stay, and local search sees them at another speed.
    pub fn reset_speeds(&self, speed: f64) -> Shake {
        Shake { speed: Some(speed), ..self.untouched(Perturbation::ResetSpeedMatrix) }
    }

    fn untouched(&self, how: Perturbation) -> Shake {
        Shake {
            how,
            routes: self.plan.sequences(),
            customers: Vec::new(),
            speed: None,
            by_user: false,
        }
    }

    fn within_capacity(&self, shake: Shake) -> Result<Shake, Refusal> {
        let mut loads = shake.routes.iter().map(|route| self.problem.load_of(route)).enumerate();
        // The tuned method's own plan may be overloaded, which is not the user's doing.
        let allowed = |route: usize| {
            self.problem.load_of(&self.plan.routes[route].customers).max(self.problem.load_limit())
        };
        match loads.find(|&(route, load)| load > allowed(route)) {
            Some((route, load)) => {
                Err(Refusal::OverCapacity { route, load, capacity: self.problem.capacity })
            }
            None => Ok(shake),
        }
    }
}

/// One of `v_F*`, `v_FD*` and `v_max`.
pub(super) fn random_speed(tariff: &Tariff, chance: &mut Chance) -> f64 {
    [tariff.fuel_speed, tariff.cruise_speed, tariff.top_speed][chance.random_range(0..3usize)]
}

fn swap(shake: &mut Shake, [(one, here), (other, there)]: [(usize, usize); 2]) {
    let pair = [shake.routes[one][here], shake.routes[other][there]];
    (shake.routes[one][here], shake.routes[other][there]) = (pair[1], pair[0]);
    shake.customers.extend(pair);
}

fn locate(routes: &[Vec<usize>], customer: usize) -> Result<(usize, usize), Refusal> {
    let place = |(route, customers): (usize, &Vec<usize>)| {
        customers.iter().position(|&visit| visit == customer).map(|at| (route, at))
    };
    routes.iter().enumerate().find_map(place).ok_or(Refusal::NoSuchThing)
}
