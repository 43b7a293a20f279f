//! The depot and the customers.

use super::Focus;
use super::geometry::MapGeometry;
use crate::model::DEPOT;
use crate::picture::colour::{Colour, Paint, Pen};
use crate::picture::geometry::{Curve, Point};
use crate::picture::path::Path;
use crate::picture::scene::Scene;

pub const UNSERVED: Paint = Colour::Soft.faded(0.65);
pub const MOVED: Paint = Colour::Highlight.faded(0.9);

const HOUSE: [Point; 9] = [
    [0.0, -0.62],
    [0.55, -0.12],
    [0.55, 0.5],
    [0.17, 0.5],
    [0.17, 0.08],
    [-0.17, 0.08],
    [-0.17, 0.5],
    [-0.55, 0.5],
    [-0.55, -0.12],
];

impl MapGeometry<'_> {
    pub fn radius(&self, stop: usize) -> f64 {
        if stop == DEPOT {
            10.0 * self.weight.max(0.9 * self.viewport.unit())
        } else {
            4.4 * self.weight
        }
    }

    /// The radius of each stop with the disc, ring or diamond that marks it.
    pub fn marked_radii(&self) -> Vec<f64> {
        let mut radii: Vec<f64> = (0..self.points.len()).map(|stop| self.radius(stop)).collect();
        let picked = self.content.change.moved.iter().chain(&self.content.marked).copied();
        for stop in picked.chain(self.late_stops().map(|(stop, _)| stop)) {
            radii[stop] = self.radius(stop) + 6.0 * self.bold_weight();
        }
        radii
    }

    /// The unit of marks, which stay large among crowded stops.
    fn bold_weight(&self) -> f64 {
        self.weight.max(0.8 * self.viewport.unit())
    }

    /// Whether rings would be too small to see as rings. Plain dots also paint much faster.
    fn is_crowded(&self) -> bool {
        self.weight < 0.52 * self.viewport.unit()
    }

    /// For each stop, the route that serves it.
    pub fn routes_of_stops(&self) -> Vec<Option<usize>> {
        let mut routes = vec![None; self.points.len()];
        self.arcs.iter().for_each(|arc| routes[arc.leg.to] = Some(arc.route));
        routes
    }

    /// The stops that are reached too late, and by how much.
    pub fn late_stops(&self) -> impl Iterator<Item = (usize, f64)> + '_ {
        let late = self.arcs.iter().filter(|arc| arc.leg.lateness > 0.0);
        late.filter(|_| self.content.relaxation.is_empty())
            .map(|arc| (arc.leg.to, arc.leg.lateness))
    }

    pub fn draw_stops(&self, scene: &mut Scene) {
        let (content, weight) = (self.content, self.weight);
        let bold = self.bold_weight();
        scene.fill(self.discs(content.change.moved.iter().copied(), 6.5 * bold), MOVED);

        let (routes, in_front) = (self.routes_of_stops(), content.routes_in_front());
        let customers = || (1..self.points.len()).filter(|&stop| self.shows_stop(stop));
        let is_lit = |stop: usize| {
            in_front.is_empty() || routes[stop].is_some_and(|route| in_front.contains(&route))
        };
        scene.fill(self.discs(customers().filter(|&stop| routes[stop].is_none()), 0.0), UNSERVED);
        for (lit, colour) in [(false, Colour::Text.faded(0.3)), (true, Colour::Text.into())] {
            let served = customers().filter(|&stop| routes[stop].is_some() && is_lit(stop) == lit);
            if self.is_crowded() {
                scene.fill(self.discs(served, -weight), colour);
            } else {
                scene.outlined(
                    self.discs(served, 0.0),
                    Colour::Paper,
                    Pen::new(colour, 1.8 * weight),
                );
            }
        }

        let late = |(stop, _)| Path::diamond(self.points[stop], self.radius(stop) + 6.0 * bold);
        scene.outlined(
            self.late_stops().map(late).collect(),
            Colour::Late,
            Pen::new(Colour::Paper, bold),
        );
        if let Some(&depot) = self.points.first() {
            scene.outlined(
                self.discs([DEPOT], 0.0),
                Colour::Accent,
                Pen::new(Colour::Paper, 1.5 * bold),
            );
            scene.fill(Path::symbol(&HOUSE, depot, self.radius(DEPOT)), Colour::Paper);
        }

        let pointed = content.hover.into_iter().chain(content.selection);
        let pointed = pointed.filter_map(Focus::stop);
        let rings = self.discs(pointed.chain(content.marked.iter().copied()), 5.5 * bold);
        scene.stroke(rings.clone(), Pen::new(Colour::Paper, 5.0 * bold));
        scene.stroke(rings, Pen::new(Colour::Accent, 2.8 * bold));
    }

    /// A stop on its way to another place or route.
    pub fn draw_dragged(&self, scene: &mut Scene, stop: usize, to: Point) {
        let (pen, unit) =
            (Pen::new(Colour::Accent, 2.5 * self.viewport.unit()), self.viewport.unit());
        scene.stroke(Path::curve(Curve::straight(self.points[stop], to)), pen.dotted());
        scene.outlined(Path::circle(to, 7.0 * unit), Colour::Highlight, pen);
    }

    fn discs(&self, stops: impl IntoIterator<Item = usize>, margin: f64) -> Path {
        stops
            .into_iter()
            .map(|stop| Path::circle(self.points[stop], self.radius(stop) + margin))
            .collect()
    }
}
