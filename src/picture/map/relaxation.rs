//! The linear relaxation's answer: pooled routes, each taken whole or in part.

use std::collections::BTreeMap;

use super::arcs::{FADED, HIGHLIGHT, Strokes};
use super::content::WeightedRoute;
use super::geometry::MapGeometry;
use super::label_grid::LabelGrid;
use crate::model::DEPOT;
use crate::picture::colour::{Colour, Pen};
use crate::picture::geometry::Rect;
use crate::picture::path::Path;
use crate::picture::scene::{Anchor, Scene};
use crate::text;

/// Weights are written on the arcs only while there are few enough to read.
const MAX_WRITTEN: usize = 20;

pub fn weight_pen(weight: f64) -> Pen {
    // In twentieths, so that few pens are needed.
    let width = 0.6 + 3.8 * (20.0 * weight).round() / 20.0;
    Pen::new(
        if is_whole(weight) { Colour::LeastCost.faded(0.45) } else { Colour::Fraction.into() },
        width,
    )
}

pub fn is_whole(weight: f64) -> bool {
    weight > 0.995
}

fn arcs_of(customers: &[usize]) -> impl Iterator<Item = (usize, usize)> + '_ {
    let customers = customers.iter().copied();
    [DEPOT].into_iter().chain(customers.clone()).zip(customers.chain([DEPOT]))
}

/// Routes overlap, so each arc is drawn once, with the weights of all the routes that use it.
fn flows(relaxation: &[WeightedRoute]) -> BTreeMap<(usize, usize), f64> {
    let mut flows = BTreeMap::new();
    for share in relaxation {
        arcs_of(&share.customers).for_each(|arc| *flows.entry(arc).or_default() += share.weight);
    }
    flows
}

impl MapGeometry<'_> {
    pub fn draw_traced(&self, scene: &mut Scene) {
        let traced = &self.content.traced;
        let mut strokes = Strokes::default();
        for arc in arcs_of(traced).filter(|_| !traced.is_empty()) {
            let curve = self.curve(arc, traced.len() == 1);
            scene.stroke(Path::curve(curve), HIGHLIGHT.scaled(self.weight));
            strokes.add(curve, Pen::new(Colour::Fraction, 3.0), self.weight);
        }
        strokes.draw(scene);
    }

    pub fn draw_relaxation(&self, scene: &mut Scene) {
        let flows = flows(&self.content.relaxation);
        let curve = |(from, to)| self.curve((from, to), flows.contains_key(&(to, from)));
        let opacity = if self.content.traced.is_empty() { 1.0 } else { FADED };
        let mut strokes = Strokes::default();
        for (&arc, &flow) in &flows {
            strokes.add(curve(arc), weight_pen(flow).faded(opacity), self.weight);
        }
        strokes.draw(scene);
    }

    /// Writes its weight on each arc that the relaxation takes a part of.
    pub(super) fn draw_weights(&self, scene: &mut Scene, grid: &mut LabelGrid) {
        let flows = flows(&self.content.relaxation);
        let parts: Vec<_> = flows.iter().filter(|&(_, &flow)| !is_whole(flow)).collect();
        for &(&(from, to), &flow) in parts.iter().filter(|_| parts.len() <= MAX_WRITTEN) {
            let curve = self.curve((from, to), flows.contains_key(&(to, from)));
            let weight = self.viewport.caption(text::number(flow, 2), curve.at(0.3));
            let weight = weight.anchored(Anchor::Middle).stressed(Colour::Fraction);
            let area = Rect::centred(weight.at, self.room_for(&weight));
            if curve.span() > 5.0 * self.viewport.em && grid.try_take(area) {
                scene.write(weight);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_arc_carries_the_weights_of_all_its_routes() {
        let half = |customers: Vec<usize>| WeightedRoute { customers, weight: 0.5 };
        let flows = flows(&[half(vec![1, 2]), half(vec![1, 3])]);
        assert_eq!(
            (flows[&(0, 1)], flows[&(1, 2)], flows[&(3, 0)], flows.len()),
            (1.0, 0.5, 0.5, 5)
        );
    }
}
