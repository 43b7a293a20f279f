//! What can be wrong with a problem or a plan.

use serde::{Deserialize, Serialize};

/// Stops are given by number, since the solver knows no names; routes count from 0.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Fault {
    NoCustomers,
    TooManyCustomers {
        count: usize,
    },
    /// A number that makes no sense, of one stop or of the whole problem.
    BadValue {
        stop: Option<usize>,
        what: String,
        value: f64,
        must_be: String,
    },
    BadDistance {
        from: usize,
        to: usize,
    },
    MatrixSize {
        size: usize,
    },
    NeedsUnits,
    WindowReversed {
        stop: usize,
    },
    TooHeavy {
        customer: usize,
    },
    Unreachable {
        customer: usize,
        earliest: f64,
    },
    CannotReturn {
        customer: usize,
    },
    /// Only closed roads lead to a customer, or back from it.
    CutOff {
        customer: usize,
        is_way_back: bool,
    },
    FleetTooSmall {
        vehicles: usize,
        needed: usize,
    },
    /// The customers who need more than `above` need more than the vehicles that could take them hold.
    CapacityMissing {
        above: f64,
        demand: f64,
        capacity: f64,
    },
    TypeNamedTwice {
        vehicle_type: usize,
    },
    /// The search found no way to load all customers into the fleet.
    CannotPack {
        customer: usize,
    },
    /// The search found no plan that keeps every window.
    NoPlanFound {
        late: Option<usize>,
    },
    UnknownCustomer {
        customer: usize,
    },
    VisitedTwice {
        customer: usize,
    },
    NotVisited {
        customer: usize,
    },
    TooManyRoutes {
        routes: usize,
        vehicles: usize,
    },
    UnknownVehicleType {
        route: usize,
    },
    TooManyOfType {
        vehicle_type: usize,
        routes: usize,
    },
    Overloaded {
        route: usize,
        vehicle_type: usize,
        load: f64,
    },
    Late {
        route: usize,
        stop: usize,
        by: f64,
    },
    ClosedRoad {
        route: usize,
        from: usize,
        to: usize,
    },
    SpeedCount {
        route: usize,
    },
    SpeedOutsideLimits {
        route: usize,
        speed: f64,
    },
    BadDeparture {
        route: usize,
    },
    LeaveCount {
        route: usize,
    },
    LeavesTooSoon {
        route: usize,
        stop: usize,
    },
}
