//! Tours and insertions on slow roads and in traffic.
//!
//! Slow roads only change what goes into the bound. Traffic makes an arc's time depend on the clock,
//! so the bound shortlists a customer's places, and a drive through the traffic prices those.

use std::iter::once;
use std::sync::Arc;

use super::data::{SearchData, TypeData};
use super::penalties::Penalties;
use super::tour::Tour;
use crate::model::{DEPOT, Problem, Route, larger, smaller};
use crate::search::context::Context;
use crate::speed::{Road, RoadBound, Schedules, TimeSegment};

/// The estimate of what traffic costs a tour is taken to be high by at most this part of it.
pub(super) const DOUBT: f64 = 0.02;

/// What the tuned method knows of a problem's roads and traffic.
pub(super) struct Conditions {
    size: usize,
    /// Each arc, row by row, and the same transposed.
    outbound: Arc<[Road]>,
    inbound: Arc<[Road]>,
    /// For each vehicle type.
    bounds: Vec<RoadBound>,
    pub has_traffic: bool,
    /// Whether every tour is priced by its optimal schedule.
    is_exact: bool,
    schedules: Schedules,
}

/// What conditions add to a [`Gap`](super::tour::Gap).
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Passage {
    road: Road,
    /// What the road adds to the cost of cruising.
    slowdown: f64,
    /// In traffic: the soonest that the arc can be begun, the latest that it may end, and the time
    /// warp that the rest of the tour has even so.
    soonest: f64,
    latest: f64,
    lateness: f64,
}

impl Conditions {
    /// None, if all arcs can be driven at the limit at any time.
    pub fn of(context: &Context, types: &[TypeData]) -> Option<Self> {
        let (problem, size) = (&context.problem, context.problem.stops.len());
        let has_traffic = problem.has_traffic();
        (has_traffic || problem.durations.is_some()).then(|| {
            let outbound: Arc<[Road]> =
                (0..size * size).map(|at| Road::of(problem, at / size, at % size)).collect();
            let inbound: Arc<[Road]> =
                (0..size * size).map(|at| outbound[at % size * size + at / size]).collect();
            Self {
                size,
                inbound: if inbound == outbound { outbound.clone() } else { inbound },
                outbound,
                bounds: types
                    .iter()
                    .map(|kind| RoadBound::new(problem, &kind.costs, kind.bound))
                    .collect(),
                has_traffic,
                is_exact: has_traffic && Schedules::suit_every_move(problem),
                schedules: context.schedules.clone(),
            }
        })
    }

    /// Recomputes a measured tour's heads after one gap and its tails before another, and its costs.
    pub fn retime(&self, tour: &mut Tour, good_head: usize, good_tail: usize, data: &SearchData) {
        let (bound, visits) = (&self.bounds[tour.route.vehicle_type], &data.visits);
        let Tour { gaps, passages, heads, tails, .. } = tour;
        passages.resize(gaps.len(), Passage::default());
        let mut head = heads[good_head];
        let changed = gaps[good_head..].iter().zip(&mut passages[good_head..]);
        for ((gap, passage), stored) in changed.zip(&mut heads[good_head..]) {
            passage.road = self.outbound[gap.from * self.size + gap.to];
            passage.slowdown = bound.slowdown(gap.length, passage.road);
            *stored = head;
            head = bound.join(&head, gap.length, passage.road, &visits[gap.to]);
        }
        let mut tail = tails[good_tail];
        let changed = gaps[1..=good_tail].iter().zip(&passages[1..=good_tail]);
        for ((gap, passage), previous) in changed.zip(&mut tails[..good_tail]).rev() {
            tail = bound.join(&visits[gap.from], gap.length, passage.road, &tail);
            *previous = tail;
        }
        let whole = bound.join(
            &heads[good_head],
            gaps[good_head].length,
            passages[good_head].road,
            &tails[good_head],
        );
        tour.cruising_cost += passages.iter().map(|passage| passage.slowdown).sum::<f64>();
        (tour.surcharge, tour.lateness) = (whole.surcharge(), whole.lateness());
        if self.has_traffic {
            self.retime_in_traffic(tour, &whole, data);
        }
    }

