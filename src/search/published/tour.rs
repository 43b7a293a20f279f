//! A route during local search, cut in advance into the pieces that moves are made of.

use std::ops::Range;

use super::subsequence::{CostEvaluator, Subsequence};
use crate::model::{DEPOT, Trip};
use crate::partition::splitmix64;

/// Which customers a piece holds. It is small, since many moves are remembered.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Span {
    pub tour: u16,
    start: u16,
    end: u16,
    pub reversed: bool,
    /// Whether this is what a move picks up, as opposed to what makes way for it.
    pub carried: bool,
}

impl Span {
    pub fn positions(self) -> Range<usize> {
        self.start.into()..self.end.into()
    }
}

/// Some of a tour's customers in a row, with a depot at one end if it is a head or a tail.
#[derive(Clone, Copy, Debug)]
pub(super) struct Piece {
    pub span: Span,
    pub summary: Subsequence,
}

impl Piece {
    pub fn start(&self) -> usize {
        self.span.start.into()
    }

    pub fn end(&self) -> usize {
        self.span.end.into()
    }

    pub fn load(&self) -> f64 {
        self.summary.loads.load
    }

    /// This piece and the one that follows it in its tour, driven forwards or backwards.
    #[inline(always)]
    pub fn grown(&self, next: &Self, reversed: bool, evaluator: &CostEvaluator) -> Self {
        let (front, back) = if reversed { (next, self) } else { (self, next) };
        let span = Span { end: next.span.end, reversed, ..self.span };
        Self { span, summary: evaluator.join(&front.summary, &back.summary) }
    }
}

#[derive(Clone, Debug)]
pub(super) struct SegmentedTour {
    pub trip: Trip,
    /// The most that its vehicle holds.
    load_limit: f64,
    /// `heads[k]` is the depot and the first k customers.
    pub heads: Vec<Piece>,
    /// `tails[k]` is the other customers and the depot.
    pub tails: Vec<Piece>,
    /// Each customer alone.
    pub singles: Vec<Piece>,
    /// Each two neighbours, forwards and then backwards.
    pub pairs: Vec<Piece>,
    /// With the penalty for lateness.
    pub cost: f64,
    /// The part of that which traffic causes.
    pub toll: f64,
    /// A hash of everything that the price of a move on this tour depends on.
    pub key: u64,
}

impl SegmentedTour {
    /// The tour with this `index` in its plan. Algorithms 2 and 3 summarise every subsequence, but
    /// only these are needed between routes.
    pub fn new(index: usize, trip: Trip, evaluator: &CostEvaluator) -> Self {
        let Trip { vehicle_type, ref customers } = trip;
        let count = customers.len();
        let piece = |positions: Range<usize>, carried, summary| {
            let (start, end) = (positions.start as u16, positions.end as u16);
            Piece {
                span: Span { tour: index as u16, start, end, reversed: false, carried },
                summary,
            }
        };
        let singles: Vec<Piece> =
            (0..count).map(|at| piece(at..at + 1, true, evaluator.visit(customers[at]))).collect();
        let mut pairs = Vec::with_capacity(2 * count);
        for two in singles.windows(2) {
            pairs.extend([false, true].map(|reversed| two[0].grown(&two[1], reversed, evaluator)));
        }

        let mut heads = vec![piece(0..0, false, evaluator.departure()); count + 1];
        let mut tails = vec![piece(count..count, false, evaluator.visit(DEPOT)); count + 1];
        for at in 0..count {
            heads[at + 1] = heads[at].grown(&singles[at], false, evaluator);
        }
        for at in (0..count).rev() {
            tails[at] = piece(
                at..count,
                false,
                evaluator.join(&singles[at].summary, &tails[at + 1].summary),
            );
        }

        let whole = evaluator.join(&heads[count].summary, &tails[count].summary);
        let free_flow = evaluator.cost(&whole, &evaluator.costs[vehicle_type]);
        let cost = evaluator
            .cost_in_traffic(vehicle_type, customers.iter().copied(), &whole)
            .unwrap_or(free_flow);
        let stamps = customers.iter().map(|&customer| evaluator.speeds.stamp(customer));
        let seed = splitmix64(index as u64 | (vehicle_type as u64) << 32);
        let key = stamps.fold(seed, |key, stamp| splitmix64(key.rotate_left(1) ^ stamp));
        let load_limit = evaluator.problem.fleet[vehicle_type].load_limit();
        Self { trip, load_limit, heads, tails, singles, pairs, cost, toll: cost - free_flow, key }
    }

    pub fn load(&self) -> f64 {
        self.tails[0].load()
    }

    #[inline(always)]
    pub fn holds(&self, load: f64) -> bool {
        load <= self.load_limit
    }

    pub fn is_empty(&self) -> bool {
        self.trip.is_empty()
    }
}
