//! Random problems for the property tests.

use std::ops::RangeInclusive;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::{
    Emvrp, Fcvrp, KMH, Matrix, Objective, Prices, Problem, RushHour, SpeedLimits, Stop, Traffic,
};

/// The same cases on every run.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(2014),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// A problem of any objective. Visiting its customers in order is often on time.
pub fn any_problem(customers: RangeInclusive<usize>) -> impl Strategy<Value = Problem> {
    let fuel = Fcvrp { route_cost: 5000.0, price: 1.5, empty_rate: 0.5, full_rate: 2.0 };
    let others = [Objective::Distance, Objective::Fcvrp(fuel), Objective::Emvrp(Emvrp::default())];
    let objective = prop_oneof![Just(Objective::Prp), proptest::sample::select(others.to_vec())];
    (any_prp(customers), objective)
        .prop_map(|(problem, objective)| Problem { objective, ..problem })
}

/// A PRP at any prices and limits, with lopsided and zero distances, and windows from none to tight.
pub fn any_prp(customers: RangeInclusive<usize>) -> impl Strategy<Value = Problem> {
    (customers, any::<u64>()).prop_map(|(customers, seed)| {
        let rng = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
        let distances = Matrix::from_fn(customers + 1, |from, to| {
            if from == to || rng.random_bool(0.05) { 0.0 } else { rng.random_range(5e3..60e3) }
        });
        let mut problem = Problem::prp(Vec::new(), distances, rng.random_range(1000.0..4000.0));
        problem.free_departure = rng.random_bool(0.3);
        if rng.random_bool(0.6) {
            let max = rng.random_range(40.0..130.0) / KMH;
            problem.speed_limits =
                SpeedLimits { min: max * rng.random_range(0.0..1.2f64).min(1.0), max };
            problem.prices = Prices {
                fuel_per_litre: rng.random_range(0.2..5.0),
                wage_per_hour: rng.random_range(-5.0..40.0f64).max(0.0),
                carbon_per_tonne: rng.random_range(0.0..200.0),
            };
        }
        problem.stops = stops_along(&problem, rng);
        problem
    })
}

/// One to three rush hours, from a crawl to nearly free. They may overlap, and one often opens the day.
pub fn any_traffic() -> impl Strategy<Value = Traffic> {
    let rush = (-5e3..20e3f64, 600.0..7200.0, 5.0..80.0).prop_map(|(from, length, speed)| {
        RushHour { from: from.max(0.0), until: from.max(0.0) + length, speed: speed / KMH }
    });
    proptest::collection::vec(rush, 1..=3).prop_map(Traffic::new)
}

/// Gives half the arcs a top speed of their own, and stretches the windows to make up for it.
pub fn with_slow_roads(problems: impl Strategy<Value = Problem>) -> impl Strategy<Value = Problem> {
    (problems, any::<u64>()).prop_map(|(mut problem, seed)| {
        let rng = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
        problem.durations = Some(Matrix::from_fn(problem.stops.len(), |from, to| {
            let slowness = if rng.random_bool(0.5) { rng.random_range(0.9..2.5) } else { 0.0 };
            problem.least_time(from, to) * slowness
        }));
        stretch_windows(problem, 1.3)
    })
}

/// Adds rush hours, counted from the depot's opening, and stretches the windows to make up for them.
pub fn with_traffic(problems: impl Strategy<Value = Problem>) -> impl Strategy<Value = Problem> {
    (problems, any_traffic(), 1.0..1.6).prop_map(|(mut problem, traffic, stretch)| {
        let opening = problem.stops[0].ready;
        let shifted = |rush: &RushHour| RushHour {
            from: opening + rush.from,
            until: opening + rush.until,
            ..*rush
        };
        problem.traffic = Traffic::new(traffic.rush_hours().iter().map(shifted).collect());
        stretch_windows(problem, stretch)
    })
}

fn stretch_windows(mut problem: Problem, factor: f64) -> Problem {
    let opening = problem.stops[0].ready;
    for stop in &mut problem.stops {
        stop.due += (factor - 1.0) * (stop.due - opening).max(0.0);
    }
    problem
}

/// Windows around the times of a drive through the customers in order, at an uneven pace.
fn stops_along(problem: &Problem, rng: &mut Xoshiro256PlusPlus) -> Vec<Stop> {
    let size = problem.distances.size();
    let opening = if rng.random_bool(0.3) { rng.random_range(0.0..30_000.0) } else { 0.0 };
    let width = [300.0, 3000.0, 20_000.0][rng.random_range(0..3usize)];
    let (mut clock, mut stops) = (opening, vec![Stop { ready: opening, ..Stop::default() }]);
    for stop in 1..=size {
        let slowness = if rng.random_bool(0.3) { 3.0 } else { 1.2 };
        clock += problem.distance(stop - 1, stop % size) / problem.speed_limits.max
            * rng.random_range(0.98..slowness);
        let ready = (clock - rng.random_range(0.0..width)).max(0.0);
        let due =
            if rng.random_bool(0.1) { f64::INFINITY } else { clock + rng.random_range(0.0..width) };
        if stop == size {
            stops[0].due = due;
        } else {
            let service = rng.random_range(0.0..900.0);
            stops.push(Stop { demand: rng.random_range(0.0..1000.0), ready, due, service });
            clock += service;
        }
    }
    stops
}
