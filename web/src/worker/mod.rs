//! The solver's Web Workers: their own main loop, and the page's side of the conversation.

mod background;
mod channel;
mod lifeline;
mod message;
mod packed;
mod serve;
mod solver;

pub use background::{Report, solve};
pub use message::Failure;
pub use serve::serve;
pub use solver::{MOST_WORKERS, News, Solver, cores};
