//! A fault in words.

use super::{DEPOT, Fault, Instance, KMH, MAX_CUSTOMERS, Units, write_clock, write_duration};

impl Instance {
    /// A fault as a sentence, with this instance's names and numbers.
    pub fn explain(&self, fault: &Fault) -> String {
        let problem = &self.problem;
        let name = |stop: usize| self.numbered_name(stop);
        let time = |value: f64| self.moments([value]).concat();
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
            Fault::WindowReversed { stop } => {
                let [due, ready] = self.moments([stops[stop].due, stops[stop].ready]);
                format!("the window of {} closes at {due}, before it opens at {ready}", name(stop))
            }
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
            Fault::Unreachable { customer, earliest } => {
                let [due, earliest] = self.moments([stops[customer].due, earliest]);
                let how =
                    if problem.has_traffic() { "in this traffic" } else { "even at top speed" };
                let name = name(customer);
                format!("{name} is due by {due}, but {how} no vehicle arrives before {earliest}")
            }
            Fault::CannotReturn { customer } => format!(
                "after serving {}, no vehicle can be back{} before the depot closes at {}",
                name(customer),
                if problem.has_traffic() { " through the traffic" } else { "" },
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
                // Rounded like the page's other figures of lateness, which may stand beside it.
                let by =
                    if problem.units == Units::Plain { self.span(by) } else { write_duration(by) };
                format!("route {} is {by} late at {}", route + 1, name(stop))
            }
            Fault::SpeedCount { route } => {
                format!("route {} needs one speed for each of its arcs", route + 1)
            }
            Fault::SpeedOutsideLimits { route, speed } => format!(
                "route {} drives at {:.1} km/h, outside the speed limits",
                route + 1,
                speed * KMH
            ),
            Fault::LeaveCount { route } => {
                format!("route {} needs one leaving time for each of its arcs", route + 1)
            }
            Fault::LeavesTooSoon { route, stop } => {
                format!("route {} leaves {} before it is free to", route + 1, name(stop))
            }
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

    /// Points in time by the clock, with as much detail as it takes to tell them apart.
    fn moments<const N: usize>(&self, times: [f64; N]) -> [String; N] {
        if self.problem.units == Units::Plain || times.iter().any(|time| !time.is_finite()) {
            return times.map(|time| self.quantity(time, "s"));
        }
        let to_the_millisecond = |time: f64| {
            let whole = (time * 1000.0).round() as u64;
            format!("{}.{:03}", write_clock((whole / 1000) as f64, true), whole % 1000)
        };
        [false, true]
            .map(|with_seconds| times.map(|time| write_clock(time, with_seconds)))
            .into_iter()
            .find(|texts| texts.windows(2).all(|pair| pair[0] != pair[1]))
            .unwrap_or_else(|| times.map(to_the_millisecond))
    }

    /// A length of time, such as "1 min 15 s".
    fn span(&self, time: f64) -> String {
        if self.problem.units == Units::Plain || time < 60.0 {
            return self.quantity(time, "s");
        }
        let whole = time.round() as u64;
        let parts = [(whole / 3600, "h"), (whole / 60 % 60, "min"), (whole % 60, "s")];
        let parts = parts.iter().filter(|(amount, _)| *amount > 0);
        parts.map(|(amount, unit)| format!("{amount} {unit}")).collect::<Vec<_>>().join(" ")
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
fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
