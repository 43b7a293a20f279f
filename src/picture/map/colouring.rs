//! The pen for each arc, and the legend that explains the pens.

use crate::model::{Itinerary, KMH, Leg, Plan, Problem, SpeedClass, Tariff, Units};
use crate::picture::chart::extent;
use crate::picture::colour::{Colour, Pen, RAMP_TOP};
use crate::picture::legend::{LegendItem, Swatch};
use crate::text;

/// A legend names this many routes, and no more.
const NAMED_ROUTES: usize = 6;

/// What an arc's colour stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Colouring {
    #[default]
    Speed,
    Route,
    Load,
    Co2,
}

impl Colouring {
    pub const ALL: [Self; 4] = [Self::Speed, Self::Route, Self::Load, Self::Co2];

    pub fn name(self) -> &'static str {
        match self {
            Self::Speed => "speed",
            Self::Route => "route",
            Self::Load => "load",
            Self::Co2 => "CO₂ per km",
        }
    }

    /// Load stands in for what the problem does not have.
    pub fn suited_to(self, problem: &Problem) -> Self {
        match self {
            Self::Speed if !problem.chooses_speeds() => Self::Load,
            Self::Co2 if problem.units == Units::Plain => Self::Load,
            _ => self,
        }
    }
}

/// Thick, thin and dashed, so that the three can be told apart without their colours.
pub fn speed_pen(class: SpeedClass) -> Pen {
    match class {
        SpeedClass::LeastFuel => Pen::new(Colour::LeastFuel, 4.4),
        SpeedClass::LeastCost => Pen::new(Colour::LeastCost, 2.0),
        SpeedClass::Other => Pen::new(Colour::OtherSpeed, 2.8).dashed(),
    }
}

/// The kg of CO₂ for each km.
fn co2_rate(problem: &Problem, speed: f64, load: f64) -> f64 {
    problem.vehicle.fuel_model().litres(1000.0, speed, load) * problem.vehicle.co2_per_litre
}

pub struct Palette<'a> {
    problem: &'a Problem,
    tariff: Tariff,
    colouring: Colouring,
    /// From the greenest way to drive to the dirtiest. It is the same for every plan.
    co2_range: [f64; 2],
}

impl<'a> Palette<'a> {
    pub fn new(problem: &'a Problem, colouring: Colouring) -> Self {
        let tariff = Tariff::of(problem);
        let co2_range = [
            co2_rate(problem, tariff.fuel_speed, 0.0),
            co2_rate(problem, tariff.top_speed, problem.capacity),
        ];
        Self { problem, tariff, colouring, co2_range }
    }

    pub fn pen(&self, route: usize, leg: &Leg) -> Pen {
        let [least, most] = self.co2_range;
        match self.colouring {
            Colouring::Speed => speed_pen(self.tariff.classify(leg.speed)),
            Colouring::Route => route_pen(route),
            Colouring::Load => ramp_pen(leg.load / self.problem.capacity),
            Colouring::Co2 => {
                ramp_pen((co2_rate(self.problem, leg.speed, leg.load) - least) / (most - least))
            }
        }
    }

    pub fn legend(&self, plan: &Plan) -> Vec<LegendItem> {
        let ramp = |name, range| vec![LegendItem::new(Swatch::Ramp, name).with_figure(range)];
        let [least, most] = self.co2_range.map(|rate| text::number(rate, 2));
        match self.colouring {
            Colouring::Speed => self.speed_legend(plan),
            Colouring::Route => route_legend(plan.routes.len()),
            Colouring::Load => ramp(
                "Load on board",
                format!("0 to {}", text::load(self.problem, self.problem.capacity)),
            ),
            Colouring::Co2 => ramp("CO₂ per km", format!("{least} to {most} kg")),
        }
    }

    fn speed_legend(&self, plan: &Plan) -> Vec<LegendItem> {
        let routes = plan.routes.iter();
        let legs: Vec<Leg> =
            routes.flat_map(|route| Itinerary::of(self.problem, route).legs).collect();
        let of_class =
            |class| legs.iter().filter(move |leg| self.tariff.classify(leg.speed) == class);
        let whole: f64 = legs.iter().map(|leg| leg.distance).sum();
        let item = |class, name: String| {
            let part: f64 = of_class(class).map(|leg| leg.distance).sum();
            let share = if whole > 0.0 { percent(part / whole) } else { String::new() };
            LegendItem::new(Swatch::Line(speed_pen(class)), name).with_figure(share)
        };

        let others = extent(of_class(SpeedClass::Other).map(|leg| leg.speed * KMH));
        let others = match others.map(|range| range.map(|speed| text::number(speed, 0))) {
            Some([low, high]) if low != high => format!("Other, {low}–{high} km/h"),
            Some([only, _]) => format!("Other, {only} km/h"),
            None => "Other speeds".to_owned(),
        };
        let [fuel, cruise] = [self.tariff.fuel_speed, self.tariff.cruise_speed];
        // A low speed limit, or no wage, makes the two optimal speeds one.
        let mut legend = if self.tariff.classify(fuel) == SpeedClass::LeastCost {
            vec![item(
                SpeedClass::LeastCost,
                format!("Least fuel and cost, {}", text::speed(cruise)),
            )]
        } else {
            vec![
                item(SpeedClass::LeastFuel, format!("Least fuel, {}", text::speed(fuel))),
                item(SpeedClass::LeastCost, format!("Least cost, {}", text::speed(cruise))),
            ]
        };
        legend.push(item(SpeedClass::Other, others));
        legend
    }
}

/// An arc that can be seen is never said to be 0% of the distance.
fn percent(share: f64) -> String {
    if share > 0.0 && share < 0.005 {
        "<1%".to_owned()
    } else {
        text::number(100.0 * share, 0) + "%"
    }
}

fn route_pen(route: usize) -> Pen {
    Pen::new(Colour::route(route), 3.0)
}

fn route_legend(routes: usize) -> Vec<LegendItem> {
    let item = |route, name: String| LegendItem::new(Swatch::Line(route_pen(route)), name);
    if (1..=NAMED_ROUTES).contains(&routes) {
        (0..routes).map(|route| item(route, format!("Route {}", route + 1))).collect()
    } else {
        vec![
            item(0, "A colour for each route".to_owned()).with_figure(text::count(routes, "route")),
        ]
    }
}

/// The width grows with the colour, for readers who cannot tell the colours apart.
fn ramp_pen(share: f64) -> Pen {
    let top = f64::from(RAMP_TOP);
    let share = if share.is_nan() { 0.0 } else { (share.clamp(0.0, 1.0) * top).round() / top };
    Pen::new(Colour::ramp(share), 2.0 + 2.8 * share)
}
