//! A route under the tuned method, ready to price any insertion in constant time.

use super::conditions::{DOUBT, Passage};
use super::data::SearchData;
use super::penalties::Penalties;
use crate::model::{DEPOT, LoadSums, Route, Trip, larger};
use crate::speed::{Soa, TimeSegment};

/// One arc of a tour: a place where a customer could go.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Gap {
    pub from: usize,
    pub to: usize,
    pub length: f64,
    /// The sums from the depot up to and including `from`.
    pub before: LoadSums,
    /// The load delivered up to and including `from`.
    pub delivered: f64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Tour {
    /// Its customers are always up to date; its speeds and cost only after [`confirm`](Self::confirm).
    pub route: Route,
    pub gaps: Vec<Gap>,
    /// One for each gap on slow roads or in traffic, and otherwise none.
    pub passages: Vec<Passage>,
    /// The timing of all that comes before each gap, and of all that comes after it.
    pub heads: Vec<TimeSegment>,
    pub tails: Vec<TimeSegment>,
    sums: LoadSums,
    pub load: f64,
    /// The load beyond what its vehicle holds.
    pub overload: f64,
    load_limit: f64,
    /// The cost at `v_FD*` if there were no windows.
    pub cruising_cost: f64,
    /// The bound on what the windows add to that.
    pub surcharge: f64,
    /// The part of that which traffic causes. With it, the surcharge is only an estimate.
    pub toll: f64,
    pub lateness: f64,
    /// What the SOA found on top of the bound; zero until confirmed.
    shortfall: f64,
}

impl Tour {
    pub fn new(trip: Trip, data: &SearchData) -> Self {
        let mut tour = Self { route: Route::unpriced(trip), ..Self::default() };
        tour.refresh(data);
        tour
    }

    pub fn customers(&self) -> &[usize] {
        &self.route.customers
    }

    pub fn is_empty(&self) -> bool {
        self.route.customers.is_empty()
    }

