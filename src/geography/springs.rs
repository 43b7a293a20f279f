//! Stress majorisation for one point: where it best keeps its distances to other points.

use super::{Point, straight_line};

/// A pull towards being `length` away from `anchor`.
#[derive(Clone, Copy, Debug)]
pub struct Spring {
    pub anchor: Point,
    pub length: f64,
    pub stiffness: f64,
}

impl Spring {
    /// A spring that minds its relative error, so that near neighbours count most. Lengths are
    /// taken to be uncertain by `uncertainty`, which keeps a zero length from being infinitely stiff.
    pub fn new(anchor: Point, length: f64, uncertainty: f64) -> Self {
        Self { anchor, length, stiffness: 1.0 / (length * length + uncertainty * uncertainty) }
    }
}

/// Moves a point to the weighted mean of where each spring wants it. That never adds stress.
pub fn relax(point: Point, springs: impl Iterator<Item = Spring>) -> Point {
    let (mut sum, mut weight) = ([0.0; 2], 0.0);
    for Spring { anchor, length, stiffness } in springs {
        let now = straight_line(anchor, point);
        let stretch = if now > 0.0 { length / now } else { 0.0 };
        for axis in 0..2 {
            sum[axis] += stiffness * (anchor[axis] + stretch * (point[axis] - anchor[axis]));
        }
        weight += stiffness;
    }
    let moved = sum.map(|total| total / weight);
    if moved.iter().all(|value| value.is_finite()) { moved } else { point }
}

/// The energy in the springs.
pub fn stress(point: Point, springs: &[Spring]) -> f64 {
    let energy = |spring: &Spring| {
        let error = straight_line(spring.anchor, point) - spring.length;
        spring.stiffness * error * error
    };
    springs.iter().map(energy).sum()
}
