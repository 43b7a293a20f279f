//! Why there are two optimal speeds: what a kilometre costs at each speed.

use super::chart::{Axis, Chart, Rule, Series, Style};
use super::colour::{Colour, Pen};
use super::map::speed_pen;
use super::scene::Anchor;
use crate::model::{KMH, Problem, SpeedClass, Tariff};
use crate::text;

const SAMPLES: u32 = 60;

/// Pounds for each km with this load on grid. `marked` is a speed to point out.
pub fn speed_chart(problem: &Problem, load: f64, marked: Option<f64>) -> Chart {
    let tariff = Tariff::of(problem);
    let fuel = |speed: f64| [speed * KMH, tariff.arc_cost(1000.0, speed, load)];
    let total = |speed: f64| [speed * KMH, fuel(speed)[1] + tariff.wage * 1000.0 / speed];
    // Far below v_F*, which nobody drives, the curves climb so steeply that their dips would vanish.
    let low = problem.speed_limits.min.max(0.55 * tariff.fuel_speed).min(0.8 * tariff.top_speed);
    let speeds = (0..=SAMPLES)
        .map(|step| low + (tariff.top_speed - low) * f64::from(step) / f64::from(SAMPLES));

    let rule = |speed: f64, class, name: &str, anchor| Rule {
        x: speed * KMH,
        pen: Pen { width: 1.2, ..speed_pen(class) },
        label: format!("{name} = {}", text::number(speed * KMH, 1)),
        anchor,
    };
    let litres =
        |speed| text::number(100.0 * problem.vehicle.fuel_model().litres(1000.0, speed, load), 1);
    let tip = |speed: f64| {
        let [fuel, total] = [fuel(speed), total(speed)].map(|point| text::number(point[1], 3));
        format!(
            "{}: {} litres per 100 km\n£{fuel} a km for fuel, £{total} with wages",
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
        dot(Colour::LeastFuel, fuel(tariff.fuel_speed), tariff.fuel_speed),
        dot(Colour::LeastCost, total(tariff.cruise_speed), tariff.cruise_speed),
    ];
    series.extend(marked.map(|speed| {
        Series::new("This arc", Colour::Accent, Style::Ring, vec![fuel(speed), total(speed)])
            .with_tips(vec![tip(speed); 2])
    }));
    Chart {
        x: Axis::titled("Speed, km/h"),
        y: Axis::titled("£ per km"),
        series,
        rules: vec![
            rule(tariff.fuel_speed, SpeedClass::LeastFuel, "vF*", Anchor::End),
            rule(tariff.cruise_speed, SpeedClass::LeastCost, "vFD*", Anchor::Start),
        ],
        left: None,
    }
}
