//! What a search ends with.

use proptest::prelude::*;

use super::enumeration::optimum;
use super::{METHODS, brief, scattered, solve};
use crate::model::samples::{any_problem, seeded};
use crate::model::{Fault, Matrix, Problem, Stop, VehicleType};
use crate::search::{Control, Log, PublishedSettings, Search, Settings, StepKind, run};
use crate::speed::optimal_plan;

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn tiny_problems_of_every_objective_are_solved_as_by_enumeration(
        problem in any_problem(1..=6),
        vehicles in proptest::option::of(1..=3usize),
    ) {
        let problem = Problem { vehicles, ..problem };
        let optimum = optimum(&problem);
        for method in METHODS {
            let mut settings = brief(method, 1);
            settings.published.restarts = None;
            match solve(&problem, &settings) {
                Ok(plan) => {
                    prop_assert_eq!(problem.check(&plan), Ok(()));
                    prop_assert!(plan.cost() >= optimum * (1.0 - 1e-9), "{method:?} beat {optimum}");
                }
                Err(fault) => prop_assert!(optimum.is_infinite(), "{method:?} gave {fault:?}, not {optimum}"),
            }
        }
        if let Ok(plan) = solve(&problem, &brief(crate::search::Method::Tuned, 1)) {
            prop_assert!(plan.cost() <= optimum * (1.0 + 1e-9), "{} is not {optimum}", plan.cost());
        }
    }
}

/// Customers on a line, for a fleet of vehicles that hold 10 each.
fn to_load(demands: &[f64], vehicles: usize) -> Problem {
    let stops =
        [0.0].iter().chain(demands).map(|&demand| Stop { demand, ..Stop::default() }).collect();
    let distances = Matrix::from_fn(demands.len() + 1, |from, to| from.abs_diff(to) as f64);
    Problem { vehicles: Some(vehicles), ..Problem::plain(stops, distances, 10.0) }
}

#[test]
fn a_fleet_with_no_room_to_spare_is_loaded() {
    let problem = to_load(&[2., 2., 2., 3., 3., 3., 3., 4., 4., 5., 5., 5., 6., 6., 7.], 6);
    for method in METHODS {
        assert_eq!(
            solve(&problem, &brief(method, 1)).and_then(|plan| problem.check(&plan)),
            Ok(())
        );
    }
}

#[test]
fn a_restart_that_fails_to_load_the_fleet_does_not_end_the_search() {
    let demands = [
        388, 318, 265, 383, 287, 390, 368, 306, 288, 351, 269, 352, 318, 346, 294, 255, 267, 397,
        455, 285, 273, 368, 294, 342, 355, 424, 310, 372, 354, 276,
    ];
    let problem =
        Problem { fleet: vec![VehicleType::new(1000.0)], ..to_load(&demands.map(f64::from), 10) };
    for method in METHODS {
        let plan = solve(&problem, &Settings { iterations: Some(3000), ..brief(method, 1) });
        assert_eq!(plan.and_then(|plan| problem.check(&plan)), Ok(()));
    }
}

#[test]
fn a_plan_on_time_is_found_although_a_slightly_late_one_is_much_cheaper() {
    const ANY: f64 = f64::INFINITY;
    // x, y, and the window.
    let sites = [
        [70., 40., 0., ANY],
        [16., 71., 57., 64.],
        [91., 68., 30., 37.],
        [38., 64., 80., 88.],
        [24., 91., 0., 108.],
        [97., 55., 140., 148.],
        [21., 19., 0., 178.],
        [84., 13., 184., 194.],
        [63., 83., 0., 259.],
        [28., 27., 216., 251.],
        [97., 65., 0., 294.],
        [71., 65., 0., 309.],
        [19., 60., 366., 374.],
    ];
    let apart = |from: usize, to: usize| {
        libm::hypot(sites[from][0] - sites[to][0], sites[from][1] - sites[to][1])
    };
    let stops = sites.map(|[_, _, ready, due]| Stop { ready, due, ..Stop::default() });
    let problem = Problem::plain(stops.to_vec(), Matrix::from_fn(sites.len(), apart), 1.0);
    let problem = Problem { vehicles: Some(2), ..problem };
    for seed in 1..=4 {
        let settings = Settings { iterations: None, ..brief(METHODS[1], seed) };
        assert!((solve(&problem, &settings).unwrap().cost() - 666.62).abs() < 0.01);
    }
}

#[test]
fn a_fleet_that_cannot_be_loaded_is_given_up() {
    for method in METHODS {
        assert!(matches!(
            solve(&to_load(&[6., 6., 6.], 2), &brief(method, 1)),
            Err(Fault::CannotPack { .. })
        ));
    }
}

#[test]
fn windows_that_one_vehicle_cannot_keep_name_a_late_customer() {
    let mut problem = to_load(&[1., 1.], 1);
    problem.stops[1..].fill(Stop { demand: 1.0, ready: 5.0, due: 5.0, service: 1.0 });
    for method in METHODS {
        assert!(matches!(
            solve(&problem, &brief(method, 1)),
            Err(Fault::NoPlanFound { late: Some(1 | 2) })
        ));
    }
}

