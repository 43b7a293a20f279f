//! Putting customers back, each where it costs least at optimal speeds.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::data::{SearchData, TypeData};
use super::penalties::Penalties;
use super::tour::Tour;
use super::working_plan::{NOWHERE, WorkingPlan, plan_of};
use crate::model::{DEPOT, larger};
use crate::search::context::Rng;
use crate::search::{Event, Log};

/// A customer is offered the routes of this many of its nearest neighbours.
const NEARBY: usize = 12;

/// Orders the waiting customers, who are put back from the last: at random, or the heaviest, the
/// farthest or the nearest first, with odds of 4, 4, 2 and 1.
pub(super) fn order(waiting: &mut [usize], data: &SearchData, rng: &mut Rng) {
    let problem = &data.problem;
    waiting.shuffle(rng);
    let mut by = |key: &dyn Fn(usize) -> f64| waiting.sort_by(|&a, &b| key(a).total_cmp(&key(b)));
    match rng.random_range(0..11u32) {
        0..4 => {}
        4..8 => by(&|customer| problem.stops[customer].demand),
        8..10 => by(&|customer| problem.distance(DEPOT, customer)),
        _ => by(&|customer| -problem.distance(DEPOT, customer)),
    }
}

/// A place for a customer, and what it costs there.
#[derive(Clone, Copy, Debug)]
pub(super) struct Insertion {
    pub tour: usize,
    pub gap: usize,
    /// With penalties.
    pub added_cost: f64,
}

/// The search for one customer's cheapest place.
pub(super) struct InsertionSearch<'a> {
    data: &'a SearchData,
    penalties: Penalties,
    customer: usize,
    best: Insertion,
}

impl<'a> InsertionSearch<'a> {
    /// Looks only for places that add less than `limit`.
    pub fn new(customer: usize, limit: f64, penalties: Penalties, data: &'a SearchData) -> Self {
        Self {
            data,
            penalties,
            customer,
            best: Insertion { tour: NOWHERE, gap: 0, added_cost: limit },
        }
    }

    pub fn found(&self) -> Option<Insertion> {
        (self.best.tour != NOWHERE).then_some(self.best)
    }

    /// Tries the tours that were just changed, which have room, and then those that pass nearby.
    pub fn look_nearby(&mut self, plan: &WorkingPlan) {
        // Tours that share a bit are taken for one, which only happens in a fleet of hundreds.
        let mut seen = [0u64; 4];
        let neighbours = self.data.neighbours[self.customer].iter().take(NEARBY);
        let mut consider = |tour: usize| {
            let (word, bit) = (&mut seen[tour / 64 % 4], 1 << (tour % 64));
            if *word & bit == 0 && tour != NOWHERE {
                *word |= bit;
                if !plan.tours[tour].is_empty() {
                    self.look_in(tour, &plan.tours[tour]);
                }
            }
        };
        plan.touched.iter().for_each(|&tour| consider(tour));
        neighbours.for_each(|&neighbour| consider(plan.tour_of[neighbour]));
    }

    /// [`look_in`](Self::look_in) on slow roads or in traffic, kept apart so as not to slow it.
    #[cold]
    #[inline(never)]
    fn look_in_conditions(&mut self, index: usize, tour: &Tour, fixed: f64) {
        let (data, costs) = (self.data, (fixed, self.best.added_cost));
        if let Some(conditions) = &data.conditions
            && let Some((gap, added_cost)) =
                conditions.cheapest_gap(tour, self.customer, costs, &self.penalties, data)
        {
            self.best = Insertion { tour: index, gap, added_cost };
        }
    }

    #[inline]
    pub fn look_in(&mut self, index: usize, tour: &Tour) {
        let problem = &self.data.problem;
        let TypeData { costs, bound, load_limit } = &self.data.types[tour.route.vehicle_type];
        let stop = &problem.stops[self.customer];
        let overload = larger(tour.load + stop.demand - load_limit, 0.0) - tour.overload;
        let fixed = self.penalties.overload * overload
            + costs.wage * stop.service
            + costs.fixed_cost(tour.is_empty());
        if fixed - tour.surcharge >= self.best.added_cost {
            return;
        }
        if self.data.conditions.is_some() {
            return self.look_in_conditions(index, tour, fixed);
        }
        // The insertion can at most relieve the tour of all that its windows now cost.
        let floor = fixed - tour.surcharge - self.penalties.lateness * tour.lateness;
        let (inbound, outbound) =
            (self.data.inbound.row(self.customer), problem.distances.row(self.customer));
        let full_rate = costs.cruising_rate(tour.load);
        let carrying = costs.carrying_rate(stop.demand);

        let (pace, timed) = (self.data.top_pace, self.data.has_windows);

        for (at, gap) in tour.gaps.iter().enumerate() {
            let (there, onward) = (inbound[gap.from], outbound[gap.to]);
            let rate = full_rate - costs.carrying_rate(gap.delivered);
            let mut added_cost = floor
                + rate * (there + onward - gap.length)
                + carrying * (gap.before.distance + there);
            if timed && added_cost < self.best.added_cost {
                let lateness = tour.heads[at].lateness_with(
                    (there * pace) as f32,
                    &self.data.visits[self.customer],
                    (onward * pace) as f32,
                    &tour.tails[at],
                );
                added_cost += self.penalties.lateness * lateness;
            }
            if added_cost >= self.best.added_cost {
                continue;
            }
            if timed && problem.chooses_speeds() {
                let visit = &self.data.visits[self.customer];
                added_cost += bound
                    .join(&bound.join(&tour.heads[at], there, visit), onward, &tour.tails[at])
                    .surcharge();
            }
            if added_cost < self.best.added_cost {
                self.best = Insertion { tour: index, gap: at, added_cost };
            }
        }
    }
}

pub(super) fn insert(
    plan: &mut WorkingPlan,
    customer: usize,
    place: Insertion,
    data: &SearchData,
    log: &mut Log,
) {
    let (opens_route, old_cost) =
        (plan.tours[place.tour].is_empty(), plan.tours[place.tour].cost());
    plan.insert(place.tour, place.gap, customer, data);
    log.show(|| {
        let added_cost = plan.tours[place.tour].cost() - old_cost;
        (Event::Inserted { customer, opens_route, added_cost }, plan_of(&plan.tours, data))
    });
}
