//! A route during local search, cut in advance into the pieces that moves are made of.

use std::ops::Range;

use super::segment::{Pricer, Segment};
use crate::model::DEPOT;
use crate::partition::scramble;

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
    pub segment: Segment,
}

impl Piece {
    pub fn start(&self) -> usize {
        self.span.start.into()
    }

    pub fn end(&self) -> usize {
        self.span.end.into()
    }

    pub fn load(&self) -> f64 {
        self.segment.haul.load
    }

    /// This piece and the one that follows it in its tour, driven forwards or backwards.
    #[inline(always)]
    pub fn grown(&self, next: &Self, reversed: bool, pricer: &Pricer) -> Self {
        let (front, back) = if reversed { (next, self) } else { (self, next) };
        let span = Span { end: next.span.end, reversed, ..self.span };
        Self { span, segment: pricer.join(&front.segment, &back.segment) }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Tour {
    pub customers: Vec<usize>,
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
    /// A hash of everything that the price of a move on this tour depends on.
    pub key: u64,
}

impl Tour {
    /// The tour with this `index` in its plan.
    pub fn new(index: usize, customers: Vec<usize>, pricer: &Pricer) -> Self {
        let count = customers.len();
        let piece = |positions: Range<usize>, carried, segment| {
            let (start, end) = (positions.start as u16, positions.end as u16);
            Piece {
                span: Span { tour: index as u16, start, end, reversed: false, carried },
                segment,
            }
        };
        let singles: Vec<Piece> =
            (0..count).map(|at| piece(at..at + 1, true, pricer.visit(customers[at]))).collect();
        let mut pairs = Vec::with_capacity(2 * count);
        for two in singles.windows(2) {
            pairs.extend([false, true].map(|reversed| two[0].grown(&two[1], reversed, pricer)));
        }

        let mut heads = vec![piece(0..0, false, pricer.departure()); count + 1];
        let mut tails = vec![piece(count..count, false, pricer.visit(DEPOT)); count + 1];
        for at in 0..count {
            heads[at + 1] = heads[at].grown(&singles[at], false, pricer);
        }
        for at in (0..count).rev() {
            tails[at] =
                piece(at..count, false, pricer.join(&singles[at].segment, &tails[at + 1].segment));
        }

        let cost = pricer.cost(&pricer.join(&heads[count].segment, &tails[count].segment));
        let stamps = customers.iter().map(|&customer| pricer.speeds.stamp(customer));
        let key =
            stamps.fold(scramble(index as u64), |key, stamp| scramble(key.rotate_left(1) ^ stamp));
        Self { customers, heads, tails, singles, pairs, cost, key }
    }

    pub fn load(&self) -> f64 {
        self.tails[0].load()
    }

    pub fn is_empty(&self) -> bool {
        self.customers.is_empty()
    }
}
