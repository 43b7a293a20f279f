//! The five neighbourhoods between two routes (LV1 in the paper), and one for a mixed fleet.

use super::moves::BestMove;
use super::tour::{Piece, SegmentedTour};

/// Shift(1,0) and Shift(2,0): one of the `strings` of `from` goes anywhere in `to`.
pub(super) fn shift<const IN_TRAFFIC: bool>(
    from: &SegmentedTour,
    strings: &[Piece],
    to: &SegmentedTour,
    best: &mut BestMove<IN_TRAFFIC>,
) {
    for string in strings {
        if to.holds(to.load() + string.load()) {
            let rest = [&from.heads[string.start()], &from.tails[string.end()]];
            for (head, tail) in to.heads.iter().zip(&to.tails) {
                best.offer([head, string, tail], rest);
            }
        }
    }
}

/// Swap(1,1) and Swap(2,2): a string of each tour takes the other's place.
pub(super) fn swap<const IN_TRAFFIC: bool>(
    one: &SegmentedTour,
    ours: &[Piece],
    other: &SegmentedTour,
    theirs: &[Piece],
    best: &mut BestMove<IN_TRAFFIC>,
) {
    let (our_load, their_load) = (one.load(), other.load());
    for our in ours {
        let (head, tail) = (&one.heads[our.start()], &one.tails[our.end()]);
        for their in theirs {
            let gain = their.load() - our.load();
            if one.holds(our_load + gain) & other.holds(their_load - gain) {
                best.offer(
                    [head, their, tail],
                    [&other.heads[their.start()], our, &other.tails[their.end()]],
                );
            }
        }
    }
}

/// 2-opt*: each tour is cut in two, and ends as the other did.
pub(super) fn exchange_tails<const IN_TRAFFIC: bool>(
    one: &SegmentedTour,
    other: &SegmentedTour,
    best: &mut BestMove<IN_TRAFFIC>,
) {
    for (our_head, our_tail) in one.heads.iter().zip(&one.tails) {
        for (their_head, their_tail) in other.heads.iter().zip(&other.tails) {
            if !other.holds(their_head.load() + our_tail.load()) {
                break;
            }
            if one.holds(our_head.load() + their_tail.load()) {
                best.offer([our_head, their_tail], [their_head, our_tail]);
            }
        }
    }
}

/// Swap Vehicles: each tour's vehicle takes over all the other's customers, if it has any.
pub(super) fn swap_vehicles<const IN_TRAFFIC: bool>(
    one: &SegmentedTour,
    other: &SegmentedTour,
    best: &mut BestMove<IN_TRAFFIC>,
) {
    if one.trip.vehicle_type != other.trip.vehicle_type
        && one.holds(other.load())
        && other.holds(one.load())
    {
        best.offer([&one.heads[0], &other.tails[0]], [&other.heads[0], &one.tails[0]]);
    }
}
