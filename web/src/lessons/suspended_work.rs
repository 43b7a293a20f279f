//! Sets the user's work aside during the lessons, and restores it afterwards.

use std::cell::RefCell;
use std::rc::Rc;

use greenroute::internal::model::Plan;
use greenroute::internal::saved::SavedRun;
use yew::prelude::*;

use super::setup::Setup;
use crate::session::{Same, Session, State, use_session};

#[derive(Default)]
pub struct SuspendedWork {
    /// The user's work, from just before a setup took its place.
    work: RefCell<Option<(Rc<State>, SavedRun)>>,
}

impl SuspendedWork {
    pub fn begin(&self, setup: &Setup, session: &Session) {
        if !is_in_lesson(session) {
            self.work.replace(Some((session.now(), session.capture())));
        }
        setup.begin(session);
    }

    fn restore(&self, session: &Session) {
        let work = self.work.take().filter(|_| is_in_lesson(session));
        let Some((state, run)) = work else { return };
        session.reopen(state.instance.clone(), state.layout.clone(), state.source.clone());
        session.restore(run, Some(Plan::clone(&state.plan())));
        session.change_view(|view| *view = state.view.clone());
        session.change_experiments(|experiments| *experiments = state.experiments.as_ref().clone());
        session.open_panel(state.ui.panel);
    }
}

/// Whether the map still shows a setup, and not something that the user has opened since.
fn is_in_lesson(session: &Session) -> bool {
    session.now().setup.user_settings.is_some()
}

/// Restores the work when the component is unmounted.
#[hook]
pub fn use_suspended_work() -> Same<SuspendedWork> {
    let session = use_session();
    let suspended = Same(use_memo((), |()| SuspendedWork::default()));
    use_effect_with(suspended.clone(), move |suspended| {
        let suspended = suspended.clone();
        move || suspended.restore(&session)
    });
    suspended
}
