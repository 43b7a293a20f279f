//! Whether a plan keeps the rules. Each route is driven afresh, whatever the search says of it.

use super::{DEPOT, Fault, Itinerary, Plan, Problem, Route, TIME_TOLERANCE, Trip};

impl Problem {
    /// Checks that routes name real customers, none twice, and fit the vehicles and the fleet.
    /// Customers may be missing, and windows are not looked at.
    pub fn check_partial(&self, trips: &[Trip]) -> Result<(), Fault> {
        let mut visited = vec![false; self.stops.len()];
        for &customer in trips.iter().flat_map(|trip| &trip.customers) {
            if !self.customers().contains(&customer) {
                return Err(Fault::UnknownCustomer { customer });
            }
            if std::mem::replace(&mut visited[customer], true) {
                return Err(Fault::VisitedTwice { customer });
            }
        }
        if let Some(route) = trips.iter().position(|trip| trip.vehicle_type >= self.fleet.len()) {
            return Err(Fault::UnknownVehicleType { route });
        }
        for (route, &Trip { vehicle_type, ref customers }) in trips.iter().enumerate() {
            let load = self.load_of(customers);
            if load > self.fleet[vehicle_type].load_limit() {
                return Err(Fault::Overloaded { route, vehicle_type, load });
            }
        }
        let used = || trips.iter().filter(|trip| !trip.is_empty());
        for (vehicle_type, kind) in self.fleet.iter().enumerate() {
            let routes = used().filter(|trip| trip.vehicle_type == vehicle_type).count();
            if kind.count.is_some_and(|count| routes > count) {
                return Err(Fault::TooManyOfType { vehicle_type, routes });
            }
        }
        let routes = used().count();
        match self.vehicles {
            Some(vehicles) if routes > vehicles => Err(Fault::TooManyRoutes { routes, vehicles }),
            _ => Ok(()),
        }
    }

    /// As [`check_partial`](Self::check_partial), and that every customer is visited.
    pub fn check_trips(&self, trips: &[Trip]) -> Result<(), Fault> {
        self.check_partial(trips)?;
        let mut visited = vec![false; self.stops.len()];
        trips
            .iter()
            .flat_map(|trip| &trip.customers)
            .for_each(|&customer| visited[customer] = true);
        match self.customers().find(|&customer| !visited[customer]) {
            Some(customer) => Err(Fault::NotVisited { customer }),
            None => Ok(()),
        }
    }

    /// Checks everything: visits, loads, the fleet, roads, speeds, departures and windows.
    pub fn check(&self, plan: &Plan) -> Result<(), Fault> {
        self.check_trips(&plan.trips())?;
        plan.routes
            .iter()
            .enumerate()
            .try_for_each(|(index, route)| self.check_driving(index, route))
    }

    fn check_driving(&self, index: usize, route: &Route) -> Result<(), Fault> {
        if let Some((from, to)) =
            route.arcs().find(|&(from, to)| self.distances.is_closed(from, to))
        {
            return Err(Fault::ClosedRoad { route: index, from, to });
        }
        if route.speeds.len() != route.customers.len() + 1 {
            return Err(Fault::SpeedCount { route: index });
        }
        for ((from, to), &speed) in route.arcs().zip(&route.speeds) {
            let top = self.top_speed(from, to);
            let limits = self.speed_limits.min.min(top) * (1.0 - 1e-9)..=top * (1.0 + 1e-9);
            if speed <= 0.0 || !limits.contains(&speed) {
                return Err(Fault::SpeedOutsideLimits { route: index, speed });
            }
        }
        let departures =
            self.stops[DEPOT].ready - TIME_TOLERANCE..=self.latest_departure() + TIME_TOLERANCE;
        if !departures.contains(&route.departure) {
            return Err(Fault::BadDeparture { route: index });
        }
        if !route.leave.is_empty() && route.leave.len() != route.speeds.len() {
            return Err(Fault::LeaveCount { route: index });
        }
        let legs = Itinerary::of(self, route).legs;
        for (leg, &leave) in legs.iter().zip(&route.leave) {
            if !(leg.departure - TIME_TOLERANCE..f64::INFINITY).contains(&leave) {
                return Err(Fault::LeavesTooSoon { route: index, stop: leg.from });
            }
        }
        match legs.iter().find(|leg| leg.lateness > 0.0) {
            Some(leg) => Err(Fault::Late { route: index, stop: leg.to, by: leg.lateness }),
            None => Ok(()),
        }
    }
}
