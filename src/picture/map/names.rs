//! The words on the map: which stops, routes and towns are named, and how.

use super::geometry::{Arc, MapGeometry};
use super::label_grid::{LabelFreedom, LabelGrid, PlacedLabel};
use crate::model::{DEPOT, Instance};
use crate::picture::colour::{Colour, Pen};
use crate::picture::geometry::{Point, Rect, straight_line};
use crate::picture::path::Path;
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
/// The largest towns in sight that are tried as landmarks.
const MAX_LANDMARKS: usize = 12;

pub const LEADER: Pen = Pen::solid(Colour::Text.faded(0.75), 1.0);

struct Name {
    stop: usize,
    text: Text,
    freedom: LabelFreedom,
}

impl MapGeometry<'_> {
    /// Returns the room that is left.
    pub(super) fn draw_names(&self, scene: &mut Scene, covered: &[Rect]) -> LabelGrid {
        let in_sight = |&stop: &usize| self.viewport.area().contains(self.points[stop]);
        let stops: Vec<usize> = (0..self.points.len()).filter(in_sight).collect();
        let mut grid = LabelGrid::new(self.viewport.size);
        if stops.len() <= CROWD {
            self.cross_arcs(&mut grid);
        }
        let radii = self.marked_radii();
        stops.iter().for_each(|&stop| grid.dot(self.points[stop], radii[stop]));
        covered.iter().for_each(|&area| grid.take(area));
        self.draw_route_numbers(scene, &mut grid);
        self.draw_weights(scene, &mut grid);

        let mut is_wanted = vec![false; self.points.len()];
        let mut names = self.names(&stops);
        names.retain(|name| {
            in_sight(&name.stop) && !std::mem::replace(&mut is_wanted[name.stop], true)
        });
        // A stop that the others' names would wall in chooses before them.
        for _ in 0..if names.len() <= FEW_STOPS { 3 } else { 0 } {
            let mut trial = grid.clone();
            let is_walled_in = |Name { stop, text, freedom }: &Name| {
                let size = self.room_for(&self.shortened(text.clone()));
                trial.place(self.points[*stop], radii[*stop], size, *freedom).is_none()
            };
            let Some(first) = names.iter().position(is_walled_in) else { break };
            names[..=first].rotate_right(1);
        }
        for Name { stop, text, freedom } in names {
            self.draw_label(scene, &mut grid, (self.points[stop], radii[stop]), text, freedom);
        }
        if stops.len() <= CROWD && self.content.routes_in_front().is_empty() {
            self.draw_landmarks(scene, &mut grid);
        }
        grid
    }

    /// Says whether there was room.
    fn draw_label(
        &self,
        scene: &mut Scene,
        grid: &mut LabelGrid,
        (dot, radius): (Point, f64),
        text: Text,
        freedom: LabelFreedom,
    ) -> bool {
        let text = self.shortened(text);
        let Some(PlacedLabel { area, leader }) =
            grid.place(dot, radius, self.room_for(&text), freedom)
        else {
            return false;
        };
        scene.write(Text { at: area.centre(), ..text });
        scene.stroke(
            leader.map(Path::curve).unwrap_or_default(),
            LEADER.scaled(self.viewport.unit()),
        );
        true
    }

    fn shortened(&self, text: Text) -> Text {
        self.viewport.shorten(text, 12.0 * self.viewport.em)
    }

    /// The size of the box that a label takes.
    pub(super) fn room_for(&self, text: &Text) -> Point {
        [self.viewport.width(text) + 0.3 * text.size, 1.1 * text.size]
    }

    fn label(&self, words: String, size: f64, colour: Colour) -> Text {
        let (anchor, halo) = (Anchor::Middle, Some(Colour::Land));
        Text { words, at: [0.0; 2], size, colour, anchor, bold: false, halo }
    }

    fn cross_arcs(&self, grid: &mut LabelGrid) {
        let content = self.content;
        let is_steady = content.steady_plan == content.plan;
        let in_front = if is_steady { content.routes_in_front() } else { Vec::new() };
        for (index, route) in content.steady_plan.routes.iter().enumerate() {
            if in_front.is_empty() || in_front.contains(&index) {
                let curves = route.arcs().map(|arc| self.curve(arc, route.customers.len() == 1));
                curves
                    .filter(|curve| self.shows(curve.bounds()))
                    .for_each(|curve| grid.cross(curve));
            }
        }
    }

    /// Where a route's number or vehicle may stand, as arcs and shares of them, the best first: on
    /// its longest arcs, and far from the depot, where routes crowd.
    pub(super) fn places_along(&self, route: usize) -> impl Iterator<Item = (&Arc, f64)> {
        let mut arcs: Vec<_> = self.arcs.iter().filter(|arc| arc.route == route).collect();
        arcs.sort_by_key(|arc| -(arc.curve.span() as i64));
        arcs.into_iter().flat_map(|arc| {
            let shares = if arc.leg.to == DEPOT { [0.28, 0.42, 0.7] } else { [0.72, 0.35, 0.5] };
            shares.map(|share| (arc, share))
        })
    }

    fn draw_route_numbers(&self, scene: &mut Scene, grid: &mut LabelGrid) {
        let em = self.viewport.em;
        for route in self.content.routes_in_front() {
            let mut places = self.places_along(route).map(|(arc, share)| arc.curve.at(share));
            let number = self.label((route + 1).to_string(), 0.95 * em, Colour::Paper);
            let number = Text { bold: true, halo: None, ..number };
            let radius = (self.room_for(&number)[0] / 2.0).max(0.72 * em);
            if let Some(at) = places.find(|&at| grid.try_take(Rect::centred(at, [2.0 * radius; 2])))
            {
                let rim = Pen::new(Colour::Paper, 1.5 * self.viewport.unit());
                scene.outlined(Path::circle(at, radius), Colour::route(route), rim);
                scene.write(Text { at, ..number });
            }
        }
    }

    /// Large towns that are no stops, in small type and only where they are in nothing's way.
    fn draw_landmarks(&self, scene: &mut Scene, grid: &mut LabelGrid) {
        let (em, radius) = (self.viewport.em, 2.0 * self.viewport.unit());
        let towns = self.content.layout.landmarks();
        let towns = towns.map(|(name, place)| (name, self.transform.to_pixels(place)));
        let mut taken = self.points.clone();
        for (name, at) in
            towns.filter(|&(_, at)| self.viewport.area().contains(at)).take(MAX_LANDMARKS)
        {
            let text = self.label(name.to_owned(), 0.72 * em, Colour::Soft);
            if taken.iter().all(|&other| straight_line(at, other) > 2.0 * em)
                && grid.is_apart(at, em)
                && self.draw_label(scene, grid, (at, radius), text, LabelFreedom::Beside(0.0))
            {
                scene.fill(Path::rect(Rect::centred(at, [2.0 * radius; 2])), Colour::Soft);
                grid.dot(at, radius);
                taken.push(at);
            }
        }
    }

    /// The names that are wanted, the most urgent first.
    fn names(&self, in_sight: &[usize]) -> Vec<Name> {
        let (content, em) = (self.content, self.viewport.em);
        let few = in_sight.len() <= FEW_STOPS;
        let size = em * if few && self.viewport.size[0] > 30.0 * em { 1.0 } else { 0.8 };
        let name = |stop: usize, colour: Colour, bold: bool, freedom: LabelFreedom| {
            let text = self.label(short_name(&content.instance, stop), size, colour);
            Name { stop, text: Text { bold, ..text }, freedom }
        };
        let urgent = |stop: usize, colour: Colour| name(stop, colour, true, LabelFreedom::Leader);

        // While some routes are in front, the stops of the others go unnamed.
        let (in_front, routes) = (content.routes_in_front(), self.routes_of_stops());
        let is_in_front = |stop: usize| {
            in_front.is_empty() || routes[stop].is_some_and(|route| in_front.contains(&route))
        };
        let mut late: Vec<(usize, f64)> =
            self.late_stops().filter(|&(stop, _)| is_in_front(stop)).collect();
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
        names.extend(self.points.first().map(|_| urgent(DEPOT, Colour::Accent)));

        let mut stops: Vec<usize> = match in_front.is_empty() {
            true if in_sight.len() > CROWD => Vec::new(),
            true => in_sight.to_vec(),
            false => {
                in_front.iter().flat_map(|&route| content.plan.routes[route].stops()).collect()
            }
        };
        let (colour, freedom) = match stops.len() {
            ..=FEW_STOPS => (Colour::Text, LabelFreedom::Leader),
            _ if in_front.is_empty() => (Colour::Soft, LabelFreedom::Beside(0.5 * em)),
            _ => (Colour::Text, LabelFreedom::Beside(f64::INFINITY)),
        };
        if matches!(freedom, LabelFreedom::Leader) {
            // Those with the most neighbours choose first, or the others' names would wall them in.
            let is_near =
                |stop: usize, other: Point| straight_line(self.points[stop], other) < 3.0 * em;
            let neighbours =
                |stop| self.points.iter().filter(|&&other| is_near(stop, other)).count();
            stops.sort_by_key(|&stop| usize::MAX - neighbours(stop));
        }
        let worth_naming = |&&stop: &&usize| stops.len() <= MAX_NUMBERS || self.has_name(stop);
        names.extend(
            stops.iter().filter(worth_naming).map(|&stop| name(stop, colour, false, freedom)),
        );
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
