//! The plans that trade CO₂ against drivers' hours.

use std::rc::Rc;

use super::chart::{Axis, Chart, Series, Style};
use super::colour::Colour;
use crate::model::{Plan, Problem};
use crate::studies::tradeoff::FrontPoint;
use crate::text::{self, number};

pub const FRONT_TITLE: &str = "CO₂ against driver hours";

/// The plans are in order along the front, and the `chosen` one gets a ring.
pub fn front_chart(problem: &Problem, front: &[Rc<Plan>], chosen: Option<usize>) -> Chart {
    let place = |plan: &Rc<Plan>| {
        let FrontPoint { co2, hours } = FrontPoint::of(problem, plan);
        [hours, co2]
    };
    let points: Vec<[f64; 2]> = front.iter().map(place).collect();
    let tips: Vec<_> = front.iter().map(|plan| front_figures(problem, plan)).collect();
    let cheapest = front.iter().min_by(|one, other| one.cost().total_cmp(&other.cost()));
    Chart {
        x: Axis::titled("Driver hours"),
        y: Axis::titled("kg CO₂"),
        series: vec![
            Series::new("", Colour::Accent, Style::Faint, points.clone()),
            Series::new("", Colour::Accent, Style::Dots, points).with_tips(tips),
            Series::new(
                "Cheapest at your prices",
                Colour::Fuel,
                Style::Diamonds,
                cheapest.map(place).into_iter().collect(),
            ),
            Series::new(
                "",
                Colour::Text,
                Style::Ring,
                chosen.map(|at| place(&front[at])).into_iter().collect(),
            ),
        ],
        ..Chart::default()
    }
}

pub fn front_figures(problem: &Problem, plan: &Plan) -> String {
    let FrontPoint { co2, hours } = FrontPoint::of(problem, plan);
    format!(
        "{} kg CO₂, {} hours, {}",
        number(co2, 1),
        number(hours, 1),
        text::cost(problem, plan.cost())
    )
}
