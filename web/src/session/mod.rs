//! The state that all views share, and the actions that change it.
//!
//! A view calls [`use_session`], reads the [`State`] through it, and calls its methods to act.

mod display;
pub mod experiments;
mod hooks;
mod narration;
mod opening;
pub mod parameter;
mod playback;
mod pointing;
mod state;
mod store;
mod stored_names;
mod table_choices;
mod updates;
mod view;

pub use display::{Dialog, Notice, Panel, PendingFile, QuestionId, Severity, Ui};
pub use experiments::Experiments;
pub use greenroute::internal::picture::Same;
pub use greenroute::internal::picture::map::{Change, Colouring, Focus, Framing};
pub use hooks::{SessionProvider, Watch, use_map_tool, use_session, use_session_effect, use_watch};
pub use narration::{Narration, welcome_plan};
pub use opening::Opening;
pub use pointing::{Gesture, Pointing, Tool};
pub use state::{PlanOverride, RunState, Showing, State};
pub use store::Session;
pub use stored_names::StoredNames;
pub use table_choices::TableChoices;
pub use view::*;

pub use crate::reader::SourceFile;
pub use crate::run::{
    Frame, Grain, Landmark, Milestone, Pace, Partitioning, Position, Sample, Trace,
};
