//! A snapshot as saved work, with the two parts of that format that are the page's own.
//!
//! Their structs and words are a promise to every link ever shared, like the rest of the format.

mod look;
mod notebook;

use greenroute::internal::work::{Limits, Run, Stored, Unreadable, Work, pack, unpack};
use look::StoredLook;
use notebook::StoredNotebook;

use super::snapshot::{Look, Snapshot};
use crate::session::{Grain, Pace, Position, Recording, Showing, View};

const GRAINS: Words<Grain> =
    Words(&[(Grain::Action, "action"), (Grain::Phase, "phase"), (Grain::Iteration, "iteration")]);
const SHOWINGS: Words<Showing> =
    Words(&[(Showing::Current, "current"), (Showing::Best, "best"), (Showing::Base, "base")]);

pub fn to_file(snapshot: &Snapshot) -> Vec<u8> {
    let Snapshot { solver, instance, layout, recording, plan, best, caption, look, notebook } =
        snapshot.clone();
    let (view, what_if) =
        (StoredLook::of(&look, &layout), StoredNotebook::of(&notebook, &instance));
    let work = Work { solver, instance, layout, run: run_of(recording), plan, best, caption };
    Stored::of(&work, Some(view), Some(what_if)).to_json()
}

/// Work from the command line has neither of the page's parts.
pub fn from_file(bytes: &[u8], limits: Limits) -> Result<Snapshot, Unreadable> {
    let mut stored = Stored::<StoredLook, StoredNotebook>::from_json(bytes)?;
    let (view, what_if) = (stored.view.take(), stored.what_if.take());
    let Work { solver, instance, layout, run, plan, best, caption } = stored.open(limits)?;
    let pace = Pace::suited_to(run.settings.method, instance.problem.customer_count());
    let plain = Look { panel: None, view: View::default(), selection: None, pace };
    let notebook = what_if.map(|notebook| notebook.open(&instance, &layout, limits)).transpose()?;
    Ok(Snapshot {
        solver,
        recording: recording_of(run),
        plan,
        best,
        caption,
        look: view.map_or(plain, |view| view.open(&layout)),
        notebook: notebook.unwrap_or_default().into(),
        instance,
        layout,
    })
}

/// The text for a link or the browser's storage, unless it would pass the limits that reading keeps.
pub fn to_text(snapshot: &Snapshot, limits: Limits) -> Option<String> {
    let pinned = snapshot.notebook.pin.iter().map(|pin| &pin.instance);
    let may_fit = pinned.chain([&snapshot.instance]).all(|instance| limits.may_hold(instance));
    may_fit.then(|| pack(&to_file(snapshot), limits)).flatten()
}

pub fn from_text(text: &str, limits: Limits) -> Result<Snapshot, Unreadable> {
    from_file(&unpack(text, limits)?, limits)
}

fn run_of(recording: Recording) -> Run {
    Run {
        settings: recording.settings,
        solve_fast: recording.hurried,
        start: recording.start,
        interventions: recording.script,
        step: recording.position.step,
        action: recording.position.action,
        grain: GRAINS.word(recording.grain),
        showing: SHOWINGS.word(recording.showing),
    }
}

fn recording_of(run: Run) -> Recording {
    Recording {
        settings: run.settings,
        hurried: run.solve_fast,
        start: run.start,
        script: run.interventions,
        position: Position { step: run.step, action: run.action },
        grain: GRAINS.choice(&run.grain).unwrap_or_default(),
        showing: SHOWINGS.choice(&run.showing).unwrap_or_default(),
    }
}

/// The frozen words for the choices of one of the page's enums.
struct Words<Choice: 'static>(&'static [(Choice, &'static str)]);

impl<Choice: Copy + PartialEq> Words<Choice> {
    fn word(&self, choice: Choice) -> String {
        self.0.iter().filter(|entry| entry.0 == choice).map(|entry| entry.1).collect()
    }

    fn choice(&self, word: &str) -> Option<Choice> {
        self.0.iter().find(|entry| entry.1 == word).map(|entry| entry.0)
    }
}
