//! Two searches' convergence on one chart.

use crate::drawing::chart::{Notation, extent};
use crate::drawing::{Axis, Chart, Ink, Series, Style};
use crate::session::Trace;
use crate::session::notebook::{Contender, Foothold};

/// Where the axis of time begins, in seconds.
const EARLIEST: f64 = 1e-3;

/// The moments up to a step at which the best cost fell, and the last.
pub fn descent_of(trace: &Trace, step: u64) -> Vec<Foothold> {
    let mut descent: Vec<Foothold> = trace
        .until(step)
        .filter_map(|sample| Some(Foothold { seconds: sample.seconds, cost: sample.best? }))
        .collect();
    let last = descent.pop();
    descent.dedup_by_key(|foothold| foothold.cost);
    descent.extend(last);
    descent
}

/// Costs share an axis only if both searches minimised the same thing. Otherwise each curve is
/// drawn against its own end.
pub fn descent_chart(sides: [&Contender; 2]) -> Option<Chart> {
    let end = |side: &Contender| side.descent.last().copied();
    let moments = sides.into_iter().flat_map(|side| &side.descent).map(|at| decades(at.seconds));
    let [earliest, latest] = extent(moments)?;
    let latest = latest.max(earliest.floor() + 1.0);
    let minimised_its_cost = |side: &Contender| {
        end(side).is_none_or(|end| (0.5..2.0).contains(&(end.cost / side.plan.cost())))
    };
    let is_absolute = sides[0].instance.problem == sides[1].instance.problem
        && sides.into_iter().all(minimised_its_cost);
    let pens = [(Ink::Fuel, Style::Steps), (Ink::Wages, Style::DashedSteps)];
    let series = sides.into_iter().zip(pens).filter_map(|(side, (ink, style))| {
        let best = end(side)?.cost;
        let height = |cost: f64| if is_absolute { cost } else { 100.0 * (cost / best - 1.0) };
        let points = visible(&side.descent).iter().map(|at| [decades(at.seconds), height(at.cost)]);
        let points = points.filter(|point| point[1].is_finite()).collect();
        Some(Series::new(&side.label, ink, style, points))
    });
    let fall = |side: &Contender| {
        Some(100.0 * (visible(&side.descent).first()?.cost / end(side)?.cost - 1.0))
    };
    let highest =
        sides.into_iter().filter_map(fall).filter(|fall| fall.is_finite()).fold(1.0, f64::max);
    let relative = Axis::titled("% above its best").spanning(-0.05 * highest, 1.05 * highest);
    Some(Chart {
        x: Axis::titled("Seconds of search")
            .noted(Notation::Decades)
            .spanning(earliest.floor(), latest),
        y: if is_absolute { Axis::titled("Best cost") } else { relative },
        series: series.collect(),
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::session::Sample;

    #[test]
    fn a_descent_keeps_the_falls_and_the_end_and_nothing_from_later() {
        let bests = [None, Some(9.0), Some(9.0), Some(7.0), Some(7.0), Some(7.0), Some(5.0)];
        let sample = |(step, best): (u64, _)| Sample {
            step,
            iterations: step,
            seconds: step as f64,
            current: None,
            best,
            mark: None,
        };
        let trace = Trace { samples: (1..).zip(bests).map(sample).collect() };
        let descent: Vec<_> =
            descent_of(&trace, 6).iter().map(|at| (at.seconds, at.cost)).collect();
        assert_eq!(descent, [(2.0, 9.0), (4.0, 7.0), (6.0, 7.0)]);
    }
}
