//! Our own JSON: an instance that holds everything, and what it shares with a solution.

mod instance;
mod parameters;
mod values;

use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};

pub use instance::StoredInstance;
pub(super) use values::{Bounded, Number, to_text};

use super::detect::{Format, InstanceFormat};
use super::draft::Draft;
use super::{PlanFormat, ReadError, ReadOptions};
use crate::model::Instance;

/// Of instances and solutions alike.
pub(super) const VERSION: u32 = 1;

/// Enough of a file to tell what it is, whichever version wrote it.
#[derive(Deserialize)]
struct Outline {
    version: Option<f64>,
    stops: Option<IgnoredAny>,
    routes: Option<IgnoredAny>,
    features: Option<IgnoredAny>,
    problem: Option<IgnoredAny>,
    plan: Option<IgnoredAny>,
}

pub(super) fn detect(text: &str) -> Result<Format, ReadError> {
    let outline: Outline = parse(text)?;
    outline.version.map(check_version).transpose()?;
    match outline {
        Outline { problem: Some(_), plan: Some(_), .. } => Err(ReadError::new(
            "this is saved work, which only the page and the command line open, as it was saved",
        )),
        Outline { stops: Some(_), .. } => Ok(Format::Instance(InstanceFormat::Json)),
        Outline { routes: Some(_), .. } => Ok(Format::Solution(PlanFormat::Json)),
        Outline { features: Some(_), .. } => Ok(Format::Solution(PlanFormat::GeoJson)),
        _ => Err(ReadError::new(
            "this JSON is neither an instance, which has “stops”, nor a solution, which has “routes”",
        )),
    }
}

fn check_version(version: f64) -> Result<(), ReadError> {
    let why = match version {
        _ if version == f64::from(VERSION) => return Ok(()),
        _ if version > f64::from(VERSION) => "which needs a newer greenroute",
        _ => "which does not exist",
    };
    Err(ReadError::new(format!("the file has version {version} of its format, {why}")))
}

pub(super) fn parse<T: DeserializeOwned>(text: &str) -> Result<T, ReadError> {
    serde_json::from_str(text).map_err(|error| {
        let whole = error.to_string();
        let cause = whole.rsplit_once(" at line ").map_or(&*whole, |(cause, _)| cause);
        let cause: String = cause.chars().filter(|c| !c.is_control()).take(300).collect();
        ReadError::at(error.line(), format!("bad JSON at column {}: {cause}", error.column()))
    })
}

pub(super) fn read_instance(text: &str, options: &ReadOptions) -> Result<Draft, ReadError> {
    let mut instance = parse::<StoredInstance>(text)?.assemble()?;
    instance.problem.capacity = options.capacity.unwrap_or(instance.problem.capacity);
    Ok(Draft::of(instance))
}

pub fn write_json_instance(instance: &Instance) -> String {
    to_text(&StoredInstance::of(instance))
}
