//! A map from distances alone, by sparse stress majorisation.
//!
//! Each stop is tied to a few landmarks, which give the map its shape, and to its nearest
//! neighbours, which give it detail. So a sweep takes linear time, where all pairs would take n².

use super::Point;
use super::springs::{Spring, relax};
use crate::model::{DEPOT, Matrix};

const LANDMARKS: usize = 40;
const NEIGHBOURS: usize = 10;
const SWEEPS: usize = 80;

/// Points whose straight lines are close to the matrix's distances, in its units.
pub fn embed(distances: &Matrix) -> Vec<Point> {
    let landmarks = landmarks(distances);
    let [first, second, ..] = landmarks[..] else { return vec![[0.0; 2]; distances.size()] };
    let uncertainty = both_ways(distances, first, second) / 100.0;
    let ties: Vec<_> =
        (0..distances.size()).map(|stop| ties(distances, &landmarks, stop)).collect();
    let mut points = first_guess(distances, &landmarks, uncertainty);
    for _ in 0..SWEEPS {
        for (stop, ties) in ties.iter().enumerate() {
            let springs =
                ties.iter().map(|&(to, length)| Spring::new(points[to], length, uncertainty));
            points[stop] = relax(points[stop], springs);
        }
    }
    points
}

/// One length for a pair of stops. It is the longer way, as PRPLIB has roads that are far too
/// short in one direction, unless that is so long that it can only mean "forbidden".
/// Where both are closed, it is the shortest way round by a third stop.
pub(super) fn both_ways(distances: &Matrix, a: usize, b: usize) -> f64 {
    let (there, back) = (distances.road(a, b), distances.road(b, a));
    let (shorter, longer) = (there.min(back), there.max(back));
    if shorter.is_infinite() {
        let ways = distances.row(a).iter().zip(distances.row(b)).map(|(one, other)| one + other);
        // Failing that, a closed road's stand-in is cut down to twice the longest open one.
        return ways.fold(distances.get(a, b) / distances.size() as f64, f64::min);
    }
    if longer > 50.0 * shorter { shorter } else { longer }
}

/// Stops spread over the whole map: each is the farthest from those before it.
fn landmarks(distances: &Matrix) -> Vec<usize> {
    let stops = 0..distances.size();
    let farthest = |gaps: &[f64]| stops.clone().max_by(|&a, &b| gaps[a].total_cmp(&gaps[b]));
    let mut gaps: Vec<f64> = stops.clone().map(|stop| both_ways(distances, DEPOT, stop)).collect();
    let mut next = farthest(&gaps);
    gaps.fill(f64::INFINITY);
    let mut chosen = Vec::new();
    while let Some(landmark) = next.filter(|&stop| gaps[stop] > 0.0 && chosen.len() < LANDMARKS) {
        chosen.push(landmark);
        for stop in stops.clone() {
            gaps[stop] = gaps[stop].min(both_ways(distances, landmark, stop));
        }
        gaps[landmark] = 0.0;
        next = farthest(&gaps);
    }
    chosen
}

/// The stops that hold one stop in place, each with its distance.
fn ties(distances: &Matrix, landmarks: &[usize], stop: usize) -> Vec<(usize, f64)> {
    let row = distances.row(stop);
    let mut others: Vec<usize> = (0..row.len()).collect();
    if others.len() > NEIGHBOURS {
        others.select_nth_unstable_by(NEIGHBOURS, |&a, &b| row[a].total_cmp(&row[b]));
        others.truncate(NEIGHBOURS + 1);
    }
    others.extend(landmarks);
    others.sort_unstable();
    others.dedup();
    others.retain(|&other| other != stop);
    others.into_iter().map(|other| (other, both_ways(distances, stop, other))).collect()
}

/// Projects every stop on the line through two far landmarks, and what is left of the distances
/// on a second line (FastMap). Majorisation alone would leave parts of the map folded over.
fn first_guess(distances: &Matrix, landmarks: &[usize], uncertainty: f64) -> Vec<Point> {
    let squared = |a, b| both_ways(distances, a, b) * both_ways(distances, a, b);
    let across = project(distances.size(), landmarks, squared);
    let left_over = |a: usize, b: usize| {
        (squared(a, b) - (across[a] - across[b]) * (across[a] - across[b])).max(0.0)
    };
    let up = project(distances.size(), landmarks, left_over);
    // Springs cannot part stops that start on the same spot, so each gets its own nudge.
    let nudge = |stop: usize, step: f64| uncertainty * (stop as f64 * step).fract();
    (0..distances.size())
        .map(|stop| [across[stop] + nudge(stop, 0.7549), up[stop] + nudge(stop, 0.5698)])
        .collect()
}

/// Each stop's position along the longest line between two landmarks, by the law of cosines.
fn project(size: usize, landmarks: &[usize], squared: impl Fn(usize, usize) -> f64) -> Vec<f64> {
    let pairs = landmarks.iter().flat_map(|&a| landmarks.iter().map(move |&b| (a, b)));
    let longest = pairs.max_by(|&(a, b), &(c, d)| squared(a, b).total_cmp(&squared(c, d)));
    let Some((a, b)) = longest.filter(|&(a, b)| squared(a, b) > 0.0) else {
        return vec![0.0; size];
    };
    let length = squared(a, b).sqrt();
    (0..size).map(|stop| (squared(a, stop) - squared(b, stop)) / (2.0 * length)).collect()
}
