//! Whether a saved run is retraced. Anyone can send a link, so it may not ask for much.

use greenroute::internal::model::Problem;
use greenroute::internal::saved::SavedRun;
use greenroute::internal::search::Method;

/// In arcs looked at: about twice a whole run of either method on 200 customers.
const MAX_REPLAY_WORK: f64 = 2e9;
/// Each worker has its own distance and speed matrices, which together then stay under 200 MB.
const MAX_MATRIX_CELLS: usize = 12_000_000;
const MAX_NODES: usize = 100_000;
const MAX_COLUMNS: usize = 5_000;

/// The most workers that a problem's matrices leave room for.
pub fn most_workers(problem: &Problem) -> usize {
    (MAX_MATRIX_CELLS / problem.stops.len().pow(2).max(1)).max(1)
}

/// Whether retracing a run takes so little time and memory that it may begin unasked.
pub fn is_worth_replaying(problem: &Problem, run: &SavedRun) -> bool {
    let SavedRun { settings, step, .. } = run;
    let stops = problem.stops.len() as f64;
    // However small the problem, a step has a cost of its own.
    let work_of_a_step = match settings.method {
        Method::Published => stops.max(50.0).powi(2),
        Method::Tuned => 2.0 * stops.max(200.0),
    };
    *step as f64 * work_of_a_step <= MAX_REPLAY_WORK
        && settings.workers <= most_workers(problem)
        && settings.published.node_limit <= MAX_NODES
        && settings.published.column_limit <= MAX_COLUMNS
}
