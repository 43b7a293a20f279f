//! What can be wrong with a problem or a plan, and how to say so.

use serde::{Deserialize, Serialize};

use super::{DEPOT, Instance, KMH, MAX_CUSTOMERS, Units};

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
}

impl Instance {
    /// A fault as a sentence, with this instance's names and numbers.
    pub fn explain(&self, fault: &Fault) -> String {
        let problem = &self.problem;
        let name = |stop: usize| self.numbered_name(stop);
        let time = |value: f64| self.quantity(value, "s");
        let load = |value: f64| self.quantity(value, "kg");
        let (capacity, stops) = (load(problem.largest_capacity()), &problem.stops);
        let fleet = count(problem.most_vehicles(), "vehicle");
        let type_name = |vehicle_type| format!("“{}”", problem.type_name(vehicle_type));
        match *fault {
            Fault::NoCustomers => "there is no customer to serve".to_owned(),
            Fault::TooManyCustomers { count } => {
                format!("there are {count} customers, and the limit is {MAX_CUSTOMERS}")
            }
            Fault::BadValue { stop, ref what, value, ref must_be } => {
                let whose = stop.map(|stop| format!(" of {}", name(stop))).unwrap_or_default();
                format!("the {what}{whose} is {value}, but must be {must_be}")
            }
            Fault::BadDistance { from, to } => format!(
                "the distance from {} to {} is {}, but must be {}",
                name(from),
                name(to),
                problem.distance(from, to),
                if from == to { "0" } else { "from 0 to 10¹²" }
            ),
            Fault::MatrixSize { size } => {
                format!("the distance matrix has {size} rows for {} stops", stops.len())
            }
            Fault::NeedsUnits => {
                "the fuel model needs the units of distance, time and load".to_owned()
            }
            Fault::WindowReversed { stop } => format!(
                "the window of {} closes at {}, before it opens at {}",
                name(stop),
                time(stops[stop].due),
                time(stops[stop].ready)
            ),
            Fault::TooHeavy { customer } if problem.is_mixed() => format!(
                "{} needs {}, and fits no vehicle: the largest holds {capacity}",
                name(customer),
                load(stops[customer].demand)
            ),
            Fault::TooHeavy { customer } => format!(
                "{} needs {}, more than a vehicle's capacity of {capacity}",
                name(customer),
                load(stops[customer].demand)
            ),
            Fault::Unreachable { customer, earliest } => format!(
                "{} is due by {}, but even at top speed no vehicle arrives before {}",
                name(customer),
                time(stops[customer].due),
                time(earliest)
            ),
            Fault::CannotReturn { customer } => format!(
                "after serving {}, no vehicle can be back before the depot closes at {}",
                name(customer),
                time(stops[DEPOT].due)
            ),
            Fault::FleetTooSmall { vehicles: 0, .. } => "the fleet has no vehicle".to_owned(),
            Fault::FleetTooSmall { vehicles, needed } => format!(
                "the demand fills at least {} of capacity {capacity}, but the fleet has {vehicles}",
                count(needed, "vehicle")
            ),
            Fault::CapacityMissing { above, demand, capacity } => {
                let (who, vehicles) = match above > 0.0 {
                    true => (format!(" of more than {}", load(above)), "the larger vehicles"),
                    false => (String::new(), "the vehicles"),
                };
                format!(
                    "the customers{who} need {} in all, but {vehicles} hold {}: {} of capacity is missing",
                    load(demand),
                    load(capacity),
                    load(demand - capacity)
                )
            }
            Fault::TypeNamedTwice { vehicle_type } => {
                format!("two vehicle types are called {}", type_name(vehicle_type))
            }
            Fault::CannotPack { customer } if problem.is_mixed() => format!(
                "no way was found to load everything into {fleet}: {} was left over",
                name(customer)
            ),
            Fault::CannotPack { customer } => format!(
                "no way was found to load everything into {fleet} of capacity {capacity}: {} was left over",
                name(customer)
            ),
            Fault::CutOff { customer, is_way_back: false } => {
                format!("no road that can be used leads from the depot to {}", name(customer))
            }
            Fault::CutOff { customer, is_way_back: true } => {
                format!("no road that can be used leads from {} back to the depot", name(customer))
            }
            Fault::ClosedRoad { route, from, to } => format!(
                "route {} drives from {} to {}, a road that cannot be used",
                route + 1,
                name(from),
                name(to)
            ),
            Fault::NoPlanFound { late } if problem.distances.has_closed_roads() => format!(
                "no plan was found that avoids the closed roads and keeps every other rule{}",
                late.map(|stop| format!(": the nearest to one fails on the way to {}", name(stop)))
                    .unwrap_or_default()
            ),
            Fault::NoPlanFound { late } => format!(
                "no plan was found that keeps every time window{}{}",
                problem.fleet_size().map(|_| format!(" with {fleet}")).unwrap_or_default(),
                late.map(|stop| format!(": the nearest to one is late at {}", name(stop)))
                    .unwrap_or_default()
            ),
            Fault::UnknownCustomer { customer } => format!(
                "there is no customer {customer}: they count from 1 to {}",
                problem.customer_count()
            ),
            Fault::VisitedTwice { customer } => format!("{} is visited twice", name(customer)),
            Fault::NotVisited { customer } => format!("{} is not visited", name(customer)),
            Fault::TooManyRoutes { routes, vehicles } => {
                format!("there are {routes} routes for {}", count(vehicles, "vehicle"))
            }
            Fault::UnknownVehicleType { route } => {
                format!("route {} has a type of vehicle that the fleet lacks", route + 1)
            }
            Fault::TooManyOfType { vehicle_type, routes } => format!(
                "vehicle type {} drives {}, but the fleet has {} of it",
                type_name(vehicle_type),
                count(routes, "route"),
                problem.fleet[vehicle_type].count.unwrap_or_default()
            ),
            Fault::Overloaded { route, vehicle_type, load: carried } => format!(
                "route {} carries {}, more than the capacity of {}",
                route + 1,
                load(carried),
                load(problem.fleet[vehicle_type].capacity)
            ),
            Fault::Late { route, stop, by } => {
                format!("route {} is {} late at {}", route + 1, time(by), name(stop))
            }
            Fault::SpeedCount { route } => {
                format!("route {} needs one speed for each of its arcs", route + 1)
            }
            Fault::SpeedOutsideLimits { route, speed } => format!(
                "route {} drives at {:.1} km/h, outside the speed limits",
                route + 1,
                speed * KMH
            ),
            Fault::BadDeparture { route } => format!(
                "route {} leaves at a time that is not allowed: the depot opens at {}",
                route + 1,
                time(stops[DEPOT].ready)
            ),
        }
    }

    /// Namesakes are common, so an error gives the number too.
    fn numbered_name(&self, stop: usize) -> String {
        match self.stop_names.get(stop).filter(|name| !name.is_empty()) {
            Some(name) if stop == DEPOT => format!("{name} (the depot)"),
            Some(name) => format!("{name} (customer {stop})"),
            None => self.stop_name(stop),
        }
    }

    fn quantity(&self, value: f64, unit: &str) -> String {
        let rounded = if value.abs() < 0.01 { value } else { (value * 1000.0).round() / 1000.0 };
        match self.problem.units {
            Units::Physical => format!("{rounded} {unit}"),
            Units::Plain => rounded.to_string(),
        }
    }
}

/// "1 route", "2 routes".
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
