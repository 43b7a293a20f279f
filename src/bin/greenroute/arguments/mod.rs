//! The flags that several commands share.

mod instance;
mod parameters;
mod pictures;
mod search;
pub mod values;

pub use instance::InstanceArguments;
pub use pictures::{ChartArguments, MapArguments};
pub use search::SearchArguments;
