//! Cost against the steps of a run.

use yew::prelude::*;

use super::chart::{Axis, Chart, Rule, Series, Style, TickFormat, extent};
use super::colour::{Colour, Pen};
use super::figure::PictureView;
use super::geometry::Point;
use super::scene::{Anchor, Drawing};
use super::slide::Slide;
use crate::session::{Landmark, Position, Same, Sample, State, Trace, use_session};
use crate::text;

/// The same as `--plot-left`, so that the timeline lines up underneath.
const PLOT_LEFT: f64 = 3.5;
/// The share of the plans tried that the chart makes room for. The rest would flatten the best cost.
const SHOWN_SHARE: f64 = 0.9;
/// Best plans that were beaten within this first part of a run are left off the chart too.
const OPENING_SHARE: f64 = 0.01;

/// Fills its box. Picking a mark goes to that step.
#[component]
pub fn Convergence() -> Html {
    let session = use_session();
    let inputs =
        (Same(session.run.trace.clone()), session.run.frame.position.step, session.run.frame.head);
    let chart =
        use_memo(inputs, |_| Drawing::of(Chart { left: Some(PLOT_LEFT), ..run_chart(&session) }));
    let on_pick = session.callback(|session, spot: usize| {
        if let Some(sample) = pickable(&session.run.trace).nth(spot) {
            session.seek(Position { step: sample.step, action: None });
        }
    });
    html! { <PictureView label="Chart of the cost at each step" picture={Drawing::clone(&chart)} {on_pick} /> }
}

pub fn convergence_slide(state: &State) -> Slide {
    let chart = run_chart(state);
    let (problem, iterations) = (&state.instance.problem, state.run.frame.progress.iterations);
    let best = state.best().map(|best| text::cost(problem, best.cost()));
    let caption = best.map(|best| {
        format!("Best cost {best} after {}", text::count(iterations as usize, "iteration"))
    });
    Slide {
        title: format!("{}: convergence", state.instance.name),
        caption: caption.unwrap_or_default(),
        picture: Drawing::of(Chart { x: Axis { title: "Step".to_owned(), ..chart.x }, ..chart }),
    }
}

fn run_chart(state: &State) -> Chart {
    let (samples, problem) = (&state.run.trace.samples, &state.instance.problem);
    let (step, head) = (state.run.frame.position.step, state.run.frame.head);
    let mut best: Vec<Point> = samples.iter().filter_map(best_point).collect();
    best.extend(best.last().map(|&[_, cost]| [head as f64, cost]));
    let tried = samples.iter().filter_map(|sample| Some([sample.step as f64, sample.current?]));
    let tried: Vec<Point> = tried.collect();

    let marks = |mark: Landmark, name: &str, colour: Colour, style: Style, says: &str| {
        let points: Vec<Point> = marked(&state.run.trace, mark).filter_map(best_point).collect();
        let tip = |&[step, cost]: &Point| {
            format!("Step {}: {says} {}", text::number(step, 0), text::cost(problem, cost))
        };
        let tips: Vec<_> = points.iter().map(tip).collect();
        Series::new(name, colour, style, points).with_tips(tips)
    };
    let restarts = samples.iter().filter(|sample| sample.mark == Some(Landmark::Restart));
    let restarts = restarts.map(|sample| [sample.step as f64, 0.0]).collect();
    let now = Rule {
        x: step as f64,
        pen: Pen::new(Colour::Text, 1.5),
        label: String::new(),
        anchor: Anchor::Start,
    };
    let unit = problem.chooses_speeds().then(|| format!(", {}", problem.currency.symbol()));
    let y = Axis::titled(format!("Cost{}", unit.unwrap_or_default()));
    let x = Axis::default().spanning(0.0, head.max(1) as f64);
    Chart {
        x: x.with_format(if head == 0 { TickFormat::Bare } else { TickFormat::Whole }),
        y: match cost_range(&best, &tried) {
            Some([low, high]) => y.spanning(low, high),
            None => y.with_format(TickFormat::Bare),
        },
        series: vec![
            Series::new("Tried", Colour::Soft, Style::Specks, tried),
            Series::new("Restart", Colour::Soft, Style::Uprights, restarts),
            Series::new("", Colour::Accent, Style::Steps, best),
            marks(Landmark::Improvement, "Best", Colour::Accent, Style::SmallDots, "a new best of"),
            marks(
                Landmark::Partition,
                "SP",
                Colour::Wages,
                Style::Diamonds,
                "SP, with the best at",
            ),
        ],
        rules: (step < head).then_some(now).into_iter().collect(),
        left: None,
    }
}

fn best_point(sample: &Sample) -> Option<Point> {
    Some([sample.step as f64, sample.best?])
}

fn marked(trace: &Trace, mark: Landmark) -> impl Iterator<Item = &Sample> {
    trace.samples.iter().filter(move |sample| sample.mark == Some(mark) && sample.best.is_some())
}

/// The samples behind the chart's hotspots, in their order.
fn pickable(trace: &Trace) -> impl Iterator<Item = &Sample> {
    marked(trace, Landmark::Improvement).chain(marked(trace, Landmark::Partition))
}

fn cost_range(best: &[Point], tried: &[Point]) -> Option<[f64; 2]> {
    let mut costs: Vec<f64> = tried.iter().map(|point| point[1]).collect();
    costs.sort_by(f64::total_cmp);
    costs.truncate((costs.len() as f64 * SHOWN_SHARE).ceil() as usize);
    let opening = OPENING_SHARE * best.last()?[0];
    let settled = best.partition_point(|point| point[0] <= opening).saturating_sub(1);
    let [low, high] = extent(best[settled..].iter().map(|point| point[1]).chain(costs))?;
    Some([low - 0.1 * (high - low), high + 0.1 * (high - low)])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_wild_plan_does_not_flatten_the_chart() {
        let tried: Vec<Point> =
            (0..20).map(|step| [0.0, if step == 7 { 9000.0 } else { 110.0 }]).collect();
        assert_eq!(cost_range(&[[0.0, 105.0], [1.0, 100.0]], &tried), Some([99.0, 111.0]));
        assert_eq!(cost_range(&[], &[]), None);
    }

    #[test]
    fn nor_does_a_first_plan_that_was_beaten_at_once() {
        let best = [[1.0, 2000.0], [5.0, 110.0], [1000.0, 100.0]];
        assert_eq!(cost_range(&best, &[]), Some([99.0, 111.0]));
    }
}
