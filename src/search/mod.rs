//! The search for a cheap plan.
//!
//! [`Search`] is a value that does one bounded piece of work at a time. Behind it stands one of two
//! methods, `published` or `tuned`; the other files here serve both.

mod context;
mod event;
mod fleet_mix;
mod intervention;
mod packing;
mod perturbation;
mod provenance;
mod published;
mod recombination;
mod report;
mod settings;
mod size;
mod stepper;
mod team;
mod tuned;

#[cfg(test)]
mod tests;

pub use event::{Event, Log, Neighbourhood, Perturbation, Record, Verdict};
pub use intervention::{Intervention, Refusal};
pub use report::{Progress, Statistics, Step, StepKind, Tally};
pub use settings::{Method, PublishedSettings, Settings};
pub use stepper::{SOLVER_VERSION, Search, can_replay};
pub use team::{Control, SharedRoutes, run};
pub use tuned::default_iterations;
