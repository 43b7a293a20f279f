//! Putting customers back, each where it costs least at optimal speeds.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::draft::{Draft, NOWHERE, plan_of};
use super::penalties::Penalties;
use super::terrain::Terrain;
use super::tour::Tour;
use crate::model::{DEPOT, larger};
use crate::search::context::Chance;
use crate::search::{Event, Log};

/// A customer is offered the routes of this many of its nearest neighbours.
const NEARBY: usize = 12;

/// Orders the waiting customers, who are put back from the last: at random, or the heaviest, the
/// farthest or the nearest first, with odds of 4, 4, 2 and 1.
pub(super) fn order(waiting: &mut [usize], terrain: &Terrain, chance: &mut Chance) {
    let problem = &terrain.problem;
    waiting.shuffle(chance);
    let mut by = |key: &dyn Fn(usize) -> f64| waiting.sort_by(|&a, &b| key(a).total_cmp(&key(b)));
    match chance.random_range(0..11u32) {
        0..4 => {}
        4..8 => by(&|customer| problem.stops[customer].demand),
        8..10 => by(&|customer| problem.distance(DEPOT, customer)),
        _ => by(&|customer| -problem.distance(DEPOT, customer)),
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    pub tour: usize,
    pub gap: usize,
    /// With penalties.
    pub added_cost: f64,
}

/// The search for one customer's cheapest place.
pub(super) struct Scout<'a> {
    terrain: &'a Terrain,
    penalties: Penalties,
    customer: usize,
    pub best: Place,
}

impl<'a> Scout<'a> {
    /// Looks only for places that add less than `limit`.
    pub fn new(customer: usize, limit: f64, penalties: Penalties, terrain: &'a Terrain) -> Self {
        Self {
            terrain,
            penalties,
            customer,
            best: Place { tour: NOWHERE, gap: 0, added_cost: limit },
        }
    }

    pub fn found(&self) -> Option<Place> {
        (self.best.tour != NOWHERE).then_some(self.best)
    }

    /// Tries the tours that were just changed, which have room, and then those that pass nearby.
    pub fn look_nearby(&mut self, draft: &Draft) {
        // Tours that share a bit are taken for one, which only happens in a fleet of hundreds.
        let mut seen = [0u64; 4];
        let neighbours = self.terrain.neighbours[self.customer].iter().take(NEARBY);
        let mut consider = |tour: usize| {
            let (word, bit) = (&mut seen[tour / 64 % 4], 1 << (tour % 64));
            if *word & bit == 0 && tour != NOWHERE {
                *word |= bit;
                if !draft.tours[tour].is_empty() {
                    self.look_in(tour, &draft.tours[tour]);
                }
            }
        };
        draft.touched.iter().for_each(|&tour| consider(tour));
        neighbours.for_each(|&neighbour| consider(draft.homes[neighbour]));
    }

    #[inline]
    pub fn look_in(&mut self, index: usize, tour: &Tour) {
        let Terrain { problem, tariff, bound, .. } = self.terrain;
        let stop = &problem.stops[self.customer];
        let overload = larger(tour.load + stop.demand - problem.load_limit(), 0.0)
            - tour.overload(self.terrain);
        let fixed = self.penalties.overload * overload
            + tariff.wage * stop.service
            + if tour.is_empty() { tariff.per_route } else { 0.0 };
        if fixed - tour.surcharge >= self.best.added_cost {
            return;
        }
        // The insertion can at most relieve the tour of all that its windows now cost.
        let floor = fixed - tour.surcharge - self.penalties.lateness * tour.lateness;
        let (inbound, outbound) =
            (self.terrain.inbound.row(self.customer), problem.distances.row(self.customer));
        let full_rate = self.terrain.cruise_rate + tariff.per_load_distance * tour.load;
        let carrying = tariff.per_load_distance * stop.demand;

        let (visit, pace) = (&self.terrain.visits[self.customer], self.terrain.top_pace);
        let timed = self.terrain.has_windows;

        for (at, gap) in tour.gaps.iter().enumerate() {
            let (there, onward) = (inbound[gap.from], outbound[gap.to]);
            let rate = full_rate - tariff.per_load_distance * gap.delivered;
            let mut added_cost =
                floor + rate * (there + onward - gap.length) + carrying * (gap.reach + there);
            if timed {
                let lateness = tour.heads[at].lateness_with(
                    (there * pace) as f32,
                    visit,
                    (onward * pace) as f32,
                    &tour.tails[at],
                );
                added_cost += self.penalties.lateness * lateness;
            }
            if added_cost >= self.best.added_cost {
                continue;
            }
            if timed && problem.chooses_speeds() {
                added_cost += bound
                    .join(&bound.join(&tour.heads[at], there, visit), onward, &tour.tails[at])
                    .surcharge();
            }
            if added_cost < self.best.added_cost {
                self.best = Place { tour: index, gap: at, added_cost };
            }
        }
    }
}

pub(super) fn insert(
    draft: &mut Draft,
    customer: usize,
    place: Place,
    terrain: &Terrain,
    log: &mut Log,
) {
    let (opens_route, old_cost) =
        (draft.tours[place.tour].is_empty(), draft.tours[place.tour].cost());
    draft.insert(place.tour, place.gap, customer, terrain);
    log.show(|| {
        let added_cost = draft.tours[place.tour].cost() - old_cost;
        (Event::Inserted { customer, opens_route, added_cost }, plan_of(&draft.tours, terrain))
    });
}
