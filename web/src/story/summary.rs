//! One sentence for the several events of a phase or a whole iteration.

use greenroute::internal::search::Event;

use super::{Narrator, moves};
use crate::run::Phase;
use crate::text::count;

impl Narrator<'_> {
    pub(super) fn summary(&self, events: &[Event]) -> String {
        let [first, .., last] = events else { return self.status() };
        let verdict = events.iter().find(|event| matches!(event, Event::Judged { .. }));
        match (Phase::of(first), verdict) {
            (Phase::Accept, _) => self.action(first),
            (_, Some(verdict)) => format!("{}; {}", self.attempt(events), self.action(verdict)),
            (Phase::Construct, _) if Phase::of(last) == Phase::Construct => self.insertions(events),
            (Phase::LocalSearch, _) if Phase::of(last) == Phase::LocalSearch => {
                self.descent(events)
            }
            // The size of a step was raised in the middle of an iteration.
            (Phase::Construct | Phase::Perturb, _) if Phase::of(last) != Phase::of(first) => {
                format!("so far, {}", self.attempt(events))
            }
            // Where SP ends and begins again in one step, the end is the news.
            (Phase::Branch | Phase::Recombine, _) => {
                let outcome = events.iter().find(|event| Phase::of(event) == Phase::Recombine);
                self.action(outcome.unwrap_or(last))
            }
            _ => self.action(last),
        }
    }

    /// How an iteration or a restart came by its plan.
    fn attempt(&self, events: &[Event]) -> String {
        let opening = events.iter().find_map(|event| match event {
            Event::Restarted { .. } if insertions(events) == 0 => {
                Some(format!("{} takes up an earlier plan", self.restart()))
            }
            Event::Restarted { .. } => Some(format!("{} builds a plan", self.restart())),
            Event::Perturbed { .. } => {
                // Later moves may have taken the customers on, so their routes are not named.
                Some(self.perturbation(event, "another route"))
            }
            _ => None,
        });
        let opening = opening.unwrap_or_else(|| match self.frame.is_restarting() {
            true => format!("{} goes on building its plan", self.restart()),
            false => "the plan is shaken".to_owned(),
        });
        match moves(events) {
            0 if self.is_tuned() => opening,
            moves if self.is_tuned() => {
                format!("{opening}, then makes {} of vehicle", count(moves, "change"))
            }
            moves => format!("{opening}, then local search makes {}", count(moves, "move")),
        }
    }

    fn insertions(&self, events: &[Event]) -> String {
        let inserted = count(insertions(events), "customer");
        if !self.frame.is_restarting() {
            return format!("cheapest insertion puts {inserted} back, one by one{}", self.flaws());
        }
        let plan = &self.frame.current;
        format!(
            "cheapest insertion places {inserted} one by one, for a plan of {} that costs {}{}",
            count(plan.routes.len(), "route"),
            self.cost(plan.cost()),
            self.flaws()
        )
    }

    fn descent(&self, events: &[Event]) -> String {
        let (saving, lateness_saved) = events.iter().fold((0.0, 0.0), |sum, event| match event {
            Event::Moved { saving, lateness_saved, .. } => (sum.0 + saving, sum.1 + lateness_saved),
            _ => sum,
        });
        match moves(events) {
            0 => "local search finds no move that helps: this is a local optimum".to_owned(),
            moves if self.is_tuned() => format!(
                "the changed routes make {} of vehicle, which {}",
                count(moves, "change"),
                self.gain(saving, lateness_saved)
            ),
            moves => format!(
                "local search reaches a local optimum in {}, which {}",
                count(moves, "move"),
                self.gain(saving, lateness_saved)
            ),
        }
    }
}

fn insertions(events: &[Event]) -> usize {
    events.iter().filter(|event| matches!(event, Event::Inserted { .. })).count()
}
