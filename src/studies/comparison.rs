//! Two runs that differ in one thing.

use super::require_prp;
use crate::model::{Objective, Plan, Problem};
use crate::search::{Method, Settings};
use crate::speed::{choose_vehicles, optimal_plan};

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
    /// A plan that was made without the traffic and is caught in it, against one made for it.
    Traffic,
}

/// One of the two runs.
#[derive(Clone, Debug, PartialEq)]
pub struct Side {
    pub label: &'static str,
    pub problem: Problem,
    pub settings: Settings,
}

impl Comparison {
    pub const ALL: [Self; 5] =
        [Self::Objective, Self::SpeedMatrix, Self::Partitioning, Self::Method, Self::Traffic];

    /// The word for it on the command line.
    pub fn key(self) -> &'static str {
        match self {
            Self::Objective => "shortest",
            Self::SpeedMatrix => "speeds",
            Self::Partitioning => "partitioning",
            Self::Method => "methods",
            Self::Traffic => "traffic",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Objective => "Shortest distance against least cost",
            Self::SpeedMatrix => "Static against dynamic speed matrix",
            Self::Partitioning => "Without and with set partitioning",
            Self::Method => "Published against tuned method",
            Self::Traffic => "Caught in the traffic, or planned for it",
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
            Self::Traffic => ["Caught in traffic", "Planned for traffic"],
        }
        .map(side);
        match self {
            Self::Objective => {
                require_prp(problem, "comparing distance with cost")?;
                first.problem.objective = Objective::Distance;
                for kind in &mut first.problem.fleet {
                    (kind.fixed_cost, kind.cost_per_distance) = (0.0, 1.0);
                }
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
            Self::Traffic if !problem.has_traffic() => {
                return Err(
                    "no rush hour slows the working day, so there is no traffic to plan for"
                        .to_owned(),
                );
            }
            Self::Traffic => first.problem = problem.in_free_flow(),
        }
        Ok([first, second])
    }

    /// The plan that was found for the `solved` problem, as the user's own problem prices it. Its
    /// routes get their best speeds, unless the point is that it knew nothing of the traffic.
    pub fn price(problem: &Problem, solved: &Problem, plan: &Plan) -> Plan {
        if problem.has_traffic() && !solved.has_traffic() {
            return plan.caught_in(problem);
        }
        if problem.objective != solved.objective {
            // Distance says nothing of which vehicle to take, so each route gets the cheapest.
            let routes: Vec<_> = plan.routes.iter().map(|route| route.customers.clone()).collect();
            return optimal_plan(problem, &choose_vehicles(problem, &routes));
        }
        optimal_plan(problem, &plan.trips())
    }
}
