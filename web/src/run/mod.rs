//! A search that can be played, stepped, steered and rewound.
//!
//! A seed fixes a run, so the past is not recorded. It is replayed: from the nearest checkpoint,
//! with the log on for the one step that is to be shown.

mod checkpoints;
mod course;
mod frame;
mod helper;
mod history;
mod job;
mod motion;
mod player;
mod runner;
mod step_log;
#[cfg(test)]
pub(crate) mod tests;
mod trace;

pub use course::{Course, Waypoint};
pub use frame::{Frame, Partitioning};
pub use helper::Helper;
pub use job::{Job, Script};
pub use motion::{Command, Grain, Milestone, Pace, Position, Watching};
pub use player::{Player, Rest, Signal, Update};
pub use step_log::Phase;
pub use trace::{Landmark, Sample, Trace};

/// The time in milliseconds, from any origin.
pub type Clock<'a> = &'a dyn Fn() -> f64;

/// The work done before the worker reads its messages again, in milliseconds.
const SLICE: f64 = 24.0;
