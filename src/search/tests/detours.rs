//! Matrices that break the triangle inequality: a detour may be shorter than the direct arc.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::METHODS;
use super::enumeration::{both_methods_are_optimal, finds, optimum};
use crate::model::samples::{any_problem, seeded};
use crate::model::{Matrix, Problem};

#[derive(Clone, Copy, Debug)]
enum Roads {
    Closed,
    OneWay,
    Uneven,
}

/// A problem of up to 8 customers, on such roads. A closed one may be merely very long.
fn on(roads: Roads) -> impl Strategy<Value = Problem> {
    let closed = prop_oneof![Just(f64::INFINITY), Just(1e6)];
    let draws = proptest::collection::vec(0.0..1.0_f64, 81);
    (any_problem(2..=8), closed, draws).prop_map(move |(problem, closed, draws)| {
        let draw = |from: usize, to: usize| draws[9 * from + to];
        let distances = Matrix::of_roads(problem.stops.len(), |from, to| match roads {
            _ if from == to => 0.0,
            Roads::Closed if draw(from, to) < 0.35 => closed,
            Roads::OneWay if draw(from, to) < draw(to, from).min(0.5) => closed,
            Roads::Uneven => problem.distance(from, to) * libm::pow(0.01, draw(from, to)),
            _ => problem.distance(from, to),
        });
        Problem { distances, ..problem }
    })
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn closed_roads_do_not_hide_the_optimum(problem in on(Roads::Closed)) {
        both_methods_are_optimal(&problem)?;
    }

    #[test]
    fn nor_do_one_way_or_uneven_roads(problem in prop_oneof![on(Roads::OneWay), on(Roads::Uneven)]) {
        both_methods_are_optimal(&problem)?;
    }
}

#[test]
#[ignore = "a benchmark, which takes minutes"]
fn each_method_is_optimal_on_999_of_1000_problems() {
    const EACH: usize = 1000;
    let (mut runner, mut misses) = (TestRunner::new(seeded(1)), [0; 2]);
    let kinds = [Roads::Closed, Roads::OneWay, Roads::Uneven];
    for roads in kinds {
        let problems =
            std::iter::repeat_with(|| on(roads).new_tree(&mut runner).unwrap().current())
                .map(|problem| (optimum(&problem), problem))
                .filter(|(optimum, _)| optimum.is_finite());
        for (optimum, problem) in problems.take(EACH) {
            for (method, misses) in METHODS.into_iter().zip(&mut misses) {
                if let Err(miss) = finds(method, &problem, optimum) {
                    println!("{roads:?}: {miss}");
                    *misses += 1;
                }
            }
        }
    }
    println!("Of {} problems, {METHODS:?} missed {misses:?}", kinds.len() * EACH);
    assert!(misses.iter().all(|misses| 1000 * misses <= kinds.len() * EACH));
}
