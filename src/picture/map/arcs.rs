//! The plan's arcs, and what the last step did to them.

use std::collections::BTreeSet;

use super::colouring::{Palette, route_pen};
use super::geometry::{Arc, MapGeometry};
use super::{Colouring, Focus};
use crate::model::DEPOT;
use crate::picture::colour::{Colour, Pen};
use crate::picture::geometry::Curve;
use crate::picture::path::{Batches, Path};
use crate::picture::scene::Scene;

pub const ADDED: Pen = Pen::solid(Colour::Added.faded(0.4), 11.0);
pub const REMOVED: Pen = Pen::solid(Colour::Soft.faded(0.8), 2.2).dotted();
pub const HIGHLIGHT: Pen = Pen::solid(Colour::Highlight.faded(0.7), 13.0);
pub const FADED: f64 = 0.26;
/// The opacity of the routes that are not in front.
const BEHIND: f64 = 0.16;

/// With more routes than this, the arcs at the depot overlap so much that they are drawn paler.
const FEW_ROUTES: usize = 8;
/// The same for a colour ramp, where a paler arc could be taken for another value.
const FEW_RAMPED_ROUTES: usize = 30;

/// Arcs with their arrowheads, gathered into a few strokes.
#[derive(Default)]
pub struct Strokes {
    lines: Batches<Pen>,
    heads: Batches<Pen>,
}

impl Strokes {
    /// `weight` is the geometry's. An arc too short for an arrowhead goes without.
    pub fn add(&mut self, curve: Curve, pen: Pen, weight: f64) {
        self.lines.add(pen.scaled(weight), Path::curve(curve));
        let head = (7.5 + 1.5 * pen.width) * weight;
        if curve.span() > 2.0 * head + 12.0 * weight {
            self.heads.add(pen, Path::arrow(curve.at(0.55), curve.heading(), head));
        }
    }

    /// Pale strokes go underneath, and among equals thick ones, so that nothing is hidden.
    pub fn draw(mut self, scene: &mut Scene) {
        self.lines.0.sort_by(|(a, _), (b, _)| {
            a.paint.opacity.total_cmp(&b.paint.opacity).then(b.width.total_cmp(&a.width))
        });
        self.lines.0.into_iter().for_each(|(pen, path)| scene.stroke(path, pen));
        self.heads.0.into_iter().for_each(|(pen, path)| scene.fill(path, pen.paint));
    }
}

impl MapGeometry<'_> {
    pub fn draw_arcs(&self, scene: &mut Scene) {
        let content = self.content;
        let added: BTreeSet<_> = content.change.added.iter().copied().collect();
        let in_front = content.routes_in_front();
        // Among routes in their own colours, a green band would look like one more.
        if content.colouring == Colouring::Route && !in_front.is_empty() {
            for &route in &in_front {
                let band = Pen { paint: Colour::route(route).faded(0.3), ..ADDED };
                self.underline(scene, band, |arc| {
                    arc.route == route && added.contains(&arc.ends())
                });
            }
        } else {
            self.underline(scene, ADDED, |arc| added.contains(&arc.ends()));
        }
        let lit: Vec<Focus> = content.hover.into_iter().chain(content.selection).collect();
        self.underline(scene, HIGHLIGHT, |arc| lit.contains(&arc.focus()));
        self.draw_removed(scene, &added);

        let palette = Palette::new(&content.instance.problem, &content.plan, content.colouring);
        let shared = content.other.as_ref().map(|plan| plan.arcs()).unwrap_or_default();
        let ramped = matches!(content.colouring, Colouring::Load | Colouring::Co2);
        let few = if ramped { FEW_RAMPED_ROUTES } else { FEW_ROUTES };
        let is_crowded = content.plan.routes.len() > few && in_front.is_empty();
        let lit_scale = (self.viewport.unit() / self.weight).max(1.0);
        let mut strokes = Strokes::default();
        for arc in self.arcs.iter().filter(|arc| self.shows(arc.curve.bounds())) {
            let pen = match content.restarts.get(arc.route) {
                Some(&restart) => route_pen(restart),
                None => palette.pen(arc.route, &arc.leg),
            };
            let pen = if in_front.contains(&arc.route) { pen.scaled(lit_scale) } else { pen };
            let is_behind = !in_front.is_empty() && !in_front.contains(&arc.route);
            let traffic = &content.instance.problem.traffic;
            let driven = content.clock.map_or(1.0, |clock| arc.driven_by(clock, traffic));
            let aside = is_behind || shared.contains(&arc.ends()) || !content.traced.is_empty();
            let opacity = match arc.ends() {
                _ if is_behind => BEHIND,
                _ if aside || driven < 1.0 => FADED,
                (DEPOT, _) | (_, DEPOT) if is_crowded => 0.5,
                _ => 1.0,
            };
            strokes.add(arc.curve, pen.faded(opacity), self.weight);
            if !aside && driven > 0.0 && driven < 1.0 {
                strokes.lines.add(pen.scaled(self.weight), Path::curve(arc.curve.until(driven)));
            }
        }
        strokes.draw(scene);
    }

    fn underline(&self, scene: &mut Scene, pen: Pen, wanted: impl Fn(&Arc) -> bool) {
        let curves = self.arcs.iter().filter(|arc| wanted(arc)).map(|arc| Path::curve(arc.curve));
        scene.stroke(curves.collect(), pen.scaled(self.weight));
    }

    fn draw_removed(&self, scene: &mut Scene, added: &BTreeSet<(usize, usize)>) {
        let removed = self.content.change.removed.iter();
        // An arc that was only turned round would hide under its successor.
        let curves = removed.map(|&(from, to)| self.curve((from, to), added.contains(&(to, from))));
        let curves: Vec<Curve> = curves.filter(|curve| self.shows(curve.bounds())).collect();
        let weight = self.weight.max(0.8 * self.viewport.unit());
        scene.stroke(curves.iter().copied().map(Path::curve).collect(), REMOVED.scaled(weight));
    }
}
