//! Whether a problem's numbers make sense, so that the search need not ask again.

use super::{
    DEPOT, Fault, KMH, MAX_CUSTOMERS, MAX_RUSH_HOURS, MAX_VEHICLE_TYPES, Objective, Problem, Units,
    VehicleType,
};

/// Past this, sums lose the precision that comparing costs and times needs.
const HUGE: f64 = 1e12;
/// Dividing by anything smaller would make a huge number.
const TINY: f64 = 1e-9;

impl Problem {
    /// Finds a senseless number, or a plain reason why no plan can exist.
    pub fn validate(&self) -> Result<(), Fault> {
        match self.customer_count() {
            0 => return Err(Fault::NoCustomers),
            count if count > MAX_CUSTOMERS => return Err(Fault::TooManyCustomers { count }),
            _ => self.validate_values()?,
        }
        self.validate_loads()?;
        self.validate_reach()
    }

    /// Whether every customer fits some vehicle, and the fleet could hold them all.
    fn validate_loads(&self) -> Result<(), Fault> {
        let vehicles = self.largest_vehicles().take(self.most_vehicles());
        let limits: Vec<f64> = vehicles.map(|kind| self.fleet[kind].load_limit()).collect();
        let Some(&largest) = limits.first() else {
            return Err(Fault::FleetTooSmall { vehicles: 0, needed: self.fewest_vehicles() });
        };
        if let Some(customer) = self.customers().find(|&c| self.stops[c].demand > largest) {
            return Err(Fault::TooHeavy { customer });
        }
        if !self.is_mixed() {
            let needed = self.fewest_vehicles();
            let too_few = self.fleet_size().filter(|&vehicles| vehicles < needed);
            return too_few
                .map_or(Ok(()), |vehicles| Err(Fault::FleetTooSmall { vehicles, needed }));
        }
        // Those who are too heavy for one type have to fit into the larger ones.
        for above in [0.0].into_iter().chain(self.fleet.iter().map(VehicleType::load_limit)) {
            let demands = self.stops.iter().map(|stop| stop.demand);
            let demand: f64 = demands.filter(|&demand| demand > above).sum();
            let capacity: f64 = limits.iter().filter(|&&limit| limit > above).sum();
            if demand > capacity {
                return Err(Fault::CapacityMissing { above, demand, capacity });
            }
        }
        Ok(())
    }

    /// Finds a senseless number. A problem that passes can be priced, though it may have no plan.
    pub fn validate_values(&self) -> Result<(), Fault> {
        if self.stops.is_empty() {
            return Err(Fault::NoCustomers);
        }
        self.validate_stops()?;
        self.validate_distances()?;
        self.validate_speed_limits()?;
        self.validate_durations()?;
        self.validate_traffic()?;
        self.validate_fleet()?;
        self.validate_objective()
    }

    fn validate_stops(&self) -> Result<(), Fault> {
        for (index, stop) in self.stops.iter().enumerate() {
            let at = Some(index);
            not_negative(at, "demand", stop.demand)?;
            not_negative(at, "service time", stop.service)?;
            not_negative(at, "opening time", stop.ready)?;
            require(stop.due >= 0.0, at, "closing time", stop.due, "0 or more")?;
            if stop.due < stop.ready {
                return Err(Fault::WindowReversed { stop: index });
            }
        }
        let depot = &self.stops[DEPOT];
        require(depot.demand == 0.0, Some(DEPOT), "demand", depot.demand, "0")?;
        require(depot.service == 0.0, Some(DEPOT), "service time", depot.service, "0")
    }

    fn validate_distances(&self) -> Result<(), Fault> {
        let size = self.distances.size();
        if size != self.stops.len() || self.distances.cells().len() != size * size {
            return Err(Fault::MatrixSize { size });
        }
        if self.distance(DEPOT, DEPOT) != 0.0 {
            return Err(Fault::BadDistance { from: DEPOT, to: DEPOT });
        }
        let is_bad = |(at, distance): (usize, &f64)| {
            !(0.0..=HUGE).contains(distance) && !self.distances.is_closed(at / size, at % size)
        };
        match self.distances.cells().iter().enumerate().position(is_bad) {
            Some(at) => Err(Fault::BadDistance { from: at / size, to: at % size }),
            None => Ok(()),
        }
    }

    fn validate_speed_limits(&self) -> Result<(), Fault> {
        let limits = self.speed_limits;
        let shown = if self.units == Units::Physical { KMH } else { 1.0 };
        positive("top speed", limits.max * shown)?;
        let ordered = (0.0..=limits.max).contains(&limits.min);
        require(ordered, None, "lowest speed", limits.min * shown, "from 0 to the top speed")
    }

    fn validate_durations(&self) -> Result<(), Fault> {
        let Some(durations) = &self.durations else { return Ok(()) };
        let size = durations.size();
        let fits = size == self.stops.len() && durations.cells().len() == size * size;
        require(fits, None, "number of rows of durations", size as f64, "the number of stops")?;
        let is_bad = |&(from, to): &(usize, usize)| {
            !(0.0..=HUGE).contains(&durations.road(from, to)) && !self.distances.is_closed(from, to)
        };
        match (0..size * size).map(|at| (at / size, at % size)).find(is_bad) {
            Some((from, to)) => {
                let what = format!("duration from stop {from} to stop {to}");
                not_negative(None, &what, durations.road(from, to))
            }
            None => Ok(()),
        }
    }

