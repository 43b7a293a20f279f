//! Puts stops on the map of Britain from their names and the road distances between them.
//!
//! A name may fit several towns, or none, or only the wrong one, so the distances have the last
//! word: they choose between namesakes, overrule a name, and locate what the gazetteer lacks.

use super::gazetteer::places_named;
use super::globe::Projection;
use super::schematic::both_ways;
use super::springs::{Spring, relax, stress};
use super::{Point, median, sample, straight_line};
use crate::model::Matrix;

/// A town's position is checked against its distances to this many others, near or far.
const SAMPLE_SIZE: usize = 40;
/// How many of its nearest towns locate an unknown one.
const ANCHORS: usize = 8;
/// It is also checked against this many of the very nearest.
const NEIGHBOURS: usize = 3;
/// How far a town's centre may be from where its distances were measured, in km.
const POSITION_ERROR: f64 = 5.0;
/// The misfit past which a name is taken to mean some other place. Estuaries stay below it.
const WRONG_TOWN: f64 = 0.3;

pub struct Placement {
    pub projection: Projection,
    pub points: Vec<Point>,
    pub estimated: Vec<bool>,
}

/// Gives up unless most stops are British towns that lie as far apart as the matrix says.
pub fn place(names: &[String], distances: &Matrix) -> Option<Placement> {
    let namesakes: Vec<_> = names.iter().map(|name| places_named(name)).collect();
    let likeliest: Vec<_> = namesakes.iter().filter_map(|places| places.first().copied()).collect();
    let projection = Projection::around(&likeliest);
    let candidates: Vec<Vec<Point>> = namesakes
        .iter()
        .map(|places| places.iter().map(|&place| projection.flatten(place)).collect())
        .collect();

    let mut points: Vec<Option<Point>> = candidates.iter().map(|at| at.first().copied()).collect();
    // Each round checks against better placed towns than the last did.
    for tolerance in [f64::INFINITY, f64::INFINITY, 2.0 * WRONG_TOWN, WRONG_TOWN] {
        let known = PlacedStops::of(distances, &points)?;
        points = candidates
            .iter()
            .enumerate()
            .map(|(stop, candidates)| known.choose(stop, candidates, tolerance))
            .collect();
    }

    let known = PlacedStops::of(distances, &points)?;
    let estimated = points.iter().map(Option::is_none).collect();
    let located = |(stop, point): (usize, &Option<Point>)| point.or_else(|| known.locate(stop));
    let points = points.iter().enumerate().map(located).collect::<Option<_>>()?;
    Some(Placement { projection, points, estimated })
}

/// The matrix's distance for each unit of straight line, as a median over pairs of placed stops.
pub fn fit_detour(
    distances: &Matrix,
    placed: &[(usize, Point)],
    straight: impl Fn(Point, Point) -> f64,
) -> Option<f64> {
    let some = sample(placed, SAMPLE_SIZE);
    let pairs = some.clone().flat_map(|a| some.clone().map(move |b| (a, b)));
    let ratios = pairs.map(|(a, b)| both_ways(distances, a.0, b.0) / straight(a.1, b.1));
    median(ratios).filter(|&detour| detour > 0.0)
}

/// The stops placed so far, against which others are measured.
struct PlacedStops<'a> {
    distances: &'a Matrix,
    placed: Vec<(usize, Point)>,
    detour: f64,
}

impl<'a> PlacedStops<'a> {
    fn of(distances: &'a Matrix, points: &[Option<Point>]) -> Option<Self> {
        let placed: Vec<_> = (0..points.len()).filter_map(|at| Some((at, points[at]?))).collect();
        let detour = fit_detour(distances, &placed, straight_line)?;
        (2 * placed.len() > points.len()).then_some(Self { distances, placed, detour })
    }

    /// The straight line in km that the road between two stops suggests.
    fn expected(&self, a: usize, b: usize) -> f64 {
        both_ways(self.distances, a, b) / self.detour
    }

    /// The candidate that agrees best with the distances, if it agrees well enough.
    fn choose(&self, stop: usize, candidates: &[Point], tolerance: f64) -> Option<Point> {
        let rated = candidates.iter().map(|&point| (self.misfit(stop, point), point));
        let (misfit, best) = rated.min_by(|a, b| a.0.total_cmp(&b.0))?;
        (misfit <= tolerance).then_some(best)
    }

    /// The typical relative error of the straight lines from a stop, if it were at this point.
    fn misfit(&self, stop: usize, point: Point) -> f64 {
        let others = sample(&self.placed, SAMPLE_SIZE).filter(|(other, _)| *other != stop);
        // A road can be much longer than the line but never shorter, so too long a road counts half.
        let overall = median(others.map(|&(other, there)| {
            let (line, expected) = (straight_line(point, there), self.expected(stop, other));
            (line - expected).max((expected - line) / 2.0) / (line.min(expected) + POSITION_ERROR)
        }));
        // A namesake across the county can suit distant towns, but not the true neighbours.
        let nearby = median(self.springs_to_nearest(stop).iter().take(NEIGHBOURS).map(|spring| {
            (straight_line(point, spring.anchor) - spring.length)
                / (spring.length + 4.0 * POSITION_ERROR)
        }));
        overall.unwrap_or(0.0).max(nearby.unwrap_or(0.0))
    }

    /// Springs from a stop to the placed towns nearest by road, the nearest first.
    fn springs_to_nearest(&self, stop: usize) -> Vec<Spring> {
        let row = self.distances.row(stop);
        let by_road = |a: &(usize, Point), b: &(usize, Point)| row[a.0].total_cmp(&row[b.0]);
        let mut others: Vec<_> = self.placed.iter().copied().filter(|at| at.0 != stop).collect();
        if others.len() > ANCHORS {
            others.select_nth_unstable_by(ANCHORS, by_road);
            others.truncate(ANCHORS);
        }
        others.sort_by(by_road);
        others
            .iter()
            .map(|&(other, at)| Spring::new(at, self.expected(stop, other), POSITION_ERROR))
            .collect()
    }

    /// Trilaterates a stop from its nearest towns. Towns in a row fit a point on either side of
    /// them, so it is tried from all round the nearest.
    fn locate(&self, stop: usize) -> Option<Point> {
        let springs = self.springs_to_nearest(stop);
        let Spring { anchor: [x, y], length, .. } = *springs.first()?;
        let starts = [[x + length, y], [x, y + length], [x - length, y], [x, y - length]];
        let settle = |start| (0..50).fold(start, |point, _| relax(point, springs.iter().copied()));
        let ends = starts.map(settle);
        ends.into_iter().min_by(|&a, &b| stress(a, &springs).total_cmp(&stress(b, &springs)))
    }
}
