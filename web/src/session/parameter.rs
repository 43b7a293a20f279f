//! The numbers of a problem that the user can change: prices, limits, the fleet and the vehicle.

use std::collections::BTreeMap;

use greenroute::internal::model::{KMH, Problem};

/// Values in metres, seconds, kilograms and pounds, by the key of their parameter. `None` is a
/// fleet without a limit.
pub type Values = BTreeMap<String, Option<f64>>;

pub struct Parameter {
    /// Its name in links and saved files, which must never change.
    pub key: &'static str,
    pub label: &'static str,
    pub unit: &'static str,
    /// The shown value for each unit of the model's.
    pub scale: f64,
    pub read: fn(&Problem) -> Option<f64>,
    write: fn(&mut Problem, Option<f64>) -> Result<(), String>,
}

/// A parameter for a plain number, given the path to it from the problem.
macro_rules! parameter {
    ($key:literal, $label:literal, $unit:literal, $scale:expr, $($field:ident).+) => {
        Parameter {
            key: $key,
            label: $label,
            unit: $unit,
            scale: $scale,
            read: |problem| Some(problem.$($field).+),
            write: |problem, value| {
                problem.$($field).+ = value.ok_or("a number is needed here")?;
                Ok(())
            },
        }
    };
}

pub const FUEL_PRICE: Parameter =
    parameter!("fuel_price", "Fuel", "£/litre", 1.0, prices.fuel_per_litre);
pub const WAGE: Parameter = parameter!("wage", "Wage", "£/hour", 1.0, prices.wage_per_hour);
pub const CARBON_PRICE: Parameter =
    parameter!("carbon_price", "Carbon", "£/tonne", 1.0, prices.carbon_per_tonne);
pub const TOP_SPEED: Parameter =
    parameter!("top_speed", "Speed limit", "km/h", KMH, speed_limits.max);
pub const LOWEST_SPEED: Parameter =
    parameter!("lowest_speed", "Lowest speed", "km/h", KMH, speed_limits.min);
pub const CAPACITY: Parameter = parameter!("capacity", "Capacity", "kg", 1.0, capacity);
pub const WEIGHT: Parameter =
    parameter!("curb_weight", "Empty weight", "kg", 1.0, vehicle.curb_weight);
pub const DRAG: Parameter =
    parameter!("drag_coefficient", "Drag", "Cd", 1.0, vehicle.drag_coefficient);
pub const ENGINE: Parameter =
    parameter!("displacement", "Engine size", "litres", 1.0, vehicle.displacement);

/// The rest of the fuel model, which few will want.
pub const PHYSICS: &[Parameter] = &[
    parameter!("frontal_area", "Frontal area", "m²", 1.0, vehicle.frontal_area),
    parameter!("rolling_resistance", "Rolling resistance", "", 1.0, vehicle.rolling_resistance),
    parameter!("engine_speed", "Engine speed", "rev/s", 1.0, vehicle.engine_speed),
    parameter!("engine_friction", "Engine friction", "kJ/rev/l", 1.0, vehicle.engine_friction),
    parameter!("engine_efficiency", "Engine efficiency", "", 1.0, vehicle.engine_efficiency),
    parameter!(
        "drivetrain_efficiency",
        "Drivetrain efficiency",
        "",
        1.0,
        vehicle.drivetrain_efficiency
    ),
    parameter!("co2_per_litre", "CO₂ of the fuel", "kg/litre", 1.0, vehicle.co2_per_litre),
];

pub const FLEET: Parameter = Parameter {
    key: "vehicles",
    label: "Fleet size",
    unit: "vehicles",
    scale: 1.0,
    read: |problem| problem.vehicles.map(|vehicles| vehicles as f64),
    write: |problem, value| {
        let is_count = |count: f64| count.fract() == 0.0 && (1.0..=1e9).contains(&count);
        if !value.is_none_or(is_count) {
            return Err("a fleet is a whole number of vehicles, 1 or more".to_owned());
        }
        problem.vehicles = value.map(|count| count as usize);
        Ok(())
    },
};

pub const FREE_DEPARTURE: Parameter = Parameter {
    key: "free_departure",
    label: "Each route leaves when it suits, and is paid from then",
    unit: "",
    scale: 1.0,
    read: |problem| Some(f64::from(u8::from(problem.free_departure))),
    write: |problem, value| {
        problem.free_departure = value == Some(1.0);
        Ok(())
    },
};

fn all() -> impl Iterator<Item = &'static Parameter> {
    const MAIN: &[Parameter] = &[
        FUEL_PRICE,
        WAGE,
        CARBON_PRICE,
        TOP_SPEED,
        LOWEST_SPEED,
        CAPACITY,
        WEIGHT,
        DRAG,
        ENGINE,
        FLEET,
        FREE_DEPARTURE,
    ];
    MAIN.iter().chain(PHYSICS)
}

/// A problem with some parameters set. Whether the values make sense together is not looked at.
pub fn with_values(problem: &Problem, values: &Values) -> Result<Problem, String> {
    let mut changed = problem.clone();
    for (key, &value) in values {
        let parameter = all()
            .find(|parameter| parameter.key == key)
            .ok_or("there is no such price or limit")?;
        (parameter.write)(&mut changed, value)?;
    }
    Ok(changed)
}

/// The parameters to set, and to what, for `from` to have the values of `to`.
pub fn differences(from: &Problem, to: &Problem) -> Values {
    all()
        .filter(|parameter| (parameter.read)(from) != (parameter.read)(to))
        .map(|parameter| (parameter.key.to_owned(), (parameter.read)(to)))
        .collect()
}

#[cfg(test)]
mod tests {
    use greenroute::internal::generate::EXAMPLES;

    use super::*;

    #[test]
    fn each_knob_turns_its_own_number_and_can_be_turned_back() {
        let problem = EXAMPLES[0].instance().problem;
        for parameter in all() {
            let value = if (parameter.read)(&problem) == Some(1.0) { 2.0 } else { 1.0 };
            let values = Values::from([(parameter.key.to_owned(), Some(value))]);
            let changed = with_values(&problem, &values).unwrap();
            assert_eq!(differences(&problem, &changed), values);
            assert_eq!(with_values(&changed, &differences(&changed, &problem)).unwrap(), problem);
        }
    }

    #[test]
    fn only_the_fleet_may_be_left_empty_and_it_must_be_whole() {
        let problem = EXAMPLES[0].instance().problem;
        let set = |key: &str, value| with_values(&problem, &[(key.to_owned(), value)].into());
        assert!(set(FLEET.key, None).is_ok());
        for (key, value) in [(WAGE.key, None), (FLEET.key, Some(2.5)), (FLEET.key, Some(0.0))] {
            assert!(set(key, value).is_err(), "{key} {value:?}");
        }
        assert!(set("colour", Some(1.0)).is_err());
    }
}