    fn retime_in_traffic(&self, tour: &mut Tour, whole: &TimeSegment, data: &SearchData) {
        let problem = &data.problem;
        let (mut clock, mut lateness) = (problem.stops[DEPOT].ready, 0.0);
        for (gap, passage) in tour.gaps.iter().zip(&mut tour.passages) {
            (passage.soonest, passage.lateness) = (clock, lateness);
            let (stop, arrival) =
                (&problem.stops[gap.to], problem.earliest_arrival(gap.from, gap.to, clock));
            lateness += larger(arrival - stop.due, 0.0);
            clock = smaller(larger(arrival, stop.ready), stop.due) + stop.service;
        }
        (clock, lateness) = (problem.stops[DEPOT].due, 0.0);
        for (gap, passage) in tour.gaps.iter().zip(&mut tour.passages).rev() {
            (passage.latest, passage.lateness) = (clock, passage.lateness + lateness);
            let stop = &problem.stops[gap.from];
            let start = problem.latest_leaving(gap.from, gap.to, clock) - stop.service;
            lateness += larger(stop.ready - start, 0.0);
            clock = smaller(larger(start, stop.ready), stop.due);
        }
        if self.is_exact {
            let (cost, lateness) = self.exactly(tour, tour.customers().iter().copied(), data);
            (tour.surcharge, tour.lateness) = (cost - tour.cruising_cost, lateness);
        } else {
            let arcs = tour.gaps.iter().zip(&tour.passages);
            let arcs = arcs.map(|(gap, passage)| (gap.length, passage.road, &data.visits[gap.to]));
            (tour.surcharge, tour.lateness) = self.estimate(tour, whole, arcs, problem);
        }
        tour.toll = tour.surcharge - whole.surcharge();
    }

    /// Gives a route its optimal schedule in traffic.
    pub fn schedule(&self, route: &mut Route, data: &SearchData) {
        let (kind, customers) = (route.vehicle_type, std::mem::take(&mut route.customers));
        let vehicle = (kind, &data.types[kind].costs);
        self.schedules
            .read(&data.problem, vehicle, customers.iter().copied(), |best| route.copy_from(best));
    }

    /// The cost and the lateness of these customers in a tour's vehicle.
    fn exactly(
        &self,
        tour: &Tour,
        customers: impl Iterator<Item = usize> + Clone,
        data: &SearchData,
    ) -> (f64, f64) {
        let kind = tour.route.vehicle_type;
        let vehicle = (kind, &data.types[kind].costs);
        self.schedules.read(&data.problem, vehicle, customers, |route| (route.cost, route.lateness))
    }

    /// The surcharge and the lateness of these arcs in a tour's vehicle.
    fn estimate<'a>(
        &self,
        tour: &Tour,
        whole: &TimeSegment,
        arcs: impl Iterator<Item = (f64, Road, &'a TimeSegment)> + Clone,
        problem: &Problem,
    ) -> (f64, f64) {
        let bound = &self.bounds[tour.route.vehicle_type];
        let mut best = bound.in_traffic(whole, 0.0, arcs.clone());
        if problem.latest_departure() > problem.stops[DEPOT].ready {
            for departure in bound.departures(whole) {
                best.0 = smaller(best.0, bound.in_traffic(whole, departure, arcs.clone()).0);
            }
        }
        best
    }

