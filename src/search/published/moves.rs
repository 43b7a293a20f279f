//! A move is the pieces that it joins, so all ten kinds share one way to be priced and made.

use super::segment::Pricer;
use super::tour::{Piece, Span, Tour};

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

    /// The index and the new customers of each tour that changes.
    pub fn rebuilt(&self, tours: &[Tour]) -> Vec<(usize, Vec<usize>)> {
        self.routes()
            .map(|spans| (spans[0].tour.into(), customers_of(spans.iter(), tours)))
            .collect()
    }

    /// The customers that the move picks up, and those that they trade places with.
    pub fn carried(&self, tours: &[Tour]) -> [Vec<usize>; 2] {
        let carried = self.routes().flat_map(|spans| {
            spans.iter().filter(|span| span.carried || span.tour != spans[0].tour)
        });
        let mut groups: Vec<_> =
            carried.map(|span| customers_of([span].into_iter(), tours)).collect();
        groups.retain(|group| !group.is_empty());
        [(); 2].map(|()| groups.pop().unwrap_or_default())
    }
}

fn customers_of<'a>(spans: impl Iterator<Item = &'a Span>, tours: &[Tour]) -> Vec<usize> {
    let mut customers = Vec::new();
    for span in spans {
        let start = customers.len();
        customers.extend(&tours[usize::from(span.tour)].customers[span.positions()]);
        if span.reversed {
            customers[start..].reverse();
        }
    }
    customers
}

/// Prices the moves that a neighbourhood offers, and keeps the best one that improves.
pub(super) struct Judge<'a> {
    pub pricer: &'a Pricer<'a>,
    old_cost: f64,
    /// What a move's routes must cost less than.
    bar: f64,
    pub best: Option<Move>,
}

impl<'a> Judge<'a> {
    /// For moves on tours that now cost `old_cost`.
    pub fn new(pricer: &'a Pricer, old_cost: f64) -> Self {
        Self { pricer, old_cost, bar: old_cost * (1.0 - 1e-10), best: None }
    }

    /// Considers replacing the tours by these two routes, the second of which may have no pieces.
    /// The caller has checked their loads.
    #[inline(always)]
    pub fn offer<const A: usize, const B: usize>(
        &mut self,
        first: [&Piece; A],
        second: [&Piece; B],
    ) {
        let second_floor = self.floor(second);
        if self.floor(first) + second_floor >= self.bar {
            return;
        }
        let first_cost = self.cost(first);
        if first_cost + second_floor >= self.bar {
            return;
        }
        let cost = first_cost + self.cost(second);
        if cost < self.bar {
            let mut spans = [Span::default(); 6];
            spans
                .iter_mut()
                .zip(first.iter().chain(&second))
                .for_each(|(span, piece)| *span = piece.span);
            self.bar = cost;
            self.best =
                Some(Move { saving: self.old_cost - cost, spans, counts: [A as u8, B as u8] });
        }
    }

    #[inline(always)]
    fn floor<const N: usize>(&self, pieces: [&Piece; N]) -> f64 {
        let Some(head) = pieces.first() else { return 0.0 };
        let mut haul = head.segment.haul;
        for piece in &pieces[1..] {
            haul = self.pricer.join_hauls(&haul, &piece.segment.haul);
        }
        self.pricer.floor(&haul)
    }

    #[inline(always)]
    fn cost<const N: usize>(&self, pieces: [&Piece; N]) -> f64 {
        let Some(head) = pieces.first() else { return 0.0 };
        let mut segment = head.segment;
        for piece in &pieces[1..] {
            segment = self.pricer.join(&segment, &piece.segment);
        }
        self.pricer.cost(&segment)
    }
}
