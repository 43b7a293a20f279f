//! The best speeds for a route whose order of visits is fixed.

mod soa;

pub use soa::{SoaStep, optimal_plan, optimal_route, trace_route};
