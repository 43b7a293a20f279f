//! Two searches' convergence on one chart.

use crate::drawing::{BestAtTime, Chart, convergence_chart};
use crate::session::Trace;
use crate::session::experiments::ComparedPlan;

/// The moments up to a step at which the best cost fell, and the last.
pub fn convergence_of(trace: &Trace, step: u64) -> Vec<BestAtTime> {
    let mut convergence: Vec<BestAtTime> = trace
        .until(step)
        .filter_map(|sample| Some(BestAtTime { seconds: sample.seconds, cost: sample.best? }))
        .collect();
    let last = convergence.pop();
    convergence.dedup_by_key(|point| point.cost);
    convergence.extend(last);
    convergence
}

pub fn both_curves(sides: [&ComparedPlan; 2]) -> Option<Chart> {
    let minimised_its_cost = |side: &ComparedPlan| {
        side.convergence
            .last()
            .is_none_or(|end| (0.5..2.0).contains(&(end.cost / side.plan.cost())))
    };
    let same_objective = sides[0].instance.problem == sides[1].instance.problem
        && sides.into_iter().all(minimised_its_cost);
    convergence_chart(
        &sides.map(|side| (side.label.as_str(), side.convergence.as_slice())),
        same_objective,
    )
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
        let convergence: Vec<_> =
            convergence_of(&trace, 6).iter().map(|at| (at.seconds, at.cost)).collect();
        assert_eq!(convergence, [(2.0, 9.0), (4.0, 7.0), (6.0, 7.0)]);
    }
}
