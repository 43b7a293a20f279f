//! Actions that move along the run.

use std::rc::Rc;

use greenroute::internal::search::{Intervention, Settings};
use yew::Callback;

use super::{Session, Showing};
use crate::run::{Command, Grain, Job, Milestone, Pace, Position, Script};
use crate::worker::SolverHandle;

impl Session {
    pub fn play(&self) {
        self.go(Command::Play);
    }

    pub fn pause(&self) {
        self.change(|state| state.playback.narrating = false);
        if self.store.solver.borrow().is_some() {
            self.send(Command::Pause);
        }
    }

    pub fn forward(&self) {
        self.go(Command::Forward);
    }

    pub fn back(&self) {
        self.go(Command::Back);
    }

    pub fn run_to(&self, milestone: Milestone) {
        self.go(Command::RunTo(milestone));
    }

    pub fn seek(&self, position: Position) {
        self.go(Command::Seek(position));
    }

    /// Makes this the search's next step, and shows its first part.
    pub fn intervene(&self, intervention: Intervention) {
        self.go(Command::Intervene(intervention));
    }

    pub fn set_pace(&self, pace: Pace) {
        self.change(|state| {
            state.playback.paces[state.setup.settings.method as usize] = Some(pace)
        });
        self.tell_running_solver(Command::SetPace(pace));
        // A pace of the user's own takes over from the reader's.
        if self.now().playback.narrating {
            self.play();
        }
        self.end_introduction();
    }

    pub fn set_grain(&self, grain: Grain) {
        self.change(|state| (state.playback.grain, state.playback.introducing) = (grain, false));
        self.tell_running_solver(Command::SetGrain(grain));
    }

    /// Sends a command that moves the run, and makes the map show the search again.
    fn go(&self, command: Command) {
        self.store.expected.take();
        self.change_quietly(|state| {
            (state.playback.plan_override, state.run.refusal) = (None, None);
            (state.playback.narrating, state.playback.introducing) = (false, false);
            let is_a_step =
                matches!(command, Command::Forward | Command::Back | Command::Intervene(_));
            if is_a_step || state.playback.showing == Showing::Base {
                state.playback.showing = Showing::Current;
            }
        });
        self.send(command);
    }

    /// Sends a command, and updates the controls without waiting for the worker's reply.
    pub(super) fn send(&self, command: Command) {
        let playing = matches!(command, Command::Play);
        let seeking = match command {
            Command::RunTo(_) => true,
            Command::Seek(position) => position.step > self.now().run.frame.head,
            _ => false,
        };
        self.store.solver.borrow_mut().get_or_insert_with(|| self.start_solver()).command(command);
        self.change(|state| {
            (state.run.playing, state.run.busy, state.run.seeking) = (playing, !playing, seeking)
        });
    }

    /// Sends a setting if there is a solver. One that starts later gets it then.
    pub(super) fn tell_running_solver(&self, command: Command) {
        if let Some(solver) = &*self.store.solver.borrow() {
            solver.command(command);
        }
    }

    fn start_solver(&self) -> SolverHandle {
        let state = self.now();
        let job = Job {
            problem: state.instance.problem.clone(),
            settings: Settings::clone(&state.setup.settings),
            start: state.setup.start.as_ref().map(|plan| plan.trips()),
            script: Script::clone(&state.run.script),
            memory: Job::HISTORY_MEMORY,
        };
        let store = Rc::downgrade(&self.store);
        let on_event = Callback::from(move |event| {
            if let Some(store) = store.upgrade() {
                Self::of(store).receive(event);
            }
        });
        let solver = SolverHandle::start(job, on_event);
        solver.command(Command::SetPace(state.pace()));
        solver.command(Command::SetGrain(state.playback.grain));
        solver.command(Command::Watch(self.watching()));
        solver
    }
}
