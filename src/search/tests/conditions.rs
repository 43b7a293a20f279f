//! Searches on slow roads and in rush hours.

use proptest::prelude::*;

use super::enumeration::both_methods_are_optimal;
use super::fleets::any_mixed_problem;
use super::{METHODS, brief, scattered, solve};
use crate::model::samples::{any_problem, seeded, with_slow_roads, with_traffic};
use crate::model::{Fault, KMH, Matrix, Problem, RushHour, Traffic};
use crate::speed::optimal_plan;

fn tiny() -> impl Strategy<Value = Problem> {
    let mixed = any_mixed_problem().prop_filter("too large", |it| it.customer_count() <= 6);
    prop_oneof![3 => any_problem(1..=6), 1 => mixed]
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn both_methods_reach_the_optimum_found_by_enumeration(
        problem in prop_oneof![with_slow_roads(tiny()), with_traffic(tiny()), with_traffic(with_slow_roads(tiny()))],
    ) {
        both_methods_are_optimal(&problem)?;
    }
}

fn with_rush_hour(problem: &Problem, from: f64, until: f64, kmh: f64) -> Problem {
    let traffic = Traffic::new(vec![RushHour { from, until, speed: kmh / KMH }]);
    Problem { traffic, ..problem.clone() }
}

#[test]
fn a_jam_outside_the_working_day_changes_nothing() {
    let mut problem = scattered(25);
    (problem.stops[0].ready, problem.stops[0].due) = (1000.0, 40_000.0);
    for method in METHODS {
        let plan = solve(&problem, &brief(method, 1));
        assert!(plan.is_ok());
        for (from, until) in [(0.0, 1000.0), (40_000.0, 50_000.0)] {
            assert_eq!(solve(&with_rush_hour(&problem, from, until, 5.0), &brief(method, 1)), plan);
        }
    }
}

#[test]
fn knowing_the_roads_and_the_traffic_beats_retiming_a_plan_made_without() {
    let free = scattered(25);
    let usual = solve(&free, &brief(METHODS[0], 1)).unwrap();
    // The very roads between customers that the usual plan takes are slow.
    let arcs = usual.arcs();
    let is_slow = |from, to| from * to > 0 && arcs.contains(&(from, to));
    let duration = |from, to| free.least_time(from, to) * if is_slow(from, to) { 3.0 } else { 1.0 };
    let slow_roads = Problem { durations: Some(Matrix::from_fn(26, duration)), ..free.clone() };
    for problem in [slow_roads, with_rush_hour(&free, 12_000.0, 22_000.0, 20.0)] {
        for method in METHODS {
            let retimed = optimal_plan(&problem, &usual.trips());
            let plan = solve(&problem, &brief(method, 1)).unwrap();
            assert_eq!(problem.check(&plan), Ok(()));
            assert_eq!(plan, optimal_plan(&problem, &plan.trips()));
            assert!(plan.beats(&retimed), "{method:?}");
        }
    }
}

#[test]
fn a_customer_whom_the_traffic_puts_out_of_reach_is_named_with_the_earliest_arrival() {
    let mut problem = with_rush_hour(&scattered(1), 0.0, 3600.0, 10.0);
    problem.distances = Matrix::from_fn(2, |from, to| if from == to { 0.0 } else { 55e3 });
    (problem.stops[1].ready, problem.stops[1].due) = (0.0, 5000.0);
    // 10 km in the jam, and 45 km at 90 km/h.
    let Err(Fault::Unreachable { customer: 1, earliest }) = solve(&problem, &brief(METHODS[0], 1))
    else {
        panic!("the customer is out of reach");
    };
    assert!((earliest - 5400.0).abs() < 1e-6);
}
