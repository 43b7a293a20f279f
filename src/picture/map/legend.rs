//! A map's legend and small print.

use super::arcs::{ADDED, FADED, REMOVED};
use super::colouring::Palette;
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
        let legend = [
            (!change.added.is_empty(), LegendItem::new(Swatch::Line(ADDED), "Added")),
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
        let vehicles = Activity::ALL.map(|activity| {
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
        self.layout.has_coast().then_some(COAST_CREDIT)
    }

    /// For those who cannot see the map.
    pub fn summary(&self) -> String {
        let customers = text::count(self.instance.problem.customer_count(), "customer");
        format!("Map of {customers} and {}", text::count(self.plan.routes.len(), "route"))
    }
}
