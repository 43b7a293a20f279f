//! Plans as files. Every format that is written reads back.

mod geojson;
mod json;
mod provenance;
mod schedule;
mod sol;
mod stated;
mod text;
mod vehicles;

pub use json::write_json_plan;
pub use provenance::{MadeBy, Provenance};
pub use schedule::csv_cell;
pub(super) use schedule::is_schedule_header;
pub(super) use sol::is_route_line;

pub use stated::Solution;

use super::error::{ReadError, WriteError};
use super::names::Named;
use crate::model::{Instance, Plan};

/// The ways to write a plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlanFormat {
    Text,
    Json,
    /// CVRPLIB's.
    Sol,
    /// A schedule with a row for each stop.
    Csv,
    GeoJson,
}

impl PlanFormat {
    pub const ALL: [Self; 5] = [Self::Text, Self::Json, Self::Sol, Self::Csv, Self::GeoJson];

    pub fn extension(self) -> &'static str {
        if self == Self::Text { "txt" } else { self.name() }
    }

    pub fn media_type(self) -> &'static str {
        match self {
            Self::Text | Self::Sol => "text/plain",
            Self::Json => "application/json",
            Self::Csv => "text/csv",
            Self::GeoJson => "application/geo+json",
        }
    }
}

impl Named for PlanFormat {
    fn all() -> Vec<Self> {
        Self::ALL.to_vec()
    }

    fn name(&self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Json => "json",
            Self::Sol => "sol",
            Self::Csv => "csv",
            Self::GeoJson => "geojson",
        }
    }
}

/// Writes a plan in any format. All but CVRPLIB's say what made it.
pub fn write_plan(
    format: PlanFormat,
    instance: &Instance,
    plan: &Plan,
    provenance: impl Into<Provenance>,
) -> Result<String, WriteError> {
    let provenance = provenance.into();
    let made_by = provenance.made_by.as_ref();
    match format {
        PlanFormat::Text => Ok(text::write(instance, plan, made_by)),
        PlanFormat::Json => Ok(write_json_plan(instance, plan, &provenance)),
        PlanFormat::Sol => Ok(sol::write(&instance.problem, plan)),
        PlanFormat::Csv => Ok(schedule::write(instance, plan, made_by)),
        PlanFormat::GeoJson => geojson::write(instance, plan, made_by),
    }
}

impl Solution {
    pub(super) fn parse(text: &str, format: PlanFormat) -> Result<Self, ReadError> {
        let mut solution = match format {
            PlanFormat::Text | PlanFormat::Sol => sol::read(text),
            PlanFormat::Json => json::read(text),
            PlanFormat::Csv => schedule::read(text),
            PlanFormat::GeoJson => geojson::read(text),
        }?;
        solution.routes.retain(|route| !route.customers.is_empty());
        if solution.routes.is_empty() {
            return Err(ReadError::new("the solution has no routes"));
        }
        Ok(solution)
    }
}
