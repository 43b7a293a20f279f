//! Taking strings of nearby customers out of their routes, after Christiaens and Vanden Berghe.

use rand::RngExt;

use super::cluster::CLUSTER_SIZE;
use super::data::SearchData;
use super::working_plan::{NOWHERE, WorkingPlan};
use crate::search::context::Rng;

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

/// On a large problem, this many ruins in a row begin among so many neighbouring customers.
const STAY: u32 = 200;
const AREA: usize = 30;

/// Where ruins begin. They stay in one area for a while if the distances are too many for the
/// processor's cache.
#[derive(Clone, Default)]
pub(super) struct Focus {
    centre: usize,
    ruins_left: u32,
}

impl Focus {
    pub fn next_seed(&mut self, data: &SearchData, rng: &mut Rng) -> usize {
        if data.problem.customer_count() <= CLUSTER_SIZE {
            return rng.random_range(data.problem.customers());
        }
        if self.ruins_left == 0 {
            *self = Self { centre: rng.random_range(data.problem.customers()), ruins_left: STAY };
        }
        self.ruins_left -= 1;
        data.neighbours[self.centre][rng.random_range(0..AREA)]
    }
}

/// Removes one string from each of a few routes that pass near `seed`.
pub(super) fn remove_strings(
    plan: &mut WorkingPlan,
    seed: usize,
    data: &SearchData,
    rng: &mut Rng,
) {
    let mean_route = data.problem.customer_count() as f64 / plan.sums.used as f64;
    let longest =
        mean_route.min(if rng.random_bool(LONGER) { LONGER_STRING } else { LONGEST_STRING });
    // So many strings of up to that length remove `MEAN_REMOVED` customers on average.
    let most_strings = 4.0 * MEAN_REMOVED / (1.0 + longest) - 1.0;
    let strings = 1 + (rng.random::<f64>() * most_strings) as usize;

    // There are never more than twice `MEAN_REMOVED` strings.
    let mut cut = [NOWHERE; 32];
    let mut count = 0;
    for &customer in &data.neighbours[seed] {
        let tour = plan.tour_of[customer];
        if tour != NOWHERE && !cut[..count].contains(&tour) {
            remove_string(plan, customer, longest, rng);
            plan.tours[tour].refresh(data);
            cut[count] = tour;
            count += 1;
            if count == strings {
                break;
            }
        }
    }
}

/// Removes a string that holds `customer`. Half the time, a run in its middle is spared.
fn remove_string(plan: &mut WorkingPlan, customer: usize, longest: f64, rng: &mut Rng) {
    let (tour, at) = plan.locate(customer);
    let size = plan.tours[tour].customers().len();
    let length = (1 + (rng.random::<f64>() * longest.min(size as f64)) as usize).min(size);
    let mut spared = 0;
    if 1 < length && length < size && rng.random_bool(SPARE) {
        spared = 1;
        while length + spared < size && rng.random_bool(SPARE_MORE) {
            spared += 1;
        }
    }
    let width = length + spared;
    let start = rng.random_range((at + 1).saturating_sub(width)..=at.min(size - width));
    let front = if spared > 0 { rng.random_range(1..length) } else { 0 };
    plan.remove(tour, start + front + spared..start + width);
    plan.remove(tour, start..start + front);
}

/// Removes all of `seed`'s route.
pub(super) fn remove_route(plan: &mut WorkingPlan, seed: usize, data: &SearchData) {
    let tour = plan.tour_of[seed];
    plan.remove(tour, 0..plan.tours[tour].customers().len());
    plan.tours[tour].refresh(data);
}

/// Makes an arc from `seed` to a neighbour: their routes trade tails, or their one route turns round
/// between them. If the neighbour is the seed itself, the whole route turns round. Without windows,
/// half the time head joins head and tail joins tail.
pub(super) fn cross_tails(plan: &mut WorkingPlan, seed: usize, data: &SearchData, rng: &mut Rng) {
    let neighbours = &data.neighbours[seed];
    let neighbour = neighbours[rng.random_range(0..neighbours.len().min(CROSSING_REACH))];
    let ((one, here), (other, there)) = (plan.locate(seed), plan.locate(neighbour));
    let (ours, theirs) =
        (plan.kept[one].customers().to_vec(), plan.kept[other].customers().to_vec());
    if one == other {
        let mut turned = ours;
        let (first, last) = if here == there {
            (0, turned.len() - 1)
        } else {
            (here.min(there) + 1, here.max(there))
        };
        turned[first..=last].reverse();
        plan.rewrite(one, turned.into_iter(), data);
    } else if !data.has_windows && rng.random() {
        plan.rewrite(one, ours[..=here].iter().chain(theirs[..=there].iter().rev()).copied(), data);
        plan.rewrite(
            other,
            ours[here + 1..].iter().rev().chain(&theirs[there + 1..]).copied(),
            data,
        );
    } else {
        plan.rewrite(one, ours[..=here].iter().chain(&theirs[there..]).copied(), data);
        plan.rewrite(other, theirs[..there].iter().chain(&ours[here + 1..]).copied(), data);
    }
}
