//! Actions that move along the run.

use std::rc::Rc;

use greenroute::internal::search::{Intervention, Settings};
use yew::Callback;

use super::{Session, Showing};
use crate::run::{Command, Grain, Job, Milestone, Pace, Position, Script};
use crate::worker::Solver;

impl Session {
    pub fn play(&self) {
        self.go(Command::Play);
    }

    pub fn pause(&self) {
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
            (state.pace, state.paces[state.settings.method as usize]) = (pace, Some(pace))
        });
        self.tell_running_solver(Command::SetPace(pace));
    }

    pub fn set_grain(&self, grain: Grain) {
        self.change(|state| state.grain = grain);
        self.tell_running_solver(Command::SetGrain(grain));
    }

    /// Sends a move, and turns the map back to the search.
    fn go(&self, command: Command) {
        self.store.expected.take();
        self.change_quietly(|state| {
            (state.exhibit, state.refusal) = (None, None);
            let is_a_step =
                matches!(command, Command::Forward | Command::Back | Command::Intervene(_));
            if is_a_step || state.showing == Showing::Base {
                state.showing = Showing::Current;
            }
        });
        self.send(command);
    }

    /// The controls answer at once, without waiting to hear from the worker.
    pub(super) fn send(&self, command: Command) {
        let playing = matches!(command, Command::Play);
        let travelling = match command {
            Command::RunTo(_) => true,
            Command::Seek(position) => position.step > self.now().frame.head,
            _ => false,
        };
        self.store.solver.borrow_mut().get_or_insert_with(|| self.start_solver()).command(command);
        self.change(|state| {
            (state.playing, state.busy, state.travelling) = (playing, !playing, travelling)
        });
    }

    /// For settings, which a solver that starts later is told anyway.
    pub(super) fn tell_running_solver(&self, command: Command) {
        if let Some(solver) = &*self.store.solver.borrow() {
            solver.command(command);
        }
    }

    fn start_solver(&self) -> Solver {
        let state = self.now();
        let job = Job {
            problem: state.instance.problem.clone(),
            settings: Settings::clone(&state.settings),
            start: state.start.as_ref().map(|plan| plan.sequences()),
            script: Script::clone(&state.script),
            memory: Job::HISTORY_MEMORY,
        };
        let store = Rc::downgrade(&self.store);
        let on_news = Callback::from(move |news| {
            if let Some(store) = store.upgrade() {
                Self::of(store).hear(news);
            }
        });
        let solver = Solver::start(job, on_news);
        solver.command(Command::SetPace(state.pace));
        solver.command(Command::SetGrain(state.grain));
        solver.command(Command::Watch(self.watching()));
        solver
    }
}
