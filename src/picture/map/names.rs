//! Which stops are named on the map, and how.

use super::geometry::MapGeometry;
use super::label_grid::{LabelGrid, Tolerance};
use crate::model::{DEPOT, Instance};
use crate::picture::colour::Colour;
use crate::picture::geometry::{Point, Rect};
use crate::picture::scene::{Anchor, Scene, Text};
use crate::text;

/// Up to this many stops in sight, all are named that can be, in larger type.
const FEW_STOPS: usize = 30;
/// Beyond this many in sight, a name could belong to any of several dots.
const CROWD: usize = 600;
/// A bare number says little, so it is dropped sooner than a name.
const MAX_NUMBERS: usize = 110;
/// No more stops than this are named for being late, or for having moved.
const MAX_URGENT: usize = 8;

const ANY_LINES: Tolerance = Tolerance::Lines(f64::INFINITY);

struct Name {
    stop: usize,
    text: Text,
    tolerance: Tolerance,
}

impl MapGeometry<'_> {
    pub fn draw_names(&self, scene: &mut Scene, covered: &[Rect]) {
        let in_sight = |&stop: &usize| self.viewport.area().contains(self.points[stop]);
        let stops: Vec<usize> = (0..self.points.len()).filter(in_sight).collect();
        let mut grid = LabelGrid::new(self.viewport.size);
        if stops.len() <= CROWD {
            self.cross_arcs(&mut grid);
        }
        for &stop in &stops {
            grid.dot(Rect::centred(self.points[stop], [1.5 * self.radius(stop); 2]));
        }
        covered.iter().for_each(|&area| grid.take(area));

        let mut named = vec![false; self.points.len()];
        for Name { stop, text, tolerance } in self.names(&stops) {
            if named[stop] || !in_sight(&stop) {
                continue;
            }
            let text = self.viewport.shorten(text, 12.0 * self.viewport.em);
            let size: Point = [self.viewport.width(&text) + 0.2 * text.size, 1.05 * text.size];
            let radius = self.radius(stop) + if text.bold { 3.0 * self.weight } else { 0.0 };
            if let Some(area) = grid.place(self.points[stop], radius, size, tolerance) {
                named[stop] = true;
                scene.write(Text { at: area.centre(), ..text });
            }
        }
    }

    fn cross_arcs(&self, grid: &mut LabelGrid) {
        let routes = &self.content.steady_plan.routes;
        let lit = self
            .content
            .highlighted_route()
            .filter(|_| self.content.steady_plan == self.content.plan);
        for route in lit.map_or(&routes[..], |lit| &routes[lit..=lit]) {
            let curves = route.arcs().map(|arc| self.curve(arc, route.customers.len() == 1));
            curves.filter(|curve| self.shows(curve.bounds())).for_each(|curve| grid.cross(curve));
        }
    }

    /// The names that are wanted, the most urgent first.
    fn names(&self, in_sight: &[usize]) -> Vec<Name> {
        let (content, em) = (self.content, self.viewport.em);
        let few = in_sight.len() <= FEW_STOPS;
        let size = em * if few && self.viewport.size[0] > 30.0 * em { 1.0 } else { 0.8 };
        let name = |stop: usize, colour: Colour, bold: bool, tolerance: Tolerance| {
            let (words, at, halo) =
                (short_name(&content.instance, stop), [0.0; 2], Some(Colour::Land));
            Name {
                stop,
                text: Text { words, at, size, colour, anchor: Anchor::Middle, bold, halo },
                tolerance,
            }
        };
        let urgent = |stop: usize, colour: Colour| name(stop, colour, true, Tolerance::Dots);

        let mut late: Vec<(usize, f64)> = self.late_stops().collect();
        late.sort_by(|a, b| b.1.total_cmp(&a.1));
        let late = late.into_iter().take(MAX_URGENT).map(|(stop, by)| {
            let mut name = urgent(stop, Colour::Late);
            name.text.words =
                format!("{} +{}", name.text.words, text::duration(&content.instance.problem, by));
            name
        });
        let picked = content.marked.iter().chain(&content.change.moved).take(MAX_URGENT);
        let mut names: Vec<Name> =
            late.chain(picked.map(|&stop| urgent(stop, Colour::Text))).collect();
        names.extend(self.points.first().map(|_| name(DEPOT, Colour::Accent, true, ANY_LINES)));

        let highlighted_route =
            content.highlighted_route().map(|route| &content.plan.routes[route].customers);
        names.extend(
            highlighted_route
                .into_iter()
                .flatten()
                .map(|&stop| name(stop, Colour::Text, false, ANY_LINES)),
        );
        if in_sight.len() <= CROWD && (few || highlighted_route.is_none()) {
            let worth_naming =
                |&&stop: &&usize| in_sight.len() <= MAX_NUMBERS || self.has_name(stop);
            let colour =
                if few && highlighted_route.is_none() { Colour::Text } else { Colour::Soft };
            let tolerance = if few { ANY_LINES } else { Tolerance::Lines(0.5 * em) };
            names.extend(
                in_sight
                    .iter()
                    .filter(worth_naming)
                    .map(|&stop| name(stop, colour, false, tolerance)),
            );
        }
        names
    }

    fn has_name(&self, stop: usize) -> bool {
        self.content.instance.stop_names.get(stop).is_some_and(|name| !name.is_empty())
    }
}

/// A stop's name, or else just its number.
pub fn short_name(instance: &Instance, stop: usize) -> String {
    match instance.stop_names.get(stop).filter(|name| !name.is_empty()) {
        Some(name) => name.clone(),
        None if stop == DEPOT => "Depot".to_owned(),
        None => stop.to_string(),
    }
}
