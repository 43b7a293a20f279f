//! What lies under the routes: sea, land, borders and a scale.

use super::camera::Transform;
use crate::geography::{Land, Layout};
use crate::picture::chart::round_step;
use crate::picture::colour::{Colour, Pen};
use crate::picture::geometry::{Point, Rect, minus};
use crate::picture::path::Path;
use crate::picture::scene::{Scene, Text, Viewport};
use crate::text;

pub struct Basemap {
    land: Land,
    in_kilometres: bool,
}

impl Basemap {
    pub fn of(layout: &Layout) -> Self {
        Self { land: layout.land(), in_kilometres: layout.is_on_earth() }
    }

    pub fn scene(&self, viewport: &Viewport, transform: Transform) -> Scene {
        let mut scene = Scene::default();
        scene.fill(
            Path::rect(viewport.area()),
            if self.land.shores.is_empty() { Colour::Land } else { Colour::Sea },
        );
        let in_pixels = |line: &Vec<Point>| {
            let line: Vec<Point> = line.iter().map(|&place| transform.to_pixels(place)).collect();
            simplify(&line, viewport.area().grown(viewport.em))
        };
        let shores = self.land.shores.iter().map(in_pixels).map(Path::polygon);
        scene.outlined(shores.collect(), Colour::Land, Pen::new(Colour::Coast, viewport.unit()));
        let borders = self.land.borders.iter().map(in_pixels).map(Path::line);
        scene.stroke(borders.collect(), Pen::new(Colour::Coast, 1.6 * viewport.unit()));
        if self.in_kilometres {
            draw_scale(&mut scene, viewport, transform);
        }
        scene
    }

    /// Where the scale is, for names to keep out of.
    pub fn scale_area(&self, viewport: &Viewport) -> Option<Rect> {
        let area = Rect::new(
            [0.0, viewport.size[1] - 1.9 * viewport.em],
            [6.0 * viewport.em, 1.9 * viewport.em],
        );
        self.in_kilometres.then_some(area)
    }
}

/// Drops the points that make no visible difference: those too close to the last, and those that
/// lie beyond the same edge of the window as both their neighbours.
fn simplify(line: &[Point], window: Rect) -> Vec<Point> {
    let beyond = |[x, y]: Point| {
        let edges = [x < window.min[0], x > window.max[0], y < window.min[1], y > window.max[1]];
        edges.into_iter().fold(0_u8, |bits, edge| bits << 1 | u8::from(edge))
    };
    let Some((&first, rest)) = line.split_first() else { return Vec::new() };
    let mut kept = vec![first];
    for (&point, &next) in rest.iter().zip(rest.iter().skip(1)) {
        let last = kept[kept.len() - 1];
        let [across, down] = minus(point, last);
        if beyond(last) & beyond(point) & beyond(next) == 0 && across.abs() + down.abs() > 1.5 {
            kept.push(point);
        }
    }
    kept.extend(rest.last());
    let bounds = Rect::around(kept.iter().copied());
    if bounds.overlaps(window) && bounds.size() != [0.0; 2] { kept } else { Vec::new() }
}

fn draw_scale(scene: &mut Scene, viewport: &Viewport, transform: Transform) {
    let em = viewport.em;
    let kilometres = round_step(2.0 * em / transform.scale);
    let (left, bottom) = (0.75 * em, viewport.size[1] - 0.55 * em);
    let (right, top) = (left + kilometres * transform.scale, bottom - 0.25 * em);
    let bar = Path::line([[left, top], [left, bottom], [right, bottom], [right, top]]);
    scene.stroke(bar, Pen::new(Colour::Soft, 1.2 * viewport.unit()));
    let (length, unit) =
        if kilometres < 1.0 { (1000.0 * kilometres, "m") } else { (kilometres, "km") };
    let words = format!("{} {unit}", text::number(length, usize::from(length < 1.0) * 2));
    scene.write(Text { size: 0.72 * em, ..viewport.caption(words, [left, top - 0.55 * em]) });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_island_out_of_sight_is_dropped_and_one_all_round_is_kept() {
        let window = Rect::new([0.0; 2], [100.0; 2]);
        let far_east = [[200.0, 0.0], [300.0, 0.0], [300.0, 50.0], [200.0, 50.0]];
        assert!(simplify(&far_east, window).is_empty());
        let all_round =
            [[-50.0, -50.0], [50.0, -60.0], [150.0, -50.0], [150.0, 150.0], [-50.0, 150.0]];
        assert_eq!(simplify(&all_round, window), [0, 2, 3, 4].map(|corner| all_round[corner]));
    }
}
