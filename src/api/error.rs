//! What can go wrong.

use crate::formats::ReadError;
use crate::model::{self, Fault};

/// Bad input, or a problem with no feasible plan. It displays as a sentence for the user.
///
/// ```
/// use greenroute::{ErrorKind, Instance, ReadOptions};
///
/// let sheet = "x,y,demand\n0,0,0\n3,4,12\n";
/// let kind = |options| Instance::read(sheet, &options).unwrap_err().kind();
/// assert_eq!(kind(ReadOptions::default()), ErrorKind::NeedsOption);
/// assert_eq!(kind(ReadOptions::default().capacity(10.0)), ErrorKind::Infeasible);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The kinds of [`Error`], by what would mend them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file is malformed, has a senseless number, or holds a kind of problem that is not solved here.
    Unreadable,
    /// A file leaves something open, such as the capacity, that an option has to settle.
    NeedsOption,
    /// A number or a setting that the program gave is out of range.
    InvalidValue,
    /// The problem certainly has no feasible plan.
    Infeasible,
    /// The search ended without a feasible plan, though there may be one.
    NoPlanFound,
    /// A solution that was checked breaks a rule, or misstates its cost.
    InvalidSolution,
}

impl Error {
    /// What kind of error this is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(super) fn new(kind: ErrorKind, cause: impl ToString) -> Self {
        Self { kind, message: cause.to_string() }
    }

    pub(super) fn of_file(error: ReadError) -> Self {
        let is_open = !error.questions.is_empty();
        Self::new(if is_open { ErrorKind::NeedsOption } else { ErrorKind::Unreadable }, error)
    }

    /// A fault that validation or the search has found.
    pub(super) fn of_fault(instance: &model::Instance, fault: &Fault) -> Self {
        let kind = match fault {
            Fault::TooHeavy { .. }
            | Fault::Unreachable { .. }
            | Fault::CannotReturn { .. }
            | Fault::CutOff { .. }
            | Fault::FleetTooSmall { .. }
            | Fault::CapacityMissing { .. } => ErrorKind::Infeasible,
            Fault::CannotPack { .. } | Fault::NoPlanFound { .. } => ErrorKind::NoPlanFound,
            _ => ErrorKind::InvalidValue,
        };
        Self::new(kind, instance.explain(fault))
    }
}
