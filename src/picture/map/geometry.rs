//! A map's content laid out on a viewport: where each stop and arc is, and what lies under a point.

use super::Focus;
use super::camera::{Camera, Transform};
use super::content::MapContent;
use crate::model::{Itinerary, Leg};
use crate::picture::geometry::{Curve, Point, Rect, straight_line};
use crate::picture::scene::{Scene, Viewport, nearest};

/// Among more stops than this, no arc can keep clear of them all.
const FEW_STOPS: usize = 32;

pub struct MapGeometry<'a> {
    pub content: &'a MapContent,
    pub viewport: Viewport,
    pub transform: Transform,
    /// Where each stop is.
    pub points: Vec<Point>,
    pub arcs: Vec<Arc>,
    /// The unit, in pixels, of line widths and dots. It shrinks where the stops are crowded.
    pub weight: f64,
}

pub struct Arc {
    pub route: usize,
    /// Its place in the route, from 0.
    pub index: usize,
    pub leg: Leg,
    pub curve: Curve,
}

impl Arc {
    pub fn focus(&self) -> Focus {
        Focus::Arc { route: self.route, leg: self.index }
    }

    pub fn ends(&self) -> (usize, usize) {
        (self.leg.from, self.leg.to)
    }
}

impl<'a> MapGeometry<'a> {
    pub fn new(content: &'a MapContent, camera: &Camera, viewport: Viewport) -> Self {
        let transform = camera.transform(&viewport);
        let points: Vec<Point> =
            content.layout.points.iter().map(|&at| transform.to_pixels(at)).collect();
        let spacing = camera.spacing(&viewport, points.len()) / (4.0 * viewport.em);
        let weight = viewport.unit() * spacing.powf(0.45).clamp(0.4, 1.3);
        let mut geometry = Self { content, viewport, transform, points, arcs: Vec::new(), weight };
        for (route, driven) in content.plan.routes.iter().enumerate() {
            let legs = Itinerary::of(&content.instance.problem, driven).legs;
            for (index, leg) in legs.into_iter().enumerate() {
                let curve = geometry.curve((leg.from, leg.to), driven.customers.len() == 1);
                geometry.arcs.push(Arc { route, index, leg, curve });
            }
        }
        geometry
    }

    /// The line between two stops. It is bowed if the opposite arc is drawn too, or if it would
    /// seem to call at a stop that it only passes.
    pub fn curve(&self, (from, to): (usize, usize), two_way: bool) -> Curve {
        let line = Curve::straight(self.points[from], self.points[to]);
        let bow = (0.12 * line.span()).min(9.0 * self.weight);
        if two_way {
            return Curve::bowed(line.from, line.to, bow);
        }
        if self.points.len() > FEW_STOPS {
            return line;
        }
        let room = 9.0 * self.weight;
        let clear_of_ends = |&&point: &&Point| {
            straight_line(point, line.from).min(straight_line(point, line.to)) > 2.0 * room
        };
        let near = self.points.iter().filter(|&&point| line.distance_to(point) < 4.0 * room);
        let passed: Vec<&Point> = near.filter(clear_of_ends).collect();
        let clearance = |curve: &Curve| {
            passed.iter().map(|&&point| curve.distance_to(point)).fold(room, f64::min)
        };
        let bowed = [1.0, -1.0, 1.7, -1.7].map(|side| Curve::bowed(line.from, line.to, side * bow));
        bowed
            .into_iter()
            .fold(line, |best, next| if clearance(&next) > clearance(&best) { next } else { best })
    }

    pub fn shows(&self, area: Rect) -> bool {
        self.viewport.area().grown(self.viewport.em).overlaps(area)
    }

    pub fn shows_stop(&self, stop: usize) -> bool {
        self.viewport.area().grown(self.viewport.em).contains(self.points[stop])
    }

    /// Everything above the land. Names keep out of the `covered` areas.
    pub fn scene(&self, covered: &[Rect]) -> Scene {
        let mut scene = Scene::default();
        if self.content.relaxation.is_empty() {
            self.draw_arcs(&mut scene);
        } else {
            self.draw_relaxation(&mut scene);
        }
        self.draw_traced(&mut scene);
        self.draw_stops(&mut scene);
        let mut vehicles = Scene::default();
        let badges = self.draw_badges(&mut vehicles);
        let room = self.draw_names(&mut scene, &[covered, &badges].concat());
        scene.shapes.extend(vehicles.shapes);
        self.draw_day(&mut scene, room);
        scene
    }

    /// The stop near a point, or else the arc. `dragged` is never the answer.
    pub fn focus_at(&self, point: Point, reach: f64, dragged: Option<usize>) -> Option<Focus> {
        let stops = self.points.iter().map(|&at| straight_line(point, at)).enumerate();
        // Among crowded stops, a wide reach would leave no way to point at an arc.
        let stop_reach = reach * (self.weight / self.viewport.unit()).max(0.6) + 3.0 * self.weight;
        let stop = nearest(stops.filter(|&(stop, _)| Some(stop) != dragged), stop_reach);
        let arcs = self.arcs.iter().filter(|_| self.content.relaxation.is_empty());
        let arcs = arcs.map(|arc| (arc.focus(), arc.curve.distance_to(point)));
        stop.map(Focus::Stop).or_else(|| nearest(arcs, reach))
    }

    pub fn arc(&self, focus: Focus) -> Option<&Arc> {
        self.arcs.iter().find(|arc| arc.focus() == focus)
    }
}
