//! A map's content laid out on a sheet: where each stop and arc is, and what lies under a point.

use super::Focus;
use super::camera::{Camera, Lens};
use super::content::MapContent;
use crate::model::{Itinerary, Leg};
use crate::picture::geometry::{Curve, Point, Rect, straight_line};
use crate::picture::scene::{Scene, Sheet, nearest};

/// Among more stops than this, no arc can keep clear of them all.
const FEW_STOPS: usize = 32;

pub struct Sketch<'a> {
    pub content: &'a MapContent,
    pub sheet: Sheet,
    pub lens: Lens,
    /// Where each stop is.
    pub points: Vec<Point>,
    pub arcs: Vec<Arc>,
    /// The pixel that lines and dots are measured in. It shrinks as the stops crowd.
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

impl<'a> Sketch<'a> {
    pub fn new(content: &'a MapContent, camera: &Camera, sheet: Sheet) -> Self {
        let lens = camera.lens(&sheet);
        let points: Vec<Point> =
            content.layout.points.iter().map(|&at| lens.to_sheet(at)).collect();
        let roominess = camera.spacing(&sheet, points.len()) / (4.0 * sheet.em);
        let weight = sheet.unit() * roominess.powf(0.45).clamp(0.4, 1.3);
        let mut sketch = Self { content, sheet, lens, points, arcs: Vec::new(), weight };
        for (route, driven) in content.plan.routes.iter().enumerate() {
            let legs = Itinerary::of(&content.instance.problem, driven).legs;
            for (index, leg) in legs.into_iter().enumerate() {
                let curve = sketch.curve((leg.from, leg.to), driven.customers.len() == 1);
                sketch.arcs.push(Arc { route, index, leg, curve });
            }
        }
        sketch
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
        self.sheet.area().grown(self.sheet.em).overlaps(area)
    }

    pub fn shows_stop(&self, stop: usize) -> bool {
        self.sheet.area().grown(self.sheet.em).contains(self.points[stop])
    }

    /// Everything above the land. Names keep out of the `covered` areas.
    pub fn scene(&self, covered: &[Rect]) -> Scene {
        let mut scene = Scene::default();
        if self.content.shares.is_empty() {
            self.draw_arcs(&mut scene);
        } else {
            self.draw_shares(&mut scene);
        }
        self.draw_traced(&mut scene);
        self.draw_stops(&mut scene);
        self.draw_names(&mut scene, covered);
        self.draw_lorries(&mut scene);
        scene
    }

    /// The stop near a point, or else the arc. `carried` is never the answer.
    pub fn focus_at(&self, point: Point, reach: f64, carried: Option<usize>) -> Option<Focus> {
        let stops = self.points.iter().map(|&at| straight_line(point, at)).enumerate();
        // Among crowded stops, a wide reach would leave no way to point at an arc.
        let stop_reach = reach * (self.weight / self.sheet.unit()).max(0.6) + 3.0 * self.weight;
        let stop = nearest(stops.filter(|&(stop, _)| Some(stop) != carried), stop_reach);
        let arcs = self.arcs.iter().filter(|_| self.content.shares.is_empty());
        let arcs = arcs.map(|arc| (arc.focus(), arc.curve.distance_to(point)));
        stop.map(Focus::Stop).or_else(|| nearest(arcs, reach))
    }

    pub fn arc(&self, focus: Focus) -> Option<&Arc> {
        self.arcs.iter().find(|arc| arc.focus() == focus)
    }
}
