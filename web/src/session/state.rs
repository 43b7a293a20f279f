//! Everything that the page shows. Large parts are shared, so a copy is cheap.

use std::rc::Rc;

use greenroute::internal::geography::Layout;
use greenroute::internal::model::{Instance, Plan};
use greenroute::internal::search::{Method, Settings};
use yew::Html;

use super::{Change, Dialog, Focus, Notebook, Notice, Panel, Source, Tool, View};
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
pub struct Exhibit {
    pub plan: Rc<Plan>,
    pub caption: String,
}

#[derive(Clone)]
pub struct State {
    pub instance: Rc<Instance>,
    pub layout: Rc<Layout>,
    /// The file that the instance was read from.
    pub source: Option<Rc<Source>>,
    /// A file that waits for the user's answers.
    pub asking: Option<Rc<Source>>,

    pub settings: Rc<Settings>,
    /// The user's settings, while the map is lent to a lesson that has its own.
    pub own_settings: Option<Rc<Settings>>,
    /// The plan that the run starts from.
    pub start: Option<Rc<Plan>>,
    pub script: Rc<Script>,
    /// Counts the runs, so that a view can tell a new one.
    pub run: u64,
    pub frame: Rc<Frame>,
    pub trace: Rc<Trace>,
    /// Whether old checkpoints were dropped to save memory.
    pub thinned: bool,
    /// The latest set partitioning up to the position on show, while it is watched.
    pub partition: Option<Rc<Partitioning>>,
    /// Row by row in m/s, while it is watched.
    pub speed_matrix: Option<Rc<Vec<f32>>>,
    /// Why the last intervention could not be made.
    pub refusal: Option<String>,

    pub playing: bool,
    /// Whether the worker is still on its way to where it was sent.
    pub busy: bool,
    /// Whether that way may be long, so that the user should be able to stop it.
    pub travelling: bool,
    /// Whether "Solve fast" chose the method, which then lasts only for this instance.
    pub hurried: bool,
    /// The user's pace for each method, the published first. Until then, one that suits the run.
    pub(super) paces: [Option<Pace>; 2],
    /// The pace of this run.
    pub pace: Pace,
    pub grain: Grain,

    pub showing: Showing,
    pub exhibit: Option<Exhibit>,
    pub hover: Option<Focus>,
    pub selection: Option<Focus>,
    /// The stops that a tool has picked.
    pub marked: Vec<usize>,
    pub tool: Option<Tool>,
    pub view: View,
    pub notebook: Rc<Notebook>,

    /// Shown in place of the map.
    pub stage: Option<Html>,
    pub panel: Option<Panel>,
    pub dialog: Option<Dialog>,
    pub lessons_open: bool,
    pub notices: Vec<Notice>,
    pub dark: bool,
}

impl State {
    pub fn new(instance: Instance) -> Self {
        Self {
            layout: Rc::new(Layout::of(&instance)),
            paces: [None; 2],
            pace: Pace::suited_to(Method::default(), instance.problem.customer_count()),
            instance: Rc::new(instance),
            source: None,
            asking: None,
            settings: Rc::default(),
            own_settings: None,
            start: None,
            script: Rc::default(),
            run: 0,
            frame: Rc::default(),
            trace: Rc::default(),
            thinned: false,
            partition: None,
            speed_matrix: None,
            refusal: None,
            playing: false,
            busy: false,
            travelling: false,
            hurried: false,
            grain: Grain::default(),
            showing: Showing::default(),
            exhibit: None,
            hover: None,
            selection: None,
            marked: Vec::new(),
            tool: None,
            view: View::default(),
            notebook: Rc::default(),
            stage: None,
            panel: None,
            dialog: None,
            lessons_open: false,
            notices: Vec::new(),
            dark: false,
        }
    }

    /// The plan on show. It is empty before the first step, and may be late or miss customers.
    pub fn plan(&self) -> Rc<Plan> {
        let frame = &self.frame;
        let plan = match (&self.exhibit, self.showing) {
            (Some(exhibit), _) => &exhibit.plan,
            (None, Showing::Current) => &frame.current,
            (None, Showing::Best) => frame.best.as_ref().unwrap_or(&frame.current),
            (None, Showing::Base) => &frame.base,
        };
        plan.clone()
    }

    /// The best feasible plan up to the position on show.
    pub fn best(&self) -> Option<Rc<Plan>> {
        self.frame.best.clone()
    }

    /// What the last step did to the plan on show.
    pub fn change(&self) -> Option<Change> {
        self.shows_last_event().then(|| self.frame.change())?
    }

    /// The pace for a run with these settings.
    pub(super) fn fitting_pace(&self) -> Pace {
        let method = self.settings.method;
        let suited = || Pace::suited_to(method, self.instance.problem.customer_count());
        self.paces[method as usize].unwrap_or_else(suited)
    }

    /// Lets go of a hover or selection that the plan on show does not have.
    pub(super) fn drop_stale_focus(&mut self) {
        let (plan, stops) = (self.plan(), self.instance.problem.stops.len());
        self.hover.take_if(|focus| !focus.exists(&plan, stops));
        self.selection.take_if(|focus| !focus.exists(&plan, stops));
        self.marked.retain(|&stop| stop < stops);
    }
}
