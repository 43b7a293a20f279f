//! One iteration's cost as it unfolds: up at the perturbation, down with each move and with the
//! speeds, and then the verdict.

use greenroute::internal::model::Problem;
use greenroute::internal::search::Verdict;
use yew::prelude::*;

use super::chart::{Axis, Chart, Rule, Series, Style, TickFormat};
use super::colour::{Colour, Pen};
use super::figure::PictureView;
use super::geometry::Point;
use super::scene::{Anchor, Drawing};
use crate::run::{Course, Phase, Waypoint};
use crate::session::use_session;
use crate::text;

/// The chart has room for this many actions from the start, so that most never move.
const ROOM: usize = 7;

const PHASES: [(Phase, &str, Colour); 4] = [
    (Phase::Perturb, "Perturbation", Colour::Fuel),
    (Phase::Construct, "Insertion", Colour::Soft),
    (Phase::LocalSearch, "Move", Colour::Accent),
    (Phase::Speeds, "Speeds", Colour::Wages),
];

/// Fills its box.
#[component]
pub fn IterationChart() -> Html {
    let session = use_session();
    let chart = use_memo(session.run.frame.course.clone(), |course| {
        Drawing::of(iteration_chart(&session.instance.problem, course))
    });
    html! { <PictureView label="Chart of the cost through this iteration" picture={Drawing::clone(&chart)} /> }
}

fn iteration_chart(problem: &Problem, course: &Course) -> Chart {
    let waypoints = without_first_build(course);
    let points: Vec<Point> =
        waypoints.iter().enumerate().map(|(at, waypoint)| [at as f64, waypoint.cost]).collect();
    let end = points.len().max(ROOM) as f64;
    let to_beat = course.to_beat.map(|cost| vec![[0.0, cost], [end, cost]]);
    let mut series = Vec::from_iter(
        to_beat.map(|line| Series::new("To beat", Colour::Soft, Style::Faint, line)),
    );

    for (phase, name, colour) in PHASES {
        let reached: Vec<usize> =
            (1..points.len()).filter(|&at| waypoints[at].phase == phase).collect();
        let line = |&at: &usize| Series::new("", colour, Style::Line, points[at - 1..=at].to_vec());
        let tip = |&at: &usize| format!("{name}: {}", text::cost(problem, points[at][1]));
        let dots =
            Series::new(name, colour, Style::Dots, reached.iter().map(|&at| points[at]).collect());
        series.extend(reached.iter().map(line));
        series.extend(
            (!reached.is_empty()).then(|| dots.with_tips(reached.iter().map(tip).collect())),
        );
    }
    series.push(Series::new(
        "",
        Colour::Soft,
        Style::Dots,
        points.iter().copied().take(1).collect(),
    ));
    let late = points.iter().zip(waypoints).filter(|(_, waypoint)| !waypoint.is_on_time);
    let late: Vec<Point> = late.map(|(&point, _)| point).collect();
    if !late.is_empty() {
        series.push(Series::new("Late", Colour::Late, Style::Diamonds, late));
    }

    let verdict = course.verdict.map(|verdict| {
        let (label, colour) = match verdict {
            Verdict::Rejected => ("Rejected", Colour::LeastFuel),
            _ => ("Accepted", Colour::Accent),
        };
        let x = points.len().saturating_sub(1) as f64;
        Rule { x, pen: Pen::new(colour, 1.5), label: label.to_owned(), anchor: Anchor::Start }
    });
    Chart {
        x: Axis::default().spanning(-0.3, end).with_format(TickFormat::Bare),
        y: Axis::titled("Cost"),
        series,
        rules: verdict.into_iter().collect(),
        ..Chart::default()
    }
}

/// Once a first plan is built, its climb from nothing would flatten what follows.
fn without_first_build(course: &Course) -> &[Waypoint] {
    let after = course.waypoints.iter().position(|waypoint| waypoint.phase != Phase::Construct);
    &course.waypoints[after.unwrap_or_default().saturating_sub(1)..]
}
