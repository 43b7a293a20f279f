//! Whole searches, by both methods.

mod answers;
mod conditions;
mod detours;
mod enumeration;
mod fleets;
mod replay;
mod steering;

use super::{Control, Log, Method, Record, Search, Settings, StepKind, run};
use crate::model::{Fault, Matrix, Plan, Problem, Stop};
use crate::partition::splitmix64;

const METHODS: [Method; 2] = [Method::Published, Method::Tuned];

/// A short run that still restarts and partitions.
fn brief(method: Method, seed: u64) -> Settings {
    let mut settings = Settings { method, seed, ..Settings::default() };
    settings.published.restarts = Some(4);
    settings.iterations = (method == Method::Tuned).then_some(3000);
    settings
}

fn solve(problem: &Problem, settings: &Settings) -> Result<Plan, Fault> {
    run(problem, settings, None, |_, _| Control::Continue)
}

/// Steps to the end, and gives all that was logged.
fn finish(search: &mut Search, mut log: Log) -> Vec<Record> {
    loop {
        let announced = search.next_kind();
        assert_eq!(search.step(&mut log).kind, announced);
        if announced == StepKind::Finished {
            return log.take();
        }
    }
}

/// A PRP of customers scattered over 100 km, with tight windows and about five to a vehicle.
fn scattered(customers: usize) -> Problem {
    let draw = |stop: usize, which: u64, range: f64| {
        (splitmix64(stop as u64 * 8 + which) % 1000) as f64 / 1000.0 * range
    };
    let apart = |from, to, axis| draw(from, axis, 1e5) - draw(to, axis, 1e5);
    let distances = Matrix::from_fn(customers + 1, |from, to| {
        apart(from, to, 0).abs() + apart(from, to, 1).abs()
    });
    let customer = |stop| {
        let ready = 8000.0 + draw(stop, 2, 15_000.0);
        Stop { demand: 100.0 + draw(stop, 3, 800.0), ready, due: ready + 4000.0, service: 600.0 }
    };
    Problem::prp(
        [Stop::default()].into_iter().chain((1..=customers).map(customer)).collect(),
        distances,
        2600.0,
    )
}