    fn validate_traffic(&self) -> Result<(), Fault> {
        let rush_hours = self.traffic.rush_hours();
        let (count, allowed) = (rush_hours.len(), format!("at most {MAX_RUSH_HOURS}"));
        require(count <= MAX_RUSH_HOURS, None, "number of rush hours", count as f64, &allowed)?;
        let shown = if self.units == Units::Physical { KMH } else { 1.0 };
        for (rush, number) in rush_hours.iter().zip(1..) {
            let its = |what: &str| format!("{what} of rush hour {number}");
            not_negative(None, &its("start"), rush.from)?;
            not_negative(None, &its("end"), rush.until)?;
            require(rush.until > rush.from, None, &its("end"), rush.until, "after its start")?;
            positive(&its("speed"), rush.speed * shown)?;
        }
        Ok(())
    }

    fn validate_fleet(&self) -> Result<(), Fault> {
        let (types, allowed) = (self.fleet.len(), format!("from 1 to {MAX_VEHICLE_TYPES}"));
        let is_allowed = (1..=MAX_VEHICLE_TYPES).contains(&types);
        require(is_allowed, None, "number of vehicle types", types as f64, &allowed)?;
        for (vehicle_type, kind) in self.fleet.iter().enumerate() {
            let name = self.type_name(vehicle_type);
            if self.type_named(&name) != Some(vehicle_type) {
                return Err(Fault::TypeNamedTwice { vehicle_type });
            }
            validate_type(kind).map_err(|mut fault| {
                if let (Fault::BadValue { what, .. }, true) = (&mut fault, self.is_mixed()) {
                    *what += &format!(" of vehicle type “{name}”");
                }
                fault
            })?;
        }
        Ok(())
    }

    fn validate_objective(&self) -> Result<(), Fault> {
        match self.objective {
            Objective::Distance => Ok(()),
            Objective::Prp if self.units != Units::Physical => Err(Fault::NeedsUnits),
            Objective::Prp => {
                positive("fuel price", self.prices.fuel_per_litre)?;
                not_negative(None, "wage", self.prices.wage_per_hour)?;
                not_negative(None, "carbon price", self.prices.carbon_per_tonne)
            }
            Objective::Fcvrp(fuel) => {
                not_negative(None, "cost of a route", fuel.route_cost)?;
                not_negative(None, "fuel price", fuel.price)?;
                not_negative(None, "fuel rate when empty", fuel.empty_rate)?;
                let rises = (fuel.empty_rate..=HUGE).contains(&fuel.full_rate);
                require(
                    rises,
                    None,
                    "fuel rate when full",
                    fuel.full_rate,
                    "at least the rate when empty",
                )
            }
            Objective::Emvrp(energy) => not_negative(None, "tare", energy.tare.unwrap_or(0.0)),
        }
    }
}

fn validate_type(kind: &VehicleType) -> Result<(), Fault> {
    let vehicle = &kind.vehicle;
    positive("capacity", kind.capacity)?;
    not_negative(None, "fixed cost", kind.fixed_cost)?;
    not_negative(None, "cost per distance", kind.cost_per_distance)?;
    not_negative(None, "curb weight", vehicle.curb_weight)?;
    not_negative(None, "rolling resistance", vehicle.rolling_resistance)?;
    not_negative(None, "CO₂ per litre", vehicle.co2_per_litre)?;
    positive("fuel-to-air ratio", vehicle.fuel_to_air)?;
    positive("engine friction", vehicle.engine_friction)?;
    positive("engine speed", vehicle.engine_speed)?;
    positive("engine displacement", vehicle.displacement)?;
    positive("heating value", vehicle.heating_value)?;
    positive("fuel density", vehicle.fuel_density)?;
    positive("drag coefficient", vehicle.drag_coefficient)?;
    positive("air density", vehicle.air_density)?;
    positive("frontal area", vehicle.frontal_area)?;
    fraction("drivetrain efficiency", vehicle.drivetrain_efficiency)?;
    fraction("engine efficiency", vehicle.engine_efficiency)
}

fn not_negative(stop: Option<usize>, what: &str, value: f64) -> Result<(), Fault> {
    require(value >= 0.0, stop, what, value, "0 or more")?;
    require(value <= HUGE, stop, what, value, "at most 10¹²")
}

fn positive(what: &str, value: f64) -> Result<(), Fault> {
    require(value > 0.0, None, what, value, "more than 0")?;
    require((TINY..=HUGE).contains(&value), None, what, value, "from 10⁻⁹ to 10¹²")
}

fn fraction(what: &str, value: f64) -> Result<(), Fault> {
    positive(what, value)?;
    require(value <= 1.0, None, what, value, "at most 1")
}

fn require(
    holds: bool,
    stop: Option<usize>,
    what: &str,
    value: f64,
    must_be: &str,
) -> Result<(), Fault> {
    if holds {
        return Ok(());
    }
    Err(Fault::BadValue { stop, what: what.to_owned(), value, must_be: must_be.to_owned() })
}
