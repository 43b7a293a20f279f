//! The pen for each arc, and the legend that explains the pens.

use super::driving::Driving;
use crate::model::{
    CostCoefficients, HeldBack, Itinerary, KMH, Leg, Plan, Problem, SpeedClass, Units, Vehicle,
};
use crate::picture::chart::extent;
use crate::picture::colour::{Colour, Pen, RAMP_TOP};
use crate::picture::legend::{LegendItem, Swatch};
use crate::text;

/// A legend names this many routes, and no more.
const NAMED_ROUTES: usize = 6;
/// The same for vehicle types. Of a larger fleet, it names those in use.
const NAMED_TYPES: usize = 9;

/// What an arc's colour stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Colouring {
    #[default]
    Speed,
    Route,
    Load,
    Co2,
    Vehicle,
}

impl Colouring {
    pub const ALL: [Self; 5] = [Self::Speed, Self::Route, Self::Load, Self::Co2, Self::Vehicle];

    pub fn name(self) -> &'static str {
        match self {
            Self::Speed => "speed",
            Self::Route => "route",
            Self::Load => "load",
            Self::Co2 => "CO₂ per km",
            Self::Vehicle => "vehicle",
        }
    }

    /// Load stands in for what the problem does not have.
    pub fn suited_to(self, problem: &Problem) -> Self {
        match self {
            Self::Speed if !problem.chooses_speeds() => Self::Load,
            Self::Co2 if problem.units == Units::Plain => Self::Load,
            Self::Vehicle if !problem.is_mixed() => Self::Speed.suited_to(problem),
            _ => self,
        }
    }
}

/// The kg of CO₂ for each km.
fn co2_rate(vehicle: &Vehicle, speed: f64, load: f64) -> f64 {
    vehicle.fuel_model().litres(1000.0, speed, load) * vehicle.co2_per_litre
}

pub struct Palette<'a> {
    problem: &'a Problem,
    plan: &'a Plan,
    /// For each vehicle type.
    costs: Vec<CostCoefficients>,
    colouring: Colouring,
    /// From the greenest way to drive to the dirtiest. It is the same for every plan.
    co2_range: [f64; 2],
}

impl<'a> Palette<'a> {
    pub fn new(problem: &'a Problem, plan: &'a Plan, colouring: Colouring) -> Self {
        let costs: Vec<_> = problem.vehicle_types().map(|kind| problem.costs(kind)).collect();
        let extremes = problem.fleet.iter().zip(&costs).flat_map(|(kind, costs)| {
            [(costs.fuel_speed, 0.0), (costs.top_speed, kind.capacity)]
                .map(|(speed, load)| co2_rate(&kind.vehicle, speed, load))
        });
        Self { problem, plan, co2_range: extent(extremes).unwrap_or_default(), costs, colouring }
    }

    pub fn pen(&self, route: usize, leg: &Leg) -> Pen {
        let ([least, most], vehicle_type) = (self.co2_range, self.plan.routes[route].vehicle_type);
        match self.colouring {
            Colouring::Speed => Driving::of(self.problem, &self.costs[vehicle_type], leg).pen(),
            Colouring::Route => route_pen(route),
            Colouring::Vehicle => route_pen(vehicle_type),
            Colouring::Load => ramp_pen(leg.load / self.problem.largest_capacity()),
            Colouring::Co2 => {
                let vehicle = &self.problem.fleet[vehicle_type].vehicle;
                let rate = match leg.jammed > 0.0 {
                    true => 1000.0 * leg.litres * vehicle.co2_per_litre / leg.distance,
                    false => co2_rate(vehicle, leg.speed, leg.load),
                };
                ramp_pen((rate - least) / (most - least))
            }
        }
    }

