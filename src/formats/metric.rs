//! Distances that follow from coordinates.

use crate::geography::{great_circle, straight_line};
use crate::model::{Coordinates, Matrix, Metric};

/// A common rule of thumb for how much longer roads are than great circles.
pub const DEFAULT_DETOUR: f64 = 1.3;

/// The distance between two points, unless the metric says that distances are given.
pub fn metric_distance(metric: Metric, from: [f64; 2], to: [f64; 2]) -> Option<f64> {
    match metric {
        Metric::Given => None,
        Metric::Euclidean { rounding, scale } => {
            Some(rounding.apply(straight_line(from, to)) * scale)
        }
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

/// Whether `[longitude, latitude]` is a place on Earth.
pub(super) fn is_on_globe([longitude, latitude]: [f64; 2]) -> bool {
    longitude.abs() <= 180.0 && latitude.abs() <= 90.0
}