#[test]
fn a_search_that_starts_from_a_plan_never_ends_worse() {
    let problem = scattered(30);
    let good = solve(&problem, &brief(METHODS[0], 1)).unwrap();
    for method in METHODS {
        let settings = Settings { iterations: Some(1), ..brief(method, 2) };
        let plan = run(&problem, &settings, Some(&good.trips()), |_, _| Control::Continue).unwrap();
        assert!(!good.beats(&plan));
        let completed =
            run(&problem, &settings, Some(&good.trips()[1..]), |_, _| Control::Continue).unwrap();
        assert_eq!(problem.check(&completed), Ok(()));
    }
}

#[test]
fn an_answer_has_its_optimal_speeds_even_when_set_partitioning_is_cut_short() {
    let problem = scattered(30);
    for method in METHODS {
        let mut settings = brief(method, 1);
        (settings.published.node_limit, settings.published.column_limit) = (1, 1);
        let plan = solve(&problem, &settings).unwrap();
        assert_eq!(problem.check(&plan), Ok(()));
        assert_eq!(plan, optimal_plan(&problem, &plan.trips()));
    }
}

#[test]
fn stopping_or_running_out_of_time_ends_every_worker_with_a_plan() {
    let problem = scattered(30);
    for (method, control) in METHODS
        .into_iter()
        .flat_map(|method| [(method, Control::Stop), (method, Control::TimeSpent(1.0))])
    {
        let mut settings = Settings { method, workers: 3, timed: true, ..Settings::default() };
        settings.published.restarts = Some(1_000_000);
        let plan = run(&problem, &settings, None, |_, _| control).unwrap();
        assert_eq!(problem.check(&plan), Ok(()));
    }
}

#[test]
fn a_limit_that_ends_the_published_method_early_leaves_room_for_set_partitioning() {
    let problem = scattered(60);
    for is_timed in [false, true] {
        let [without, with] = [false, true].map(|partitioning| {
            let iterations = (!is_timed).then_some(400);
            let mut settings =
                Settings { partitioning, iterations, timed: is_timed, ..Settings::default() };
            (settings.published.restarts, settings.published.patience) = (Some(1000), Some(10));
            let mut search = Search::new(&problem, &settings, None).unwrap();
            for steps in 1.. {
                if search.step(&mut Log::off()).kind == StepKind::Finished {
                    break;
                }
                search.set_time_spent(if is_timed { f64::from(steps) / 500.0 } else { 0.0 });
            }
            assert!(is_timed || search.progress().iterations == 400);
            search
        });
        assert!(with.statistics().partitions.tried > 0);
        assert!(with.best().unwrap().beats(without.best().unwrap()));
    }
}

#[test]
fn a_large_first_plan_comes_in_slices_and_a_time_limit_can_end_it() {
    let mut problem = scattered(400);
    problem.stops.iter_mut().for_each(|stop| (stop.ready, stop.due) = (0.0, f64::INFINITY));
    let mut search = Search::new(&problem, &Settings::default(), None).unwrap();
    assert_eq!(search.step(&mut Log::off()).kind, StepKind::Restart);
    let mut unserved = search.current().unserved(&problem);
    assert!(unserved > 0);
    search.set_time_spent(1.0);
    while search.step(&mut Log::off()).kind == StepKind::Building {
        let before = std::mem::replace(&mut unserved, search.current().unserved(&problem));
        assert!(before - unserved <= 50);
    }
    assert_eq!(search.next_kind(), StepKind::Finished);
    assert_eq!(problem.check(search.best().unwrap()), Ok(()));
}

#[test]
fn column_generation_finds_a_cheaper_plan_than_the_same_iterations_without_it() {
    let (problem, tuned) = (scattered(70), brief(METHODS[1], 1));
    let [with, without] = [true, false].map(|partitioning| {
        solve(&problem, &Settings { partitioning, iterations: Some(40_000), ..tuned.clone() })
            .unwrap()
    });
    assert_eq!(problem.check(&with), Ok(()));
    assert!(with.beats(&without), "{} against {}", with.cost(), without.cost());
}

#[test]
fn the_published_method_ends_with_column_generation_unless_the_customers_are_few() {
    let [few, many] = [50, 60].map(|customers| {
        [true, false].map(|column_generation| {
            let mut settings = Settings::default();
            let (restarts, patience) = (Some(1), Some(5));
            settings.published =
                PublishedSettings { restarts, patience, column_generation, ..settings.published };
            solve(&scattered(customers), &settings).unwrap()
        })
    });
    assert_eq!(few[0], few[1]);
    assert_eq!(scattered(60).check(&many[0]), Ok(()));
    assert!(many[0].beats(&many[1]));
}