    /// A customer's cheapest gap in a tour and what it adds there, if that is less than `limit`.
    /// `floor` is the part of that which is the same in every gap.
    #[inline(never)]
    pub fn cheapest_gap<const IN_TRAFFIC: bool>(
        &self,
        tour: &Tour,
        customer: usize,
        (floor, limit): (f64, f64),
        penalties: &Penalties,
        data: &SearchData,
    ) -> Option<(usize, f64)> {
        let (problem, kind) = (&data.problem, tour.route.vehicle_type);
        let (costs, bound) = (&data.types[kind].costs, &self.bounds[kind]);
        let (stop, visit) = (&problem.stops[customer], &data.visits[customer]);
        let (inbound, outbound) = (data.inbound.row(customer), problem.distances.row(customer));
        let [roads_in, roads_out] = [&self.inbound, &self.outbound]
            .map(|roads| &roads[customer * self.size..][..self.size]);
        let (full_rate, carrying) =
            (costs.cruising_rate(tour.load), costs.carrying_rate(stop.demand));
        // The tour is expected to keep its toll, but for the time of one more service during a jam.
        let toll = if !IN_TRAFFIC {
            0.0
        } else if self.is_exact {
            f64::MIN
        } else {
            tour.toll - smaller(tour.toll, costs.wage * stop.service)
        };

        let (ready, due) = visit.reach((limit - floor - toll) / penalties.lateness);
        let mut best = (None, limit);
        let (arcs, timings) =
            (tour.gaps.iter().zip(&tour.passages), tour.heads.iter().zip(&tour.tails));
        for (at, ((gap, passage), (head, tail))) in arcs.zip(timings).enumerate() {
            if tail.latest_start() < ready || head.soonest_end() > due {
                continue;
            }
            let (there, onward) = (inbound[gap.from], outbound[gap.to]);
            let rate = full_rate - costs.carrying_rate(gap.delivered);
            let mut added = floor
                + rate * (there + onward - gap.length)
                + carrying * (gap.before.distance + there)
                - passage.slowdown;
            if added + toll >= best.1 {
                continue;
            }
            let (road_in, road_out) = (roads_in[gap.from], roads_out[gap.to]);
            added += bound.slowdown(there, road_in) + bound.slowdown(onward, road_out);
            let lateness = head.lateness_with(road_in.least_time, visit, road_out.least_time, tail);
            let mut least = added + toll + penalties.lateness * lateness;
            if least >= best.1 {
                continue;
            }
            if !IN_TRAFFIC {
                least += bound
                    .with_visit(head, (there, road_in), visit, (onward, road_out), tail)
                    .surcharge();
                best = if least < best.1 { (Some(at), least) } else { best };
                continue;
            }
            let arrival = problem.earliest_arrival(gap.from, customer, passage.soonest);
            let leave = smaller(larger(arrival, stop.ready), stop.due) + stop.service;
            let overrun = problem.earliest_arrival(customer, gap.to, leave) - passage.latest;
            let lateness =
                passage.lateness + larger(arrival - stop.due, 0.0) + larger(overrun, 0.0);
            if added + toll + penalties.lateness * lateness >= best.1 {
                continue;
            }
            let (surcharge, lateness) = if self.is_exact {
                let (before, after) = tour.customers().split_at(at);
                let customers =
                    before.iter().copied().chain([customer]).chain(after.iter().copied());
                let (cost, lateness) = self.exactly(tour, customers, data);
                let cruising = tour.cruising_cost
                    + (added - floor)
                    + costs.wage * stop.service
                    + costs.fixed_cost(tour.is_empty());
                (cost - cruising, lateness)
            } else {
                let whole =
                    bound.join(&bound.join(head, there, road_in, visit), onward, road_out, tail);
                let arcs = tour.gaps.iter().zip(&tour.passages);
                let arcs =
                    arcs.map(|(gap, passage)| (gap.length, passage.road, &data.visits[gap.to]));
                let detour =
                    once((there, road_in, visit)).chain([(onward, road_out, &data.visits[gap.to])]);
                self.estimate(
                    tour,
                    &whole,
                    arcs.clone().take(at).chain(detour).chain(arcs.skip(at + 1)),
                    problem,
                )
            };
            added += surcharge + penalties.lateness * lateness;
            best = if added < best.1 { (Some(at), added) } else { best };
        }
        best.0.map(|gap| (gap, best.1))
    }
}
