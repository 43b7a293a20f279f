//! Which part of the layout's plane is on the sheet.

use crate::picture::geometry::{Point, Rect, minus, plus, times};
use crate::picture::scene::Sheet;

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

/// It knows nothing of pixels, so the same part stays in view when the sheet changes size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// What fills the sheet at a zoom of 1.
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

    /// A framing may come from a link, so it is held to what a hand could reach.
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

    pub fn lens(&self, sheet: &Sheet) -> Lens {
        let margins = [4.0 * sheet.em, 2.75 * sheet.em];
        let fit = |axis: usize| {
            let room = (sheet.size[axis] - 2.0 * margins[axis]).max(0.8 * sheet.size[axis]);
            room / self.home.size()[axis]
        };
        let scale = self.zoom * fit(0).min(fit(1));
        // The controls along the top need more room than the small print along the bottom.
        let lowered = (0.45 * sheet.em).min(0.02 * sheet.size[1]);
        Lens { scale, centre: self.centre, middle: plus(sheet.area().centre(), [0.0, lowered]) }
    }

    /// Slides the map by some pixels, but never so far that it is lost.
    pub fn pan(&mut self, sheet: &Sheet, by: Point) {
        let lens = self.lens(sheet);
        self.centre = self.reach().nearest(lens.to_plane(minus(lens.middle, by)));
    }

    /// Magnifies the map while the place under `about` stays there.
    pub fn zoom(&mut self, sheet: &Sheet, about: Point, factor: f64) {
        let place = self.lens(sheet).to_plane(about);
        self.zoom = (self.zoom * factor).clamp(ZOOMS[0], ZOOMS[1]);
        self.pan(sheet, minus(about, self.lens(sheet).to_sheet(place)));
    }

    /// Brings a place to the middle if it is out of sight.
    pub fn reveal(&mut self, sheet: &Sheet, place: Point) {
        if !sheet.area().grown(-sheet.em).contains(self.lens(sheet).to_sheet(place)) {
            self.centre = place;
        }
    }

    /// The pixels between neighbours, if this many stops were spread evenly.
    pub fn spacing(&self, sheet: &Sheet, stops: usize) -> f64 {
        let [width, height] = self.home.size();
        self.lens(sheet).scale * (width + height) / 2.0 / (stops as f64).sqrt()
    }
}

/// From the layout's plane, where y is upwards, to the sheet.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lens {
    /// Pixels for each unit of the plane.
    pub scale: f64,
    centre: Point,
    middle: Point,
}

impl Lens {
    pub fn to_sheet(self, place: Point) -> Point {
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
        let sheet = Sheet::estimating([800.0, 500.0], 16.0);
        let layouts: [&[Point]; 4] = [
            &[[-3.0, 1.0], [40.0, 900.0]],
            &[[0.0, 5.0], [1e-6, 5.0]],
            &[[7.0, 7.0]],
            &[[1e12, 0.0], [1e12, -1e12]],
        ];
        for points in layouts {
            let lens = Camera::fitting(points).lens(&sheet);
            assert!(
                points
                    .iter()
                    .all(|&point| sheet.area().grown(-20.0).contains(lens.to_sheet(point)))
            );
            assert!(lens.to_plane([0.0, 0.0])[1] > lens.to_plane([0.0, 500.0])[1]);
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
        let sheet = Sheet::estimating([800.0, 500.0], 16.0);
        let mut camera = Camera::fitting(&[[0.0, 0.0], [100.0, 100.0]]);
        let (before, pointer) = (camera.lens(&sheet), [300.0, 120.0]);
        camera.zoom(&sheet, pointer, 1e9);
        let after = camera.lens(&sheet);
        assert!(straight_line(after.to_sheet(before.to_plane(pointer)), pointer) < 1e-6);
        assert_eq!(after.scale, 400.0 * before.scale);
        assert_eq!(Camera::fitting(&[[0.0, 0.0], [100.0, 100.0]]).framed(camera.framing()), camera);
    }
}
