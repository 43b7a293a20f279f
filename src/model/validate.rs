//! Whether a problem's numbers make sense, so that the search need not ask again.

use super::{DEPOT, Fault, KMH, MAX_CUSTOMERS, Objective, Problem, Units};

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
        if let Some(customer) = self.customers().find(|&c| self.stops[c].demand > self.load_limit())
        {
            return Err(Fault::TooHeavy { customer });
        }
        let needed = self.fewest_vehicles();
        if let Some(vehicles) = self.vehicles.filter(|&vehicles| vehicles < needed) {
            return Err(Fault::FleetTooSmall { vehicles, needed });
        }
        self.validate_reach()
    }

    /// Finds a senseless number. A problem that passes can be priced, though it may have no plan.
    pub fn validate_values(&self) -> Result<(), Fault> {
        if self.stops.is_empty() {
            return Err(Fault::NoCustomers);
        }
        self.validate_stops()?;
        self.validate_distances()?;
        self.validate_vehicle()?;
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
        match self.distances.cells().iter().position(|distance| !(0.0..=HUGE).contains(distance)) {
            Some(at) => Err(Fault::BadDistance { from: at / size, to: at % size }),
            None => Ok(()),
        }
    }

    fn validate_vehicle(&self) -> Result<(), Fault> {
        let (vehicle, limits) = (&self.vehicle, self.speed_limits);
        let shown = if self.units == Units::Physical { KMH } else { 1.0 };
        positive("capacity", self.capacity)?;
        positive("top speed", limits.max * shown)?;
        let ordered = (0.0..=limits.max).contains(&limits.min);
        require(ordered, None, "lowest speed", limits.min * shown, "from 0 to the top speed")?;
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
            Objective::Emvrp(energy) => not_negative(None, "tare", energy.tare_for(self.capacity)),
        }
    }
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
