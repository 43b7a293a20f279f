//! A plan with its own speeds, which in the middle of a step are not yet the best ones.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::OpenError;
use crate::model::{Fault, Instance, Plan, Route, Trip};

/// No cost is stored: the model prices the routes again.
#[derive(Serialize, Deserialize)]
pub struct StoredPlan(Vec<StoredRoute>);

#[derive(Serialize, Deserialize)]
struct StoredRoute {
    customers: Vec<usize>,
    /// An index into the fleet. Version 1 has none, and so only the first type.
    #[serde(default, skip_serializing_if = "is_zero")]
    vehicle_type: usize,
    /// In m/s, since km/h would not read back exactly.
    speeds: Vec<f64>,
    departure: f64,
    /// When each arc is begun, if the vehicle waits for traffic. Version 1 has none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    leave: Vec<f64>,
}

fn is_zero(index: &usize) -> bool {
    *index == 0
}

impl StoredPlan {
    pub fn of(plan: &Plan) -> Self {
        let route = |Route { customers, vehicle_type, speeds, departure, leave, .. }| StoredRoute {
            customers,
            vehicle_type,
            speeds,
            departure,
            leave,
        };
        Self(plan.routes.iter().cloned().map(route).collect())
    }

    pub fn open(self, instance: &Instance) -> Result<Rc<Plan>, OpenError> {
        check_visits(
            instance,
            &self.0.iter().map(|route| route.customers.clone()).collect::<Vec<_>>(),
        )?;
        let problem = &instance.problem;
        // A plan from a file is shown even if it breaks a limit, so it is kept too.
        let possible = 1e-10..1e9_f64;
        let drive = |(route, StoredRoute { customers, vehicle_type, speeds, departure, leave })| {
            if vehicle_type >= problem.fleet.len() {
                return Err(Fault::UnknownVehicleType { route });
            }
            if speeds.len() != customers.len() + 1 {
                return Err(Fault::SpeedCount { route });
            }
            if let Some(&speed) = speeds.iter().find(|speed| !possible.contains(*speed)) {
                return Err(Fault::SpeedOutsideLimits { route, speed });
            }
            if !leave.is_empty() && leave.len() != speeds.len() {
                return Err(Fault::LeaveCount { route });
            }
            if leave.iter().chain([&departure]).any(|time| !(-1e12..=1e12).contains(time)) {
                return Err(Fault::BadDeparture { route });
            }
            Ok(Route::at_speeds(problem, Trip { vehicle_type, customers }, speeds, departure)
                .leaving_at(problem, leave))
        };
        let plan: Result<Plan, Fault> = self.0.into_iter().enumerate().map(drive).collect();
        plan.map(Rc::new).map_err(|fault| OpenError::invalid(instance.explain(&fault)))
    }
}

/// Routes can be drawn if their customers exist and come once. They need not keep the other rules.
pub fn check_visits(instance: &Instance, routes: &[Vec<usize>]) -> Result<(), OpenError> {
    let trips: Vec<Trip> = routes.iter().cloned().map(Trip::from).collect();
    match instance.problem.check_partial(&trips) {
        _ if routes.len() > instance.problem.stops.len() => {
            Err(OpenError::invalid("there are more routes than stops"))
        }
        Err(fault @ (Fault::UnknownCustomer { .. } | Fault::VisitedTwice { .. })) => {
            Err(OpenError::invalid(instance.explain(&fault)))
        }
        _ => Ok(()),
    }
}
