//! Saving and restoring work: links, files, the browser's storage, and exports.

mod autosave;
mod exports;
#[cfg(test)]
mod fuzz;
mod recent;
mod replay;
mod share;
mod snapshot;
mod storage;
mod stored;
#[cfg(test)]
mod tests;

pub use autosave::{Autosave, open_saved};
pub use recent::{BackToWork, RecentWork};
pub use share::Share;
