//! Which part of the layout's plane is on the viewport.

use crate::picture::geometry::{Point, Rect, minus, plus, times};
use crate::picture::scene::Viewport;

const ZOOMS: [f64; 2] = [0.25, 400.0];
/// What a map shows round stops that are all in one place, such as a depot with no customers yet.
const EMPTY_REACH: f64 = 100.0;

/// Which part of the layout is in sight.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Framing {
    pub centre: Point,
    /// At 1, all the stops just fit.
    pub zoom: f64,
}

/// A centre and a zoom in the layout's units, so that resizing keeps the same part in view.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// What fills the viewport at a zoom of 1.
    home: Rect,
    centre: Point,
    zoom: f64,
}

impl Camera {
    pub fn fitting(points: &[Point]) -> Self {
        let bounds = Rect::around(points.iter().copied());
        let home = if bounds.size() == [0.0; 2] { bounds.grown(EMPTY_REACH) } else { bounds };
        Self { home, centre: home.centre(), zoom: 1.0 }
    }

    /// Moves to a framing, within the limits of panning and zooming, since a link can hold any.
    pub fn framed(self, framing: Option<Framing>) -> Self {
        match framing.filter(|framing| framing.zoom.is_finite()) {
            Some(Framing { centre, zoom }) => Self {
                centre: self.reach().nearest(centre),
                zoom: zoom.clamp(ZOOMS[0], ZOOMS[1]),
                ..self
            },
            None => Self { centre: self.home.centre(), zoom: 1.0, ..self },
        }
    }

    /// Where the centre may go.
    fn reach(&self) -> Rect {
        self.home.grown(self.home.size()[0].max(self.home.size()[1]))
    }

    /// `None` until the camera is moved.
    pub fn framing(&self) -> Option<Framing> {
        let moved = self.zoom != 1.0 || self.centre != self.home.centre();
        moved.then_some(Framing { centre: self.centre, zoom: self.zoom })
    }

    pub fn transform(&self, viewport: &Viewport) -> Transform {
        // Even a narrow map keeps its stops clear of the zoom buttons.
        let (margins, least_share) = ([4.0 * viewport.em, 2.75 * viewport.em], [0.72, 0.8]);
        let fit = |axis: usize| {
            let size = viewport.size[axis];
            (size - 2.0 * margins[axis]).max(least_share[axis] * size) / self.home.size()[axis]
        };
        let scale = self.zoom * fit(0).min(fit(1));
        // The controls along the top need more room than the small print along the bottom.
        let lowered = (0.45 * viewport.em).min(0.02 * viewport.size[1]);
        Transform {
            scale,
            centre: self.centre,
            middle: plus(viewport.area().centre(), [0.0, lowered]),
        }
    }

    /// Slides the map by some pixels, but never so far that it is lost.
    pub fn pan(&mut self, viewport: &Viewport, by: Point) {
        let transform = self.transform(viewport);
        self.centre = self.reach().nearest(transform.to_plane(minus(transform.middle, by)));
    }

    /// Magnifies the map while the place under `about` stays there.
    pub fn zoom(&mut self, viewport: &Viewport, about: Point, factor: f64) {
        let place = self.transform(viewport).to_plane(about);
        self.zoom = (self.zoom * factor).clamp(ZOOMS[0], ZOOMS[1]);
        self.pan(viewport, minus(about, self.transform(viewport).to_pixels(place)));
    }

    /// Brings a place to the middle if it is out of sight.
    pub fn reveal(&mut self, viewport: &Viewport, place: Point) {
        if !viewport.area().grown(-viewport.em).contains(self.transform(viewport).to_pixels(place))
        {
            self.centre = place;
        }
    }

    /// The pixels between neighbours, if this many stops were spread evenly.
    pub fn spacing(&self, viewport: &Viewport, stops: usize) -> f64 {
        let [width, height] = self.home.size();
        self.transform(viewport).scale * (width + height) / 2.0 / (stops as f64).sqrt()
    }
}

/// From the layout's plane, where y is upwards, to the viewport.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transform {
    /// Pixels for each unit of the plane.
    pub scale: f64,
    centre: Point,
    middle: Point,
}

impl Transform {
    pub fn to_pixels(self, place: Point) -> Point {
        let [x, y] = times(minus(place, self.centre), self.scale);
        plus(self.middle, [x, -y])
    }

    pub fn to_plane(self, pixel: Point) -> Point {
        let [x, y] = times(minus(pixel, self.middle), 1.0 / self.scale);
        plus(self.centre, [x, -y])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::picture::geometry::straight_line;

    #[test]
    fn every_stop_is_in_sight_with_north_up() {
        let viewport = Viewport::estimating([800.0, 500.0], 16.0);
        let layouts: [&[Point]; 4] = [
            &[[-3.0, 1.0], [40.0, 900.0]],
            &[[0.0, 5.0], [1e-6, 5.0]],
            &[[7.0, 7.0]],
            &[[1e12, 0.0], [1e12, -1e12]],
        ];
        for points in layouts {
            let transform = Camera::fitting(points).transform(&viewport);
            assert!(
                points.iter().all(|&point| viewport
                    .area()
                    .grown(-20.0)
                    .contains(transform.to_pixels(point)))
            );
            assert!(transform.to_plane([0.0, 0.0])[1] > transform.to_plane([0.0, 500.0])[1]);
        }
    }

    #[test]
    fn a_wild_framing_is_tamed() {
        let camera = Camera::fitting(&[[0.0, 0.0], [10.0, 10.0]]);
        let tamed = |centre, zoom| camera.framed(Some(Framing { centre, zoom })).framing();
        assert_eq!(tamed([1e300, 5.0], -1.0), Some(Framing { centre: [20.0, 5.0], zoom: 0.25 }));
        assert_eq!(tamed([0.0, 0.0], f64::NAN), None);
    }

    #[test]
    fn zooming_keeps_the_place_under_the_pointer_and_has_a_limit() {
        let viewport = Viewport::estimating([800.0, 500.0], 16.0);
        let mut camera = Camera::fitting(&[[0.0, 0.0], [100.0, 100.0]]);
        let (before, pointer) = (camera.transform(&viewport), [300.0, 120.0]);
        camera.zoom(&viewport, pointer, 1e9);
        let after = camera.transform(&viewport);
        assert!(straight_line(after.to_pixels(before.to_plane(pointer)), pointer) < 1e-6);
        assert_eq!(after.scale, 400.0 * before.scale);
        assert_eq!(Camera::fitting(&[[0.0, 0.0], [100.0, 100.0]]).framed(camera.framing()), camera);
    }
}
