//! What a route costs: one formula, whose coefficients cover all four objectives.

use super::{Objective, Problem};

/// What each quantity of a route costs in one type of vehicle. The search knows the objective only
/// through this.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CostCoefficients {
    pub(super) per_route: f64,
    per_distance: f64,
    /// Per unit of load carried a unit of distance.
    per_load_distance: f64,
    /// Per unit of time on the move: the engine's friction.
    per_travel_time: f64,
    /// Per unit of speed² × distance: the air's resistance.
    per_drag: f64,
    /// The least that a unit of distance can cost, wages included: it is driven empty at `v_FD*`.
    cruise_rate: f64,
    /// Per unit of time from departure to return (`ω_FD`).
    pub wage: f64,
    /// The speed of least fuel, within the limits (`v_F*`). Waiting beats driving any slower.
    pub fuel_speed: f64,
    /// The speed of least fuel plus wages, within the limits (`v_FD*`).
    pub cruise_speed: f64,
    /// The speed limit (`v_max`).
    pub top_speed: f64,
}

/// The sums over a route that do not depend on its speeds.
#[derive(Clone, Copy, Debug, Default)]
pub struct LoadSums {
    /// The length of its arcs (DI in the paper).
    pub distance: f64,
    /// The sum over its arcs of load times length (QD).
    pub load_distance: f64,
    /// The time spent serving its customers.
    pub service: f64,
}

/// The sums over a route that depend on its speeds.
#[derive(Clone, Copy, Debug, Default)]
pub struct SpeedSums {
    /// The time spent driving (TT).
    pub travel_time: f64,
    /// The sum over its arcs of speed² times length (SSD).
    pub drag: f64,
    /// The time spent driving, serving and waiting (DU).
    pub duration: f64,
}

/// The three kinds of arc in the paper's figures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SpeedClass {
    /// Driven at the speed of least fuel.
    LeastFuel,
    /// Driven at the speed of least fuel plus wages.
    LeastCost,
    /// Driven at a speed that a time window sets.
    Other,
}

impl Problem {
    /// The objective's coefficients for one type of vehicle: equation 3.9 for the PRP, 3.13 for the
    /// EMVRP and 3.14 for the FCVRP.
    pub fn costs(&self, vehicle_type: usize) -> CostCoefficients {
        let (kind, limits) = (&self.fleet[vehicle_type], self.speed_limits);
        let mut costs = CostCoefficients {
            per_route: kind.fixed_cost,
            per_distance: 0.0,
            per_load_distance: 0.0,
            per_travel_time: 0.0,
            per_drag: 0.0,
            cruise_rate: 0.0,
            wage: 0.0,
            fuel_speed: limits.max,
            cruise_speed: limits.max,
            top_speed: limits.max,
        };
        match self.objective {
            Objective::Distance => costs.per_distance = kind.cost_per_distance,
            Objective::Fcvrp(fuel) => {
                costs.per_route += fuel.route_cost;
                costs.per_distance = fuel.price * fuel.empty_rate;
                costs.per_load_distance =
                    fuel.price * (fuel.full_rate - fuel.empty_rate) / kind.capacity;
            }
            Objective::Emvrp(energy) => {
                costs.per_distance = energy.tare_for(kind.capacity);
                costs.per_load_distance = 1.0;
            }
            Objective::Prp => {
                let fuel = kind.vehicle.fuel_model();
                let carbon = self.prices.carbon_per_tonne * kind.vehicle.co2_per_litre / 1000.0;
                let per_litre = self.prices.fuel_per_litre + carbon;
                let within_limits = |speed: f64| speed.max(limits.min).min(limits.max);
                costs.per_distance = per_litre * fuel.weight;
                costs.per_load_distance = per_litre * fuel.load;
                costs.per_travel_time = per_litre * fuel.engine;
                costs.per_drag = per_litre * fuel.drag;
                costs.wage = self.prices.wage_per_hour / 3600.0;
                costs.fuel_speed = within_limits(fuel.best_speed(0.0));
                costs.cruise_speed = within_limits(fuel.best_speed(costs.wage / per_litre));
            }
        }
        costs.cruise_rate = costs.empty_rate(costs.cruise_speed) + costs.wage / costs.cruise_speed;
        costs
    }
}

impl CostCoefficients {
    /// The cost of a route: equation 4.22, without its penalty and with a fixed cost.
    #[inline(always)]
    pub fn route_cost(&self, loads: &LoadSums, speeds: &SpeedSums, is_used: bool) -> f64 {
        self.per_travel_time * speeds.travel_time
            + self.per_distance * loads.distance
            + self.per_load_distance * loads.load_distance
            + self.per_drag * speeds.drag
            + self.wage * speeds.duration
            + self.fixed_cost(is_used)
    }

    /// The same at `v_FD*` and with no waiting, which is the least that the route can cost.
    #[inline(always)]
    pub fn cruising_cost(&self, loads: &LoadSums, is_used: bool) -> f64 {
        self.fixed_cost(is_used)
            + self.cruise_rate * loads.distance
            + self.per_load_distance * loads.load_distance
            + self.wage * loads.service
    }

    /// A route with no customer costs nothing.
    #[inline(always)]
    pub fn fixed_cost(&self, is_used: bool) -> f64 {
        if is_used { self.per_route } else { 0.0 }
    }

    /// What a unit of distance costs at `v_FD*` with this load on board (equation 3.11).
    #[inline(always)]
    pub fn cruising_rate(&self, load: f64) -> f64 {
        self.cruise_rate + self.carrying_rate(load)
    }

    /// What this load adds to the cost of a unit of distance.
    #[inline(always)]
    pub fn carrying_rate(&self, load: f64) -> f64 {
        self.per_load_distance * load
    }

    /// The cost of a unit of distance at this speed with nothing on board, wages aside.
    #[inline]
    pub fn empty_rate(&self, speed: f64) -> f64 {
        self.per_travel_time / speed + self.per_distance + self.per_drag * speed * speed
    }

    /// The cost of driving one arc, wages aside. The checker adds these up, and not the sums above.
    #[inline]
    pub fn arc_cost(&self, distance: f64, speed: f64, load: f64) -> f64 {
        distance * (self.empty_rate(speed) + self.carrying_rate(load))
    }

    /// What a unit of time on the move costs at this speed, beyond what the distance alone does.
    #[inline]
    pub fn running_rate(&self, speed: f64) -> f64 {
        self.per_travel_time + self.per_drag * speed * speed * speed
    }

    /// The cheapest speed when a unit of time has this price, limits aside.
    pub fn speed_at_price(&self, price: f64) -> f64 {
        libm::cbrt((price + self.per_travel_time) / (2.0 * self.per_drag))
    }

    /// The price of a unit of time at which this speed is the cheapest, limits aside.
    pub fn price_of_time(&self, speed: f64) -> f64 {
        2.0 * self.per_drag * speed * speed * speed - self.per_travel_time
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
