//! Making an edit on the page, undoing it and redoing it.

use std::rc::Rc;

use super::edit::Edit;
use super::editable::{Editable, renumbered};
use crate::session::experiments::Splice;
use crate::session::{Experiments, Focus, Session};
use crate::text::sentence;
use crate::whatif::change::{Changed, routes_on_show, show_changed};

/// The oldest edits are forgotten past this many.
const MAX_UNDO: usize = 200;

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Edit(Edit),
    Undo,
    Redo,
}

impl Action {
    /// A refusal says why, and leaves the instance and its history as they were.
    pub fn perform(self, session: &Session) -> Result<(), String> {
        let state = session.now();
        let (instance, layout) = ((*state.instance).clone(), (*state.layout).clone());
        let mut editable = Editable::new(instance, layout, routes_on_show(&state));
        let splice = match &self {
            Self::Edit(edit) => {
                Some(Rc::new(edit.clone().splice(&editable).map_err(|why| sentence(&why))?))
            }
            Self::Undo => state.experiments.undo.last().cloned(),
            Self::Redo => state.experiments.redo.last().cloned(),
        };
        let Some(splice) = splice else { return Ok(()) };
        let reverse = Rc::new(editable.apply(&splice));
        let Editable { instance, layout, routes } = editable;
        let layout = if layout == *state.layout { state.layout.clone() } else { Rc::new(layout) };
        show_changed(session, Changed { instance, layout, routes }, |experiments| {
            experiments.attempt = renumbered(&experiments.attempt, &splice);
            // Only the route that the student is still building may be empty.
            let building = experiments.attempt.pop();
            experiments.attempt.retain(|route| !route.is_empty());
            experiments.attempt.extend(building);
            self.record(experiments, reverse);
        })?;
        session.select(splice.inserts.as_ref().map(|_| Focus::Stop(splice.index)));
        Ok(())
    }

    fn record(&self, Experiments { undo, redo, .. }: &mut Experiments, reverse: Rc<Splice>) {
        match self {
            Self::Edit(_) => {
                redo.clear();
                undo.push(reverse);
                undo.drain(..undo.len().saturating_sub(MAX_UNDO));
            }
            Self::Undo => {
                undo.pop();
                redo.push(reverse);
            }
            Self::Redo => {
                redo.pop();
                undo.push(reverse);
            }
        }
    }
}
