//! The prices and the vehicles, which decide what a plan costs.

use super::{Error, ErrorKind, Instance};
use crate::model;

/// Prices to set in a PRP, all in one currency. Those that are not set stay as they were.
///
/// ```
/// use greenroute::{Customer, Instance, Objective, Prices, Solver, VehicleType};
///
/// let instance = Instance::builder(Objective::Prp)
///     .vehicle_type(VehicleType::new(3650.0))
///     .customer(Customer::new(900.0))
///     .build(|_, _| 40_000.0)?;
/// let taxed = instance.clone().with_prices(Prices::default().carbon_per_tonne(200.0))?;
///
/// // The lorry slows down.
/// let solver = Solver::default().iterations(10);
/// assert!(solver.solve(&taxed)?.co2_kg() < solver.solve(&instance)?.co2_kg());
/// # Ok::<(), greenroute::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Prices {
    fuel_per_litre: Option<f64>,
    wage_per_hour: Option<f64>,
    carbon_per_tonne: Option<f64>,
}

impl Prices {
    /// The paper's is 1.40.
    pub fn fuel_per_litre(self, price: f64) -> Self {
        Self { fuel_per_litre: Some(price), ..self }
    }

    /// What a driver is paid. The paper's wage is 8.
    pub fn wage_per_hour(self, price: f64) -> Self {
        Self { wage_per_hour: Some(price), ..self }
    }

    /// The price of a tonne of CO₂. The paper has none.
    pub fn carbon_per_tonne(self, price: f64) -> Self {
        Self { carbon_per_tonne: Some(price), ..self }
    }
}

/// Vehicles that are all alike. What is not set is as for the paper's lorry.
#[derive(Clone, Debug)]
#[must_use]
pub struct VehicleType {
    pub(super) inner: model::VehicleType,
}

/// A setter for each physical parameter, under the name that the JSON instance gives it.
macro_rules! physical_parameters {
    ($($name:ident: $meaning:literal,)*) => {$(
        #[doc = $meaning]
        pub fn $name(mut self, value: f64) -> Self {
            self.inner.vehicle.$name = value;
            self
        }
    )*};
}

impl VehicleType {
    /// Any number of vehicles that each carry this much: in a PRP, kilograms.
    pub fn new(capacity: f64) -> Self {
        Self { inner: model::VehicleType::new(capacity) }
    }

    /// What a solution calls the type. By default, its place in the fleet, from "1".
    pub fn name(mut self, name: &str) -> Self {
        self.inner.name = name.to_owned();
        self
    }

    /// How many there are.
    pub fn count(mut self, count: usize) -> Self {
        self.inner.count = Some(count);
        self
    }

    /// What each of its routes costs, on top of driving it. The default is 0.
    pub fn fixed_cost(mut self, cost: f64) -> Self {
        self.inner.fixed_cost = cost;
        self
    }

    /// What a unit of distance costs under the distance objective. The default is 1.
    pub fn cost_per_distance(mut self, cost: f64) -> Self {
        self.inner.cost_per_distance = cost;
        self
    }

    physical_parameters! {
        curb_weight: "The weight when empty, in kg.",
        displacement: "The engine's displacement, in litres.",
        engine_friction: "The engine's friction, in kJ per revolution and litre.",
        engine_speed: "The engine's revolutions per second.",
        engine_efficiency: "The part of the fuel's energy that the engine turns into work.",
        drivetrain_efficiency: "The part of the engine's work that reaches the wheels.",
        drag_coefficient: "The coefficient of aerodynamic drag.",
        frontal_area: "The frontal area, in m².",
        air_density: "The density of the air, in kg/m³.",
        rolling_resistance: "The coefficient of rolling resistance.",
        fuel_to_air: "The ratio of the mass of fuel to the mass of air.",
        heating_value: "The fuel's heating value, in kJ/g.",
        fuel_density: "The fuel's density, in g/l.",
        co2_per_litre: "The kg of CO₂ from burning one litre.",
    }
}

impl Instance {
    /// The same instance at other prices.
    ///
    /// # Errors
    ///
    /// If a price is out of range, or the objective is not the PRP's, in which alone prices count.
    pub fn with_prices(mut self, prices: Prices) -> Result<Self, Error> {
        if !self.inner.problem.chooses_speeds() {
            return Err(Error::new(ErrorKind::InvalidValue, "prices count only in the PRP"));
        }
        let old = &mut self.inner.problem.prices;
        old.fuel_per_litre = prices.fuel_per_litre.unwrap_or(old.fuel_per_litre);
        old.wage_per_hour = prices.wage_per_hour.unwrap_or(old.wage_per_hour);
        old.carbon_per_tonne = prices.carbon_per_tonne.unwrap_or(old.carbon_per_tonne);
        self.validated()
    }

    /// The same instance with other vehicles. A limit on the number of all routes stays.
    ///
    /// # Errors
    ///
    /// If a number is out of range, or the fleet plainly cannot do the job.
    pub fn with_fleet(
        mut self,
        fleet: impl IntoIterator<Item = VehicleType>,
    ) -> Result<Self, Error> {
        self.inner.problem.fleet = fleet.into_iter().map(|kind| kind.inner).collect();
        self.validated()
    }
}
