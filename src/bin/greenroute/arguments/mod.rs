//! The flags that several commands share.

mod instance;
mod parameters;
mod search;
pub mod values;

pub use instance::InstanceArguments;
pub use search::SearchArguments;
