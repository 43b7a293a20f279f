//! What a route costs in traffic, at the speed matrix's speeds.
//!
//! An arc's time depends on the clock, so subsequences no longer join in constant time. Their
//! free-flow cost picks out the few moves that could improve, and those are driven in full.

use super::subsequence::{CostEvaluator, Subsequence};
use super::tour::{Piece, SegmentedTour};
use crate::model::{
    CostCoefficients, DEPOT, Route, SpeedSums, TIME_TOLERANCE, Trip, larger, smaller,
};
use crate::speed::{Schedules, optimal_route};

/// A move is not expected to spare a route more than this part of what the traffic costs it.
const MOST_SPARED: f64 = 0.25;

impl CostEvaluator<'_> {
    /// The cost of a route with the penalty for lateness, if there is traffic. `whole` is its summary.
    #[inline]
    pub fn cost_in_traffic(
        &self,
        vehicle_type: usize,
        customers: impl Iterator<Item = usize> + Clone,
        whole: &Subsequence,
    ) -> Option<f64> {
        let (schedules, costs) = (self.traffic?, &self.costs[vehicle_type]);
        if Schedules::suit_every_move(self.problem) {
            let penalised = |route: &Route| route.cost + self.time_warp_penalty * route.lateness;
            return Some(schedules.read(self.problem, (vehicle_type, costs), customers, penalised));
        }
        let fixed = costs.route_cost(&whole.loads.sums, &SpeedSums::default(), whole.has_customers);
        Some(fixed + self.best_drive(costs, customers, whole).0)
    }

    /// A trip as [`cost_in_traffic`](Self::cost_in_traffic) takes it to be driven.
    pub fn route_in_traffic(&self, trip: &Trip, whole: &Subsequence) -> Route {
        if Schedules::suit_every_move(self.problem) {
            return optimal_route(self.problem, trip.clone());
        }
        let (_, departure) =
            self.best_drive(&self.costs[trip.vehicle_type], trip.customers.iter().copied(), whole);
        let speeds = trip.arcs().map(|(from, to)| self.speeds.get(from, to)).collect();
        Route::at_speeds(self.problem, trip.clone(), speeds, departure)
    }

    /// The least that a [`drive`](Self::drive) costs, and its departure.
    fn best_drive(
        &self,
        costs: &CostCoefficients,
        customers: impl Iterator<Item = usize> + Clone,
        whole: &Subsequence,
    ) -> (f64, f64) {
        let opening = self.problem.stops[DEPOT].ready;
        let mut best = (self.drive(costs, customers.clone(), opening), opening);
        if self.problem.latest_departure() > opening {
            // A free departure may spare the wait for a window, or let a jam pass.
            let changes = self.problem.traffic.periods().windows(2);
            let easing =
                changes.filter(|pair| pair[0].speed < pair[1].speed).map(|pair| pair[0].until);
            // Only these are held to `latest`, which may fall short of `earliest` by rounding.
            let easing = easing.filter(|&time| time <= whole.latest);
            for time in easing.chain([whole.earliest]).filter(|&time| opening < time) {
                let cost = self.drive(costs, customers.clone(), time);
                best = if cost < best.0 { (cost, time) } else { best };
            }
        }
        best
    }

    /// The part of a route's penalised cost that depends on its speeds and on the clock.
    fn drive(
        &self,
        costs: &CostCoefficients,
        customers: impl Iterator<Item = usize>,
        departure: f64,
    ) -> f64 {
        let problem = self.problem;
        // Where crawling costs more than cruising does with wages, the optimal schedule sits still.
        let cruising = (costs.running_rate(costs.cruise_speed) + costs.wage) / costs.cruise_speed;
        let (mut from, mut clock, mut fuel, mut warp) = (DEPOT, departure, 0.0, 0.0);
        for to in customers.chain([DEPOT]) {
            let (stop, speed) = (&problem.stops[to], self.speeds.get(from, to));
            let arrival = problem.traffic.drive(clock, problem.distance(from, to), speed, |part| {
                let burnt = (part.arrival - part.departure) * costs.running_rate(part.speed);
                fuel += if part.speed < speed {
                    smaller(burnt, cruising * part.distance)
                } else {
                    burnt
                };
            });
            warp += larger(arrival - stop.due, 0.0);
            (from, clock) = (to, smaller(larger(arrival, stop.ready), stop.due) + stop.service);
        }
        let lateness = if warp > TIME_TOLERANCE { warp } else { 0.0 };
        fuel + costs.wage * (clock - departure + warp) + self.time_warp_penalty * lateness
    }
}

/// Prices in traffic the moves on one or two tours that look good without it.
pub(super) struct TrafficCheck<'a> {
    tours: [&'a SegmentedTour; 2],
    /// What a move's routes must cost less than.
    bar: f64,
    /// How much of the traffic's cost the tours are expected to keep through any move.
    lasting_toll: f64,
}

impl<'a> TrafficCheck<'a> {
    pub fn new(
        one: &'a SegmentedTour,
        other: Option<&'a SegmentedTour>,
        bar: f64,
        evaluator: &CostEvaluator,
    ) -> Self {
        // A tour that the traffic makes late can lose all its toll, and so can one that a move empties.
        let keeps_toll =
            |tour: &&SegmentedTour| 2.0 * tour.toll < tour.cost && tour.trip.customers.len() > 2;
        let tolls = [one].into_iter().chain(other).filter(keeps_toll).map(|tour| tour.toll);
        let lasting_toll = match Schedules::suit_every_move(evaluator.problem) {
            true => f64::NEG_INFINITY,
            false => (1.0 - MOST_SPARED) * tolls.sum::<f64>(),
        };
        Self { tours: [one, other.unwrap_or(one)], bar, lasting_toll }
    }

    /// What a move's routes must cost less than without traffic, to be worth pricing in it.
    pub fn free_flow_bar(&self) -> f64 {
        self.bar - self.lasting_toll
    }

    /// The cost of the routes that are made of these pieces, if it is the least so far.
    #[inline(never)]
    pub fn improve(
        &mut self,
        first: &[&Piece],
        second: &[&Piece],
        evaluator: &CostEvaluator,
    ) -> Option<f64> {
        let mut cost = 0.0;
        for pieces in [first, second] {
            let Some((head, rest)) = pieces.split_first() else { continue };
            let whole = rest
                .iter()
                .fold(head.summary, |whole, piece| evaluator.join(&whole, &piece.summary));
            let customers = pieces.iter().flat_map(|piece| {
                let run = &self.tour_of(piece).trip.customers[piece.span.positions()];
                (0..run.len())
                    .map(move |at| run[if piece.span.reversed { run.len() - 1 - at } else { at }])
            });
            cost += evaluator.cost_in_traffic(
                self.tour_of(head).trip.vehicle_type,
                customers,
                &whole,
            )?;
            if cost >= self.bar {
                return None;
            }
        }
        self.bar = cost;
        Some(cost)
    }

    fn tour_of(&self, piece: &Piece) -> &'a SegmentedTour {
        let [one, other] = self.tours;
        if piece.span.tour == one.heads[0].span.tour { one } else { other }
    }
}
