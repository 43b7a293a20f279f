//! Taking work away and getting it back: links, saved files, the browser's storage, and exports.

mod exports;
#[cfg(test)]
mod fuzz;
mod keeper;
mod replay;
mod share;
mod snapshot;
mod storage;
mod stored;
#[cfg(test)]
mod tests;

pub use keeper::{Keeper, open_saved};
pub use share::Share;
