//! The best speeds for a route whose order of visits is fixed, and what they cost.

mod bound;
mod in_traffic;
mod roads;
mod schedules;
mod soa;
mod vehicles;

#[cfg(test)]
mod tests;

pub use bound::{SpeedBound, TimeSegment};
pub use roads::{Road, RoadBound};
pub use schedules::Schedules;
pub use soa::{Soa, SoaStep, optimal_plan, optimal_route, trace_route};
pub use vehicles::choose_vehicles;
