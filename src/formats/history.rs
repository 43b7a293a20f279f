//! How a search converged, as CSV.

/// The current and the best cost at one moment of a search.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HistoryPoint {
    pub iteration: u64,
    pub seconds: f64,
    pub current: f64,
    pub best: f64,
}

/// A cost that is not finite, as before the first feasible plan, is left empty.
pub fn write_history(points: &[HistoryPoint]) -> String {
    let cell = |cost: f64| if cost.is_finite() { cost.to_string() } else { String::new() };
    let rows = points.iter().map(|point| {
        let (current, best) = (cell(point.current), cell(point.best));
        format!("{},{:.4},{current},{best}\n", point.iteration, point.seconds)
    });
    ["iteration,seconds,current_cost,best_cost\n".to_owned()].into_iter().chain(rows).collect()
}
