//! The best speeds for a route whose order of visits is fixed, and what they cost.

mod bound;
mod soa;

#[cfg(test)]
mod tests;

pub use bound::{SpeedBound, Timing};
pub use soa::{Soa, SoaStep, optimal_plan, optimal_route, trace_route};
