//! The five neighbourhoods within one route (LV2 in the paper).
//!
//! Each has a middle piece that grows by one customer at a time, so each move is priced in constant
//! time without a table of every piece.

use super::moves::BestMove;
use super::tour::{Piece, SegmentedTour};

/// Reinsertion, Or-opt2 and Or-opt3: a string of `length` customers hops over its neighbours.
pub(super) fn relocate<const IN_TRAFFIC: bool>(
    tour: &SegmentedTour,
    length: usize,
    best: &mut BestMove<IN_TRAFFIC>,
) {
    let join = |run: &[Piece]| {
        run[1..].iter().fold(run[0], |string, next| string.grown(next, false, &best.evaluator))
    };
    let strings: Vec<Piece> = tour.singles.windows(length).map(join).collect();
    for_each_middle(tour, false, best, |middle, best| {
        if let Some(before) = middle.start().checked_sub(length).map(|start| &strings[start]) {
            best.offer(
                [&tour.heads[before.start()], middle, before, &tour.tails[middle.end()]],
                [],
            );
        }
        if let Some(after) = strings.get(middle.end()) {
            best.offer([&tour.heads[middle.start()], after, middle, &tour.tails[after.end()]], []);
        }
    });
}

/// Swap: the customers on either side of the middle trade places.
pub(super) fn exchange<const IN_TRAFFIC: bool>(
    tour: &SegmentedTour,
    best: &mut BestMove<IN_TRAFFIC>,
) {
    for_each_middle(tour, false, best, |middle, best| {
        if let (Some(start), Some(after)) =
            (middle.start().checked_sub(1), tour.singles.get(middle.end()))
        {
            best.offer(
                [&tour.heads[start], after, middle, &tour.singles[start], &tour.tails[after.end()]],
                [],
            );
        }
    });
}

/// 2-opt: the middle is driven backwards.
pub(super) fn reverse<const IN_TRAFFIC: bool>(
    tour: &SegmentedTour,
    best: &mut BestMove<IN_TRAFFIC>,
) {
    for_each_middle(tour, true, best, |middle, best| {
        best.offer([&tour.heads[middle.start()], middle, &tour.tails[middle.end()]], []);
    });
}

#[inline(always)]
fn for_each_middle<const IN_TRAFFIC: bool>(
    tour: &SegmentedTour,
    reversed: bool,
    best: &mut BestMove<IN_TRAFFIC>,
    mut try_with: impl FnMut(&Piece, &mut BestMove<IN_TRAFFIC>),
) {
    for (start, first) in tour.singles.iter().enumerate() {
        let mut middle = *first;
        middle.span.carried = reversed;
        loop {
            try_with(&middle, best);
            let Some(next) = tour.singles.get(start + middle.span.positions().len()) else { break };
            middle = middle.grown(next, reversed, &best.evaluator);
        }
    }
}
