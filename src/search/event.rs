//! What the search tells anyone who watches.

use serde::{Deserialize, Serialize};

use crate::model::{Plan, Problem};
use crate::partition::{Column, Origin, TreeNode};
use crate::speed::SoaStep;

/// A family of moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Neighbourhood {
    /// Shift(1,0): a customer moves to another route.
    Shift1,
    /// Shift(2,0): two neighbours move to another route, in either order.
    Shift2,
    /// Swap(1,1): two customers trade routes.
    Swap1,
    /// Swap(2,2): two pairs trade routes, each in either order.
    Swap2,
    /// 2-opt*: two routes trade their tails.
    TailExchange,
    /// A customer moves within its route.
    Reinsertion,
    /// Two neighbours move within their route.
    OrOpt2,
    /// Three neighbours move within their route.
    OrOpt3,
    /// Two customers of one route trade places.
    Exchange,
    /// 2-opt: a stretch of a route is driven backwards.
    TwoOpt,
    /// In a mixed fleet, a route takes a spare vehicle of another type, or two routes trade vehicles.
    SwapVehicles,
}

impl Neighbourhood {
    pub const WITHIN_ROUTE: [Self; 5] =
        [Self::Reinsertion, Self::OrOpt2, Self::OrOpt3, Self::Exchange, Self::TwoOpt];

    /// The paper's five between routes, and a sixth for a mixed fleet.
    pub fn between_routes(problem: &Problem) -> &'static [Self] {
        use Neighbourhood::{Shift1, Shift2, Swap1, Swap2, SwapVehicles, TailExchange};
        let all = &[Shift1, Shift2, Swap1, Swap2, TailExchange, SwapVehicles];
        if problem.is_mixed() { all } else { &all[..5] }
    }

    /// The name that the paper uses.
    pub fn name(self) -> &'static str {
        match self {
            Self::Shift1 => "Shift(1,0)",
            Self::Shift2 => "Shift(2,0)",
            Self::Swap1 => "Swap(1,1)",
            Self::Swap2 => "Swap(2,2)",
            Self::TailExchange => "2-opt*",
            Self::Reinsertion => "Reinsertion",
            Self::OrOpt2 => "Or-opt2",
            Self::OrOpt3 => "Or-opt3",
            Self::Exchange => "Swap",
            Self::TwoOpt => "2-opt",
            Self::SwapVehicles => "Swap Vehicles",
        }
    }
}

/// A way to move a plan out of its local optimum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Perturbation {
    MultipleSwap,
    MergeRoutes,
    ResetSpeedMatrix,
    /// The user moved a customer to another route.
    Relocation,
    /// The tuned method took strings of nearby customers out, to put them back one by one.
    StringRemoval,
    /// As `StringRemoval`, with a whole route among the strings.
    RouteRemoval,
    /// As `StringRemoval`, with one of the customers starting a new route.
    RouteOpening,
    /// As `StringRemoval`, after two nearby routes traded tails.
    TailCrossing,
    /// In a mixed fleet, a few routes are shared out among other vehicles.
    ChangeVehicles,
}

impl Perturbation {
    pub const ALL: [Self; 9] = [
        Self::MultipleSwap,
        Self::MergeRoutes,
        Self::ResetSpeedMatrix,
        Self::Relocation,
        Self::StringRemoval,
        Self::RouteRemoval,
        Self::RouteOpening,
        Self::TailCrossing,
        Self::ChangeVehicles,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::MultipleSwap => "Multiple Swap",
            Self::MergeRoutes => "Merge Routes",
            Self::ResetSpeedMatrix => "Reset Speed Matrix",
            Self::Relocation => "Your own move",
            Self::StringRemoval => "String removal",
            Self::RouteRemoval => "Route removal",
            Self::RouteOpening => "Route opening",
            Self::TailCrossing => "Tail crossing",
            Self::ChangeVehicles => "Change Vehicles",
        }
    }
}

