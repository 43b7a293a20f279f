//! One set of cost coefficients that covers all four objectives.

use super::{Objective, Problem};

/// What each quantity of a route costs. The search knows the objective only through this.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tariff {
    pub per_route: f64,
    pub per_distance: f64,
    /// Per unit of load carried a unit of distance.
    pub per_load_distance: f64,
    /// Per unit of time on the move: the engine's friction.
    pub per_travel_time: f64,
    /// Per unit of speed² × distance: the air's resistance.
    pub per_drag: f64,
    /// Per unit of time from departure to return.
    pub wage: f64,
    /// `v_F*` within the limits: the speed of least fuel. Waiting beats driving any slower.
    pub fuel_speed: f64,
    /// `v_FD*` within the limits: the speed of least fuel plus wages.
    pub cruise_speed: f64,
    /// `v_max`.
    pub top_speed: f64,
}

/// The three kinds of arc in the paper's figures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SpeedClass {
    /// `v_F*`.
    LeastFuel,
    /// `v_FD*`.
    LeastCost,
    /// Set by a time window.
    Other,
}

impl Tariff {
    pub fn of(problem: &Problem) -> Self {
        let limits = problem.speed_limits;
        let free = Self {
            per_route: 0.0,
            per_distance: 0.0,
            per_load_distance: 0.0,
            per_travel_time: 0.0,
            per_drag: 0.0,
            wage: 0.0,
            fuel_speed: limits.max,
            cruise_speed: limits.max,
            top_speed: limits.max,
        };
        match problem.objective {
            Objective::Distance => Self { per_distance: 1.0, ..free },
            Objective::Fcvrp(fuel) => Self {
                per_route: fuel.route_cost,
                per_distance: fuel.price * fuel.empty_rate,
                per_load_distance: fuel.price * (fuel.full_rate - fuel.empty_rate)
                    / problem.capacity,
                ..free
            },
            Objective::Emvrp(energy) => Self {
                per_distance: energy.tare_for(problem.capacity),
                per_load_distance: 1.0,
                ..free
            },
            Objective::Prp => {
                let (fuel, prices) = (problem.vehicle.fuel_model(), problem.prices);
                let carbon = prices.carbon_per_tonne * problem.vehicle.co2_per_litre / 1000.0;
                let per_litre = prices.fuel_per_litre + carbon;
                let wage = prices.wage_per_hour / 3600.0;
                let within_limits = |speed: f64| speed.max(limits.min).min(limits.max);
                Self {
                    per_distance: per_litre * fuel.weight,
                    per_load_distance: per_litre * fuel.load,
                    per_travel_time: per_litre * fuel.engine,
                    per_drag: per_litre * fuel.drag,
                    wage,
                    fuel_speed: within_limits(fuel.best_speed(0.0)),
                    cruise_speed: within_limits(fuel.best_speed(wage / per_litre)),
                    ..free
                }
            }
        }
    }

    /// The cost of a unit of distance at this speed with nothing on board, wages aside.
    #[inline]
    pub fn empty_rate(&self, speed: f64) -> f64 {
        self.per_travel_time / speed + self.per_distance + self.per_drag * speed * speed
    }

    /// The least that a unit of distance can cost, wages included: it is driven empty at `v_FD*`.
    pub fn cruise_rate(&self) -> f64 {
        self.empty_rate(self.cruise_speed) + self.wage / self.cruise_speed
    }

    /// The cost of driving one arc, wages aside.
    #[inline]
    pub fn arc_cost(&self, distance: f64, speed: f64, load: f64) -> f64 {
        distance * (self.empty_rate(speed) + self.per_load_distance * load)
    }

    pub fn classify(&self, speed: f64) -> SpeedClass {
        let is = |special: f64| (speed - special).abs() <= 1e-6 * special;
        if is(self.cruise_speed) {
            SpeedClass::LeastCost
        } else if is(self.fuel_speed) {
            SpeedClass::LeastFuel
        } else {
            SpeedClass::Other
        }
    }
}
