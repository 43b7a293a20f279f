//! Which stops are named on the map, and how.

use super::placement::{Board, Tolerance};
use super::sketch::Sketch;
use crate::model::{DEPOT, Instance};
use crate::picture::geometry::{Point, Rect};
use crate::picture::ink::Ink;
use crate::picture::scene::{Anchor, Scene, Text};
use crate::text;

/// Up to this many stops in sight, all are named that can be, in larger type.
const FEW_STOPS: usize = 30;
/// Beyond this many in sight, a name could belong to any of several dots.
const CROWD: usize = 600;
/// A bare number says little, so it is dropped sooner than a name.
const MOST_NUMBERS: usize = 110;
/// No more stops than this are named for being late, or for having moved.
const MOST_URGENT: usize = 8;

const ANY_LINES: Tolerance = Tolerance::Lines(f64::INFINITY);

struct Name {
    stop: usize,
    text: Text,
    tolerance: Tolerance,
}

impl Sketch<'_> {
    pub fn draw_names(&self, scene: &mut Scene, covered: &[Rect]) {
        let in_sight = |&stop: &usize| self.sheet.area().contains(self.points[stop]);
        let stops: Vec<usize> = (0..self.points.len()).filter(in_sight).collect();
        let mut board = Board::new(self.sheet.size);
        if stops.len() <= CROWD {
            self.cross_arcs(&mut board);
        }
        for &stop in &stops {
            board.dot(Rect::centred(self.points[stop], [1.5 * self.radius(stop); 2]));
        }
        covered.iter().for_each(|&area| board.take(area));

        let mut named = vec![false; self.points.len()];
        for Name { stop, text, tolerance } in self.names(&stops) {
            if named[stop] || !in_sight(&stop) {
                continue;
            }
            let text = self.sheet.shorten(text, 12.0 * self.sheet.em);
            let size: Point = [self.sheet.width(&text) + 0.2 * text.size, 1.05 * text.size];
            let radius = self.radius(stop) + if text.bold { 3.0 * self.weight } else { 0.0 };
            if let Some(area) = board.place(self.points[stop], radius, size, tolerance) {
                named[stop] = true;
                scene.write(Text { at: area.centre(), ..text });
            }
        }
    }

    fn cross_arcs(&self, board: &mut Board) {
        let routes = &self.content.steady_plan.routes;
        let lit =
            self.content.lit_route().filter(|_| self.content.steady_plan == self.content.plan);
        for route in lit.map_or(&routes[..], |lit| &routes[lit..=lit]) {
            let curves = route.arcs().map(|arc| self.curve(arc, route.customers.len() == 1));
            curves.filter(|curve| self.shows(curve.bounds())).for_each(|curve| board.cross(curve));
        }
    }

    /// The names that are wanted, the most urgent first.
    fn names(&self, in_sight: &[usize]) -> Vec<Name> {
        let (content, em) = (self.content, self.sheet.em);
        let few = in_sight.len() <= FEW_STOPS;
        let size = em * if few && self.sheet.size[0] > 30.0 * em { 1.0 } else { 0.8 };
        let name = |stop: usize, ink: Ink, bold: bool, tolerance: Tolerance| {
            let (words, at, halo) =
                (short_name(&content.instance, stop), [0.0; 2], Some(Ink::Land));
            Name {
                stop,
                text: Text { words, at, size, ink, anchor: Anchor::Middle, bold, halo },
                tolerance,
            }
        };
        let urgent = |stop: usize, ink: Ink| name(stop, ink, true, Tolerance::Dots);

        let mut late: Vec<(usize, f64)> = self.late_stops().collect();
        late.sort_by(|a, b| b.1.total_cmp(&a.1));
        let late = late.into_iter().take(MOST_URGENT).map(|(stop, by)| {
            let mut name = urgent(stop, Ink::Late);
            name.text.words =
                format!("{} +{}", name.text.words, text::duration(&content.instance.problem, by));
            name
        });
        let picked = content.marked.iter().chain(&content.change.moved).take(MOST_URGENT);
        let mut names: Vec<Name> =
            late.chain(picked.map(|&stop| urgent(stop, Ink::Text))).collect();
        names.extend(self.points.first().map(|_| name(DEPOT, Ink::Accent, true, ANY_LINES)));

        let lit_route = content.lit_route().map(|route| &content.plan.routes[route].customers);
        names.extend(
            lit_route.into_iter().flatten().map(|&stop| name(stop, Ink::Text, false, ANY_LINES)),
        );
        if in_sight.len() <= CROWD && (few || lit_route.is_none()) {
            let worth_naming =
                |&&stop: &&usize| in_sight.len() <= MOST_NUMBERS || self.has_name(stop);
            let ink = if few && lit_route.is_none() { Ink::Text } else { Ink::Soft };
            let tolerance = if few { ANY_LINES } else { Tolerance::Lines(0.5 * em) };
            names.extend(
                in_sight.iter().filter(worth_naming).map(|&stop| name(stop, ink, false, tolerance)),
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
