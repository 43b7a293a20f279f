//! Why a file cannot be read or written, and what to ask when an answer would help.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::columns::{Role, Unit};
use crate::model::MAX_CUSTOMERS;

/// Why a file cannot be read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ReadError {
    /// Counted from 1.
    pub line: Option<usize>,
    pub message: String,
    /// What the file leaves open. With the answers in `ReadOptions`, reading gets further.
    pub questions: Vec<Question>,
}

/// Something that the user can settle in `ReadOptions`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Question {
    /// How much does a vehicle carry?
    Capacity,
    /// Which of these rows is the depot, or else where is it?
    Depot { choices: Vec<String>, on_globe: bool },
    /// What is one unit of the file's distance, time and load? These are the suggestions.
    Units { metres: f64, seconds: f64, kilograms: f64 },
    /// Is the mark in this number a decimal mark, or does it separate thousands?
    DecimalMark { example: String },
    /// May this column, line, field or keyword be left out, though it might change the answer?
    IgnoreColumn { name: String },
    /// Which column holds this?
    WhichColumn { role: Role },
    /// What does this column hold, if anything that matters?
    WhatColumn { heading: String, guess: Option<Role> },
    /// In which of these units is this column?
    ColumnUnit { heading: String, role: Role, choices: Vec<Unit> },
    /// Which of these sheets holds the stops?
    Sheet { choices: Vec<String> },
    /// Which of these sheets holds the distances?
    DistanceSheet { choices: Vec<String> },
    /// Which of these sheets holds the durations?
    DurationSheet { choices: Vec<String> },
    /// Which of these sheets holds the fleet?
    FleetSheet { choices: Vec<String> },
    /// How many metres is one unit of the distances? The answer is `UnitScale::metres`.
    DistanceUnit,
}

impl ReadError {
    pub(super) fn new(message: impl Into<String>) -> Self {
        Self { line: None, message: message.into(), questions: Vec::new() }
    }

    pub(super) fn at(line: usize, message: impl Into<String>) -> Self {
        Self::new(message).on_line(line)
    }

    pub(super) fn on_line(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }

    pub(super) fn asking(mut self, question: Question) -> Self {
        self.questions.push(question);
        self
    }

    /// Refuses a kind of routing problem by name, saying what gave it away.
    pub(super) fn unsupported(evidence: &str, variant: Variant) -> Self {
        Self::new(format!("{evidence}: greenroute does not solve {}", variant.name()))
    }

    pub(super) fn no_capacity() -> Self {
        Self::new("the file does not give the vehicles' capacity").asking(Question::Capacity)
    }

    pub(super) fn too_many_customers(line: impl Into<Option<usize>>) -> Self {
        let message = format!("there are more customers than the limit of {MAX_CUSTOMERS}");
        Self { line: line.into(), ..Self::new(message) }
    }

    /// Stops at something that might change the answer, until the user agrees to leave `name` out.
    pub(super) fn would_ignore(cause: impl Into<String>, name: &str) -> Self {
        Self::new(cause).asking(Question::IgnoreColumn { name: name.to_owned() })
    }

    /// The same error, said to be in a sheet or in a second file.
    pub(super) fn within(self, place: &str) -> Self {
        let row = if place.starts_with("the sheet") { "row" } else { "line" };
        let line = self.line.map_or(String::new(), |line| format!(", {row} {line}"));
        Self { line: None, message: format!("in {place}{line}: {}", self.message), ..self }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.line {
            Some(line) => write!(out, "line {line}: {}", self.message),
            None => out.write_str(&self.message),
        }
    }
}

impl std::error::Error for ReadError {}

/// A kind of routing problem that greenroute does not solve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Variant {
    SeveralDepots,
    PickupAndDelivery,
    Electric,
    MixedFleet,
    SeveralLoads,
    SeveralWindows,
    Skills,
    OptionalCustomers,
    ReleaseTimes,
    SeveralTrips,
    OpenRoutes,
    Periodic,
    SplitDeliveries,
    ArcRouting,
    Salesman,
}

impl Variant {
    fn name(self) -> &'static str {
        match self {
            Self::SeveralDepots => "problems with several depots (multi-depot)",
            Self::PickupAndDelivery => "pickup and delivery problems, or ones with backhauls",
            Self::Electric => "electric vehicle problems, with batteries and charging stations",
            Self::MixedFleet => {
                "mixed fleets given in this form, but takes one as a table of vehicle types"
            }
            Self::SeveralLoads => "problems with several kinds of load",
            Self::SeveralWindows => "problems in which a customer has several time windows",
            Self::Skills => "problems in which only some vehicles may serve a customer",
            Self::OptionalCustomers => "problems with optional customers, prizes or groups",
            Self::ReleaseTimes => "problems with release times",
            Self::SeveralTrips => "multi-trip problems, in which vehicles reload",
            Self::OpenRoutes => "open problems, in which vehicles do not return",
            Self::Periodic => "periodic problems, which span several days",
            Self::SplitDeliveries => "problems with split deliveries",
            Self::ArcRouting => "arc routing problems",
            Self::Salesman => "travelling salesman problems, which have no demands",
        }
    }
}

/// A format cannot hold what it was given.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct WriteError(pub(super) String);

/// A piece of the user's file for a message, cut short so that the message stays readable.
pub(super) fn quoted(text: &str) -> String {
    let mut characters = text.trim().chars().map(|c| if c.is_control() { ' ' } else { c });
    let start: String = characters.by_ref().take(40).collect();
    format!("“{start}{}”", if characters.next().is_some() { "…" } else { "" })
}
