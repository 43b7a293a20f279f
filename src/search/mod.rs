//! The search for a cheap plan.

mod event;
mod intervention;
mod report;
mod settings;

pub use event::{Event, Log, Neighbourhood, Perturbation, Record, Verdict};
pub use intervention::{Intervention, Refusal};
pub use report::{Progress, Statistics, Step, StepKind, Tally};
pub use settings::{Method, PublishedSettings, Settings};
