//! The flags for prices, speed limits, the vehicle and the objectives' parameters.

use clap::Args;
use greenroute::internal::formats::Named;
use greenroute::internal::model::{Currency, KMH, Objective, Problem, Units, Vehicle};

use super::values::{fraction, not_negative, positive};
use crate::failure::{Failure, Outcome};

#[derive(Args, Clone)]
#[command(next_help_heading = "Prices and limits")]
pub struct Parameters {
    /// What prices and costs are in, such as EUR or BRL. Nothing is converted [default: GBP]
    #[arg(long, value_name = "CODE")]
    currency: Option<Currency>,
    /// Per litre [default: 1.40], or for fcvrp per unit of fuel [default: 1]
    #[arg(long, value_name = "PRICE", value_parser = positive)]
    fuel_price: Option<f64>,
    /// Per hour [default: 8]
    #[arg(long, value_name = "PRICE", value_parser = not_negative)]
    wage: Option<f64>,
    /// Per tonne of CO₂ [default: 0]
    #[arg(long, value_name = "PRICE", value_parser = not_negative)]
    carbon_price: Option<f64>,
    /// [default: the file's, or 20]
    #[arg(long, value_name = "KMH", value_parser = not_negative)]
    min_speed: Option<f64>,
    /// [default: the file's, or 90]
    #[arg(long, value_name = "KMH", value_parser = positive)]
    max_speed: Option<f64>,
    /// fcvrp: h, the cost of using a vehicle [default: 0]
    #[arg(long, value_name = "COST", value_parser = not_negative)]
    route_cost: Option<f64>,
    /// fcvrp: ρ0, fuel per unit of distance when empty [default: 1]
    #[arg(long, value_name = "RATE", value_parser = not_negative)]
    empty_rate: Option<f64>,
    /// fcvrp: ρ*, fuel per unit of distance when full [default: 2]
    #[arg(long, value_name = "RATE", value_parser = not_negative)]
    full_rate: Option<f64>,
    /// emvrp: ω, the empty vehicle's weight [default: 15% of the capacity]
    #[arg(long, value_name = "WEIGHT", value_parser = not_negative)]
    tare: Option<f64>,
    #[command(flatten)]
    vehicle: VehicleArguments,
}

/// Declares a flag for each of the vehicle's fields. They hold for every vehicle type, and show only in the long help.
macro_rules! vehicle_arguments {
    ($($field:ident: $unit:literal, $parser:ident, $help:literal;)*) => {
        #[derive(Args, Clone)]
        #[command(next_help_heading = "Vehicle")]
        struct VehicleArguments {$(
            #[arg(long, value_name = $unit, value_parser = $parser, hide_short_help = true)]
            #[arg(help = format!("{} [default: {}]", $help, Vehicle::default().$field))]
            $field: Option<f64>,
        )*}

        impl VehicleArguments {
            /// Each flag's name and value, and the field that it sets.
            fn onto<'a>(&self, vehicle: &'a mut Vehicle) -> Vec<Setting<'a>> {
                vec![$((stringify!($field), self.$field, &mut vehicle.$field)),*]
            }
        }
    };
}

vehicle_arguments! {
    curb_weight: "KG", not_negative, "The weight when empty, unless the file gives one";
    drag_coefficient: "CD", positive, "C_d";
    frontal_area: "M2", positive, "A";
    rolling_resistance: "CR", not_negative, "C_r";
    engine_friction: "K", positive, "k, in kJ per revolution and litre";
    engine_speed: "N", positive, "N, in revolutions per second";
    displacement: "LITRES", positive, "V";
    engine_efficiency: "FRACTION", fraction, "η";
    drivetrain_efficiency: "FRACTION", fraction, "η_tf";
    fuel_to_air: "RATIO", positive, "ξ";
    heating_value: "KJ_PER_G", positive, "κ";
    fuel_density: "G_PER_L", positive, "ψ";
    air_density: "KG_PER_M3", positive, "ρ";
    co2_per_litre: "KG", not_negative, "What burning a litre emits";
}

type Setting<'a> = (&'static str, Option<f64>, &'a mut f64);

impl Parameters {
    pub fn top_speed(&self) -> Option<f64> {
        self.max_speed.map(|speed| speed / KMH)
    }

    /// A flag that would have no effect is refused, since its user expects one.
    pub fn apply(&self, problem: &mut Problem) -> Outcome {
        let objective = problem.objective.name();
        let set = |applies: bool, needed: &str, settings: Vec<Setting>| {
            for (name, value, field) in settings {
                if value.is_some() && !applies {
                    let flag = name.replace('_', "-");
                    return Err(Failure::Usage(format!(
                        "--{flag} has no effect on the objective {objective}: it needs --objective {needed}"
                    )));
                }
                *field = value.unwrap_or(*field);
            }
            Ok(())
        };
        let (is_prp, is_physical) = (problem.chooses_speeds(), problem.units == Units::Physical);
        set(is_prp, "prp", vec![("currency", self.currency.map(|_| 0.0), &mut 0.0)])?;
        problem.currency = self.currency.unwrap_or(problem.currency);
        let (prices, limits) = (&mut problem.prices, &mut problem.speed_limits);
        set(
            is_prp,
            "prp",
            vec![
                ("wage", self.wage, &mut prices.wage_per_hour),
                ("carbon_price", self.carbon_price, &mut prices.carbon_per_tonne),
                ("min_speed", self.min_speed.map(|speed| speed / KMH), &mut limits.min),
            ],
        )?;
        set(is_physical, "prp", vec![("max_speed", self.top_speed(), &mut limits.max)])?;
        for kind in &mut problem.fleet {
            set(is_physical, "prp", self.vehicle.onto(&mut kind.vehicle))?;
        }

        let mut unused = Default::default();
        let (is_fcvrp, fuel) = match &mut problem.objective {
            Objective::Fcvrp(fuel) => (true, fuel),
            _ => (false, &mut unused),
        };
        let price = if is_fcvrp { &mut fuel.price } else { &mut prices.fuel_per_litre };
        set(is_prp || is_fcvrp, "prp or fcvrp", vec![("fuel_price", self.fuel_price, price)])?;
        set(
            is_fcvrp,
            "fcvrp",
            vec![
                ("route_cost", self.route_cost, &mut fuel.route_cost),
                ("empty_rate", self.empty_rate, &mut fuel.empty_rate),
                ("full_rate", self.full_rate, &mut fuel.full_rate),
            ],
        )?;
        match &mut problem.objective {
            Objective::Emvrp(energy) => energy.tare = self.tare.or(energy.tare),
            _ => set(false, "emvrp", vec![("tare", self.tare, &mut 0.0)])?,
        }
        Ok(())
    }
}
