//! The five neighbourhoods within one route.
//!
//! Each has a middle piece that grows by one customer at a time, so each move is priced in constant
//! time without a table of every piece.

use super::moves::Judge;
use super::tour::{Piece, Tour};

/// Reinsertion, Or-opt2 and Or-opt3: a string of `length` customers hops over its neighbours.
pub(super) fn relocate(tour: &Tour, length: usize, judge: &mut Judge) {
    let pricer = judge.pricer;
    let join = |run: &[Piece]| {
        run[1..].iter().fold(run[0], |string, next| string.grown(next, false, pricer))
    };
    let strings: Vec<Piece> = tour.singles.windows(length).map(join).collect();
    for_each_middle(tour, false, judge, |middle, judge| {
        if let Some(before) = middle.start().checked_sub(length).map(|start| &strings[start]) {
            judge.offer(
                [&tour.heads[before.start()], middle, before, &tour.tails[middle.end()]],
                [],
            );
        }
        if let Some(after) = strings.get(middle.end()) {
            judge.offer([&tour.heads[middle.start()], after, middle, &tour.tails[after.end()]], []);
        }
    });
}

/// Swap: the customers on either side of the middle trade places.
pub(super) fn exchange(tour: &Tour, judge: &mut Judge) {
    for_each_middle(tour, false, judge, |middle, judge| {
        if let (Some(start), Some(after)) =
            (middle.start().checked_sub(1), tour.singles.get(middle.end()))
        {
            judge.offer(
                [&tour.heads[start], after, middle, &tour.singles[start], &tour.tails[after.end()]],
                [],
            );
        }
    });
}

/// 2-opt: the middle is driven backwards.
pub(super) fn reverse(tour: &Tour, judge: &mut Judge) {
    for_each_middle(tour, true, judge, |middle, judge| {
        judge.offer([&tour.heads[middle.start()], middle, &tour.tails[middle.end()]], []);
    });
}

#[inline(always)]
fn for_each_middle(
    tour: &Tour,
    reversed: bool,
    judge: &mut Judge,
    mut try_with: impl FnMut(&Piece, &mut Judge),
) {
    for (start, first) in tour.singles.iter().enumerate() {
        let mut middle = *first;
        middle.span.carried = reversed;
        loop {
            try_with(&middle, judge);
            let Some(next) = tour.singles.get(start + middle.span.positions().len()) else { break };
            middle = middle.grown(next, reversed, judge.pricer);
        }
    }
}
