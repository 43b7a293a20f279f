//! Everything that is needed to restore the page as it is now.

use std::rc::Rc;

use greenroute::internal::model::Plan;
use greenroute::internal::saved::{SavedRun, SavedWork};
use greenroute::internal::search::{SOLVER_VERSION, Settings, can_replay};

use super::replay::{is_worth_replaying, most_workers};
use crate::session::experiments::Tab;
use crate::session::{
    Experiments, Focus, Grain, Pace, Panel, PlanOverride, Position, Same, Session, Showing, State,
    View,
};

#[derive(Clone, Debug, PartialEq)]
pub struct PageSnapshot {
    pub work: SavedWork,
    pub view_state: ViewState,
    pub experiments: Rc<Experiments>,
}

/// What the user is looking at.
#[derive(Clone, Debug, PartialEq)]
pub struct ViewState {
    pub panel: Option<Panel>,
    pub view: View,
    pub selection: Option<Focus>,
    pub pace: Pace,
}

impl ViewState {
    fn of(state: &State) -> Self {
        let View { colouring, inspector, framing, .. } = state.view;
        let view = View { colouring, inspector, framing, ..View::default() };
        Self {
            panel: state.ui.panel,
            view,
            selection: state.pointing.selection,
            pace: state.pace(),
        }
    }
}

impl PageSnapshot {
    pub fn of(session: &Session) -> Self {
        let (state, run) = (session.now(), session.capture());
        // While a saved run is replayed, the override stands in for the search's own plan.
        let is_replaying =
            Position { step: run.step, action: run.action } != state.run.frame.position;
        let shown = state.playback.plan_override.as_ref().filter(|_| !is_replaying);
        let work = SavedWork {
            solver: SOLVER_VERSION,
            instance: state.instance.clone(),
            layout: state.layout.clone(),
            run,
            plan: state.plan(),
            best: state.best().filter(|best| *best != state.plan()),
            caption: shown.map(|shown| shown.caption.clone()),
        };
        Self { work, view_state: ViewState::of(&state), experiments: state.experiments.clone() }
    }

    /// Closes the Share panel, and opens What if instead if that holds something to see.
    pub fn for_sharing(mut self) -> Self {
        let experiments = &self.experiments;
        let has_study = match experiments.tab {
            Tab::Prices => !experiments.originals.is_empty(),
            Tab::Fleet | Tab::Traffic | Tab::Edit => false,
            Tab::Compete => experiments.attempt.iter().any(|route| !route.is_empty()),
            Tab::Compare => experiments.pair.is_some() || experiments.pin.is_some(),
            Tab::TradeOff => !experiments.sweep.is_empty(),
        };
        self.view_state.panel = has_study.then_some(Panel::WhatIf);
        self
    }

    /// Why the recording will not be replayed, if it will not.
    pub fn why_no_replay(&self) -> Option<&'static str> {
        let SavedWork { solver, instance, run, .. } = &self.work;
        if !can_replay(*solver, &run.settings) && run.step > 0 {
            Some("It was found by another version of the search")
        } else if !is_worth_replaying(&instance.problem, run) {
            Some("Its search is too long to retrace")
        } else {
            None
        }
    }

    pub fn show(self, session: &Session) {
        let why_no_replay = self.why_no_replay();
        let Self { work, view_state, experiments: saved } = self;
        let SavedWork { instance, layout, run, plan, best, caption, .. } = work;
        session.reopen(instance.clone(), layout, None);
        let caption = if let Some(why_no_replay) = why_no_replay {
            let (problem, routes) = (&instance.problem, best.as_ref().unwrap_or(&plan).trips());
            let workers = run.settings.workers.min(most_workers(problem));
            let can_start = !routes.is_empty() && problem.check_partial(&routes).is_ok();
            let afresh = SavedRun {
                settings: Settings { workers, ..run.settings },
                start: can_start.then(|| routes.clone()),
                interventions: Vec::new(),
                step: 0,
                action: None,
                ..run
            };
            session.restore(afresh, None);
            let notice = || {
                format!(
                    "The saved plan. {why_no_replay}, so Play searches on from the best so far."
                )
            };
            caption.or((!routes.is_empty()).then(notice))
        } else {
            session.restore(run, caption.is_none().then(|| Plan::clone(&plan)));
            caption
        };
        if let Some(caption) = caption {
            session.show_plan(Some(PlanOverride { plan, caption }));
        }
        if session.now().pace() != view_state.pace {
            session.set_pace(view_state.pace);
        }
        session.change_experiments(|experiments| *experiments = Experiments::clone(&saved));
        session.change_view(|view| *view = view_state.view);
        session.select(view_state.selection);
        session.open_panel(view_state.panel);
    }
}

/// Changes whenever a snapshot would, and is cheap enough to take at every drawing.
#[derive(Clone, PartialEq)]
pub struct Fingerprint {
    run: (u64, Position, Grain, Showing),
    plan_override: Option<Same<Plan>>,
    experiments: Same<Experiments>,
    view_state: ViewState,
}

pub fn fingerprint(state: &State) -> Fingerprint {
    Fingerprint {
        run: (state.run.id, state.run.frame.position, state.playback.grain, state.playback.showing),
        plan_override: state
            .playback
            .plan_override
            .as_ref()
            .map(|plan_override| Same(plan_override.plan.clone())),
        experiments: Same(state.experiments.clone()),
        view_state: ViewState::of(state),
    }
}
