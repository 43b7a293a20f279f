//! The versions of the JSON instance and solution. A file has the lowest that can hold it.

use crate::formats::error::ReadError;

/// Version 2 added slow roads, rush hours, closed roads and vehicle types.
const LATEST: f64 = 2.0;

pub fn check_version(version: f64) -> Result<(), ReadError> {
    let why = match version {
        1.0 | LATEST => return Ok(()),
        _ if version > LATEST => "which needs a newer greenroute",
        _ => "which does not exist",
    };
    Err(ReadError::new(format!("the file has version {version} of its format, {why}")))
}
