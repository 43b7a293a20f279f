//! What is to be solved, what an answer looks like, and what it costs.

mod check;
mod clock;
mod compare;
mod costs;
mod currency;
mod explain;
mod fault;
mod fleet;
mod instance;
mod itinerary;
mod matrix;
mod objective;
mod plan;
mod problem;
mod reach;
mod roads;
mod traffic;
mod validate;
mod vehicle;

#[cfg(test)]
pub(crate) mod samples;

pub use clock::{write_clock, write_duration};
pub use compare::{larger, smaller};
pub use costs::{CostCoefficients, LoadSums, SpeedClass, SpeedSums};
pub use currency::Currency;
pub use fault::Fault;
pub use fleet::{MAX_VEHICLE_TYPES, VehicleType};
pub use instance::{Coordinates, Instance, Metric, Rounding};
pub use itinerary::{Itinerary, Leg, Totals};
pub use matrix::Matrix;
pub use objective::{Emvrp, Fcvrp, Objective, Prices};
pub use plan::{Plan, Route, TIME_TOLERANCE, Trip};
pub use problem::{DEPOT, KMH, MAX_CUSTOMERS, Problem, SpeedLimits, Stop, Units};
pub use roads::HeldBack;
pub use traffic::{MAX_RUSH_HOURS, Period, RushHour, Traffic};
pub use vehicle::{PAYLOAD, Vehicle};
