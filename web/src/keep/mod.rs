//! Taking work away and getting it back: links, saved files, the browser's storage, and exports.
//!
//! A `Snapshot` of the page is written in one versioned format, `stored`. A file holds that as
//! JSON; a link and the browser's storage hold the same JSON compressed.

mod envelope;
mod error;
mod exports;
#[cfg(test)]
mod fuzz;
mod keeper;
mod limits;
mod share;
mod snapshot;
mod storage;
mod stored;
#[cfg(test)]
mod tests;

pub use keeper::{Keeper, open_saved};
pub use share::Share;
