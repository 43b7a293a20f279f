//! How the best cost of one or two searches fell with time.

use super::chart::{Axis, Chart, Notation, Series, Style, extent};
use super::ink::Ink;

/// Where the axis of time begins, in seconds.
const EARLIEST: f64 = 1e-3;

/// The best cost at one moment of a search.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Foothold {
    pub seconds: f64,
    pub cost: f64,
}

/// Each search comes with its name. Costs share an axis only if the searches minimised the same
/// thing; otherwise each curve is drawn against its own end.
pub fn descent_chart(searches: &[(&str, &[Foothold])], same_objective: bool) -> Option<Chart> {
    let moments = searches.iter().flat_map(|search| search.1).map(|at| decades(at.seconds));
    let [earliest, latest] = extent(moments)?;
    let pens = [(Ink::Fuel, Style::Steps), (Ink::Wages, Style::DashedSteps)];
    let mut highest: f64 = 1.0;
    let series = searches.iter().zip(pens).filter_map(|(&(name, descent), (ink, style))| {
        let best = descent.last()?.cost;
        let height = |cost: f64| if same_objective { cost } else { 100.0 * (cost / best - 1.0) };
        let points = visible(descent).iter().map(|at| [decades(at.seconds), height(at.cost)]);
        let points: Vec<_> = points.filter(|point| point[1].is_finite()).collect();
        highest = highest.max(points.first()?[1]);
        Some(Series::new(name, ink, style, points))
    });
    let series = series.collect();
    let relative = Axis::titled("% above its best").spanning(-0.05 * highest, 1.05 * highest);
    Some(Chart {
        x: Axis::titled("Seconds of search")
            .noted(Notation::Decades)
            .spanning(earliest.floor(), latest.max(earliest.floor() + 1.0)),
        y: if same_objective { Axis::titled("Best cost") } else { relative },
        series,
        ..Chart::default()
    })
}

/// Most of a descent is over in the first hundredth of its time, which a logarithm spreads out.
fn decades(seconds: f64) -> f64 {
    seconds.max(EARLIEST).log10()
}

/// Without the plans that were beaten before the axis begins.
fn visible(descent: &[Foothold]) -> &[Foothold] {
    &descent[descent.partition_point(|at| at.seconds <= EARLIEST).saturating_sub(1)..]
}
