//! How fast an arc can be driven: within the speed limit, the road's own speed and the traffic's.

use super::{DEPOT, Itinerary, Leg, Plan, Problem, Route, RushHour, Traffic, smaller};

/// Why an arc is driven no faster.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HeldBack {
    /// It is driven at the road's own top speed, which is below the limit.
    Road,
    /// For some of the way, the traffic is slower than the chosen speed.
    Traffic,
}

impl Problem {
    /// The greatest speed on an arc: the lesser of the limit and its length over its duration. An
    /// arc with no length or no duration keeps the limit.
    #[inline]
    pub fn top_speed(&self, from: usize, to: usize) -> f64 {
        let Some(durations) = &self.durations else { return self.speed_limits.max };
        let (distance, duration) = (self.distance(from, to), durations.get(from, to));
        if distance > 0.0 && duration > 0.0 && !self.distances.is_closed(from, to) {
            smaller(self.speed_limits.max, distance / duration)
        } else {
            self.speed_limits.max
        }
    }

    /// The time that an arc takes at its top speed, without traffic.
    #[inline]
    pub fn least_time(&self, from: usize, to: usize) -> f64 {
        self.distance(from, to) / self.top_speed(from, to)
    }

    /// When an arc ends at its top speed, in the traffic.
    #[inline]
    pub fn earliest_arrival(&self, from: usize, to: usize, departure: f64) -> f64 {
        self.traffic.arrival(departure, self.distance(from, to), self.top_speed(from, to))
    }

    /// When an arc must be begun to end by this time, at its top speed and in the traffic.
    #[inline]
    pub fn latest_leaving(&self, from: usize, to: usize, arrival: f64) -> f64 {
        self.traffic.latest_departure(arrival, self.distance(from, to), self.top_speed(from, to))
    }

    /// Whether it has any slow road or rush hour, felt or not.
    pub fn has_conditions(&self) -> bool {
        self.durations.is_some() || !self.traffic.is_empty()
    }

    /// Whether some rush hour could hold a vehicle back.
    #[inline]
    pub fn has_traffic(&self) -> bool {
        self.traffic.rush_hours().iter().any(|rush| self.is_felt(rush))
    }

    /// Whether a rush hour falls in the working day, and is slower than the limit.
    pub fn is_felt(&self, rush: &RushHour) -> bool {
        let depot = &self.stops[DEPOT];
        rush.from < depot.due && rush.until > depot.ready && rush.speed < self.speed_limits.max
    }

    /// The same problem with no rush hour.
    pub fn in_free_flow(&self) -> Self {
        Self { traffic: Traffic::default(), ..self.clone() }
    }

    pub fn held_back(&self, leg: &Leg) -> Option<HeldBack> {
        let top = self.top_speed(leg.from, leg.to);
        let is_at_roads_top = top < self.speed_limits.max && leg.speed >= top * (1.0 - 1e-9);
        if leg.jammed > 1e-3 {
            Some(HeldBack::Traffic)
        } else {
            is_at_roads_top.then_some(HeldBack::Road)
        }
    }
}

impl Plan {
    /// A plan that was made without the traffic, as it fares in it. Its drivers keep to their
    /// departures and speeds, never wait for the traffic, and carry on if they are late.
    pub fn caught_in(&self, problem: &Problem) -> Self {
        let drive = |route: &Route| {
            let route =
                route.clone().leaving_at(problem, vec![route.departure; route.speeds.len()]);
            let legs = Itinerary::of(problem, &route).legs;
            route.leaving_at(problem, legs.iter().map(|leg| leg.departure).collect())
        };
        self.routes.iter().map(drive).collect()
    }

    /// The legs that reach a customer too late.
    pub fn late_deliveries(&self, problem: &Problem) -> Vec<Leg> {
        let legs = self.routes.iter().flat_map(|route| Itinerary::of(problem, route).legs);
        legs.filter(|leg| leg.lateness > 0.0 && leg.to != DEPOT).collect()
    }
}
