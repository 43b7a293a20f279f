//! How the best cost of one or two searches fell with time.

use super::chart::{Axis, Chart, Series, Style, TickFormat, extent};
use super::colour::Colour;

/// The axis of time begins at this many seconds, or for a quick search at this part of its time.
const START: f64 = 1e-3;
const START_PART: f64 = 1e-4;

/// The axis of cost reaches this many per cent above the best, or twice as far as the dearer end.
/// Making room for a first plan would flatten all that follows it.
const HEADROOM: f64 = 2.0;

/// The best cost at one moment of a search.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BestAtTime {
    pub seconds: f64,
    pub cost: f64,
}

/// Each search comes with its name. Costs share an axis only if the searches minimised the same
/// thing; otherwise each curve is drawn against its own end.
pub fn convergence_chart(
    searches: &[(&str, &[BestAtTime])],
    same_objective: bool,
) -> Option<Chart> {
    let moments = || searches.iter().flat_map(|search| search.1).map(|at| at.seconds);
    let start = extent(moments().filter(|&seconds| seconds > 0.0))
        .map_or(START, |[first, last]| first.max(START_PART * last).min(START));
    // Most of a fall is over in the first hundredth of its time, which a logarithm spreads out.
    let decades = |seconds: f64| seconds.max(start).log10();
    let [earliest, latest] = extent(moments().map(decades))?;
    let pens = [(Colour::Fuel, Style::Steps), (Colour::Wages, Style::DashedSteps)];
    let ends = searches.iter().filter_map(|search| Some(search.1.last()?.cost));
    let [cheapest, dearest] = extent(ends)?;
    let series = searches.iter().zip(pens).filter_map(|(&(name, convergence), (colour, style))| {
        let best = convergence.last()?.cost;
        let height = |cost: f64| if same_objective { cost } else { 100.0 * (cost / best - 1.0) };
        let points = visible(convergence, start).iter();
        let points = points.map(|at| [decades(at.seconds), height(at.cost)]);
        let points: Vec<_> = points.filter(|point| point[1].is_finite()).collect();
        (!points.is_empty()).then(|| Series::new(name, colour, style, points))
    });
    let series = series.collect();
    let room = (cheapest * HEADROOM / 100.0).max(2.0 * (dearest - cheapest));
    let (title, lowest, room) = match same_objective {
        true => ("Best cost", cheapest, room),
        false => ("% above its best", 0.0, HEADROOM),
    };
    Some(Chart {
        x: Axis::titled("Seconds of search")
            .with_format(TickFormat::Decades)
            .spanning(earliest.floor(), latest.max(earliest.floor() + 1.0)),
        y: Axis::titled(title).spanning(lowest - 0.05 * room, lowest + room),
        series,
        ..Chart::default()
    })
}

/// Without the plans that were beaten before the axis begins.
fn visible(convergence: &[BestAtTime], start: f64) -> &[BestAtTime] {
    &convergence[convergence.partition_point(|at| at.seconds <= start).saturating_sub(1)..]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_dear_first_plan_does_not_flatten_the_curves() {
        let curve =
            |end| [(0.01, 900.0), (1.0, end)].map(|(seconds, cost)| BestAtTime { seconds, cost });
        let top = |end| {
            let chart = convergence_chart(&[("A", &curve(100.0)), ("B", &curve(end))], true);
            chart.unwrap().y.ends()[1].round()
        };
        assert_eq!((top(100.1), top(105.0)), (102.0, 110.0));
    }

    #[test]
    fn only_a_quick_search_shows_its_first_millisecond() {
        let chart = |convergence: &[(f64, f64)]| {
            let convergence: Vec<_> =
                convergence.iter().map(|&(seconds, cost)| BestAtTime { seconds, cost }).collect();
            convergence_chart(&[("Best", &convergence)], true).unwrap()
        };
        let first_plan_shows = |end| {
            chart(&[(2e-5, 9.0), (5e-4, 5.0), (end, 5.0)])
                != chart(&[(2e-5, 7.0), (5e-4, 5.0), (end, 5.0)])
        };
        assert!(first_plan_shows(0.1) && !first_plan_shows(30.0));
    }
}
