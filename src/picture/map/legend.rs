//! A map's legend and small print.

use std::collections::BTreeSet;

use super::Colouring;
use super::arcs::{ADDED, FADED, REMOVED};
use super::colouring::{Palette, route_pen};
use super::content::MapContent;
use super::relaxation::weight_pen;
use super::stops::{MOVED, UNSERVED};
use super::vehicles::Activity;
use crate::geography::COAST_CREDIT;
use crate::picture::colour::{Colour, Pen};
use crate::picture::legend::{LegendItem, Swatch};
use crate::text;

impl MapContent {
    /// What the arcs' colours mean.
    pub fn arc_legend(&self) -> Vec<LegendItem> {
        let numbered = |noun: &str, index: usize| {
            LegendItem::new(Swatch::Line(route_pen(index)), format!("{noun} {}", index + 1))
        };
        if !self.restarts.is_empty() {
            let restarts: BTreeSet<usize> = self.restarts.iter().copied().collect();
            return restarts.into_iter().map(|restart| numbered("From restart", restart)).collect();
        }
        if self.colouring == Colouring::Route && !self.change.routes.is_empty() {
            return self
                .routes_in_front()
                .into_iter()
                .map(|route| numbered("Route", route))
                .collect();
        }
        if self.relaxation.is_empty() {
            return Palette::new(&self.instance.problem, &self.plan, self.colouring).legend();
        }
        let item = |weight, name| LegendItem::new(Swatch::Line(weight_pen(weight)), name);
        vec![item(1.0, "The LP takes the whole arc"), item(0.5, "half of it"), item(0.1, "a tenth")]
    }

    /// What the marks mean that come and go.
    pub fn mark_legend(&self) -> Vec<LegendItem> {
        if !self.relaxation.is_empty() {
            return Vec::new();
        }
        let (change, problem) = (&self.change, &self.instance.problem);
        let unserved = self.plan.unserved(problem);
        let late = LegendItem::new(Swatch::Diamond(Colour::Late), "Late");
        let shared = Swatch::Line(Pen::new(Colour::LeastCost.faded(FADED), 2.0));
        let band =
            if self.colouring == Colouring::Route { Colour::Soft.faded(0.3) } else { ADDED.paint };
        let legend = [
            (
                !change.added.is_empty(),
                LegendItem::new(Swatch::Line(Pen { paint: band, ..ADDED }), "Added"),
            ),
            (!change.removed.is_empty(), LegendItem::new(Swatch::Line(REMOVED), "Removed")),
            (!change.moved.is_empty(), LegendItem::new(Swatch::Dot(MOVED), "Moved")),
            (
                !self.plan.is_on_time(),
                late.with_figure(text::duration(problem, self.plan.lateness())),
            ),
            (
                !self.plan.routes.is_empty() && unserved > 0,
                LegendItem::new(Swatch::Dot(UNSERVED), "On no route")
                    .with_figure(unserved.to_string()),
            ),
            (self.other.is_some(), LegendItem::new(shared, "In both plans")),
        ];
        let vehicles = Activity::all_in(problem).map(|activity| {
            (
                self.clock.is_some(),
                LegendItem::new(Swatch::Block(activity.colour().into()), activity.name()),
            )
        });
        legend
            .into_iter()
            .chain(vehicles)
            .filter_map(|(applies, item)| applies.then_some(item))
            .collect()
    }

    pub fn credit(&self) -> Option<&'static str> {
        self.layout.is_on_earth().then_some(COAST_CREDIT)
    }

    /// For those who cannot see the map.
    pub fn summary(&self) -> String {
        let customers = text::count(self.instance.problem.customer_count(), "customer");
        format!("Map of {customers} and {}", text::count(self.plan.routes.len(), "route"))
    }
}
