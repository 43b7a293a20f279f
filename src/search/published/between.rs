//! The five neighbourhoods between two routes.

use super::moves::Judge;
use super::tour::{Piece, Tour};

/// Shift(1,0) and Shift(2,0): one of the `strings` of `from` goes anywhere in `to`.
pub(super) fn shift(from: &Tour, strings: &[Piece], to: &Tour, judge: &mut Judge) {
    for string in strings {
        if judge.pricer.fits(to.load() + string.load()) {
            let rest = [&from.heads[string.start()], &from.tails[string.end()]];
            for (head, tail) in to.heads.iter().zip(&to.tails) {
                judge.offer([head, string, tail], rest);
            }
        }
    }
}

/// Swap(1,1) and Swap(2,2): a string of each tour takes the other's place.
pub(super) fn swap(one: &Tour, ours: &[Piece], other: &Tour, theirs: &[Piece], judge: &mut Judge) {
    let (our_load, their_load) = (one.load(), other.load());
    for our in ours {
        let (head, tail) = (&one.heads[our.start()], &one.tails[our.end()]);
        for their in theirs {
            let gain = their.load() - our.load();
            if judge.pricer.fits(our_load + gain) & judge.pricer.fits(their_load - gain) {
                judge.offer(
                    [head, their, tail],
                    [&other.heads[their.start()], our, &other.tails[their.end()]],
                );
            }
        }
    }
}

/// 2-opt*: each tour is cut in two, and ends as the other did.
pub(super) fn exchange_tails(one: &Tour, other: &Tour, judge: &mut Judge) {
    for (our_head, our_tail) in one.heads.iter().zip(&one.tails) {
        for (their_head, their_tail) in other.heads.iter().zip(&other.tails) {
            if !judge.pricer.fits(their_head.load() + our_tail.load()) {
                break;
            }
            if judge.pricer.fits(our_head.load() + their_tail.load()) {
                judge.offer([our_head, their_tail], [their_head, our_tail]);
            }
        }
    }
}
