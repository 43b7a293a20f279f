//! What is to be solved, what an answer looks like, and what it costs.

mod check;
mod compare;
mod fault;
mod instance;
mod itinerary;
mod matrix;
mod objective;
mod plan;
mod problem;
mod reach;
mod tariff;
mod validate;
mod vehicle;

#[cfg(test)]
pub(crate) mod samples;

pub use compare::{larger, smaller};
pub use fault::Fault;
pub(crate) use fault::count;
pub use instance::{Coordinates, Instance, Metric, Rounding};
pub use itinerary::{Itinerary, Leg, Totals};
pub use matrix::Matrix;
pub use objective::{Emvrp, Fcvrp, Objective, Prices};
pub use plan::{Plan, Route, TIME_TOLERANCE, TIME_WARP_PENALTY};
pub use problem::{DEPOT, KMH, MAX_CUSTOMERS, Problem, SpeedLimits, Stop, Units};
pub use tariff::{SpeedClass, Tariff};
pub use vehicle::{PAYLOAD, Vehicle};
