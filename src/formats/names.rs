//! The words that stand for choices in files and on the command line. They never change.

use crate::model::{Emvrp, Fcvrp, Objective, Rounding};

/// One of a few choices, each with a word of its own.
pub trait Named: Sized {
    /// Every choice, with its default parameters.
    fn all() -> Vec<Self>;

    fn name(&self) -> &'static str;

    fn named(name: &str) -> Option<Self> {
        Self::all().into_iter().find(|choice| choice.name() == name)
    }
}

impl Named for Objective {
    fn all() -> Vec<Self> {
        vec![
            Self::Prp,
            Self::Distance,
            Self::Fcvrp(Fcvrp::default()),
            Self::Emvrp(Emvrp::default()),
        ]
    }

    fn name(&self) -> &'static str {
        match self {
            Self::Prp => "prp",
            Self::Distance => "distance",
            Self::Fcvrp(_) => "fcvrp",
            Self::Emvrp(_) => "emvrp",
        }
    }
}

impl Named for Rounding {
    fn all() -> Vec<Self> {
        vec![Self::None, Self::Nearest, Self::Truncate1]
    }

    fn name(&self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Nearest => "nearest",
            Self::Truncate1 => "truncate1",
        }
    }
}
