//! Outlines, to be filled or stroked.

use super::geometry::{Curve, Point, Rect, minus, plus, sideways, times};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PathSegment {
    Move(Point),
    Line(Point),
    Bend { control: Point, to: Point },
    Circle { centre: Point, radius: f64 },
    Close,
}

/// Any number of shapes. One path for all that look alike keeps a scene, and its SVG, small.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Path(pub Vec<PathSegment>);

impl FromIterator<Path> for Path {
    fn from_iter<Paths: IntoIterator<Item = Path>>(paths: Paths) -> Self {
        Self(paths.into_iter().flat_map(|path| path.0).collect())
    }
}

impl Path {
    pub fn line(points: impl IntoIterator<Item = Point>) -> Self {
        let mut points = points.into_iter();
        let start = points.next().map(PathSegment::Move);
        Self(start.into_iter().chain(points.map(PathSegment::Line)).collect())
    }

    pub fn polygon(points: impl IntoIterator<Item = Point>) -> Self {
        let mut path = Self::line(points);
        if !path.0.is_empty() {
            path.0.push(PathSegment::Close);
        }
        path
    }

    pub fn curve(Curve { from, control, to }: Curve) -> Self {
        let end =
            control.map_or(PathSegment::Line(to), |control| PathSegment::Bend { control, to });
        Self(vec![PathSegment::Move(from), end])
    }

    pub fn rect(Rect { min, max }: Rect) -> Self {
        Self::polygon([min, [max[0], min[1]], max, [min[0], max[1]]])
    }

    pub fn circle(centre: Point, radius: f64) -> Self {
        Self(vec![PathSegment::Circle { centre, radius }])
    }

    /// A polygon whose corners are given for a size of 1 about the origin.
    pub fn symbol(corners: &[Point], centre: Point, size: f64) -> Self {
        Self::polygon(corners.iter().map(|&corner| plus(centre, times(corner, size))))
    }

    pub fn diamond(centre: Point, radius: f64) -> Self {
        Self::symbol(&[[0.0, -1.0], [1.0, 0.0], [0.0, 1.0], [-1.0, 0.0]], centre, radius)
    }

    pub fn cross(centre: Point, radius: f64) -> Self {
        let arm = |end: Point| Self::line([minus(centre, end), plus(centre, end)]);
        [arm([radius, radius]), arm([radius, -radius])].into_iter().collect()
    }

    /// An arrowhead about a point. `heading` has length 1.
    pub fn arrow(centre: Point, heading: Point, length: f64) -> Self {
        let corner = |ahead: f64, aside: f64| {
            let offset = plus(times(heading, ahead), times(sideways(heading), aside));
            plus(centre, times(offset, length))
        };
        Self::polygon([
            corner(0.6, 0.0),
            corner(-0.5, 0.45),
            corner(-0.25, 0.0),
            corner(-0.5, -0.45),
        ])
    }
}

/// Paths gathered by how they look, in the order in which each look first came.
pub struct Batches<Look>(pub Vec<(Look, Path)>);

impl<Look> Default for Batches<Look> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<Look: PartialEq> Batches<Look> {
    pub fn add(&mut self, look: Look, path: Path) {
        match self.0.iter_mut().find(|(known, _)| *known == look) {
            Some((_, batch)) => batch.0.extend(path.0),
            None => self.0.push((look, path)),
        }
    }
}
