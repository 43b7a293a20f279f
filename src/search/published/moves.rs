//! A move is the pieces that it joins, so all kinds share one way to be priced and made.

use super::subsequence::CostEvaluator;
use super::tour::{Piece, SegmentedTour, Span};
use super::traffic::TrafficCheck;
use crate::model::{CostCoefficients, Trip};

/// One or two tours, rebuilt from their own pieces.
#[derive(Clone, Copy, Debug)]
pub(super) struct Move {
    pub saving: f64,
    /// The first tour's new pieces, then the second's. Each begins with its own head.
    spans: [Span; 6],
    counts: [u8; 2],
}

impl Move {
    fn routes(&self) -> impl Iterator<Item = &[Span]> {
        let [first, second] = self.counts.map(usize::from);
        [&self.spans[..first], &self.spans[first..first + second]]
            .into_iter()
            .filter(|spans| !spans.is_empty())
    }

    /// The index and the new trip of each tour that changes.
    pub fn rebuilt(&self, tours: &[SegmentedTour]) -> Vec<(usize, Trip)> {
        let rebuild = |spans: &[Span]| {
            let index = usize::from(spans[0].tour);
            let customers = customers_of(spans.iter(), tours);
            (index, Trip { vehicle_type: tours[index].trip.vehicle_type, customers })
        };
        self.routes().map(rebuild).collect()
    }

    /// The customers that the move picks up, and those that they trade places with.
    pub fn carried(&self, tours: &[SegmentedTour]) -> [Vec<usize>; 2] {
        let carried = self.routes().flat_map(|spans| {
            spans.iter().filter(|span| span.carried || span.tour != spans[0].tour)
        });
        let mut groups: Vec<_> =
            carried.map(|span| customers_of([span].into_iter(), tours)).collect();
        groups.retain(|group| !group.is_empty());
        [(); 2].map(|()| groups.pop().unwrap_or_default())
    }
}

fn customers_of<'a>(spans: impl Iterator<Item = &'a Span>, tours: &[SegmentedTour]) -> Vec<usize> {
    let mut customers = Vec::new();
    for span in spans {
        let start = customers.len();
        customers.extend(&tours[usize::from(span.tour)].trip.customers[span.positions()]);
        if span.reversed {
            customers[start..].reverse();
        }
    }
    customers
}

/// Prices the moves that a neighbourhood offers, and keeps the best one that improves.
///
/// The loops are compiled twice, since the mere presence of the traffic's check slows them by a tenth.
pub(super) struct BestMove<'a, const IN_TRAFFIC: bool> {
    /// This and the next are copies, which saves a step on every look at them.
    pub evaluator: CostEvaluator<'a>,
    /// Those of the two vehicles, in the order in which their routes are offered.
    costs: [CostCoefficients; 2],
    old_cost: f64,
    /// What a move's routes must cost less than, traffic aside.
    bar: f64,
    in_traffic: Option<TrafficCheck<'a>>,
    pub found: Option<Move>,
}

impl<'a, const IN_TRAFFIC: bool> BestMove<'a, IN_TRAFFIC> {
    /// For moves within one tour, or between two.
    pub fn new(
        one: &'a SegmentedTour,
        other: Option<&'a SegmentedTour>,
        evaluator: &CostEvaluator<'a>,
    ) -> Self {
        let old_cost = one.cost + other.map_or(0.0, |other| other.cost);
        let costs = [one, other.unwrap_or(one)].map(|tour| evaluator.costs[tour.trip.vehicle_type]);
        let bar = old_cost * (1.0 - 1e-10);
        let in_traffic = evaluator.traffic.map(|_| TrafficCheck::new(one, other, bar, evaluator));
        let bar = in_traffic.as_ref().map_or(bar, TrafficCheck::free_flow_bar);
        Self { evaluator: *evaluator, costs, old_cost, bar, in_traffic, found: None }
    }

    /// From now on, the two tours' routes are offered in the other order.
    pub fn turn(&mut self) {
        self.costs.reverse();
    }

    /// Considers replacing the tours by these two routes, the second of which may have no pieces.
    /// The caller has checked their loads.
    #[inline(always)]
    pub fn offer<const A: usize, const B: usize>(
        &mut self,
        first: [&Piece; A],
        second: [&Piece; B],
    ) {
        let [first_costs, second_costs] = &self.costs;
        let second_floor = self.floor(second, second_costs);
        if self.floor(first, first_costs) + second_floor >= self.bar {
            return;
        }
        let first_cost = self.cost(first, first_costs);
        if first_cost + second_floor >= self.bar {
            return;
        }
        let mut cost = first_cost + self.cost(second, second_costs);
        if cost < self.bar {
            let mut bar = cost;
            if IN_TRAFFIC && let Some(check) = &mut self.in_traffic {
                let Some(true_cost) = check.improve(&first, &second, &self.evaluator) else {
                    return;
                };
                (cost, bar) = (true_cost, check.free_flow_bar());
            }
            let mut spans = [Span::default(); 6];
            spans
                .iter_mut()
                .zip(first.iter().chain(&second))
                .for_each(|(span, piece)| *span = piece.span);
            self.bar = bar;
            self.found =
                Some(Move { saving: self.old_cost - cost, spans, counts: [A as u8, B as u8] });
        }
    }

    /// The least that the route can cost, whatever its speeds and windows.
    #[inline(always)]
    fn floor<const N: usize>(&self, pieces: [&Piece; N], costs: &CostCoefficients) -> f64 {
        let Some(head) = pieces.first() else { return 0.0 };
        let mut loads = head.summary.loads;
        for piece in &pieces[1..] {
            loads = self.evaluator.join_loads(&loads, &piece.summary.loads);
        }
        // Only a head and a tail can make an empty route.
        costs.cruising_cost(
            &loads.sums,
            N > 2 || pieces.iter().any(|piece| piece.summary.has_customers),
        )
    }

    #[inline(always)]
    fn cost<const N: usize>(&self, pieces: [&Piece; N], costs: &CostCoefficients) -> f64 {
        let Some(head) = pieces.first() else { return 0.0 };
        let mut summary = head.summary;
        for piece in &pieces[1..] {
            summary = self.evaluator.join(&summary, &piece.summary);
        }
        self.evaluator.cost(&summary, costs)
    }
}
