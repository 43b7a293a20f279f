//! Carries out the user's commands, a slice of work at a time.

mod goal;
mod update;

use std::collections::VecDeque;

use greenroute::internal::model::Fault;
use greenroute::internal::search::{Method, Refusal, SharedRoutes};
use serde::{Deserialize, Serialize};

use self::goal::{Goal, WhichAction};
use self::update::Reported;
pub use self::update::Update;
use super::history::History;
use super::{Clock, Command, Grain, Job, Pace, SLICE, Watching};

/// The tuned method's steps are so short that reading the clock after each would slow it down.
const TUNED_STEPS_PER_READING: usize = 16;

/// When there will be more to do.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rest {
    None,
    Milliseconds(f64),
    UntilTold,
}

/// What has to reach the page even while it takes no updates.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Signal {
    Refused(Refusal),
    /// The other workers' shared routes are needed for this meeting.
    Calls {
        meeting: usize,
    },
    /// All workers' shared routes, for the others to meet too.
    Convened {
        meeting: usize,
        shared: Vec<SharedRoutes>,
    },
}

pub struct Player {
    history: History,
    /// The action on show within the history's step; `None` for its end.
    action: Option<usize>,
    grain: Grain,
    pace: Pace,
    watching: Watching,
    playing: bool,
    /// When play may take its next step.
    due: f64,
    goal: Option<Goal>,
    queue: VecDeque<Command>,
    /// The meeting that has been called and not yet held.
    called: Option<usize>,
    signals: Vec<Signal>,
    reported: Reported,
}

impl Player {
    pub fn new(job: Job) -> Result<Self, Fault> {
        Ok(Self {
            history: History::new(job)?,
            action: None,
            grain: Grain::default(),
            pace: Pace::Full,
            watching: Watching::default(),
            playing: false,
            due: 0.0,
            goal: None,
            queue: VecDeque::new(),
            called: None,
            signals: Vec::new(),
            reported: Reported::default(),
        })
    }

    /// Takes note of a command. The work that it asks for is done by [`work`](Self::work).
    pub fn command(&mut self, command: Command) {
        self.reported.commands += 1;
        self.reported.stale = true;
        match command {
            Command::SetPace(pace) => (self.pace, self.due) = (pace, 0.0),
            Command::Watch(watching) => self.watch(watching),
            Command::Shared { meeting, shared } => self.convene(meeting, shared),
            Command::SetGrain(grain) if self.queue.is_empty() => self.grain = grain,
            Command::Pause => self.stop(),
            Command::Seek(position) => {
                self.stop();
                let which = position.action.map_or(WhichAction::Last, WhichAction::At);
                self.goal = Some(Goal::Show { step: position.step, which });
            }
            other => self.queue.push_back(other),
        }
    }

    /// Stops where the run is now. A replay whose end is near at hand goes on to it.
    fn stop(&mut self) {
        for dropped in std::mem::take(&mut self.queue) {
            if let Command::SetGrain(grain) = dropped {
                self.grain = grain;
            }
        }
        self.playing = false;
        let near = self.history.head + 1;
        if !matches!(self.goal, Some(Goal::Show { step, .. }) if step <= near) {
            self.goal = Some(self.here());
        }
    }

    fn watch(&mut self, watching: Watching) {
        let needs_replay = watching.speed_matrix && !self.watching.speed_matrix;
        (self.watching, self.history.with_matrix) = (watching, watching.speed_matrix);
        if needs_replay && self.action.is_some() && self.goal.is_none() {
            (self.goal, self.history.step_log) = (Some(self.here()), None);
        }
    }

    fn convene(&mut self, meeting: usize, others: Vec<SharedRoutes>) {
        if self.called.take_if(|called| *called == meeting).is_some()
            && self.history.awaited_meeting() == Some(meeting)
        {
            self.signals.push(Signal::Convened { meeting, shared: self.history.convene(others) });
        }
    }

    /// Works for one slice at most, or for one step of the search if that is longer.
    pub fn work(&mut self, clock: Clock) -> Rest {
        let began = clock();
        let mut now = began;
        let tuned = self.history.now.search.settings().method == Method::Tuned;
        let batch = if tuned { TUNED_STEPS_PER_READING } else { 1 };
        loop {
            let rest = (0..batch).find_map(|_| self.proceed(now));
            let before = std::mem::replace(&mut now, clock());
            self.history.spend(now - before);
            match rest {
                Some(rest) => return rest,
                None if now - began >= SLICE => return Rest::None,
                None => {}
            }
        }
    }

    pub fn take_signals(&mut self) -> Vec<Signal> {
        std::mem::take(&mut self.signals)
    }
}
