//! How the plan is looked at: the map's colours and clock, and the inspector that is open.

use greenroute::internal::partition::TreeNode;
use greenroute::internal::search::Event;

use super::{Colouring, Framing, Grain, Panel, QuestionId, Showing, State};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct View {
    pub colouring: Colouring,
    /// Whether it was chosen during a move, and so holds for moves too.
    pub colours_moves: bool,
    pub inspector: Inspector,
    /// Where the map has been moved to, so that a slide can show the same part.
    pub framing: Option<Framing>,
    pub day: Option<Day>,
    /// The node of the branch-and-bound tree that the user picked.
    pub node: Option<usize>,
    /// The pooled route that the pointer is on.
    pub column: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Inspector {
    #[default]
    Times,
    Fuel,
    Matrix,
    Partition,
    Operators,
}

/// The clock of "Drive the day".
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Day {
    /// The run that it was set for.
    pub run: u64,
    pub clock: f64,
    pub running: bool,
}

impl State {
    /// The time at which the lorries are shown. They make way while the search plays.
    pub fn day_clock(&self) -> Option<f64> {
        let day = self.view.day.filter(|day| {
            day.run == self.run.id && !self.run.playing && self.pointing.tool.is_none()
        });
        day.map(|day| day.clock)
    }

    /// Whether the run is being followed within its iterations, so that the page shows the
    /// iteration's course and the routes that change, in place of the course of the whole run.
    pub fn is_close_up(&self) -> bool {
        let frame = &self.run.frame;
        let is_hurrying = self.run.seeking || (self.run.playing && !self.pace().is_narrated());
        self.playback.grain != Grain::Iteration
            && frame.position.step > 0
            && !is_hurrying
            && (!frame.finished || frame.steered)
    }

    /// The question whose scene is on show, unless the user has opened something else since.
    pub fn question_on_show(&self) -> Option<QuestionId> {
        self.ui.question.filter(|_| self.setup.user_settings.is_some())
    }

    /// Whether a lesson has the page to itself, without the solver's controls and status.
    pub fn is_presenting(&self) -> bool {
        self.question_on_show().is_some() && !self.ui.lesson_has_controls
    }

    /// Whether the plan on show is the one that the frame's events speak of.
    pub fn shows_last_event(&self) -> bool {
        self.playback.plan_override.is_none() && self.playback.showing == Showing::Current
    }

    /// The node whose relaxation the map shows in place of the plan: the one picked in the open
    /// inspector, or else the one that the search has just been stepped to.
    pub fn node_on_map(&self) -> Option<&TreeNode> {
        let inspecting =
            self.ui.panel == Some(Panel::Inspect) && self.view.inspector == Inspector::Partition;
        let picked = self.view.node.filter(|_| inspecting);
        let picked = picked.and_then(|node| self.run.partition.as_ref()?.nodes.get(node));
        picked.map(|node| &**node).or(match self.run.frame.events.last() {
            Some(Event::Branched(node)) if self.shows_last_event() => Some(node),
            _ => None,
        })
    }
}