    /// Takes another vehicle and other customers. The caller refreshes it.
    pub fn assign<'a>(&mut self, vehicle_type: usize, customers: impl Iterator<Item = &'a usize>) {
        self.route.vehicle_type = vehicle_type;
        self.route.customers.clear();
        self.route.customers.extend(customers);
    }

    /// Catches up with any change to the customers.
    pub fn refresh(&mut self, data: &SearchData) {
        self.measure(0, data);
        if data.has_windows {
            self.heads.resize(self.gaps.len(), TimeSegment::default());
            self.tails.resize(self.gaps.len(), TimeSegment::default());
            self.heads[0] = data.departure;
            self.tails[self.gaps.len() - 1] = data.visits[DEPOT];
            self.retime(0, self.gaps.len() - 1, data);
        }
    }

    /// Puts a customer into a gap. The heads before it and the tails after it stay as they are.
    pub fn insert(&mut self, gap: usize, customer: usize, data: &SearchData) {
        self.route.customers.insert(gap, customer);
        self.measure(gap, data);
        if data.has_windows {
            self.heads.push(TimeSegment::default());
            self.tails.insert(gap, TimeSegment::default());
            self.retime(gap, gap + 1, data);
        }
    }

    /// Recomputes the gaps, from the first one that changed.
    fn measure(&mut self, first: usize, data: &SearchData) {
        let (problem, customers) = (&data.problem, &self.route.customers);
        self.gaps.resize(customers.len() + 1, Gap::default());
        let Gap { mut from, mut delivered, before: mut sums, .. } = self.gaps[first];
        for (gap, at) in self.gaps[first..].iter_mut().zip(first..) {
            let to = customers.get(at).copied().unwrap_or(DEPOT);
            let (stop, length) = (&problem.stops[to], problem.distance(from, to));
            *gap = Gap { from, to, length, before: sums, delivered };
            delivered += stop.demand;
            sums.distance += length;
            sums.load_distance += stop.demand * sums.distance;
            sums.service += stop.service;
            from = to;
        }
        let kind = &data.types[self.route.vehicle_type];
        self.cruising_cost = kind.costs.cruising_cost(&sums, !customers.is_empty());
        (self.load, self.overload) = (delivered, larger(delivered - kind.load_limit, 0.0));
        (self.sums, self.load_limit, self.shortfall) = (sums, kind.load_limit, 0.0);
    }

    /// Recomputes the heads after one gap and the tails before another.
    fn retime(&mut self, good_head: usize, good_tail: usize, data: &SearchData) {
        if let Some(conditions) = &data.conditions {
            return conditions.retime(self, good_head, good_tail, data);
        }
        let (bound, visits) = (&data.types[self.route.vehicle_type].bound, &data.visits);
        let mut head = self.heads[good_head];
        for (gap, next) in self.gaps[good_head..].iter().zip(&mut self.heads[good_head + 1..]) {
            head = bound.join(&head, gap.length, &visits[gap.to]);
            *next = head;
        }
        let mut tail = self.tails[good_tail];
        for (gap, previous) in
            self.gaps[1..=good_tail].iter().zip(&mut self.tails[..good_tail]).rev()
        {
            tail = bound.join(&visits[gap.from], gap.length, &tail);
            *previous = tail;
        }
        let whole =
            bound.join(&self.heads[good_head], self.gaps[good_head].length, &self.tails[good_head]);
        (self.surcharge, self.lateness) = (whole.surcharge(), whole.lateness());
    }

    /// Replaces the bound by the exact cost, unless the tour is late and so has none.
    pub fn confirm(&mut self, soa: &mut Soa, data: &SearchData) {
        match data.conditions.as_ref().filter(|conditions| conditions.has_traffic) {
            Some(conditions) => conditions.schedule(&mut self.route, data),
            None => soa.optimise(
                &data.problem,
                &data.types[self.route.vehicle_type].costs,
                &mut self.route,
            ),
        }
        self.lateness = self.route.lateness;
        if self.route.is_on_time() {
            self.shortfall = self.route.cost - self.cruising_cost - self.surcharge;
        }
    }

    /// How much less a changed tour may turn out to cost in traffic than its estimate says. The
    /// estimate tends to err as it did for the `kept` tour.
    pub fn doubt(&self, kept: &Self) -> f64 {
        DOUBT * self.toll.abs() + larger(-kept.shortfall, 0.0)
    }

    /// How much more it can load.
    pub fn room(&self) -> f64 {
        larger(self.load_limit - self.load, 0.0)
    }

    pub fn is_feasible(&self) -> bool {
        self.lateness == 0.0 && self.overload == 0.0
    }

    /// Without penalties.
    pub fn cost(&self) -> f64 {
        self.cruising_cost + self.surcharge + self.shortfall
    }

    pub fn penalised_cost(&self, penalties: &Penalties) -> f64 {
        self.cost() + penalties.lateness * self.lateness + penalties.overload * self.overload
    }

    /// Its penalised cost in a vehicle of this type, windows aside.
    pub fn cost_in(&self, vehicle_type: usize, penalties: &Penalties, data: &SearchData) -> f64 {
        let kind = &data.types[vehicle_type];
        kind.costs.cruising_cost(&self.sums, true)
            + penalties.overload * larger(self.load - kind.load_limit, 0.0)
    }

    /// Becomes a copy of another tour, in the storage that it has.
    pub fn copy_from(&mut self, other: &Self) {
        self.route.copy_from(&other.route);
        (self.sums, self.load_limit) = (other.sums, other.load_limit);
        self.gaps.clone_from(&other.gaps);
        if !other.passages.is_empty() {
            self.passages.clone_from(&other.passages);
            self.toll = other.toll;
        }
        self.heads.clone_from(&other.heads);
        self.tails.clone_from(&other.tails);
        (self.load, self.overload, self.cruising_cost) =
            (other.load, other.overload, other.cruising_cost);
        (self.surcharge, self.lateness, self.shortfall) =
            (other.surcharge, other.lateness, other.shortfall);
    }
}
