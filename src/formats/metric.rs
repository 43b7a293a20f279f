//! Distances that follow from coordinates.

use crate::model::{Coordinates, Matrix, Metric};

/// A common rule of thumb for how much longer roads are than great circles.
pub const DEFAULT_DETOUR: f64 = 1.3;

/// The mean radius, in metres.
const EARTH_RADIUS: f64 = 6_371_008.8;

/// The distance between two points, unless the metric says that distances are given.
pub fn metric_distance(metric: Metric, from: [f64; 2], to: [f64; 2]) -> Option<f64> {
    match metric {
        Metric::Given => None,
        Metric::Euclidean { rounding, scale } => Some(rounding.apply(straight(from, to)) * scale),
        Metric::GreatCircle { detour } => Some(great_circle(from, to) * detour),
    }
}

/// All the distances, if the coordinates are of the kind that the metric measures.
pub fn metric_matrix(coordinates: &Coordinates, metric: Metric) -> Option<Matrix> {
    match (coordinates, metric) {
        (Coordinates::Plane(points), Metric::Euclidean { .. })
        | (Coordinates::Globe(points), Metric::GreatCircle { .. }) => {
            Some(Matrix::from_fn(points.len(), |from, to| {
                metric_distance(metric, points[from], points[to]).unwrap_or_default()
            }))
        }
        _ => None,
    }
}

pub(super) fn straight(from: [f64; 2], to: [f64; 2]) -> f64 {
    let (across, up) = (to[0] - from[0], to[1] - from[1]);
    (across * across + up * up).sqrt()
}

/// The haversine formula. `libm` gives the same bits on every platform.
fn great_circle(from: [f64; 2], to: [f64; 2]) -> f64 {
    let haversine = |degrees: f64| {
        let sine = libm::sin(degrees.to_radians() / 2.0);
        sine * sine
    };
    let narrowing = libm::cos(from[1].to_radians()) * libm::cos(to[1].to_radians());
    let angle = haversine(to[1] - from[1]) + narrowing * haversine(to[0] - from[0]);
    2.0 * EARTH_RADIUS * libm::asin(angle.sqrt().min(1.0))
}

/// Whether `[longitude, latitude]` is a place on Earth.
pub(super) fn is_on_globe([longitude, latitude]: [f64; 2]) -> bool {
    longitude.abs() <= 180.0 && latitude.abs() <= 90.0
}
