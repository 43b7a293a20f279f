//! A route as set partitioning sees it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::route_key;
use crate::model::Trip;

/// Where a pooled route was found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Origin {
    pub worker: usize,
    pub restart: usize,
}

/// A feasible route at its optimal speeds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Column {
    pub vehicle_type: usize,
    /// In the order of their visits.
    pub customers: Arc<[usize]>,
    pub cost: f64,
    /// The cost of the cheapest plan that the route was part of: a hint of how useful it is.
    pub plan_cost: f64,
    pub origin: Origin,
    /// Whether it was in a restart's best plan, and so belongs to the permanent pool.
    pub permanent: bool,
}

impl Column {
    /// The same for any order of its customers.
    pub fn key(&self) -> u64 {
        route_key(self.vehicle_type, &self.customers)
    }

    pub fn trip(&self) -> Trip {
        Trip { vehicle_type: self.vehicle_type, customers: self.customers.to_vec() }
    }
}
