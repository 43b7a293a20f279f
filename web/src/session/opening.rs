//! Actions that begin a new run: on another instance, with other settings, or from a recording.

use std::rc::Rc;

use greenroute::internal::formats::ReadOptions;
use greenroute::internal::geography::Layout;
use greenroute::internal::model::{Instance, Plan};
use greenroute::internal::search::{Method, Settings};
use greenroute::internal::speed::optimal_plan;

use super::{Exhibit, Session, Showing, State};
use crate::run::{Command, Frame, Grain, Position, Script};
use crate::text::sentence;
use crate::worker::cores;

/// A file, and the choices that it is read with.
#[derive(Clone, Debug, PartialEq)]
pub struct Source {
    pub name: String,
    pub bytes: Rc<[u8]>,
    pub options: ReadOptions,
}

pub struct Opening {
    /// It need not have a plan: the search says so when it is first asked to move.
    pub instance: Rc<Instance>,
    /// Given for a changed instance, which keeps its map. `None` is for a new one.
    pub layout: Option<Rc<Layout>>,
    pub source: Option<Rc<Source>>,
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

/// With the instance, all that it takes to come back to the picture on show.
#[derive(Clone, Debug, PartialEq)]
pub struct Recording {
    pub settings: Settings,
    pub start: Option<Vec<Vec<usize>>>,
    pub script: Script,
    pub position: Position,
    pub grain: Grain,
    pub showing: Showing,
    /// Whether "Solve fast" chose the method, which then lasts only for this instance.
    pub hurried: bool,
}

impl Session {
    pub fn open(&self, opening: Opening) {
        let is_new = opening.layout.is_none();
        self.put_on_map(opening, is_new);
    }

    /// Opens earlier work in place of the work on show, on the map that it had.
    pub fn reopen(&self, instance: Rc<Instance>, layout: Rc<Layout>, source: Option<Rc<Source>>) {
        self.put_on_map(Opening { layout: Some(layout), source, ..Opening::of(instance) }, true);
    }

    fn put_on_map(&self, opening: Opening, is_new: bool) {
        let Opening { instance, layout, source, settings, start } = opening;

        self.begin_run(|state| {
            if is_new {
                state.calm_down();
                (state.selection, state.marked, state.showing) =
                    (None, Vec::new(), Showing::Current);
                state.notices.clear();
                state.view.framing = None;
            }

            if let Some(settings) = settings {
                let own = std::mem::replace(&mut state.settings, Rc::new(settings));
                state.own_settings.get_or_insert(own);
            } else if let Some(own) = state.own_settings.take_if(|_| is_new) {
                state.settings = own;
            }
            state.layout = layout.unwrap_or_else(|| Rc::new(Layout::of(&instance)));
            state.notebook = Rc::new(state.notebook.for_new_instance());
            (state.instance, state.source, state.start) = (instance, source, start.map(Rc::new));
        });
    }

    pub fn configure(&self, settings: Settings) {
        self.begin_run(|state| {
            state.settings = Rc::new(settings);
            if state.settings.method == Method::Published {
                state.calm_down();
            }
        });
    }

    pub fn start_from(&self, plan: Plan) {
        self.begin_run(|state| state.start = Some(Rc::new(plan)));
    }

    /// Back to an empty map. The same seed will make the same run again.
    pub fn reset(&self) {
        self.begin_run(|state| {
            state.calm_down();
            state.start = None;
        });
    }

    /// Solves with the tuned method, on every core and at full speed.
    pub fn solve_fast(&self) {
        self.begin_run(|state| {
            let (method, workers) = (Method::Tuned, cores());
            let settings = Rc::make_mut(&mut state.settings);
            // Someone who has set up the tuned method has chosen its number of workers too.
            if settings.method != method {
                (settings.method, settings.workers, state.hurried) = (method, workers, true);
            }
            // The walk itself is a blur at this speed, and breaks the rules much of the time.
            (state.paces[method as usize], state.showing) = (None, Showing::Best);
        });
        self.play();
    }

    pub fn capture(&self) -> Recording {
        let state = self.now();
        let awaited = self.store.expected.borrow().as_ref().map(|(position, _)| *position);
        Recording {
            settings: Settings::clone(&state.settings),
            start: state.start.as_ref().map(|plan| plan.sequences()),
            script: Script::clone(&state.script),
            position: awaited.unwrap_or(state.frame.position),
            grain: state.grain,
            showing: state.showing,
            hurried: state.hurried,
        }
    }

    /// Replays a recording on the open instance. `shown` is the plan that it should end on, which
    /// stands in until it does.
    pub fn restore(&self, recording: Recording, shown: Option<Plan>) {
        let Recording { settings, start, script, position, grain, showing, hurried } = recording;
        let instance = self.now().instance.clone();
        let checked = instance.problem.check_partial(start.as_deref().unwrap_or_default());
        if let Err(fault) = checked.and_then(|()| settings.validate()) {
            return self.notify(super::Tone::Error, sentence(&instance.explain(&fault)));
        }
        let shown = shown.map(Rc::new).filter(|_| position.step > 0);
        self.begin_run(|state| {
            (state.settings, state.hurried) = (Rc::new(settings), hurried);
            state.start = start.map(|routes| Rc::new(optimal_plan(&instance.problem, &routes)));
            (state.grain, state.showing) = (grain, showing);
        });
        self.change(|state| state.script = Rc::new(script));
        if position.step > 0 {
            self.send(Command::Seek(position));
        }
        if let Some(plan) = shown {
            self.store.expected.replace(Some((position, plan.clone())));
            let caption = "The saved plan. The search is retracing its steps to this point…".into();
            self.show_plan(Some(Exhibit { plan, caption }));
        }
    }

    /// Ends the run under way, so that nothing more is heard from it, and sets up another.
    pub(super) fn begin_run(&self, prepare: impl FnOnce(&mut State)) {
        drop(self.store.solver.take());
        self.store.expected.take();
        self.change(|state| {
            prepare(state);
            (state.run, state.pace) = (state.run + 1, state.fitting_pace());
            state.frame = Rc::new(Frame::opening(&state.instance.problem, state.start.clone()));
            (state.script, state.trace, state.thinned) = Default::default();
            (state.partition, state.speed_matrix, state.refusal) = (None, None, None);
            (state.playing, state.busy, state.travelling) = (false, false, false);
            (state.exhibit, state.hover) = (None, None);
        });
    }
}

impl State {
    /// "Solve fast" lasts for one problem. Afterwards the published method is back for stepping.
    fn calm_down(&mut self) {
        if std::mem::take(&mut self.hurried) {
            let settings = Rc::make_mut(&mut self.settings);
            (settings.method, settings.workers) = (Method::Published, 1);
            self.showing = Showing::Current;
        }
    }
}
