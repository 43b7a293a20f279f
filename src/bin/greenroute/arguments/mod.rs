//! The flags that several commands share.

mod congestion;
mod instance;
mod parameters;
mod pictures;
mod search;
mod share;
pub mod values;

pub use instance::InstanceArguments;
pub use pictures::{ChartArguments, MapArguments};
pub use search::SearchArguments;
pub use share::{ShareArguments, SharedFrom};
