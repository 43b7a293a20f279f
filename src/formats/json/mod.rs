//! Our own JSON: an instance that holds everything, and what it shares with other JSON files.

mod errors;
mod instance;
mod parameters;
mod roads;
mod values;
mod version;

pub use errors::explain_json_error;
pub(super) use errors::parse;
pub(super) use instance::read;
pub use instance::{StoredInstance, write_json_instance};
pub(super) use parameters::{VEHICLE_PARAMETERS, vehicle_parameter};
pub(super) use values::{Bounded, Count, JsonMatrix, Number, to_text};
pub(super) use version::check_version;
