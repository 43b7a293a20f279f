//! Where the player is heading, and the next small piece of the way there.

use greenroute::internal::search::{Intervention, StepKind};

use super::{Player, Rest, Signal};
use crate::run::{Command, Landmark, Milestone};

/// Play that has fallen further behind than this, in milliseconds, does not try to catch up.
const MOST_CATCHING_UP: f64 = 50.0;

#[derive(Clone, Debug)]
pub enum Goal {
    /// Have a step's log in hand, and stop at one of its actions.
    Show {
        step: u64,
        which: WhichAction,
    },
    /// Go on to the next step with this mark, or with none to the end.
    Find(Option<Landmark>),
    Intervene(Intervention),
}

/// An action within a step, of those that the grain stops at.
#[derive(Clone, Copy, Debug)]
pub enum WhichAction {
    First,
    At(usize),
    Last,
}

impl Player {
    pub(super) fn here(&self) -> Goal {
        Goal::Show {
            step: self.history.now.step,
            which: self.action.map_or(WhichAction::Last, WhichAction::At),
        }
    }

    /// Does at most one step of the search. Returns a rest if there is nothing to do for now.
    pub(super) fn proceed(&mut self, now: f64) -> Option<Rest> {
        match self.goal.clone() {
            Some(Goal::Show { step, which }) => self.show(step, which),
            Some(Goal::Find(mark)) => self.find(mark),
            Some(Goal::Intervene(intervention)) => self.intervene(intervention),
            None => match self.queue.pop_front() {
                Some(command) => {
                    self.begin(&command);
                    None
                }
                None if self.playing => self.play(now),
                None => Some(Rest::UntilTold),
            },
        }
    }

    fn begin(&mut self, command: &Command) {
        self.reported.stale = true;
        let (goal, playing) = match *command {
            Command::Play => (None, true),
            Command::Forward => (Some(self.next_stop()), false),
            Command::Back => (Some(self.previous_stop()), false),
            Command::RunTo(milestone) => (Some(self.way_to(milestone)), false),
            Command::Intervene(ref chosen) => (Some(Goal::Intervene(chosen.clone())), false),
            Command::SetGrain(grain) => return self.grain = grain,
            _ => return,
        };
        (self.goal, self.playing, self.due) = (goal, playing, 0.0);
    }

    fn next_stop(&self) -> Goal {
        let step = self.history.now.step;
        let within = self.action.zip(self.history.step_log.as_ref());
        match within.and_then(|(at, step_log)| {
            step_log.stops(self.grain, self.watching).find(|&stop| stop > at)
        }) {
            Some(action) => Goal::Show { step, which: WhichAction::At(action) },
            None => Goal::Show { step: step + 1, which: WhichAction::First },
        }
    }

    fn previous_stop(&self) -> Goal {
        let step = self.history.now.step;
        let earlier = self.history.step_log.as_ref().and_then(|step_log| {
            let at = self.action.unwrap_or(step_log.last_action());
            step_log.stops(self.grain, self.watching).rfind(|&stop| stop < at)
        });
        match earlier {
            Some(action) => Goal::Show { step, which: WhichAction::At(action) },
            None => Goal::Show { step: step.saturating_sub(1), which: WhichAction::Last },
        }
    }

    fn way_to(&self, milestone: Milestone) -> Goal {
        let about_to_improve = self.action.is_some()
            && self.history.step_log.as_ref().is_some_and(|step_log| step_log.outcome.improved);
        match milestone {
            Milestone::Improvement if about_to_improve => {
                Goal::Show { step: self.history.now.step, which: WhichAction::Last }
            }
            Milestone::Improvement => Goal::Find(Some(Landmark::Improvement)),
            Milestone::Restart => Goal::Find(Some(Landmark::Restart)),
            Milestone::Partition => Goal::Find(Some(Landmark::Partition)),
            Milestone::End => Goal::Find(None),
        }
    }

    fn show(&mut self, step: u64, which: WhichAction) -> Option<Rest> {
        if self.history.now.step == step && (step == 0 || self.history.step_log.is_some()) {
            self.action = self.history.step_log.as_ref().and_then(|step_log| match which {
                WhichAction::First => step_log
                    .stops(self.grain, self.watching)
                    .next()
                    .filter(|&at| at < step_log.last_action()),
                WhichAction::At(action) => Some(action).filter(|&at| at < step_log.last_action()),
                WhichAction::Last => None,
            });
            (self.goal, self.reported.stale) = (None, true);
            return None;
        }
        self.history.approach(step.saturating_sub(1));
        if step == 0 {
            return None;
        }
        self.advance(self.history.now.step + 1 == step, None).err().flatten()
    }

    fn find(&mut self, mark: Option<Landmark>) -> Option<Rest> {
        if mark.is_none() {
            self.history.approach(self.history.head);
        }
        match self.advance(false, mark) {
            Ok(true) => {
                let which = if mark == Some(Landmark::Improvement) {
                    WhichAction::Last
                } else {
                    WhichAction::First
                };
                self.goal = Some(Goal::Show { step: self.history.now.step, which });
                None
            }
            other => other.err().flatten(),
        }
    }

    fn intervene(&mut self, intervention: Intervention) -> Option<Rest> {
        // There has to be a plan to work on, and a meeting cannot be put off.
        let step = self.history.now.step;
        if step == 0 || self.history.now.search.next_kind() == StepKind::Waiting {
            return self.advance(false, None).err().flatten();
        }
        self.goal = Some(match self.history.intervene(intervention) {
            Ok(()) => {
                self.reported.cut = Some(self.reported.cut.map_or(step, |cut| cut.min(step)));
                Goal::Show { step: step + 1, which: WhichAction::First }
            }
            Err(refusal) => {
                self.signals.push(Signal::Refused(refusal));
                self.here()
            }
        });
        None
    }

    fn play(&mut self, now: f64) -> Option<Rest> {
        let partitioning = self.history.now.search.next_kind() == StepKind::Partition;
        let narrated = self.pace.is_narrated();
        // Unless each node is told, holding branch and bound to the pace would only be a wait.
        if narrated || !partitioning {
            if now < self.due {
                return Some(Rest::Milliseconds(self.due - now));
            }
            let late = now - self.due > MOST_CATCHING_UP;
            self.due = if late { now } else { self.due } + self.pace.interval();
        }
        if narrated {
            self.goal = Some(self.next_stop());
            return None;
        }
        self.advance(false, None).err().flatten()
    }

    /// Takes a step and says whether it bears the mark. Where none can be taken, it either turns
    /// to showing the end of the run or asks for a rest until the other workers have come.
    fn advance(&mut self, detailed: bool, sought: Option<Landmark>) -> Result<bool, Option<Rest>> {
        if self.history.is_finished() {
            let step = self.history.now.step;
            (self.goal, self.playing) =
                (Some(Goal::Show { step, which: WhichAction::Last }), false);
            return Err(None);
        }
        if let Some(meeting) = self.history.awaited_meeting() {
            if self.called.replace(meeting) != Some(meeting) {
                self.signals.push(Signal::Calls { meeting });
            }
            return Err(Some(Rest::UntilTold));
        }
        (self.action, self.reported.stale) = (None, true);
        Ok(self.history.advance(detailed, sought))
    }
}
