//! The trade-off between CO₂ and drivers' hours, found by sweeping the weight between them.
//!
//! CO₂ is proportional to fuel, so a weighted sum of the two is a PRP with another wage.

use super::require_prp;
use crate::model::{Plan, Problem, Route, Totals, Vehicle};

pub const CAVEAT: &str = "A weighted sweep finds only the convex part of the front: there may be \
                          good plans between these.";

pub const MAX_POINTS: usize = 100;

/// Where a plan lies between the two aims.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FrontPoint {
    /// In kg.
    pub co2: f64,
    pub hours: f64,
}

impl FrontPoint {
    pub fn of(problem: &Problem, plan: &Plan) -> Self {
        let totals = Totals::of_plan(problem, plan);
        Self { co2: totals.co2, hours: totals.duration / 3600.0 }
    }

    /// Whether this is as good in both aims, rounding aside.
    fn matches_or_beats(self, other: Self) -> bool {
        let slack = 1.0 + 1e-9;
        self.co2 <= other.co2 * slack && self.hours <= other.hours * slack
    }
}

/// The problems to solve, from the one in which only CO₂ counts to one in which hours matter most.
///
/// The wages are spaced so that `v_FD*` rises evenly to the top speed, which spreads the points
/// evenly. The last is far higher, since routes can still save time when speeds no longer can.
pub fn sweep(problem: &Problem, points: usize) -> Result<Vec<Problem>, String> {
    require_prp(problem, "the trade-off between CO₂ and hours")?;
    if !(2..=MAX_POINTS).contains(&points) {
        return Err(format!(
            "the number of points is {points}, but must be from 2 to {MAX_POINTS}"
        ));
    }
    let largest = largest_vehicle(problem);
    let fuel = largest.fuel_model();
    let slowest = fuel.best_speed(0.0);
    // Under a low limit the speeds cannot differ, but the weights still must.
    let fastest = problem.speed_limits.max.max(1.2 * slowest);
    let litres_per_hour =
        |speed: f64| 3600.0 * (2.0 * fuel.drag * speed * speed * speed - fuel.engine);
    let weighted = |point: usize| {
        let worth = match point {
            0 => 0.0,
            _ if point == points - 1 => 10.0 * litres_per_hour(fastest),
            _ => {
                litres_per_hour(slowest + (fastest - slowest) * point as f64 / (points - 2) as f64)
            }
        };
        let mut problem = problem.clone();
        for kind in &mut problem.fleet {
            kind.fixed_cost = 0.0;
            // All fuel is counted in litres of the largest vehicle's, by their CO₂.
            if largest.co2_per_litre > 0.0 {
                kind.vehicle.fuel_to_air *=
                    (kind.vehicle.co2_per_litre / largest.co2_per_litre).max(1e-6);
            }
        }
        problem.prices.carbon_per_tonne = 0.0;
        problem.prices.wage_per_hour = worth * problem.prices.fuel_per_litre;
        problem
    };
    Ok((0..points).map(weighted).collect())
}

/// In a mixed fleet, the weights are spaced for this one.
fn largest_vehicle(problem: &Problem) -> Vehicle {
    problem.fleet[problem.largest_vehicles().next().unwrap_or_default()].vehicle
}

/// The kg of CO₂ that one of the sweep's problems gives for an hour less.
pub fn weight(weighted: &Problem) -> f64 {
    weighted.prices.wage_per_hour / weighted.prices.fuel_per_litre
        * largest_vehicle(weighted).co2_per_litre
}

/// A plan of the sweep, driven at its own speeds but costed at the user's prices.
pub fn at_own_prices(problem: &Problem, plan: &Plan) -> Plan {
    let drive = |route: &Route| {
        Route::at_speeds(problem, route.trip(), route.speeds.clone(), route.departure)
            .leaving_at(problem, route.leave.clone())
    };
    plan.routes.iter().map(drive).collect()
}

/// The outcomes that no other beats in both aims, from least CO₂ to fewest hours. Of equal ones,
/// the first stands for all.
pub fn non_dominated(outcomes: &[FrontPoint]) -> Vec<usize> {
    let is_hidden_by = |index: usize, other: usize| {
        let (mine, theirs) = (outcomes[index], outcomes[other]);
        theirs.matches_or_beats(mine) && (other < index || !mine.matches_or_beats(theirs))
    };
    let all = 0..outcomes.len();
    let mut front: Vec<usize> =
        all.clone().filter(|&index| !all.clone().any(|other| is_hidden_by(index, other))).collect();
    front.sort_by(|&one, &other| outcomes[one].co2.total_cmp(&outcomes[other].co2));
    front
}
