//! The numbers of a problem that the user can turn: prices, limits, the fleet and the vehicle.

use greenroute::internal::model::{KMH, Problem};

use super::notebook::Readings;

pub struct Knob {
    /// Its name in links and saved files, which must never change.
    pub key: &'static str,
    pub label: &'static str,
    pub unit: &'static str,
    /// The shown value for each unit of the model's.
    pub scale: f64,
    pub read: fn(&Problem) -> Option<f64>,
    write: fn(&mut Problem, Option<f64>) -> Result<(), String>,
}

/// A knob for a plain number, given the path to it from the problem.
macro_rules! knob {
    ($key:literal, $label:literal, $unit:literal, $scale:expr, $($field:ident).+) => {
        Knob {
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

pub const FUEL_PRICE: Knob = knob!("fuel_price", "Fuel", "£/litre", 1.0, prices.fuel_per_litre);
pub const WAGE: Knob = knob!("wage", "Wage", "£/hour", 1.0, prices.wage_per_hour);
pub const CARBON_PRICE: Knob =
    knob!("carbon_price", "Carbon", "£/tonne", 1.0, prices.carbon_per_tonne);
pub const TOP_SPEED: Knob = knob!("top_speed", "Speed limit", "km/h", KMH, speed_limits.max);
pub const LOWEST_SPEED: Knob = knob!("lowest_speed", "Lowest speed", "km/h", KMH, speed_limits.min);
pub const CAPACITY: Knob = knob!("capacity", "Capacity", "kg", 1.0, capacity);
pub const WEIGHT: Knob = knob!("curb_weight", "Empty weight", "kg", 1.0, vehicle.curb_weight);
pub const DRAG: Knob = knob!("drag_coefficient", "Drag", "Cd", 1.0, vehicle.drag_coefficient);
pub const ENGINE: Knob = knob!("displacement", "Engine size", "litres", 1.0, vehicle.displacement);

/// The rest of the fuel model, which few will want.
pub const PHYSICS: &[Knob] = &[
    knob!("frontal_area", "Frontal area", "m²", 1.0, vehicle.frontal_area),
    knob!("rolling_resistance", "Rolling resistance", "", 1.0, vehicle.rolling_resistance),
    knob!("engine_speed", "Engine speed", "rev/s", 1.0, vehicle.engine_speed),
    knob!("engine_friction", "Engine friction", "kJ/rev/l", 1.0, vehicle.engine_friction),
    knob!("engine_efficiency", "Engine efficiency", "", 1.0, vehicle.engine_efficiency),
    knob!("drivetrain_efficiency", "Drivetrain efficiency", "", 1.0, vehicle.drivetrain_efficiency),
    knob!("co2_per_litre", "CO₂ of the fuel", "kg/litre", 1.0, vehicle.co2_per_litre),
];

pub const FLEET: Knob = Knob {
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

pub const FREE_DEPARTURE: Knob = Knob {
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

fn all() -> impl Iterator<Item = &'static Knob> {
    const MAIN: &[Knob] = &[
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

/// A problem with some knobs set. Whether the values make sense together is not looked at.
pub fn with_readings(problem: &Problem, readings: &Readings) -> Result<Problem, String> {
    let mut changed = problem.clone();
    for (key, &value) in readings {
        let knob = all().find(|knob| knob.key == key).ok_or("there is no such price or limit")?;
        (knob.write)(&mut changed, value)?;
    }
    Ok(changed)
}

/// The knobs to set, and to what, for `from` to have the values of `to`.
pub fn differences(from: &Problem, to: &Problem) -> Readings {
    all()
        .filter(|knob| (knob.read)(from) != (knob.read)(to))
        .map(|knob| (knob.key.to_owned(), (knob.read)(to)))
        .collect()
}

#[cfg(test)]
mod tests {
    use greenroute::internal::generate::EXAMPLES;

    use super::*;

    #[test]
    fn each_knob_turns_its_own_number_and_can_be_turned_back() {
        let problem = EXAMPLES[0].instance().problem;
        for knob in all() {
            let value = if (knob.read)(&problem) == Some(1.0) { 2.0 } else { 1.0 };
            let readings = Readings::from([(knob.key.to_owned(), Some(value))]);
            let changed = with_readings(&problem, &readings).unwrap();
            assert_eq!(differences(&problem, &changed), readings);
            assert_eq!(with_readings(&changed, &differences(&changed, &problem)).unwrap(), problem);
        }
    }

    #[test]
    fn only_the_fleet_may_be_left_empty_and_it_must_be_whole() {
        let problem = EXAMPLES[0].instance().problem;
        let set = |key: &str, value| with_readings(&problem, &[(key.to_owned(), value)].into());
        assert!(set(FLEET.key, None).is_ok());
        for (key, value) in [(WAGE.key, None), (FLEET.key, Some(2.5)), (FLEET.key, Some(0.0))] {
            assert!(set(key, value).is_err(), "{key} {value:?}");
        }
        assert!(set("colour", Some(1.0)).is_err());
    }
}
