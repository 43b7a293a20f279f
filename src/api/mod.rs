//! The documented library: a few opaque types over the modules that do the work.

mod builder;
mod conditions;
mod costs;
mod error;
mod instance;
mod options;
mod progress;
mod solution;
mod solver;

pub use builder::{Customer, InstanceBuilder};
pub use conditions::CaughtInTraffic;
pub use costs::{Prices, VehicleType};
pub use error::{Error, ErrorKind};
pub use instance::Instance;
pub use options::{Column, Objective, ReadOptions, Rounding};
pub use progress::Progress;
pub use solution::{Leg, Route, Solution};
pub use solver::{Method, Solver};
