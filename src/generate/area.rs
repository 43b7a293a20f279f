//! Where the stops of a random instance lie.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::{GenerateError, Rng};
use crate::geography::{Point, Town, great_circle, straight_line, towns};
use crate::model::{Coordinates, Matrix, Metric, Rounding};

/// How much longer than the great circle a British road typically is.
const ROAD_DETOUR: f64 = 1.25;

/// Depots are in one of this many largest towns.
const DEPOT_TOWNS: usize = 80;
/// A town this many metres from a larger one is its suburb, and gets no depot.
const DEPOT_GAP: f64 = 20_000.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Area {
    /// Real towns around a British city.
    Towns,
    /// Spread evenly over a square, with the depot in the middle.
    Uniform,
    /// In a few groups in that square.
    Clustered,
}

/// The depot and the customers, without their orders.
pub struct Sites {
    pub names: Vec<String>,
    pub coordinates: Coordinates,
    pub metric: Metric,
    pub distances: Matrix,
}

impl Area {
    pub const ALL: [Self; 3] = [Self::Towns, Self::Uniform, Self::Clustered];

    /// The word for it in flags and names.
    pub fn key(self) -> &'static str {
        match self {
            Self::Towns => "towns",
            Self::Uniform => "uniform",
            Self::Clustered => "clustered",
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Towns => "British towns",
            Self::Uniform => "Evenly spread",
            Self::Clustered => "Clustered",
        }
    }

    pub(super) fn draw(self, customers: usize, rng: &mut Rng) -> Result<Sites, GenerateError> {
        // More customers get more room, but a round trip to the farthest always fits in the day.
        let reach_km = (50.0 + 11.0 * (customers as f64).sqrt()).min(240.0);
        let half_side = 0.8 * reach_km;
        Ok(match self {
            Self::Towns => on_the_globe(&draw_towns(customers, 1000.0 * reach_km, rng)?),
            Self::Uniform => in_the_plane((0..customers).map(|_| in_square(half_side, rng))),
            Self::Clustered => {
                let clusters = 2 + customers.isqrt() / 2;
                let centres: Vec<Point> =
                    (0..clusters).map(|_| in_square(0.8 * half_side, rng)).collect();
                in_the_plane(centres.iter().cycle().take(customers).map(|centre| {
                    // The sum of two even draws is densest in the middle.
                    let [a, b] = [(); 2].map(|()| in_square(0.1 * half_side, rng));
                    [centre[0] + a[0] + b[0], centre[1] + a[1] + b[1]]
                }))
            }
        })
    }
}

fn in_square(half_side: f64, rng: &mut Rng) -> Point {
    [(); 2].map(|()| half_side * (2.0 * rng.random::<f64>() - 1.0))
}

/// Customers at these km from the depot, to the nearest 10 m so that a file of them reads well.
fn in_the_plane(customers: impl Iterator<Item = Point>) -> Sites {
    let rounded = customers.map(|point| point.map(|km| (100.0 * km).round() / 100.0));
    let points: Vec<Point> = [[0.0; 2]].into_iter().chain(rounded).collect();
    Sites {
        names: vec![String::new(); points.len()],
        distances: Matrix::from_fn(points.len(), |a, b| {
            1000.0 * straight_line(points[a], points[b])
        }),
        metric: Metric::Euclidean { rounding: Rounding::None, scale: 1000.0 },
        coordinates: Coordinates::Plane(points),
    }
}

pub(super) fn on_the_globe(towns: &[Town]) -> Sites {
    let road = |a: usize, b: usize| ROAD_DETOUR * great_circle(towns[a].place, towns[b].place);
    Sites {
        names: towns.iter().map(|town| town.name.to_owned()).collect(),
        coordinates: Coordinates::Globe(towns.iter().map(|town| town.place).collect()),
        metric: Metric::GreatCircle { detour: ROAD_DETOUR },
        distances: Matrix::from_fn(towns.len(), road),
    }
}

/// A city for the depot, then the customers' towns within `reach` metres of it.
fn draw_towns(customers: usize, reach: f64, rng: &mut Rng) -> Result<Vec<Town>, GenerateError> {
    let mainland = || towns().iter().copied().filter(|town| town.on_mainland);
    let (mut depots, _) = spread_out(mainland().take(DEPOT_TOWNS), DEPOT_GAP);
    depots.shuffle(rng);
    let with_enough_towns = depots.into_iter().find_map(|depot| {
        let is_near =
            |town: &Town| *town != depot && great_circle(depot.place, town.place) <= reach;
        let near: Vec<Town> = mainland().filter(is_near).collect();
        (near.len() >= customers).then_some((depot, near))
    });
    let (depot, near) = with_enough_towns.ok_or(GenerateError::TooFewTowns(customers))?;

    let gap = 0.5 * reach / (customers as f64).sqrt();
    let (apart, crowded) = spread_out([depot].into_iter().chain(near), gap);
    let mut chosen: Vec<Town> = apart.into_iter().chain(crowded).collect();
    chosen.truncate(1 + customers + customers / 2);
    chosen[1..].shuffle(rng);
    chosen.truncate(1 + customers);
    Ok(chosen)
}

/// Sets aside each town within `gap` metres of an earlier one, so that a map gets names that
/// people know and not one city's suburbs.
fn spread_out(largest_first: impl Iterator<Item = Town>, gap: f64) -> (Vec<Town>, Vec<Town>) {
    let (mut apart, mut crowded) = (Vec::<Town>::new(), Vec::new());
    for town in largest_first {
        if apart.iter().any(|other| great_circle(town.place, other.place) < gap) {
            crowded.push(town);
        } else {
            apart.push(town);
        }
    }
    (apart, crowded)
}