    pub fn legend(&self) -> Vec<LegendItem> {
        let ramp = |name, range| vec![LegendItem::new(Swatch::Ramp, name).with_figure(range)];
        let [least, most] = self.co2_range.map(|rate| text::number(rate, 2));
        let full = text::load(self.problem, self.problem.largest_capacity());
        let mut legend = match self.colouring {
            Colouring::Speed => self.speed_legend(),
            Colouring::Route => route_legend(self.plan.routes.len()),
            Colouring::Vehicle => Vec::new(),
            Colouring::Load => ramp("Load on board", format!("0 to {full}")),
            // A crawl is off the scale.
            Colouring::Co2 if self.problem.has_traffic() || self.problem.durations.is_some() => {
                ramp("CO₂ per km", format!("{least} to {most} kg and over"))
            }
            Colouring::Co2 => ramp("CO₂ per km", format!("{least} to {most} kg")),
        };
        if self.problem.is_mixed() {
            legend.extend(self.fleet_legend());
        }
        legend
    }

    /// Each type with its two optimal speeds, or else its capacity, and its number of routes.
    fn fleet_legend(&self) -> impl Iterator<Item = LegendItem> {
        let problem = self.problem;
        let routes =
            |kind| self.plan.routes.iter().filter(|route| route.vehicle_type == kind).count();
        let listed = problem
            .vehicle_types()
            .filter(move |&kind| problem.fleet.len() <= NAMED_TYPES || routes(kind) > 0);
        listed.take(NAMED_TYPES).map(move |kind| {
            let CostCoefficients { fuel_speed, cruise_speed, .. } = self.costs[kind];
            let facts = match self.colouring {
                Colouring::Speed => {
                    format!("{} / {}", text::number(fuel_speed * KMH, 1), text::speed(cruise_speed))
                }
                _ => text::load(problem, problem.fleet[kind].capacity),
            };
            let name = format!("{}, {facts}", text::vehicle_name(problem, kind));
            LegendItem::new(Swatch::of_vehicle(problem, kind), name)
                .with_figure(format!("×{}", routes(kind)))
        })
    }

    fn speed_legend(&self) -> Vec<LegendItem> {
        let classed = self.plan.routes.iter().flat_map(|route| {
            let legs = Itinerary::of(self.problem, route).legs.into_iter();
            legs.map(|leg| (Driving::of(self.problem, &self.costs[route.vehicle_type], &leg), leg))
        });
        let legs: Vec<(Driving, Leg)> = classed.collect();
        let of_class = |class| legs.iter().filter(move |leg| leg.0 == class).map(|leg| &leg.1);
        let whole: f64 = legs.iter().map(|(_, leg)| leg.distance).sum();
        let share = |class: Driving, name: String| {
            let part: f64 = of_class(class).map(|leg| leg.distance).sum();
            let figure = if whole > 0.0 { percent(part / whole) } else { String::new() };
            LegendItem::new(Swatch::Line(class.pen()), name).with_figure(figure)
        };
        let item = |class, name| share(Driving::Chosen(class), name);

        let others =
            extent(of_class(Driving::Chosen(SpeedClass::Other)).map(|leg| leg.speed * KMH));
        let others = match others.map(|range| range.map(|speed| text::number(speed, 0))) {
            Some([low, high]) if low != high => format!("Other, {low}–{high} km/h"),
            Some([only, _]) => format!("Other, {only} km/h"),
            None => "Other speeds".to_owned(),
        };
        let CostCoefficients { fuel_speed: fuel, cruise_speed: cruise, .. } = self.costs[0];
        let mut legend = if self.problem.is_mixed() {
            vec![
                item(SpeedClass::LeastFuel, "Least fuel".into()),
                item(SpeedClass::LeastCost, "Least cost".into()),
            ]
        } else if self.costs[0].classify(fuel) == SpeedClass::LeastCost {
            // A low speed limit, or no wage, makes the two optimal speeds one.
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
        if self.problem.durations.is_some() {
            legend.push(share(Driving::Held(HeldBack::Road), "Slow road".into()));
        }
        if self.problem.has_traffic() {
            legend.push(share(Driving::Held(HeldBack::Traffic), "Held by traffic".into()));
        }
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

pub fn route_pen(route: usize) -> Pen {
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
