//! The stored forms of the model's small types. Their names are frozen, so the model's may change.

use serde::{Deserialize, Serialize};

use super::values::{Count, Number};
use crate::model::{
    Emvrp, Fcvrp, Metric, Objective, Prices, Rounding, Units, Vehicle, VehicleType,
};

/// Declares a struct of numbers that mirrors one of the model's. Missing fields take its defaults.
macro_rules! mirror {
    ($stored:ident, $model:ident: $($field:ident),*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
        #[serde(default, deny_unknown_fields)]
        pub struct $stored { $($field: f64),* }

        impl Default for $stored {
            fn default() -> Self {
                $model::default().into()
            }
        }

        impl From<$model> for $stored {
            fn from($model { $($field),* }: $model) -> Self {
                Self { $($field),* }
            }
        }

        impl From<$stored> for $model {
            fn from($stored { $($field),* }: $stored) -> Self {
                Self { $($field),* }
            }
        }
    };
}

mirror!(StoredPrices, Prices: fuel_per_litre, wage_per_hour, carbon_per_tonne);
mirror!(StoredFcvrp, Fcvrp: route_cost, price, empty_rate, full_rate);

/// Declares the stored vehicle, and the stored vehicle type, which has the same parameters among its
/// own fields.
macro_rules! mirror_vehicle {
    ($($field:ident),*) => {
        mirror!(StoredVehicle, Vehicle: $($field),*);

        /// The names of a vehicle's parameters in files.
        pub const VEHICLE_PARAMETERS: &[&str] = &[$(stringify!($field)),*];

        pub fn vehicle_parameter<'a>(vehicle: &'a mut Vehicle, name: &str) -> Option<&'a mut f64> {
            match name {
                $(stringify!($field) => Some(&mut vehicle.$field),)*
                _ => None,
            }
        }

        #[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
        #[serde(default, deny_unknown_fields)]
        pub struct StoredVehicleType {
            #[serde(skip_serializing_if = "String::is_empty")]
            name: String,
            #[serde(skip_serializing_if = "Option::is_none")]
            count: Option<Count>,
            capacity: Option<Number>,
            #[serde(skip_serializing_if = "Number::is_zero")]
            fixed_cost: Number,
            #[serde(skip_serializing_if = "Option::is_none")]
            cost_per_distance: Option<Number>,
            #[serde(skip_serializing_if = "Vec::is_empty")]
            numbers: Vec<Count>,
            $(#[serde(skip_serializing_if = "Option::is_none")] $field: Option<Number>),*
        }

        impl StoredVehicleType {
            /// Leaves out what is as the paper's lorry has it.
            pub fn of(kind: &VehicleType) -> Self {
                let unless = |value: f64, usual: f64| (value != usual).then_some(Number(value));
                Self {
                    name: kind.name.clone(),
                    count: kind.count.map(Count),
                    capacity: Some(Number(kind.capacity)),
                    fixed_cost: Number(kind.fixed_cost),
                    cost_per_distance: unless(kind.cost_per_distance, 1.0),
                    numbers: kind.numbers.iter().copied().map(Count).collect(),
                    $($field: unless(kind.vehicle.$field, Vehicle::default().$field)),*
                }
            }

            /// What is left out is as in the instance's own `capacity` and `vehicle`. `None` if that
            /// leaves it without a capacity.
            pub fn into_type(self, capacity: Option<Number>, usual: Vehicle) -> Option<VehicleType> {
                let or = |value: Option<Number>, usual: f64| value.map_or(usual, |value| value.0);
                Some(VehicleType {
                    name: self.name,
                    count: self.count.map(|count| count.0),
                    capacity: self.capacity.or(capacity)?.0,
                    fixed_cost: self.fixed_cost.0,
                    cost_per_distance: or(self.cost_per_distance, 1.0),
                    numbers: self.numbers.into_iter().map(|number| number.0).collect(),
                    vehicle: Vehicle { $($field: or(self.$field, usual.$field)),* },
                })
            }
        }
    };
}

mirror_vehicle!(
    curb_weight,
    fuel_to_air,
    engine_friction,
    engine_speed,
    displacement,
    heating_value,
    fuel_density,
    drag_coefficient,
    air_density,
    frontal_area,
    rolling_resistance,
    drivetrain_efficiency,
    engine_efficiency,
    co2_per_litre
);

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum StoredObjective {
    Prp,
    Distance,
    Fcvrp,
    Emvrp,
}

impl StoredObjective {
    /// The objective with its parameters, which are stored beside it.
    pub fn with(self, fcvrp: Option<StoredFcvrp>, tare: Option<f64>) -> Objective {
        match self {
            Self::Prp => Objective::Prp,
            Self::Distance => Objective::Distance,
            Self::Fcvrp => Objective::Fcvrp(fcvrp.unwrap_or_default().into()),
            Self::Emvrp => Objective::Emvrp(Emvrp { tare }),
        }
    }

    pub fn apart(objective: Objective) -> (Self, Option<StoredFcvrp>, Option<f64>) {
        match objective {
            Objective::Prp => (Self::Prp, None, None),
            Objective::Distance => (Self::Distance, None, None),
            Objective::Fcvrp(fuel) => (Self::Fcvrp, Some(fuel.into()), None),
            Objective::Emvrp(energy) => (Self::Emvrp, None, energy.tare),
        }
    }
}

/// Declares an enum that mirrors one of the model's, whose variants hold nothing.
macro_rules! mirror_choice {
    ($stored:ident, $model:ident: $($variant:ident),*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
        #[serde(rename_all = "snake_case")]
        pub enum $stored { $($variant),* }

        impl From<$model> for $stored {
            fn from(choice: $model) -> Self {
                match choice { $($model::$variant => Self::$variant),* }
            }
        }

        impl From<$stored> for $model {
            fn from(choice: $stored) -> Self {
                match choice { $($stored::$variant => Self::$variant),* }
            }
        }
    };
}

mirror_choice!(StoredUnits, Units: Physical, Plain);
mirror_choice!(StoredRounding, Rounding: None, Nearest, Truncate1);

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum StoredMetric {
    Euclidean { rounding: StoredRounding, scale: f64 },
    GreatCircle { detour: f64 },
}

impl StoredMetric {
    pub fn of(metric: Metric) -> Option<Self> {
        match metric {
            Metric::Given => None,
            Metric::Euclidean { rounding, scale } => {
                Some(Self::Euclidean { rounding: rounding.into(), scale })
            }
            Metric::GreatCircle { detour } => Some(Self::GreatCircle { detour }),
        }
    }
}

impl From<StoredMetric> for Metric {
    fn from(metric: StoredMetric) -> Self {
        match metric {
            StoredMetric::Euclidean { rounding, scale } => {
                Self::Euclidean { rounding: rounding.into(), scale }
            }
            StoredMetric::GreatCircle { detour } => Self::GreatCircle { detour },
        }
    }
}
