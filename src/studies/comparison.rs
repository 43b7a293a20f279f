//! Two runs that differ in one thing.

use super::require_prp;
use crate::model::{Objective, Plan, Problem};
use crate::search::{Method, Settings};
use crate::speed::optimal_plan;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// Shortest distance against least cost.
    Objective,
    /// A static speed matrix against a dynamic one.
    SpeedMatrix,
    /// Without set partitioning against with it.
    Partitioning,
    /// The published method against the tuned one.
    Method,
}

/// One of the two runs.
#[derive(Clone, Debug, PartialEq)]
pub struct Side {
    pub label: &'static str,
    pub problem: Problem,
    pub settings: Settings,
}

impl Comparison {
    pub const ALL: [Self; 4] =
        [Self::Objective, Self::SpeedMatrix, Self::Partitioning, Self::Method];

    /// The word for it on the command line.
    pub fn key(self) -> &'static str {
        match self {
            Self::Objective => "shortest",
            Self::SpeedMatrix => "speeds",
            Self::Partitioning => "partitioning",
            Self::Method => "methods",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Objective => "Shortest distance against least cost",
            Self::SpeedMatrix => "Static against dynamic speed matrix",
            Self::Partitioning => "Without and with set partitioning",
            Self::Method => "Published against tuned method",
        }
    }

    /// The baseline and the run to set against it, or why the comparison makes no sense here.
    pub fn sides(self, problem: &Problem, settings: &Settings) -> Result<[Side; 2], String> {
        let side = |label| Side { label, problem: problem.clone(), settings: settings.clone() };
        let [mut first, mut second] = match self {
            Self::Objective => ["Shortest distance", "Least cost"],
            Self::SpeedMatrix => ["Static speeds", "Dynamic speeds"],
            Self::Partitioning => ["Without SP", "With SP"],
            Self::Method => ["Published", "Tuned"],
        }
        .map(side);
        match self {
            Self::Objective => {
                require_prp(problem, "comparing distance with cost")?;
                first.problem.objective = Objective::Distance;
            }
            Self::SpeedMatrix => {
                require_prp(problem, "comparing speed matrices")?;
                // Only the published method has a speed matrix.
                for (side, is_static) in [(&mut first, true), (&mut second, false)] {
                    side.settings.method = Method::Published;
                    side.settings.published.static_speeds = is_static;
                }
            }
            Self::Partitioning => {
                (first.settings.partitioning, second.settings.partitioning) = (false, true)
            }
            Self::Method => {
                (first.settings.method, second.settings.method) = (Method::Published, Method::Tuned)
            }
        }
        Ok([first, second])
    }

    /// A side's routes as the user's own problem prices them, at their best speeds.
    pub fn price(problem: &Problem, plan: &Plan) -> Plan {
        optimal_plan(problem, &plan.trips())
    }
}
