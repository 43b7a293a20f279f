//! A map's legend and small print.

use super::arcs::{ADDED, FADED, REMOVED};
use super::colouring::Palette;
use super::content::MapContent;
use super::lorries::Activity;
use super::shares::share_pen;
use super::stops::{MOVED, UNSERVED};
use crate::geography::COAST_CREDIT;
use crate::picture::ink::{Ink, Pen};
use crate::picture::legend::{Key, Swatch};
use crate::text;

impl MapContent {
    /// What the arcs' colours mean.
    pub fn arc_keys(&self) -> Vec<Key> {
        if self.shares.is_empty() {
            return Palette::new(&self.instance.problem, self.colouring).keys(&self.plan);
        }
        let key = |weight, name| Key::new(Swatch::Line(share_pen(weight)), name);
        vec![key(1.0, "The LP takes the whole arc"), key(0.5, "half of it"), key(0.1, "a tenth")]
    }

    /// What the marks mean that come and go.
    pub fn passing_keys(&self) -> Vec<Key> {
        if !self.shares.is_empty() {
            return Vec::new();
        }
        let (change, problem) = (&self.change, &self.instance.problem);
        let unserved = self.plan.unserved(problem);
        let late = Key::new(Swatch::Diamond(Ink::Late), "Late");
        let shared = Swatch::Line(Pen::new(Ink::LeastCost.faded(FADED), 2.0));
        let keys = [
            (!change.added.is_empty(), Key::new(Swatch::Line(ADDED), "Added")),
            (!change.removed.is_empty(), Key::new(Swatch::Line(REMOVED), "Removed")),
            (!change.moved.is_empty(), Key::new(Swatch::Dot(MOVED), "Moved")),
            (
                !self.plan.is_on_time(),
                late.with_figure(text::duration(problem, self.plan.lateness())),
            ),
            (
                !self.plan.routes.is_empty() && unserved > 0,
                Key::new(Swatch::Dot(UNSERVED), "On no route").with_figure(unserved.to_string()),
            ),
            (self.other.is_some(), Key::new(shared, "In both plans")),
        ];
        let lorries = Activity::ALL.map(|activity| {
            (self.clock.is_some(), Key::new(Swatch::Block(activity.ink().into()), activity.name()))
        });
        keys.into_iter()
            .chain(lorries)
            .filter_map(|(applies, key)| applies.then_some(key))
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
