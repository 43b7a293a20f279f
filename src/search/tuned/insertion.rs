//! A customer's cheapest place, at optimal speeds.

use super::conditions::Conditions;
use super::data::{SearchData, TypeData};
use super::insertion_cache::InsertionCache;
use super::penalties::Penalties;
use super::tour::{Gap, Tour};
use super::working_plan::{NOWHERE, WorkingPlan};
use crate::model::{Stop, larger};

/// A customer is offered the routes of this many of its nearest neighbours.
const NEARBY: usize = 16;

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
    stop: &'a Stop,
    /// The lengths of the arcs to the customer, and from it.
    inbound: &'a [f64],
    outbound: &'a [f64],
    best: Insertion,
}

impl<'a> InsertionSearch<'a> {
    /// Looks only for places that add less than `limit`.
    pub fn new(customer: usize, limit: f64, penalties: Penalties, data: &'a SearchData) -> Self {
        Self {
            data,
            penalties,
            customer,
            stop: &data.problem.stops[customer],
            inbound: data.inbound.row(customer),
            outbound: data.problem.distances.row(customer),
            best: Insertion { tour: NOWHERE, gap: 0, added_cost: limit },
        }
    }

    pub fn found(&self) -> Option<Insertion> {
        (self.best.tour != NOWHERE).then_some(self.best)
    }

    /// Tries the tours that were just changed, and then those that pass nearby, where it must be on time.
    pub fn look_around(&mut self, plan: &WorkingPlan, cache: &mut InsertionCache) {
        for &index in plan.touched.iter().filter(|&&index| !plan.tours[index].is_empty()) {
            self.look_in(index, &plan.tours[index]);
        }
        let affordable = larger(self.best.added_cost, 0.0) / self.penalties.overload;
        let needed = larger(self.stop.demand - affordable, 0.0);
        for &neighbour in self.data.neighbours[self.customer].iter().take(NEARBY) {
            let index = plan.tour_of[neighbour];
            if plan.rooms.get(index).is_some_and(|&room| room >= needed) {
                self.recall(index, plan, cache);
            }
        }
    }

    pub fn look_in(&mut self, index: usize, tour: &Tour) {
        let overload = self.overload_in(tour);
        let limit = self.best.added_cost - overload;
        if let Some((gap, added_cost)) = self.cheapest_gap(tour, limit, &self.penalties) {
            self.best = Insertion { tour: index, gap, added_cost: added_cost + overload };
        }
    }

    /// Looks in a tour that has not changed, unless the cache knows the answer.
    fn recall(&mut self, index: usize, plan: &WorkingPlan, cache: &mut InsertionCache) {
        let tour = &plan.tours[index];
        // Strict penalties never change. They would reward any relief of a late tour beyond measure.
        if tour.lateness > 0.0 {
            return self.look_in(index, tour);
        }
        let (gap, added_cost) =
            cache.recall(self.customer, (index, plan.versions[index]), || self.on_time_gap(tour));
        let added_cost = added_cost + self.overload_in(tour);
        if added_cost < self.best.added_cost {
            self.best = Insertion { tour: index, gap, added_cost };
        }
    }

    #[inline(never)]
    fn on_time_gap(&self, tour: &Tour) -> (usize, f64) {
        self.cheapest_gap(tour, self.data.dearest_trip, &self.data.strict)
            .unwrap_or((0, f64::INFINITY))
    }

    /// What the customer adds to a tour's penalty for overload.
    #[inline]
    fn overload_in(&self, tour: &Tour) -> f64 {
        self.penalties.overload * larger(self.stop.demand - tour.room(), 0.0)
    }

    /// The customer's cheapest gap and what it adds there, overload aside, if that is below `limit`.
    #[inline(always)]
    fn cheapest_gap(&self, tour: &Tour, limit: f64, penalties: &Penalties) -> Option<(usize, f64)> {
        let Self { data, stop, inbound, outbound, .. } = *self;
        let TypeData { costs, bound, .. } = &data.types[tour.route.vehicle_type];
        let service = costs.wage * stop.service;
        // The insertion can at most relieve the tour of all that its windows now cost.
        let floor = service + costs.fixed_cost(tour.is_empty())
            - tour.surcharge
            - penalties.lateness * tour.lateness;
        // But it saves no more waiting than the time that it takes.
        let still_waiting = larger(tour.surcharge - service, 0.0);
        if floor + still_waiting >= limit && !data.has_shortcuts {
            return None;
        }
        if let Some(conditions) = &data.conditions {
            let look = match conditions.has_traffic {
                true => Conditions::cheapest_gap::<true>,
                false => Conditions::cheapest_gap::<false>,
            };
            return look(conditions, tour, self.customer, (floor, limit), penalties, data);
        }
        let (full_rate, carrying) =
            (costs.cruising_rate(tour.load), costs.carrying_rate(stop.demand));
        let detour = |gap: &Gap| {
            let (there, onward) = (inbound[gap.from], outbound[gap.to]);
            let rate = full_rate - costs.carrying_rate(gap.delivered);
            let cost =
                rate * (there + onward - gap.length) + carrying * (gap.before.distance + there);
            (there, onward, cost)
        };
        let mut best = (None, limit - floor);
        if !data.has_windows {
            for (at, gap) in tour.gaps.iter().enumerate() {
                let (.., cost) = detour(gap);
                best = if cost < best.1 { (Some(at), cost) } else { best };
            }
            return best.0.map(|gap| (gap, floor + best.1));
        }

        let (visit, pace) = (&data.visits[self.customer], data.top_pace);
        let (ready, due) = visit.reach(best.1 / penalties.lateness);
        for (at, ((gap, head), tail)) in
            tour.gaps.iter().zip(&tour.heads).zip(&tour.tails).enumerate()
        {
            if tail.latest_start() < ready {
                continue;
            } else if head.soonest_end() > due {
                break;
            }
            let (there, onward, mut cost) = detour(gap);
            if cost >= best.1 {
                continue;
            }
            let lateness =
                head.lateness_with((there * pace) as f32, visit, (onward * pace) as f32, tail);
            cost += penalties.lateness * lateness;
            if cost < best.1 && data.problem.chooses_speeds() {
                let visit = (bound.travel(there), visit, bound.travel(onward));
                cost += bound.with_visit(head, visit, tail).surcharge();
            }
            if cost < best.1 {
                best = (Some(at), cost);
            }
        }
        best.0.map(|gap| (gap, floor + best.1))
    }
}