/// What became of an iteration's plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Verdict {
    /// The best of the whole run so far.
    NewBest,
    /// Better than the plan it came from, which it replaces.
    Improved,
    /// No better, but the tuned method's annealing goes on from it.
    Tolerated,
    /// Dropped: the next iteration starts from the same plan as this one.
    Rejected,
}

impl Verdict {
    pub fn is_improvement(self) -> bool {
        matches!(self, Self::NewBest | Self::Improved)
    }
}

/// One action of the search. Routes are numbered as in the plan of the same [`Record`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Event {
    /// A restart, counted from 0, begins with no routes or with the plan that the user gave.
    Restarted { restart: usize },
    /// A customer joined a route, or started a new one.
    Inserted { customer: usize, opens_route: bool, added_cost: f64 },
    /// An iteration begins from this plan.
    IterationBegan,
    /// `customers` were swapped (in pairs), appended, moved or removed; or all speeds set to `speed`.
    /// Change Vehicles brought in `vehicles` of these types.
    Perturbed {
        how: Perturbation,
        customers: Vec<usize>,
        speed: Option<f64>,
        vehicles: Vec<usize>,
        by_user: bool,
    },
    /// A neighbourhood's best move improved the plan.
    Moved {
        neighbourhood: Neighbourhood,
        /// The customers that moved, and those that they traded places with, if any.
        customers: [Vec<usize>; 2],
        saving: f64,
        lateness_saved: f64,
        /// The neighbourhoods between routes that RVND still has to try.
        untried: Vec<Neighbourhood>,
    },
    /// A neighbourhood between routes had no improving move, and leaves the list.
    Exhausted { neighbourhood: Neighbourhood, untried: Vec<Neighbourhood> },
    /// The SOA took a step on a route that this iteration changed.
    SpeedStep { route: usize, step: SoaStep },
    /// All routes have their optimal speeds, which saved this much.
    SpeedsOptimised { saving: f64 },
    /// The plan was compared with the one that it came from, which cost `previous_cost`.
    Judged { verdict: Verdict, previous_cost: Option<f64> },
    /// Half the patience is spent: the speed matrix goes back to top speed, but for the best plan.
    SpeedMatrixRefreshed,
    /// Set partitioning begins on these pooled routes, to beat `cutoff`.
    PartitionBegan { columns: Vec<Column>, cutoff: f64 },
    /// Branch and bound looked at a node.
    Branched(TreeNode),
    /// Pooled routes make up a cheaper plan; `origins` says where each of its routes was found.
    Recombined { origins: Vec<Origin>, saving: f64 },
    /// Set partitioning is over. Unless `proven`, it stopped at its work limit or gave up a node.
    PartitionEnded { nodes: usize, saving: f64, proven: bool },
    /// The workers shared their best plans and pooled routes.
    Met { routes_gained: usize },
}

/// An event, and the plan just after it if the event changed the plan.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    pub event: Event,
    pub plan: Option<Plan>,
}

/// Where events go. The search never reads it, so listening cannot change a run.
#[derive(Debug)]
pub struct Log {
    records: Option<Vec<Record>>,
}

impl Log {
    /// A log that costs one untaken branch for each event.
    pub fn off() -> Self {
        Self { records: None }
    }

    pub fn on() -> Self {
        Self { records: Some(Vec::new()) }
    }

    /// Hands over what was recorded since the last call.
    pub fn take(&mut self) -> Vec<Record> {
        self.records.as_mut().map(std::mem::take).unwrap_or_default()
    }

    #[inline]
    pub(super) fn is_on(&self) -> bool {
        self.records.is_some()
    }

    /// Records an event that leaves the plan as it is.
    #[inline]
    pub(super) fn note(&mut self, event: impl FnOnce() -> Event) {
        if let Some(records) = &mut self.records {
            records.push(Record { event: event(), plan: None });
        }
    }

    /// Records an event with the plan that it led to.
    #[inline]
    pub(super) fn show(&mut self, record: impl FnOnce() -> (Event, Plan)) {
        if let Some(records) = &mut self.records {
            let (event, plan) = record();
            records.push(Record { event, plan: Some(plan) });
        }
    }
}
