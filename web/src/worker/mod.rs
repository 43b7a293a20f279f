//! The solver's Web Workers: their own main loop, and the page's side of the conversation.

mod background;
mod channel;
mod liveness;
mod message;
mod serve;
mod solver;

pub use background::{Report, solve};
pub use channel::{Channel, spawn};
pub use message::{BUILD, WorkerError};
pub use serve::serve;
pub use solver::{MAX_WORKERS, SolverEvent, SolverHandle, cores};
