//! Places in a run, and the ways to move between them.

use greenroute::internal::search::{Intervention, Method, SharedRoutes};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Position {
    /// The step of the search, counted from 1. At 0 nothing has happened yet.
    pub step: u64,
    /// The step's event on show, counted from 0; `None` for the end of the step.
    pub action: Option<usize>,
}

impl Position {
    pub fn after(step: u64) -> Self {
        Self { step, action: None }
    }
}

/// How far one step forward or back goes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Grain {
    Action,
    Phase,
    #[default]
    Iteration,
}

/// Where the search can be told to run to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Milestone {
    /// A new best plan.
    Improvement,
    Restart,
    /// The beginning of set partitioning.
    Partition,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Pace {
    PerSecond(u32),
    Full,
}

impl Pace {
    pub const ALL: [Self; 9] = [
        Self::PerSecond(1),
        Self::PerSecond(2),
        Self::PerSecond(5),
        Self::PerSecond(10),
        Self::PerSecond(30),
        Self::PerSecond(100),
        Self::PerSecond(300),
        Self::PerSecond(1000),
        Self::Full,
    ];

    /// A pace at which a run of this size is neither over in a blink nor a long wait.
    pub fn suited_to(method: Method, customers: usize) -> Self {
        match customers {
            _ if method == Method::Tuned => Self::Full,
            ..=15 => Self::PerSecond(30),
            16..=30 => Self::PerSecond(100),
            31..=60 => Self::PerSecond(300),
            _ => Self::Full,
        }
    }

    /// Whether play goes by the chosen grain and tells each step. Faster, it goes by iterations.
    pub fn is_narrated(self) -> bool {
        matches!(self, Self::PerSecond(..=10))
    }

    /// The milliseconds between two steps.
    pub(super) fn interval(self) -> f64 {
        match self {
            Self::PerSecond(steps) => 1000.0 / f64::from(steps.max(1)),
            Self::Full => 0.0,
        }
    }
}

/// What the views on show need. The bulky things are sent to the page only while a view shows
/// them, and a step by action stops only where there is something to see.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Watching {
    pub partition: bool,
    pub speed_matrix: bool,
    /// The neighbourhoods that RVND tries in vain.
    pub neighbourhoods: bool,
    /// The SOA's splits of a route.
    pub speed_steps: bool,
}

/// Moves take their turn. Only `Pause` and `Seek` drop the moves that are still waiting.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Command {
    Play,
    Pause,
    Forward,
    Back,
    RunTo(Milestone),
    Seek(Position),
    Intervene(Intervention),
    SetPace(Pace),
    SetGrain(Grain),
    Watch(Watching),
    /// What the other workers bring to a meeting, in their order.
    Shared {
        meeting: usize,
        shared: Vec<SharedRoutes>,
    },
}
