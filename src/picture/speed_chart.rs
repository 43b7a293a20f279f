//! Why there are two optimal speeds: what a kilometre costs at each speed.

use super::chart::{Axis, Chart, Rule, Series, Style};
use super::colour::{Colour, Pen};
use super::map::Driving;
use super::scene::Anchor;
use crate::model::{KMH, Problem, SpeedClass};
use crate::text;

const SAMPLES: u32 = 60;

/// Pounds for each km with this load on grid. `marked` is a speed to point out.
pub fn speed_chart(
    problem: &Problem,
    vehicle_type: usize,
    load: f64,
    marked: Option<f64>,
) -> Chart {
    let costs = problem.costs(vehicle_type);
    let fuel = |speed: f64| [speed * KMH, costs.arc_cost(1000.0, speed, load)];
    let total = |speed: f64| [speed * KMH, fuel(speed)[1] + costs.wage * 1000.0 / speed];
    let speeds = speeds_shown(problem, costs.fuel_speed);
    let rule = |speed: f64, class, name: &str, anchor| Rule {
        x: speed * KMH,
        pen: Pen { width: 1.2, ..Driving::Chosen(class).pen() },
        label: format!("{name} = {}", text::number(speed * KMH, 1)),
        anchor,
    };
    let litres = |speed| text::number(litres_per_100_km(problem, vehicle_type, speed, load), 1);
    let tip = |speed: f64| {
        let [fuel, total] = [fuel(speed), total(speed)]
            .map(|point| problem.currency.before(&text::number(point[1], 3)));
        format!(
            "{}: {} litres per 100 km\n{fuel} a km for fuel, {total} with wages",
            text::speed(speed),
            litres(speed)
        )
    };
    let dot = |colour, point, speed| {
        Series::new("", colour, Style::Dots, vec![point]).with_tips(vec![tip(speed)])
    };
    let mut series = vec![
        Series::new(
            "Fuel and wages",
            Colour::Wages,
            Style::Line,
            speeds.clone().map(total).collect(),
        ),
        Series::new("Fuel", Colour::Fuel, Style::Dashed, speeds.map(fuel).collect()),
        dot(Colour::LeastFuel, fuel(costs.fuel_speed), costs.fuel_speed),
        dot(Colour::LeastCost, total(costs.cruise_speed), costs.cruise_speed),
    ];
    series.extend(marked.map(|speed| {
        Series::new("This arc", Colour::Accent, Style::Ring, vec![fuel(speed), total(speed)])
            .with_tips(vec![tip(speed); 2])
    }));
    Chart {
        x: Axis::titled("Speed, km/h"),
        y: Axis::titled(format!("{} per km", problem.currency.symbol())),
        series,
        rules: vec![
            rule(costs.fuel_speed, SpeedClass::LeastFuel, "vF*", Anchor::End),
            rule(costs.cruise_speed, SpeedClass::LeastCost, "vFD*", Anchor::Start),
        ],
        left: None,
    }
}

/// The fuel of every vehicle type against its speed, half laden, with its two optimal speeds.
pub fn fleet_chart(problem: &Problem) -> Chart {
    let fuel_speeds = problem.vehicle_types().map(|kind| problem.costs(kind).fuel_speed);
    let speeds = speeds_shown(problem, fuel_speeds.fold(f64::INFINITY, f64::min));
    let mut series = Vec::new();
    for (kind, vehicle_type) in problem.fleet.iter().enumerate() {
        let (name, costs) = (text::vehicle_name(problem, kind), problem.costs(kind));
        let at = |speed| {
            [speed * KMH, litres_per_100_km(problem, kind, speed, vehicle_type.capacity / 2.0)]
        };
        let dot = |colour, least: &str, speed| {
            let litres = text::number(at(speed)[1], 1);
            let tip = format!(
                "{name}: least {least} at {}, {litres} litres per 100 km",
                text::speed(speed)
            );
            Series::new("", colour, Style::Dots, vec![at(speed)]).with_tips(vec![tip])
        };
        series.extend([
            Series::new(&name, Colour::route(kind), Style::Line, speeds.clone().map(at).collect()),
            dot(Colour::LeastFuel, "fuel", costs.fuel_speed),
            dot(Colour::LeastCost, "cost", costs.cruise_speed),
        ]);
    }
    Chart {
        x: Axis::titled("Speed, km/h"),
        y: Axis::titled("l/100 km"),
        series,
        ..Chart::default()
    }
}

fn litres_per_100_km(problem: &Problem, vehicle_type: usize, speed: f64, load: f64) -> f64 {
    problem.fleet[vehicle_type].vehicle.fuel_model().litres(100_000.0, speed, load)
}

/// Far below `v_F*`, where nobody drives, the curves climb so steeply that their dips would vanish.
fn speeds_shown(problem: &Problem, fuel_speed: f64) -> impl Iterator<Item = f64> + Clone + use<> {
    let top = problem.speed_limits.max;
    let low = problem.speed_limits.min.max(0.55 * fuel_speed).min(0.8 * top);
    (0..=SAMPLES).map(move |step| low + (top - low) * f64::from(step) / f64::from(SAMPLES))
}
