//! The steps that a user can choose in place of the search's random ones.

use serde::{Deserialize, Serialize};

/// What the next step is to do. Routes are numbered as in `Search::base`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Intervention {
    /// Swap these pairs of customers between routes; with no pairs, they are drawn.
    MultipleSwap { pairs: Vec<(usize, usize)> },
    /// Append the second route to the first; with none given, the two lightest.
    MergeRoutes { routes: Option<(usize, usize)> },
    /// Set the whole speed matrix to this speed; with none given, it is drawn at random.
    ResetSpeedMatrix { speed: Option<f64> },
    /// Move a customer into a route, with this many of that route's other customers before it.
    /// With no position, it goes where it adds the least distance.
    Relocate { customer: usize, route: usize, position: Option<usize> },
    /// Run set partitioning on the pool so far.
    Partition,
}

/// Why an intervention cannot be made.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub enum Refusal {
    #[error("there is no plan to work on yet")]
    NoPlan,
    #[error("set partitioning has to finish first")]
    Busy,
    #[error("the plan has no such customer, route or position")]
    NoSuchThing,
    #[error("that needs two different routes")]
    SameRoute,
    #[error("route {} would carry {load}, and a vehicle holds {capacity}", .route + 1)]
    OverCapacity { route: usize, load: f64, capacity: f64 },
    #[error("no two customers were found that can trade routes within the capacity")]
    NoSwapFits,
    #[error("this search has no speed matrix to reset")]
    NoSpeedMatrix,
    #[error("that speed is outside the limits")]
    SpeedOutsideLimits,
}
