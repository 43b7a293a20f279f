//! Actions that begin a new run: on another instance, with other settings, or from a recording.

use std::rc::Rc;

use greenroute::internal::geography::Layout;
use greenroute::internal::model::{Instance, Plan};
use greenroute::internal::saved::SavedRun;
use greenroute::internal::search::{Method, Settings};
use greenroute::internal::speed::optimal_plan;

use super::{PlanOverride, RunState, Session, Showing, State, StoredNames};
use crate::reader::SourceFile;
use crate::run::{Command, Frame, Grain, Position};

use crate::worker::cores;

pub struct Opening {
    /// It need not have a plan: the search says so when it is first asked to move.
    pub instance: Rc<Instance>,
    /// Given for a changed instance, which keeps its map. `None` is for a new one.
    pub layout: Option<Rc<Layout>>,
    pub source: Option<Rc<SourceFile>>,
    /// A lesson's, which last until another instance is opened. `None` is for the user's.
    pub settings: Option<Settings>,
    /// Shown at once, and the search starts from it.
    pub start: Option<Plan>,
}

impl Opening {
    pub fn of(instance: impl Into<Rc<Instance>>) -> Self {
        Self { instance: instance.into(), layout: None, source: None, settings: None, start: None }
    }
}

const GRAINS: StoredNames<Grain> = StoredNames(&[
    (Grain::Action, "action"),
    (Grain::Phase, "phase"),
    (Grain::Iteration, "iteration"),
]);
const SHOWINGS: StoredNames<Showing> =
    StoredNames(&[(Showing::Current, "current"), (Showing::Best, "best"), (Showing::Base, "base")]);

impl Session {
    pub fn open(&self, opening: Opening) {
        let is_new = opening.layout.is_none();
        self.show_instance(opening, is_new);
    }

    /// Opens earlier work in place of the work on show, on the map that it had.
    pub fn reopen(
        &self,
        instance: Rc<Instance>,
        layout: Rc<Layout>,
        source: Option<Rc<SourceFile>>,
    ) {
        self.show_instance(Opening { layout: Some(layout), source, ..Opening::of(instance) }, true);
    }

    fn show_instance(&self, opening: Opening, is_new: bool) {
        let Opening { instance, layout, source, settings, start } = opening;

        self.begin_run(|state| {
            if is_new {
                state.work_id += 1;
                state.end_solve_fast();
                (state.pointing.selection, state.pointing.marked, state.playback.showing) =
                    (None, Vec::new(), Showing::Current);
                state.ui.notices.clear();
                (state.view.framing, state.view.colours_moves) = (None, false);
            }

            if let Some(settings) = settings {
                let own = std::mem::replace(&mut state.setup.settings, Rc::new(settings));
                state.setup.user_settings.get_or_insert(own);
            } else if let Some(own) = state.setup.user_settings.take_if(|_| is_new) {
                state.setup.settings = own;
            }
            state.layout = layout.unwrap_or_else(|| Rc::new(Layout::of(&instance)));
            state.experiments = Rc::new(state.experiments.for_new_instance());
            (state.instance, state.source, state.setup.start) =
                (instance, source, start.map(Rc::new));
        });
    }

    pub fn configure(&self, settings: Settings) {
        self.begin_run(|state| {
            state.setup.settings = Rc::new(settings);
            if state.setup.settings.method == Method::Published {
                state.end_solve_fast();
            }
        });
    }

    pub fn start_from(&self, plan: Plan) {
        self.begin_run(|state| state.setup.start = Some(Rc::new(plan)));
    }

    /// Back to an empty map. The same seed will make the same run again.
    pub fn reset(&self) {
        self.begin_run(|state| {
            state.end_solve_fast();
            state.setup.start = None;
        });
    }

    /// Solves with the tuned method, on every core and at full speed.
    pub fn solve_fast(&self) {
        self.begin_run(|state| {
            let (method, workers) = (Method::Tuned, cores());
            let settings = Rc::make_mut(&mut state.setup.settings);
            // Someone who has set up the tuned method has chosen its number of workers too.
            if settings.method != method {
                (settings.method, settings.workers, state.setup.solve_fast) =
                    (method, workers, true);
            }
            // At this speed the current plan changes too fast to follow, and is often infeasible.
            (state.playback.paces[method as usize], state.playback.showing) = (None, Showing::Best);
        });
        self.play();
    }

    /// What it takes to replay the run up to the step on show.
    pub fn capture(&self) -> SavedRun {
        let State { setup, run, playback, .. } = &*self.now();
        let awaited = self.store.expected.borrow().as_ref().map(|(position, _)| *position);
        let Position { step, action } = awaited.unwrap_or(run.frame.position);
        SavedRun {
            settings: Settings::clone(&setup.settings),
            solve_fast: setup.solve_fast,
            start: setup.start.as_ref().map(|plan| plan.trips()),
            interventions: run.script.to_vec(),
            step,
            action,
            grain: GRAINS.name(playback.grain),
            showing: SHOWINGS.name(playback.showing),
        }
    }

    /// Replays a run on the open instance. `shown` is the plan that it should end on, which is
    /// shown until it does.
    pub fn restore(&self, saved: SavedRun, shown: Option<Plan>) {
        let SavedRun { settings, solve_fast, start, interventions, step, action, .. } = saved;
        let (instance, position) = (self.now().instance.clone(), Position { step, action });
        let shown = shown.map(Rc::new).filter(|_| step > 0);
        self.begin_run(|state| {
            (state.setup.settings, state.setup.solve_fast) = (Rc::new(settings), solve_fast);
            state.setup.start =
                start.map(|routes| Rc::new(optimal_plan(&instance.problem, &routes)));
            state.playback.grain = GRAINS.choice(&saved.grain).unwrap_or_default();
            state.playback.showing = SHOWINGS.choice(&saved.showing).unwrap_or_default();
        });
        self.change(|state| state.run.script = Rc::new(interventions));
        if step > 0 {
            self.send(Command::Seek(position));
        }
        if let Some(plan) = shown {
            self.store.expected.replace(Some((position, plan.clone())));
            let caption = "The saved plan. The search is retracing its steps to this point…".into();
            self.show_plan(Some(PlanOverride { plan, caption }));
        }
    }

    /// Ends the run under way, so that nothing more is heard from it, and sets up another.
    pub(super) fn begin_run(&self, prepare: impl FnOnce(&mut State)) {
        drop(self.store.solver.take());
        self.store.expected.take();
        self.change(|state| {
            prepare(state);
            let frame = Rc::new(Frame::opening(&state.instance.problem, state.setup.start.clone()));
            state.run = RunState { id: state.run.id + 1, frame, ..RunState::default() };
            (state.playback.plan_override, state.pointing.hover) = (None, None);
            (state.playback.narrating, state.playback.introducing) = (false, false);
        });
    }
}

impl State {
    /// Goes back to the published method, if "Solve fast" replaced it.
    fn end_solve_fast(&mut self) {
        if std::mem::take(&mut self.setup.solve_fast) {
            let settings = Rc::make_mut(&mut self.setup.settings);
            (settings.method, settings.workers) = (Method::Published, 1);
            self.playback.showing = Showing::Current;
        }
    }
}
