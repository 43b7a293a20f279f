//! A route's day, arc by arc: times, loads, litres and money.

use serde::{Deserialize, Serialize};

use super::{CostCoefficients, DEPOT, Plan, Problem, Route, TIME_TOLERANCE, Units, larger};

/// One arc, and the visit that ends it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Leg {
    pub from: usize,
    pub to: usize,
    pub distance: f64,
    /// The chosen speed, before traffic holds it down.
    pub speed: f64,
    /// What is on board while driving.
    pub load: f64,
    /// The wait for the traffic at `from`, with the engine off.
    pub pause: f64,
    /// When the vehicle leaves `from`.
    pub departure: f64,
    /// The time for which the traffic holds it below its chosen speed.
    pub jammed: f64,
    pub arrival: f64,
    /// When service starts. After a late arrival the clock is turned back to the deadline, unless
    /// the route has its own leaving times.
    pub start: f64,
    pub wait: f64,
    /// All the time on a closed road counts as late, so that no feasible route has one.
    pub lateness: f64,
    /// When service ends.
    pub finish: f64,
    /// Zero in plain units.
    pub litres: f64,
    /// The wages for driving, waiting and serving.
    pub wages: f64,
    /// This leg's whole share of the route's cost.
    pub cost: f64,
}

impl Leg {
    /// The distance over the time that it takes.
    pub fn mean_speed(&self) -> f64 {
        if self.jammed > 0.0 { self.distance / (self.arrival - self.departure) } else { self.speed }
    }
}

/// Follows a route's loads and times (equations 3.1 and 3.2), and costs each arc (3.9). Every
/// reported cost comes from here.
#[inline(always)]
pub(super) fn drive(
    problem: &Problem,
    costs: &CostCoefficients,
    route: &Route,
    visit: impl FnMut(Leg),
) {
    if problem.traffic.is_empty() && route.leave.is_empty() {
        drive_in::<false>(problem, costs, route, visit);
    } else {
        drive_in::<true>(problem, costs, route, visit);
    }
}

/// The search prices routes all the time, so the case without `TRAFFIC` is compiled apart.
#[inline(always)]
fn drive_in<const TRAFFIC: bool>(
    problem: &Problem,
    costs: &CostCoefficients,
    route: &Route,
    mut visit: impl FnMut(Leg),
) {
    if route.customers.is_empty() {
        return;
    }
    let vehicle = &problem.fleet[route.vehicle_type].vehicle;
    let fuel = (problem.units == Units::Physical).then(|| vehicle.fuel_model());
    let (mut from, mut clock, mut on_board) =
        (DEPOT, route.departure, problem.load_of(&route.customers));
    for (arc, &speed) in route.speeds.iter().enumerate().take(route.customers.len() + 1) {
        let to = route.customers.get(arc).copied().unwrap_or(DEPOT);
        let (stop, distance) = (&problem.stops[to], problem.distance(from, to));
        let load = larger(on_board, 0.0);
        let burn = |distance, speed| {
            let litres = fuel.map_or(0.0, |fuel| fuel.litres(distance, speed, load));
            (litres, costs.arc_cost(distance, speed, load))
        };
        let (mut departure, mut arrival, mut jammed) = (clock, clock + distance / speed, 0.0);
        let (mut litres, mut driving_cost) = burn(distance, speed);
        if TRAFFIC {
            departure = route.leave.get(arc).map_or(clock, |&leave| larger(leave, clock));
            (litres, driving_cost) = (0.0, 0.0);
            arrival = problem.traffic.drive(departure, distance, speed, |stretch| {
                let (burnt, cost) = burn(stretch.distance, stretch.speed);
                (litres, driving_cost) = (litres + burnt, driving_cost + cost);
                jammed +=
                    if stretch.speed < speed { stretch.arrival - stretch.departure } else { 0.0 };
            });
        }
        let wait = larger(stop.ready - arrival, 0.0);
        let mut lateness =
            if arrival > stop.due + TIME_TOLERANCE { arrival - stop.due } else { 0.0 };
        if problem.distances.is_closed(from, to) {
            lateness = larger(lateness, arrival - departure);
        }
        let warp = if TRAFFIC && !route.leave.is_empty() { 0.0 } else { lateness };
        let start = arrival + wait - warp;
        let finish = start + stop.service;
        let wages = costs.wage * (finish - clock + warp);
        let fixed = if from == DEPOT { costs.per_route } else { 0.0 };
        visit(Leg {
            from,
            to,
            distance,
            speed,
            load,
            pause: departure - clock,
            departure,
            jammed,
            arrival,
            start,
            wait,
            lateness,
            finish,
            litres,
            wages,
            cost: fixed + driving_cost + wages,
        });
        (from, clock, on_board) = (to, finish, load - stop.demand);
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Itinerary {
    pub legs: Vec<Leg>,
}

impl Itinerary {
    pub fn of(problem: &Problem, route: &Route) -> Self {
        let mut legs = Vec::new();
        drive(problem, &problem.costs(route.vehicle_type), route, |leg| legs.push(leg));
        Self { legs }
    }
}

/// The sums over one route or a whole plan.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Totals {
    pub cost: f64,
    /// With the next three, this makes up a PRP's cost. Zero for other objectives.
    pub fuel_cost: f64,
    pub carbon_cost: f64,
    pub wages: f64,
    /// The vehicle types' fixed costs.
    pub fixed_cost: f64,
    pub litres: f64,
    /// In kg.
    pub co2: f64,
    pub distance: f64,
    /// The drivers' time from departure to return.
    pub duration: f64,
    /// For windows and for the traffic.
    pub waiting: f64,
    pub lateness: f64,
    pub load: f64,
    pub vehicles: usize,
}

impl Totals {
    pub fn of_plan(problem: &Problem, plan: &Plan) -> Self {
        Self::of_routes(problem, &plan.routes)
    }

    pub fn of_route(problem: &Problem, route: &Route) -> Self {
        Self::of_routes(problem, std::slice::from_ref(route))
    }

    fn of_routes(problem: &Problem, routes: &[Route]) -> Self {
        let mut sum = Self { vehicles: routes.len(), ..Self::default() };
        for route in routes {
            let kind = &problem.fleet[route.vehicle_type];
            let warp = |leg: &Leg| if route.leave.is_empty() { leg.lateness } else { 0.0 };
            for leg in Itinerary::of(problem, route).legs {
                sum.wages += leg.wages;
                sum.litres += leg.litres;
                sum.co2 += leg.litres * kind.vehicle.co2_per_litre;
                sum.distance += leg.distance;
                sum.duration += leg.pause + leg.finish - leg.departure + warp(&leg);
                sum.waiting += leg.pause + leg.wait;
                sum.lateness += leg.lateness;
                sum.load += problem.stops[leg.to].demand;
            }
            sum.cost += route.cost;
            sum.fixed_cost += kind.fixed_cost;
        }
        if problem.chooses_speeds() {
            sum.fuel_cost = sum.litres * problem.prices.fuel_per_litre;
            sum.carbon_cost = sum.co2 / 1000.0 * problem.prices.carbon_per_tonne;
        }
        sum
    }
}
