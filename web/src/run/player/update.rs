//! What the player tells the page: one batch for each frame that the page paints.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{Goal, Player};
use crate::run::step_log::Moment;
use crate::run::{Frame, Partitioning, Script, Trace};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Update {
    /// How many commands it answers. With fewer than were sent, `playing` and `busy` are old news.
    pub commands: u64,
    pub playing: bool,
    /// Whether a move is still under way.
    pub busy: bool,
    /// `None` in the middle of a replay, whose steps are not for showing.
    pub frame: Option<Frame>,
    /// The step after which the trace no longer holds, because the user chose differently there.
    pub cut: Option<u64>,
    pub fresh: Trace,
    pub script: Script,
    /// Whether checkpoints were dropped to save memory.
    pub thinned: bool,
    /// `None` if it is as in the update before.
    pub partition: Option<LatestPartition>,
    /// Travels beside the message, as a typed array.
    #[serde(skip)]
    pub speed_matrix: Option<Rc<Vec<f32>>>,
}

/// The latest run of set partitioning, if there has been one and it is watched.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct LatestPartition {
    pub partition: Option<Rc<Partitioning>>,
}

impl Update {
    /// Brings the page's copy of the trace up to date.
    pub fn extend(&self, trace: &mut Rc<Trace>) {
        if let Some(step) = self.cut {
            Rc::make_mut(trace).cut(step);
        }
        for &sample in &self.fresh.samples {
            Rc::make_mut(trace).push(sample);
        }
    }
}

/// What the page knows already.
#[derive(Default)]
pub struct Reported {
    pub commands: u64,
    pub stale: bool,
    pub cut: Option<u64>,
    partition: Option<Rc<Partitioning>>,
}

impl Player {
    pub fn has_news(&self) -> bool {
        self.reported.stale
    }

    /// Whether it has come to a stand, so that the next update is the last for now.
    pub fn is_idle(&self) -> bool {
        !self.playing && self.goal.is_none() && self.queue.is_empty()
    }

    pub fn update(&mut self) -> Update {
        let replaying = matches!(self.goal, Some(Goal::Show { .. }));
        let mut update = Update {
            commands: self.reported.commands,
            playing: self.playing,
            busy: !self.queue.is_empty() || (self.goal.is_some() && !self.playing),
            frame: None,
            cut: self.reported.cut.take(),
            fresh: std::mem::take(&mut self.history.fresh),
            script: self.history.script.clone(),
            thinned: self.history.thinned(),
            partition: None,
            speed_matrix: None,
        };
        self.reported.stale = false;
        if !replaying {
            let Moment { frame, partition, speed_matrix, .. } = self.moment();
            let partition = partition.filter(|_| self.watching.partition);
            if partition.as_ref().map(Rc::as_ptr)
                != self.reported.partition.as_ref().map(Rc::as_ptr)
            {
                self.reported.partition.clone_from(&partition);
                update.partition = Some(LatestPartition { partition });
            }
            (update.frame, update.speed_matrix) = (Some(frame), speed_matrix);
        }
        update
    }

    fn moment(&self) -> Moment {
        let history = &self.history;
        let hurrying = self.goal.is_some() || (self.playing && !self.pace.is_narrated());
        let mut moment = Moment::of(&history.now, history.with_matrix);
        if let Some(step_log) = history.step_log.as_ref().filter(|_| !hurrying) {
            let action = self.action.unwrap_or(step_log.last_action());
            moment = step_log.moment(action, self.grain, self.watching, moment);
        }
        let frame = &mut moment.frame;
        let step_before = history.now.step.checked_sub(1);
        frame.head = history.head;
        frame.steered = step_before.and_then(|step| history.intervention_after(step)).is_some();
        frame.finished = self.action.is_none() && history.is_finished();
        if frame.finished {
            (frame.fault, frame.partitioning) = (history.now.search.outcome().err(), false);
        }
        // A run ends on its answer, and not on whatever it happened to try last.
        if let Some(best) = frame.best.clone().filter(|_| frame.finished && !frame.steered) {
            (frame.current, frame.previous) = (best, None);
        }
        moment
    }
}
