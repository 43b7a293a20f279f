//! Making an edit on the page, undoing it and redoing it.

use std::rc::Rc;

use super::edit::Edit;
use super::sketch::{Sketch, renumbered};
use crate::session::notebook::Revision;
use crate::session::{Focus, Notebook, Session};
use crate::text::sentence;
use crate::whatif::change::{Changed, show_changed};

/// The oldest edits are forgotten past this many.
const MOST_UNDO: usize = 200;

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
        let mut sketch = Sketch::new(instance, layout, state.plan().sequences());
        let revision = match &self {
            Self::Edit(edit) => {
                Some(Rc::new(edit.clone().revision(&sketch).map_err(|why| sentence(&why))?))
            }
            Self::Undo => state.notebook.undo.last().cloned(),
            Self::Redo => state.notebook.redo.last().cloned(),
        };
        let Some(revision) = revision else { return Ok(()) };
        let reverse = Rc::new(sketch.revise(&revision));
        let Sketch { instance, layout, routes } = sketch;
        let layout = if layout == *state.layout { state.layout.clone() } else { Rc::new(layout) };
        show_changed(session, Changed { instance, layout, routes }, |notebook| {
            notebook.attempt = renumbered(&notebook.attempt, &revision);
            // Only the route that the student is still building may be empty.
            let building = notebook.attempt.pop();
            notebook.attempt.retain(|route| !route.is_empty());
            notebook.attempt.extend(building);
            self.record(notebook, reverse);
        })?;
        session.select(revision.inserts.as_ref().map(|_| Focus::Stop(revision.index)));
        Ok(())
    }

    fn record(&self, Notebook { undo, redo, .. }: &mut Notebook, reverse: Rc<Revision>) {
        match self {
            Self::Edit(_) => {
                redo.clear();
                undo.push(reverse);
                undo.drain(..undo.len().saturating_sub(MOST_UNDO));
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
