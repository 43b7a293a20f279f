//! The one place that reports errors, and the exit status of each.

use std::fmt::Display;
use std::path::Path;
use std::process::ExitCode;

use greenroute::internal::formats::{Question, ReadError, Role, Unit};

use crate::files::tell;

/// The result of a command, or of a part of one.
pub type Outcome<T = ()> = Result<T, Failure>;

/// Why a command ends early.
pub enum Failure {
    /// Bad input, or no feasible plan.
    Input(String),
    /// Flags that do not go together.
    Usage(String),
    /// Whoever read the output has seen enough, as `head` soon has.
    OutputClosed,
}

impl Failure {
    pub fn input(cause: impl Display) -> Self {
        Self::Input(cause.to_string())
    }

    pub fn in_file(path: &Path, cause: impl Display) -> Self {
        Self::Input(format!("{}: {cause}", path.display()))
    }

    /// Where the page would ask a question, this names the flag that answers it.
    pub fn reading(path: &Path, error: &ReadError) -> Self {
        let hints = error.questions.iter().map(|question| format!("\n  {}", hint(question)));
        Self::in_file(path, error.to_string() + &hints.collect::<String>())
    }

    /// Prints the error, and gives the exit status.
    pub fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::Input(message) => (message, 1),
            Self::Usage(message) => (message, 2),
            Self::OutputClosed => return ExitCode::SUCCESS,
        };
        tell(&format!("error: {message}"));
        ExitCode::from(status)
    }
}

fn hint(question: &Question) -> String {
    match question {
        Question::Capacity => {
            "Give the capacity with --capacity Q, or vehicle types with --fleet FILE.".to_owned()
        }
        Question::Depot { on_globe, .. } => {
            let place = if *on_globe { "LATITUDE,LONGITUDE" } else { "X,Y" };
            format!("Name the depot's row with --depot NAME, or place it with --depot {place}.")
        }
        Question::Units { .. } => {
            "Give them with --distance-unit, --time-unit and --load-unit.".to_owned()
        }
        Question::DecimalMark { .. } => {
            "Say which with --decimal-mark point or --decimal-mark comma.".to_owned()
        }
        Question::IgnoreColumn { name } => format!("To solve without it, add --ignore {name:?}."),
        Question::WhichColumn { role } => format!("Name it with --column {}=HEADING.", role.word()),
        Question::WhatColumn {
            heading,
            guess: Some(role @ (Role::Latitude | Role::Longitude)),
        } => {
            format!(
                "If it is the {}, add {}; x and y are fields too.",
                role.noun(),
                column_flag(role.word(), heading)
            )
        }
        Question::WhatColumn { heading, guess } => {
            let [used, unused] = [guess.map_or("FIELD", Role::word), "ignore"]
                .map(|field| column_flag(field, heading));
            format!("Say what it holds with {used}, or solve without it with {unused}.")
        }
        Question::ColumnUnit { heading, role, choices } => {
            let flag =
                |unit: &Unit| column_flag(&format!("{}({})", role.word(), unit.word()), heading);
            let lead = if choices.len() == 1 {
                "If it is right as it stands, add"
            } else {
                "Give its unit with"
            };
            format!("{lead} {}.", choices.iter().map(flag).collect::<Vec<_>>().join(" or "))
        }
        Question::Sheet { .. } => "Choose one with --sheet NAME.".to_owned(),
        Question::DistanceSheet { .. } => "Choose one with --distances-sheet NAME.".to_owned(),
        Question::DurationSheet { .. } => "Choose one with --durations-sheet NAME.".to_owned(),
        Question::FleetSheet { .. } => "Choose one with --fleet-sheet NAME.".to_owned(),
        Question::DistanceUnit => {
            "Give the unit with --distance-unit METRES, or as m, km or miles.".to_owned()
        }
    }
}

/// The flag as it can be pasted into a shell.
fn column_flag(field: &str, heading: &str) -> String {
    let value = format!("{field}={heading}");
    if value.chars().all(|c| c.is_alphanumeric() || "=_-.".contains(c)) {
        format!("--column {value}")
    } else if value.contains(['"', '$', '`', '\\', '!']) {
        format!("--column '{}'", value.replace('\'', "'\\''"))
    } else {
        format!("--column \"{value}\"")
    }
}
