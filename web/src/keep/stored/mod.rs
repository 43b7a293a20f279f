//! Version 1 of saved work.
//!
//! These structs are a promise to every link ever shared: a field's name and meaning never change,
//! whatever becomes of the page's own types. `../fixtures` holds a file and a link of each version.

mod look;
mod notebook;
mod place;
mod plan;
mod run;

use look::StoredLook;
use notebook::StoredNotebook;
use place::StoredPlace;
use plan::StoredPlan;
use run::StoredRun;
use serde::{Deserialize, Serialize};

use super::error::Unreadable;
use super::limits::Limits;
use super::snapshot::Snapshot;

pub const FORMAT: &str = "greenroute-work";
pub const VERSION: u64 = 1;

/// Names, labels and captions are cut here, since the page measures them whenever it draws.
const LONGEST_TEXT: usize = 400;

#[derive(Serialize, Deserialize)]
pub struct Stored {
    format: String,
    version: u64,
    solver: u32,
    problem: StoredPlace,
    run: StoredRun,
    plan: StoredPlan,
    #[serde(skip_serializing_if = "Option::is_none")]
    best: Option<StoredPlan>,
    #[serde(skip_serializing_if = "Option::is_none")]
    caption: Option<String>,
    view: StoredLook,
    what_if: StoredNotebook,
}

impl Stored {
    pub fn of(snapshot: &Snapshot) -> Self {
        Self {
            format: FORMAT.to_owned(),
            version: VERSION,
            solver: snapshot.solver,
            problem: StoredPlace::of(&snapshot.instance, &snapshot.layout),
            run: StoredRun::of(&snapshot.recording),
            plan: StoredPlan::of(&snapshot.plan),
            best: snapshot.best.as_deref().map(StoredPlan::of),
            caption: snapshot.caption.clone(),
            view: StoredLook::of(&snapshot.look, &snapshot.layout),
            what_if: StoredNotebook::of(&snapshot.notebook, &snapshot.instance),
        }
    }

    /// Checks every number and index, so that the page can trust what comes out.
    pub fn open(self, limits: Limits) -> Result<Snapshot, Unreadable> {
        let (instance, layout) = self.problem.open(limits)?;
        Ok(Snapshot {
            solver: self.solver,
            recording: self.run.open(&instance)?,
            plan: self.plan.open(&instance)?,
            best: self.best.map(|best| best.open(&instance)).transpose()?,
            caption: self.caption.as_deref().map(shortened),
            look: self.view.open(&layout),
            notebook: self.what_if.open(&instance, &layout, limits)?.into(),
            instance,
            layout,
        })
    }
}

fn shortened(text: &str) -> String {
    text.chars().take(LONGEST_TEXT).collect()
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
