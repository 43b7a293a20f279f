//! The state that all views share, and the actions that change it.
//!
//! A view calls [`use_session`], reads the [`State`] through it, and calls its methods to act.

mod hooks;
pub mod knob;
mod looking;
pub mod notebook;
mod opening;
mod pointing;
mod state;
mod store;
mod transport;
mod updates;
mod view;

pub use greenroute::internal::picture::Same;
pub use greenroute::internal::picture::map::{Change, Colouring, Focus, Framing};
pub use hooks::{SessionProvider, Watch, use_map_tool, use_session, use_watch};
pub use looking::{Dialog, Notice, Panel, Tone};
pub use notebook::Notebook;
pub use opening::{Opening, Recording, Source};
pub use pointing::{Gesture, Tool};
pub use state::{Exhibit, Showing, State};
pub use store::Session;
pub use view::*;

pub use crate::run::{Frame, Grain, Mark, Milestone, Pace, Partitioning, Position, Sample, Trace};
