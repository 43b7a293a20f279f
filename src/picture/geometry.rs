//! Points, boxes and curves on a viewport, in pixels with y downwards.

pub use crate::geography::{Point, straight_line};

pub fn plus(point: Point, shift: Point) -> Point {
    [point[0] + shift[0], point[1] + shift[1]]
}

pub fn minus(to: Point, from: Point) -> Point {
    [to[0] - from[0], to[1] - from[1]]
}

pub fn times(vector: Point, factor: f64) -> Point {
    [vector[0] * factor, vector[1] * factor]
}

/// The point that lies this share of the way from one point to another.
pub fn between(from: Point, to: Point, share: f64) -> Point {
    plus(from, times(minus(to, from), share))
}

/// A quarter turn, to the left as the reader sees it.
pub fn sideways([x, y]: Point) -> Point {
    [y, -x]
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub min: Point,
    pub max: Point,
}

impl Rect {
    pub fn new(corner: Point, size: Point) -> Self {
        Self { min: corner, max: plus(corner, size) }
    }

    pub fn centred(centre: Point, size: Point) -> Self {
        Self::new(minus(centre, times(size, 0.5)), size)
    }

    /// The smallest box that holds the points; with none, the origin.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let boxes = points.into_iter().map(|point| Self { min: point, max: point });
        let join = |a: Self, b: Self| Self {
            min: [a.min[0].min(b.min[0]), a.min[1].min(b.min[1])],
            max: [a.max[0].max(b.max[0]), a.max[1].max(b.max[1])],
        };
        boxes.reduce(join).unwrap_or_default()
    }

    pub fn size(self) -> Point {
        minus(self.max, self.min)
    }

    pub fn centre(self) -> Point {
        between(self.min, self.max, 0.5)
    }

    pub fn grown(self, margin: f64) -> Self {
        Self { min: minus(self.min, [margin; 2]), max: plus(self.max, [margin; 2]) }
    }

    pub fn contains(self, point: Point) -> bool {
        self.nearest(point) == point
    }

    pub fn overlaps(self, other: Self) -> bool {
        (0..2).all(|axis| self.min[axis] <= other.max[axis] && other.min[axis] <= self.max[axis])
    }

    /// The point of the box that is nearest to a given one.
    pub fn nearest(self, point: Point) -> Point {
        [0, 1].map(|axis| point[axis].max(self.min[axis]).min(self.max[axis]))
    }
}

/// A line that may bow to its left, so that the way out does not hide the way back.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Curve {
    pub from: Point,
    /// The control point of a quadratic Bézier curve; a straight line has none.
    pub control: Option<Point>,
    pub to: Point,
}

impl Curve {
    pub fn straight(from: Point, to: Point) -> Self {
        Self { from, control: None, to }
    }

    /// A curve whose middle lies `bow` pixels left of the straight line's.
    pub fn bowed(from: Point, to: Point, bow: f64) -> Self {
        let aside = times(sideways(Self::straight(from, to).heading()), 2.0 * bow);
        Self { from, control: Some(plus(between(from, to, 0.5), aside)), to }
    }

    pub fn at(self, share: f64) -> Point {
        let control = self.control.unwrap_or_else(|| between(self.from, self.to, 0.5));
        between(between(self.from, control, share), between(control, self.to, share), share)
    }

    /// The first part of the curve.
    pub fn until(self, share: f64) -> Self {
        let control = self.control.map(|control| between(self.from, control, share));
        Self { from: self.from, control, to: self.at(share) }
    }

    /// The distance between the ends.
    pub fn span(self) -> f64 {
        straight_line(self.from, self.to)
    }

    /// The direction at the middle, of length 1.
    pub fn heading(self) -> Point {
        let span = self.span();
        if span > 0.0 { times(minus(self.to, self.from), 1.0 / span) } else { [1.0, 0.0] }
    }

    pub fn bounds(self) -> Rect {
        Rect::around([self.from, self.to].into_iter().chain(self.control))
    }

    pub fn distance_to(self, point: Point) -> f64 {
        let pieces = if self.control.is_some() { 8 } else { 1 };
        let joint = |index: u32| self.at(f64::from(index) / f64::from(pieces));
        let distances = (0..pieces).map(|index| off_line(point, joint(index), joint(index + 1)));
        distances.fold(f64::INFINITY, f64::min)
    }
}

fn off_line(point: Point, from: Point, to: Point) -> f64 {
    let (line, offset) = (minus(to, from), minus(point, from));
    let square = line[0] * line[0] + line[1] * line[1];
    let along = (offset[0] * line[0] + offset[1] * line[1]) / square.max(f64::MIN_POSITIVE);
    straight_line(point, between(from, to, along.clamp(0.0, 1.0)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_way_out_and_the_way_back_bow_apart() {
        let (west, east) = ([0.0, 0.0], [100.0, 0.0]);
        assert_eq!(Curve::bowed(west, east, 10.0).at(0.5), [50.0, -10.0]);
        assert_eq!(Curve::bowed(east, west, 10.0).at(0.5), [50.0, 10.0]);
        assert_eq!(Curve::bowed(west, east, 10.0).distance_to([50.0, -13.0]), 3.0);
    }

    #[test]
    fn distance_is_to_the_nearest_point_between_the_ends() {
        let line = Curve::straight([0.0, 0.0], [10.0, 0.0]);
        assert_eq!(line.distance_to([4.0, 2.0]), 2.0);
        assert_eq!(line.distance_to([13.0, 4.0]), 5.0);
        assert_eq!(Curve::straight([1.0, 1.0], [1.0, 1.0]).distance_to([4.0, 5.0]), 5.0);
    }
}
