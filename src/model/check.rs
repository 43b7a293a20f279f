//! Whether a plan keeps the rules. Each route is driven afresh, whatever the search says of it.

use super::{DEPOT, Fault, Itinerary, Plan, Problem, Route, TIME_TOLERANCE};

impl Problem {
    /// Checks that routes name real customers, none twice, and fit the vehicles and the fleet.
    /// Customers may be missing, and windows are not looked at.
    pub fn check_partial(&self, sequences: &[Vec<usize>]) -> Result<(), Fault> {
        let mut visited = vec![false; self.stops.len()];
        for &customer in sequences.iter().flatten() {
            if !self.customers().contains(&customer) {
                return Err(Fault::UnknownCustomer { customer });
            }
            if std::mem::replace(&mut visited[customer], true) {
                return Err(Fault::VisitedTwice { customer });
            }
        }
        for (route, customers) in sequences.iter().enumerate() {
            let load = self.load_of(customers);
            if load > self.load_limit() {
                return Err(Fault::Overloaded { route, load });
            }
        }
        let routes = sequences.iter().filter(|customers| !customers.is_empty()).count();
        match self.vehicles {
            Some(vehicles) if routes > vehicles => Err(Fault::TooManyRoutes { routes, vehicles }),
            _ => Ok(()),
        }
    }

    /// As [`check_partial`](Self::check_partial), and that every customer is visited.
    pub fn check_sequences(&self, sequences: &[Vec<usize>]) -> Result<(), Fault> {
        self.check_partial(sequences)?;
        let mut visited = vec![false; self.stops.len()];
        sequences.iter().flatten().for_each(|&customer| visited[customer] = true);
        match self.customers().find(|&customer| !visited[customer]) {
            Some(customer) => Err(Fault::NotVisited { customer }),
            None => Ok(()),
        }
    }

    /// Checks everything: visits, loads, the fleet, speeds, departures and windows.
    pub fn check(&self, plan: &Plan) -> Result<(), Fault> {
        self.check_sequences(&plan.sequences())?;
        plan.routes
            .iter()
            .enumerate()
            .try_for_each(|(index, route)| self.check_driving(index, route))
    }

    fn check_driving(&self, index: usize, route: &Route) -> Result<(), Fault> {
        if route.speeds.len() != route.customers.len() + 1 {
            return Err(Fault::SpeedCount { route: index });
        }
        let limits = self.speed_limits.min * (1.0 - 1e-9)..=self.speed_limits.max * (1.0 + 1e-9);
        if let Some(&speed) =
            route.speeds.iter().find(|&&speed| speed <= 0.0 || !limits.contains(&speed))
        {
            return Err(Fault::SpeedOutsideLimits { route: index, speed });
        }
        let departures =
            self.stops[DEPOT].ready - TIME_TOLERANCE..=self.latest_departure() + TIME_TOLERANCE;
        if !departures.contains(&route.departure) {
            return Err(Fault::BadDeparture { route: index });
        }
        match Itinerary::of(self, route).legs.iter().find(|leg| leg.lateness > 0.0) {
            Some(leg) => Err(Fault::Late { route: index, stop: leg.to, by: leg.lateness }),
            None => Ok(()),
        }
    }
}
