//! Everything that the page shows, grouped by who changes it.
//!
//! Large parts are shared, so a copy is cheap.

use std::rc::Rc;

use greenroute::internal::geography::Layout;
use greenroute::internal::model::{Instance, Plan};
use greenroute::internal::search::Settings;

use super::{Change, Experiments, Pointing, SourceFile, Ui, View};
use crate::run::{Frame, Grain, Pace, Partitioning, Script, Trace};

/// Which of the search's plans the map shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Showing {
    #[default]
    Current,
    Best,
    /// The one that the next perturbation starts from.
    Base,
}

/// A plan shown in place of the search's, until the search moves again.
#[derive(Clone, Debug, PartialEq)]
pub struct PlanOverride {
    pub plan: Rc<Plan>,
    pub caption: String,
}

#[derive(Clone)]
pub struct State {
    /// Counts the pieces of work that have been opened. Changing an instance makes no new one.
    pub work_id: u64,
    pub instance: Rc<Instance>,
    pub layout: Rc<Layout>,
    /// The file that the instance was read from.
    pub source: Option<Rc<SourceFile>>,
    pub setup: RunSetup,
    pub run: RunState,
    pub playback: Playback,
    pub pointing: Pointing,
    pub view: View,
    pub experiments: Rc<Experiments>,
    pub ui: Ui,
}

/// What the user asks of the search. A change to it, or to the instance, begins a new run.
#[derive(Clone, Default)]
pub struct RunSetup {
    pub settings: Rc<Settings>,
    /// The user's settings, while a lesson runs with its own.
    pub user_settings: Option<Rc<Settings>>,
    /// The plan that the run starts from.
    pub start: Option<Rc<Plan>>,
    /// Whether "Solve fast" chose the method, which then lasts only for this instance.
    pub solve_fast: bool,
}

/// What the worker reports. A new run clears it.
#[derive(Clone, Default)]
pub struct RunState {
    /// Counts the runs, so that a view can tell a new one.
    pub id: u64,
    pub script: Rc<Script>,
    pub frame: Rc<Frame>,
    pub trace: Rc<Trace>,
    /// Whether old checkpoints were dropped to save memory.
    pub thinned: bool,
    /// The latest set partitioning up to the position on show, while a view watches it.
    pub partition: Option<Rc<Partitioning>>,
    /// The speed matrix, row by row in m/s, while a view watches it.
    pub speed_matrix: Option<Rc<Vec<f32>>>,
    /// Why the last intervention could not be made.
    pub refusal: Option<String>,
    pub playing: bool,
    /// Whether the worker has yet to finish the last command.
    pub busy: bool,
    /// Whether that command may take long, so that the user should be able to stop it.
    pub seeking: bool,
}

/// How the user follows the run. The transport's controls change it.
#[derive(Clone, Default)]
pub struct Playback {
    /// The pace that the user chose for each method, the published first.
    pub(super) paces: [Option<Pace>; 2],
    pub grain: Grain,
    pub showing: Showing,
    pub plan_override: Option<PlanOverride>,
    /// Whether the page is taking a step each time that the last one's sentence has been read.
    pub narrating: bool,
    /// Whether this is the run that the page opened on, of which Play narrates the beginning.
    pub introducing: bool,
}

impl State {
    pub fn new(instance: Instance) -> Self {
        Self {
            work_id: 0,
            layout: Rc::new(Layout::of(&instance)),
            instance: Rc::new(instance),
            source: None,
            setup: RunSetup::default(),
            run: RunState::default(),
            playback: Playback::default(),
            pointing: Pointing::default(),
            view: View::default(),
            experiments: Rc::default(),
            ui: Ui::default(),
        }
    }

    /// The plan on show. It is empty before the first step, and may be late or miss customers.
    pub fn plan(&self) -> Rc<Plan> {
        let frame = &self.run.frame;
        let plan = match (&self.playback.plan_override, self.playback.showing) {
            (Some(plan_override), _) => &plan_override.plan,
            (None, Showing::Current) => &frame.current,
            (None, Showing::Best) => frame.best.as_ref().unwrap_or(&frame.current),
            (None, Showing::Base) => &frame.base,
        };
        plan.clone()
    }

    /// The best feasible plan up to the position on show.
    pub fn best(&self) -> Option<Rc<Plan>> {
        self.run.frame.best.clone()
    }

    /// What the last step did to the plan on show.
    pub fn change(&self) -> Option<Change> {
        self.shows_last_event().then(|| self.run.frame.change())?
    }

    /// What the last step added to the cost of the plan on show.
    pub fn cost_change(&self) -> Option<f64> {
        self.shows_last_event().then(|| self.run.frame.cost_change())?
    }

    /// The user's pace for this method, or else one that suits the instance's size.
    pub fn pace(&self) -> Pace {
        let method = self.setup.settings.method;
        let suited = || Pace::suited_to(method, self.instance.problem.customer_count());
        self.playback.paces[method as usize].unwrap_or_else(suited)
    }

    /// Lets go of a hover or selection that the plan on show does not have.
    pub(super) fn drop_stale_focus(&mut self) {
        let (plan, stops) = (self.plan(), self.instance.problem.stops.len());
        self.pointing.hover.take_if(|focus| !focus.exists(&plan, stops));
        self.pointing.selection.take_if(|focus| !focus.exists(&plan, stops));
        self.pointing.marked.retain(|&stop| stop < stops);
    }
}
