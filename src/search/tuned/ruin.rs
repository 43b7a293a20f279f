//! Taking strings of nearby customers out of their routes, after Christiaens and Vanden Berghe.

use rand::RngExt;

use super::draft::{Draft, NOWHERE};
use super::terrain::Terrain;
use crate::search::context::Chance;

/// How many customers a ruin removes on average, and the most in one string.
const MEAN_REMOVED: f64 = 10.0;
const LONGEST_STRING: f64 = 10.0;

/// Long routes need longer strings too, which get this chance.
const LONGER_STRING: f64 = 30.0;
const LONGER: f64 = 0.5;

/// The chance that a string spares a run in its middle, and that this run is one longer still.
const SPARE: f64 = 0.5;
const SPARE_MORE: f64 = 0.9;

/// Tails cross towards one of this many nearest customers.
const CROSSING_REACH: usize = 12;

/// Removes one string from each of a few routes that pass near `seed`.
pub(super) fn remove_strings(
    draft: &mut Draft,
    seed: usize,
    terrain: &Terrain,
    chance: &mut Chance,
) {
    let mean_route = terrain.problem.customer_count() as f64 / draft.sums.used as f64;
    let longest =
        mean_route.min(if chance.random_bool(LONGER) { LONGER_STRING } else { LONGEST_STRING });
    // So many strings of up to that length remove `MEAN_REMOVED` customers on average.
    let most_strings = 4.0 * MEAN_REMOVED / (1.0 + longest) - 1.0;
    let strings = 1 + (chance.random::<f64>() * most_strings) as usize;

    // There are never more than twice `MEAN_REMOVED` strings.
    let mut cut = [NOWHERE; 32];
    let mut count = 0;
    for &customer in &terrain.neighbours[seed] {
        let home = draft.homes[customer];
        if home != NOWHERE && !cut[..count].contains(&home) {
            remove_string(draft, customer, longest, chance);
            draft.tours[home].refresh(terrain);
            cut[count] = home;
            count += 1;
            if count == strings {
                break;
            }
        }
    }
}

/// Removes a string that holds `customer`. Half the time, a run in its middle is spared.
fn remove_string(draft: &mut Draft, customer: usize, longest: f64, chance: &mut Chance) {
    let (tour, at) = draft.locate(customer);
    let size = draft.tours[tour].customers().len();
    let length = (1 + (chance.random::<f64>() * longest.min(size as f64)) as usize).min(size);
    let mut spared = 0;
    if 1 < length && length < size && chance.random_bool(SPARE) {
        spared = 1;
        while length + spared < size && chance.random_bool(SPARE_MORE) {
            spared += 1;
        }
    }
    let width = length + spared;
    let start = chance.random_range((at + 1).saturating_sub(width)..=at.min(size - width));
    let front = if spared > 0 { chance.random_range(1..length) } else { 0 };
    draft.remove(tour, start + front + spared..start + width);
    draft.remove(tour, start..start + front);
}

/// Removes all of `seed`'s route.
pub(super) fn remove_route(draft: &mut Draft, seed: usize, terrain: &Terrain) {
    let tour = draft.homes[seed];
    draft.remove(tour, 0..draft.tours[tour].customers().len());
    draft.tours[tour].refresh(terrain);
}

/// Makes an arc from `seed` to a neighbour: their routes trade tails, or their one route turns round
/// between them. If the neighbour is the seed itself, the whole route turns round. Without windows,
/// half the time head joins head and tail joins tail.
pub(super) fn cross_tails(draft: &mut Draft, seed: usize, terrain: &Terrain, chance: &mut Chance) {
    let neighbours = &terrain.neighbours[seed];
    let neighbour = neighbours[chance.random_range(0..neighbours.len().min(CROSSING_REACH))];
    let ((one, here), (other, there)) = (draft.locate(seed), draft.locate(neighbour));
    let (ours, theirs) =
        (draft.kept[one].customers().to_vec(), draft.kept[other].customers().to_vec());
    if one == other {
        let mut turned = ours;
        let (first, last) = if here == there {
            (0, turned.len() - 1)
        } else {
            (here.min(there) + 1, here.max(there))
        };
        turned[first..=last].reverse();
        draft.rewrite(one, turned.into_iter(), terrain);
    } else if !terrain.has_windows && chance.random() {
        draft.rewrite(
            one,
            ours[..=here].iter().chain(theirs[..=there].iter().rev()).copied(),
            terrain,
        );
        draft.rewrite(
            other,
            ours[here + 1..].iter().rev().chain(&theirs[there + 1..]).copied(),
            terrain,
        );
    } else {
        draft.rewrite(one, ours[..=here].iter().chain(&theirs[there..]).copied(), terrain);
        draft.rewrite(other, theirs[..there].iter().chain(&ours[here + 1..]).copied(), terrain);
    }
}
