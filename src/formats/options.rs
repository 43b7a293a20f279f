//! What the user may say about a file, and what reading it says back.

use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::columns::ColumnChoice;
use super::number::DecimalMark;
use crate::model::{Instance, Objective, Rounding};

/// The user's choices in reading a file. A `None` leaves the matter to the file.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ReadOptions {
    pub objective: Option<Objective>,
    /// For straight-line distances.
    pub rounding: Option<Rounding>,
    /// In the unit of the file's demands.
    pub capacity: Option<f64>,
    pub vehicles: Option<usize>,
    /// For a spreadsheet.
    pub depot: Option<Depot>,
    /// For great-circle distances: how much longer the roads are.
    pub detour: Option<f64>,
    /// Without this, a file that has no units asks for them before it becomes a PRP.
    pub units: Option<UnitScale>,
    pub decimal_mark: Option<DecimalMark>,
    /// Columns, sheets, VROOM fields and VRPLIB keywords to leave out, in any case.
    pub ignored_columns: Vec<String>,
    /// What a table's columns hold, whatever their headings say.
    pub columns: Vec<ColumnChoice>,
    /// The sheet of a workbook that holds the stops.
    pub sheet: Option<String>,
    /// Road distances, in place of the file's own. The stops then need no coordinates.
    pub distances: Option<Attachment>,
    /// The sheet that holds the distances: of their own file if there is one, or else of the stops'.
    pub distances_sheet: Option<String>,
    /// A table of vehicle types, in place of the file's own fleet and capacity.
    pub fleet: Option<Attachment>,
    /// As `distances_sheet`, for the fleet.
    pub fleet_sheet: Option<String>,
    /// Travel times without traffic, which give each road a top speed of its own.
    pub durations: Option<Attachment>,
    /// As `distances_sheet`, for the durations.
    pub durations_sheet: Option<String>,
    /// The seconds in one unit of the durations.
    pub duration_unit: Option<f64>,
    /// Whether to return an instance that has no feasible plan, for the caller to change.
    pub keep_infeasible: bool,
}

impl ReadOptions {
    pub(super) fn ignores(&self, name: &str) -> bool {
        let name = name.trim().to_lowercase();
        self.ignored_columns.iter().any(|ignored| ignored.trim().to_lowercase() == name)
    }
}

/// A second file that is read with the first. A workbook must have been unpacked.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Attachment {
    /// What messages call it.
    pub name: String,
    pub bytes: Arc<[u8]>,
}

impl Attachment {
    pub fn new(name: impl Into<String>, bytes: &[u8]) -> Self {
        Self { name: name.into(), bytes: bytes.into() }
    }
}

/// Where the vehicles start, for a table of stops.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Depot {
    /// One of the choices of `Question::Depot`, from 0.
    Row(usize),
    /// The row with this name or id.
    Named(String),
    /// A place of its own: `[latitude, longitude]` or `[x, y]`.
    At([f64; 2]),
}

/// What one unit of the file's numbers stands for. A `None` takes the suggestion.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct UnitScale {
    pub metres: Option<f64>,
    pub seconds: Option<f64>,
    pub kilograms: Option<f64>,
}

/// An instance, and what had to be assumed to get it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    pub instance: Instance,
    pub notes: Vec<Note>,
}

/// A sentence to show the user.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Note {
    pub text: String,
    /// What the user can set to have it otherwise.
    pub choice: Option<Choice>,
}

/// An option that a note is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Choice {
    Rounding,
    Detour,
    Units,
    Depot,
    FreeDeparture,
    Columns,
    Sheet,
    DistanceUnit,
    Durations,
    DurationUnit,
}

impl Note {
    pub(super) fn new(choice: impl Into<Option<Choice>>, text: impl Into<String>) -> Self {
        Self { text: text.into(), choice: choice.into() }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.text)
    }
}
