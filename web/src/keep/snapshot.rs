//! All that it takes to bring the page back to the picture on show.

use std::rc::Rc;

use greenroute::internal::geography::Layout;
use greenroute::internal::model::{Instance, Plan};
use greenroute::internal::search::{SOLVER_VERSION, Settings};

use super::replay::{is_worth_replaying, most_workers};
use crate::session::notebook::Tab;
use crate::session::{
    Exhibit, Focus, Grain, Notebook, Pace, Panel, Position, Recording, Same, Session, Showing,
    State, View,
};

#[derive(Clone, Debug, PartialEq)]
pub struct Snapshot {
    /// The version of the search that made the recording.
    pub solver: u32,
    pub instance: Rc<Instance>,
    pub layout: Rc<Layout>,
    pub recording: Recording,
    /// The plan on show, which opens whole even if the recording no longer leads to it.
    pub plan: Rc<Plan>,
    /// The best plan so far, if that is another. Without a replay, the search goes on from it.
    pub best: Option<Rc<Plan>>,
    /// What is said of the plan on show, if it is not the search's own.
    pub caption: Option<String>,
    pub look: Look,
    pub notebook: Rc<Notebook>,
}

/// What the user is looking at.
#[derive(Clone, Debug, PartialEq)]
pub struct Look {
    pub panel: Option<Panel>,
    pub view: View,
    pub selection: Option<Focus>,
    pub pace: Pace,
}

impl Look {
    fn of(state: &State) -> Self {
        let View { colouring, inspector, framing, .. } = state.view;
        let view = View { colouring, inspector, framing, ..View::default() };
        Self { panel: state.panel, view, selection: state.selection, pace: state.pace }
    }
}

impl Snapshot {
    pub fn of(session: &Session) -> Self {
        let (state, recording) = (session.now(), session.capture());
        // While a saved run is retraced, the exhibit stands in for the search's own plan.
        let is_retracing = recording.position != state.frame.position;
        let exhibit = state.exhibit.as_ref().filter(|_| !is_retracing);
        Self {
            solver: SOLVER_VERSION,
            instance: state.instance.clone(),
            layout: state.layout.clone(),
            recording,
            plan: state.plan(),
            best: state.best().filter(|best| *best != state.plan()),
            caption: exhibit.map(|exhibit| exhibit.caption.clone()),
            look: Look::of(&state),
            notebook: state.notebook.clone(),
        }
    }

    /// The Share panel is how the sender made this, and not what they meant to show.
    pub fn for_sharing(mut self) -> Self {
        let notebook = &self.notebook;
        let has_study = match notebook.tab {
            Tab::Prices => !notebook.originals.is_empty(),
            Tab::Edit => false,
            Tab::Compete => notebook.attempt.iter().any(|route| !route.is_empty()),
            Tab::Compare => notebook.pair.is_some() || notebook.pin.is_some(),
            Tab::TradeOff => !notebook.sweep.is_empty(),
        };
        self.look.panel = has_study.then_some(Panel::WhatIf);
        self
    }

    /// Why the recording will not be replayed, if it will not.
    pub fn obstacle(&self) -> Option<&'static str> {
        if self.solver != SOLVER_VERSION && self.recording.position.step > 0 {
            Some("It was found by another version of the search")
        } else if !is_worth_replaying(&self.instance.problem, &self.recording) {
            Some("Its search is too long to retrace")
        } else {
            None
        }
    }

    pub fn show(self, session: &Session) {
        let obstacle = self.obstacle();
        let Self { instance, layout, recording, plan, best, caption, look, notebook, .. } = self;
        session.reopen(instance.clone(), layout, None);
        let caption = if let Some(obstacle) = obstacle {
            let (problem, routes) = (&instance.problem, best.as_ref().unwrap_or(&plan).sequences());
            let workers = recording.settings.workers.min(most_workers(problem));
            let can_start = !routes.is_empty() && problem.check_partial(&routes).is_ok();
            let afresh = Recording {
                settings: Settings { workers, ..recording.settings },
                start: can_start.then(|| routes.clone()),
                script: Vec::new(),
                position: Position::default(),
                ..recording
            };
            session.restore(afresh, None);
            let notice =
                || format!("The saved plan. {obstacle}, so Play searches on from the best so far.");
            caption.or((!routes.is_empty()).then(notice))
        } else {
            session.restore(recording, caption.is_none().then(|| Plan::clone(&plan)));
            caption
        };
        if let Some(caption) = caption {
            session.show_plan(Some(Exhibit { plan, caption }));
        }
        if session.now().pace != look.pace {
            session.set_pace(look.pace);
        }
        session.change_notebook(|book| *book = Notebook::clone(&notebook));
        session.change_view(|view| *view = look.view);
        session.select(look.selection);
        session.open_panel(look.panel);
    }
}

/// Changes whenever a snapshot would, and is cheap enough to take at every drawing.
#[derive(Clone, PartialEq)]
pub struct Fingerprint {
    run: (u64, Position, Grain, Showing),
    exhibit: Option<Same<Plan>>,
    notebook: Same<Notebook>,
    look: Look,
}

pub fn fingerprint(state: &State) -> Fingerprint {
    Fingerprint {
        run: (state.run, state.frame.position, state.grain, state.showing),
        exhibit: state.exhibit.as_ref().map(|exhibit| Same(exhibit.plan.clone())),
        notebook: Same(state.notebook.clone()),
        look: Look::of(state),
    }
}
