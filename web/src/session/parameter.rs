//! The numbers of a problem that the user can change: prices, limits, the fleet and the vehicle.

use std::collections::BTreeMap;

use greenroute::internal::model::{KMH, Problem};

/// Values in metres, seconds, kilograms and money, by the key of their parameter. `None` is a
/// fleet without a limit.
pub type Values = BTreeMap<String, Option<f64>>;

pub struct Parameter {
    /// Its name in links and saved files, which must never change.
    pub key: &'static str,
    pub label: &'static str,
    /// With ¤ in place of the currency's symbol.
    pub unit: &'static str,
    /// The shown value for each unit of the model's.
    pub scale: f64,
    /// Whether each vehicle type has its own. The others ignore the type that they are given.
    pub is_per_type: bool,
    pub read: fn(&Problem, usize) -> Option<f64>,
    pub write: fn(&mut Problem, usize, Option<f64>) -> Result<(), String>,
}

/// A plain number, given the path to it from the problem, or after `each` from a vehicle type.
macro_rules! parameter {
    ($key:literal, $label:literal, $unit:literal, each $($field:ident).+) => {
        Parameter {
            key: $key,
            label: $label,
            unit: $unit,
            scale: 1.0,
            is_per_type: true,
            read: |problem, kind| Some(problem.fleet[kind].$($field).+),
            write: |problem, kind, value| set(&mut problem.fleet[kind].$($field).+, value),
        }
    };
    ($key:literal, $label:literal, $unit:literal, $scale:expr, $($field:ident).+) => {
        Parameter {
            key: $key,
            label: $label,
            unit: $unit,
            scale: $scale,
            is_per_type: false,
            read: |problem, _| Some(problem.$($field).+),
            write: |problem, _, value| set(&mut problem.$($field).+, value),
        }
    };
}

fn set(number: &mut f64, value: Option<f64>) -> Result<(), String> {
    *number = value.ok_or("a number is needed here")?;
    Ok(())
}

fn count(value: Option<f64>, least: f64) -> Result<Option<usize>, String> {
    if !value.is_none_or(|count| count.fract() == 0.0 && (least..=1e9).contains(&count)) {
        return Err(format!("a fleet is a whole number of vehicles, {least} or more"));
    }
    Ok(value.map(|count| count as usize))
}

pub const FUEL_PRICE: Parameter =
    parameter!("fuel_price", "Fuel", "¤/litre", 1.0, prices.fuel_per_litre);
pub const WAGE: Parameter = parameter!("wage", "Wage", "¤/hour", 1.0, prices.wage_per_hour);
pub const CARBON_PRICE: Parameter =
    parameter!("carbon_price", "Carbon", "¤/tonne", 1.0, prices.carbon_per_tonne);
pub const TOP_SPEED: Parameter =
    parameter!("top_speed", "Speed limit", "km/h", KMH, speed_limits.max);
pub const LOWEST_SPEED: Parameter =
    parameter!("lowest_speed", "Lowest speed", "km/h", KMH, speed_limits.min);
pub const CAPACITY: Parameter = parameter!("capacity", "Capacity", "kg", each capacity);
pub const WEIGHT: Parameter =
    parameter!("curb_weight", "Empty weight", "kg", each vehicle.curb_weight);
pub const DRAG: Parameter =
    parameter!("drag_coefficient", "Drag", "Cd", each vehicle.drag_coefficient);
pub const ENGINE: Parameter =
    parameter!("displacement", "Engine size", "litres", each vehicle.displacement);

pub const FIXED_COST: Parameter = parameter!("fixed_cost", "Cost of a route", "¤", each fixed_cost);
pub const DISTANCE_COST: Parameter =
    parameter!("cost_per_distance", "Cost of a unit of distance", "", each cost_per_distance);

pub const COUNT: Parameter = Parameter {
    key: "count",
    label: "Number",
    unit: "vehicles",
    scale: 1.0,
    is_per_type: true,
    read: |problem, kind| problem.fleet[kind].count.map(|count| count as f64),
    write: |problem, kind, value| count(value, 0.0).map(|count| problem.fleet[kind].count = count),
};

/// The rest of the fuel model, which few will want.
pub const PHYSICS: &[Parameter] = &[
    parameter!("frontal_area", "Frontal area", "m²", each vehicle.frontal_area),
    parameter!("rolling_resistance", "Rolling resistance", "", each vehicle.rolling_resistance),
    parameter!("engine_speed", "Engine speed", "rev/s", each vehicle.engine_speed),
    parameter!("engine_friction", "Engine friction", "kJ/rev/l", each vehicle.engine_friction),
    parameter!("engine_efficiency", "Engine efficiency", "", each vehicle.engine_efficiency),
    parameter!(
        "drivetrain_efficiency",
        "Drivetrain efficiency",
        "",
        each vehicle.drivetrain_efficiency
    ),
    parameter!("co2_per_litre", "CO₂ of the fuel", "kg/litre", each vehicle.co2_per_litre),
];

pub const FLEET: Parameter = Parameter {
    key: "vehicles",
    label: "Fleet size",
    unit: "vehicles",
    scale: 1.0,
    is_per_type: false,
    read: |problem, _| problem.vehicles.map(|vehicles| vehicles as f64),
    write: |problem, _, value| count(value, 1.0).map(|count| problem.vehicles = count),
};

pub const FREE_DEPARTURE: Parameter = Parameter {
    key: "free_departure",
    label: "Each route leaves when it suits, and is paid from then",
    unit: "",
    scale: 1.0,
    is_per_type: false,
    read: |problem, _| Some(f64::from(u8::from(problem.free_departure))),
    write: |problem, _, value| {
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

/// Drops the values that belong to a vehicle type.
pub fn without_vehicle_values(values: &mut Values) {
    values.retain(|key, _| !all().any(|parameter| parameter.is_per_type && parameter.key == key));
}

/// A problem with some parameters set, for its first vehicle type.
/// Whether the values make sense together is not looked at.
pub fn with_values(problem: &Problem, values: &Values) -> Result<Problem, String> {
    let mut changed = problem.clone();
    for (key, &value) in values {
        let parameter = all()
            .find(|parameter| parameter.key == key)
            .ok_or("there is no such price or limit")?;
        (parameter.write)(&mut changed, 0, value)?;
    }
    Ok(changed)
}

/// The parameters to set, and to what, for `from` to have the values of `to`.
pub fn differences(from: &Problem, to: &Problem) -> Values {
    all()
        .filter(|parameter| (parameter.read)(from, 0) != (parameter.read)(to, 0))
        .map(|parameter| (parameter.key.to_owned(), (parameter.read)(to, 0)))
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
            let value = if (parameter.read)(&problem, 0) == Some(1.0) { 2.0 } else { 1.0 };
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
