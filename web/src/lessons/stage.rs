//! Borrows the map for the lessons, and gives it back with the user's work on it.

use std::cell::RefCell;
use std::rc::Rc;

use greenroute::internal::model::Plan;
use yew::prelude::*;

use super::scene::Scene;
use crate::session::{Recording, Same, Session, State, use_session};

#[derive(Default)]
pub struct Stage {
    /// The user's work, from just before a scene took its place.
    set_aside: RefCell<Option<(Rc<State>, Recording)>>,
}

impl Stage {
    pub fn begin(&self, scene: &Scene, session: &Session) {
        if !holds_the_map(session) {
            self.set_aside.replace(Some((session.now(), session.capture())));
        }
        scene.begin(session);
    }

    fn give_back(&self, session: &Session) {
        let work = self.set_aside.take().filter(|_| holds_the_map(session));
        let Some((state, recording)) = work else { return };
        session.reopen(state.instance.clone(), state.layout.clone(), state.source.clone());
        session.restore(recording, Some(Plan::clone(&state.plan())));
        session.change_view(|view| *view = state.view.clone());
        session.change_notebook(|notebook| *notebook = state.notebook.as_ref().clone());
        session.open_panel(state.panel);
    }
}

/// Whether the map still shows a scene, and not something that the user has opened since.
fn holds_the_map(session: &Session) -> bool {
    session.now().own_settings.is_some()
}

/// A stage that lasts as long as the component does.
#[hook]
pub fn use_stage() -> Same<Stage> {
    let session = use_session();
    let stage = Same(use_memo((), |()| Stage::default()));
    use_effect_with(stage.clone(), move |stage| {
        let stage = stage.clone();
        move || stage.give_back(&session)
    });
    stage
}
