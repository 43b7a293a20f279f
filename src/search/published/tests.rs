//! Segments and moves, against the paper's examples and against walking the route.

use proptest::prelude::*;

use super::rvnd::scan;
use super::speed_matrix::SpeedMatrix;
use super::subsequence::{CostEvaluator, Pricing, Subsequence};
use super::tour::SegmentedTour;
use crate::model::samples::{any_problem, seeded};
use crate::model::{DEPOT, Matrix, Problem, SpeedLimits, Stop, Trip, VehicleType};
use crate::search::context::Context;
use crate::search::{Neighbourhood, Settings};
use crate::speed::optimal_plan;

/// A problem driven at 1 m/s, from rows of demand, opening, closing and service time.
fn at_unit_speed(stops: [[f64; 4]; 4], distances: [[f64; 4]; 4]) -> Problem {
    let stops = stops.map(|[demand, ready, due, service]| Stop { demand, ready, due, service });
    let distances = Matrix::from_fn(4, |from, to| distances[from][to]);
    Problem { speed_limits: SpeedLimits::UNIT, ..Problem::prp(stops.to_vec(), distances, 100.0) }
}

/// Runs a check with a speed matrix that has learnt the speeds of these routes.
fn with_evaluator<T>(
    problem: &Problem,
    learnt: &[Vec<usize>],
    check: impl FnOnce(&CostEvaluator) -> T,
) -> T {
    let context = Context::new(problem, &Settings::default(), Vec::new());
    let mut speeds = SpeedMatrix::new(&context);
    speeds.learn(&optimal_plan(problem, &trips(learnt)));
    check(&CostEvaluator::new(&speeds, &Pricing::of(&context)))
}

fn trips(routes: &[Vec<usize>]) -> Vec<Trip> {
    routes.iter().cloned().map(Trip::from).collect()
}

fn extend(evaluator: &CostEvaluator, start: Subsequence, stops: &[usize]) -> Subsequence {
    stops.iter().fold(start, |front, &stop| evaluator.join(&front, &evaluator.visit(stop)))
}

/// The penalised cost of routes, by driving them.
fn walked(evaluator: &CostEvaluator, routes: &[Vec<usize>]) -> f64 {
    let plan = evaluator.plan(&trips(routes));
    plan.cost() + Settings::default().published.time_warp_penalty * plan.lateness()
}

#[test]
fn appendix_a_prices_a_whole_route() {
    let problem = at_unit_speed(
        [[0., 0., 50., 0.], [7., 8., 18., 2.], [11., 3., 25., 2.], [5., 28., 38., 3.]],
        [[0., 6., 9., 10.], [10., 0., 7., 9.], [7., 9., 0., 6.], [6., 8., 7., 0.]],
    );
    with_evaluator(&problem, &[], |evaluator| {
        let route = evaluator
            .join(&evaluator.departure(), &extend(evaluator, evaluator.visit(1), &[2, 3, DEPOT]));
        assert_eq!(
            [route.sums.duration, route.time_warp, route.earliest, route.latest],
            [37., 0., 0., 0.]
        );
        assert_eq!(
            [route.loads.load, route.loads.sums.distance, route.loads.sums.load_distance],
            [23., 25., 280.]
        );
        assert_eq!([route.sums.travel_time, route.sums.drag], [25., 25.]);
        assert!((evaluator.cost(&route, &evaluator.costs[0]) - 0.119_715_445).abs() < 1e-8);
    });
}

#[test]
fn appendix_b_warps_time() {
    let problem = at_unit_speed(
        [[0., 0., 50., 0.], [4., 12., 22., 2.], [7., 10., 15., 2.], [5., 27., 32., 3.]],
        [[0.; 4], [0., 0., 7., 9.], [0., 9., 0., 5.], [0., 8., 7., 0.]],
    );
    with_evaluator(&problem, &[], |evaluator| {
        let run = extend(evaluator, evaluator.visit(1), &[2, 3]);
        assert_eq!(
            [run.sums.duration, run.time_warp, run.earliest, run.latest],
            [24., 6., 12., 12.]
        );
        assert_eq!(run.loads.sums.load_distance, 109.);
    });
}

/// Every plan that a neighbourhood reaches from two routes, written out the slow and plain way.
fn neighbours(
    neighbourhood: Neighbourhood,
    one: &[usize],
    other: &[usize],
) -> Vec<[Vec<usize>; 2]> {
    let both_ways = |string: &[usize]| [string.to_vec(), string.iter().rev().copied().collect()];
    let splice = |route: &[usize], at: usize, length: usize, string: &[usize]| {
        [&route[..at], string, &route[at + length..]].concat()
    };
    let starts = |route: &[usize], length: usize| 0..(route.len() + 1).saturating_sub(length);
    let mut plans = Vec::new();
    let mut trade = |ours: usize, theirs: usize| {
        for (i, j) in starts(one, ours).flat_map(|i| starts(other, theirs).map(move |j| (i, j))) {
            for given in both_ways(&one[i..i + ours]) {
                for taken in both_ways(&other[j..j + theirs]) {
                    plans.push([splice(one, i, ours, &taken), splice(other, j, theirs, &given)]);
                }
            }
        }
    };
    let length = match neighbourhood {
        Neighbourhood::Shift2 | Neighbourhood::Swap2 | Neighbourhood::OrOpt2 => 2,
        Neighbourhood::OrOpt3 => 3,
        _ => 1,
    };
    let spans = || (0..one.len()).flat_map(|i| (i + 1..one.len()).map(move |j| (i, j)));
    match neighbourhood {
        Neighbourhood::Shift1 | Neighbourhood::Shift2 => {
            trade(length, 0);
            trade(0, length);
        }
        Neighbourhood::Swap1 | Neighbourhood::Swap2 => trade(length, length),
        Neighbourhood::SwapVehicles => plans.push([other.to_vec(), one.to_vec()]),
        Neighbourhood::TailExchange => {
            for (i, j) in starts(one, 0).flat_map(|i| starts(other, 0).map(move |j| (i, j))) {
                plans.push([[&one[..i], &other[j..]].concat(), [&other[..j], &one[i..]].concat()]);
            }
        }
        Neighbourhood::Reinsertion | Neighbourhood::OrOpt2 | Neighbourhood::OrOpt3 => {
            for i in starts(one, length) {
                let rest = splice(one, i, length, &[]);
                plans.extend(
                    starts(&rest, 0)
                        .map(|j| [splice(&rest, j, 0, &one[i..i + length]), other.to_vec()]),
                );
            }
        }
        Neighbourhood::Exchange => {
            plans.extend(spans().filter(|(i, j)| j - i > 1).map(|(i, j)| {
                [splice(&splice(one, i, 1, &[one[j]]), j, 1, &[one[i]]), other.to_vec()]
            }))
        }
        Neighbourhood::TwoOpt => {
            plans.extend(spans().map(|(i, j)| {
                [splice(one, i, j + 1 - i, &both_ways(&one[i..=j])[1]), other.to_vec()]
            }));
        }
    }
    plans
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn joined_segments_cost_what_driving_the_route_does(problem in any_problem(1..=8), cut in 0..=8usize) {
        let route = vec![problem.customers().collect::<Vec<_>>()];
        with_evaluator(&problem, &route, |evaluator| {
            let (tour, cut) = (SegmentedTour::new(0, route[0].clone().into(), evaluator), cut.min(route[0].len()));
            let joined = evaluator.cost(&evaluator.join(&tour.heads[cut].summary, &tour.tails[cut].summary), &evaluator.costs[0]);
            let driven = walked(evaluator, &route);
            prop_assert!((joined - driven).abs() <= 1e-9 * driven, "{joined} against {driven}");
            Ok(())
        })?;
    }

    #[test]
    fn each_neighbourhood_finds_its_best_move_and_predicts_its_saving(problem in any_problem(2..=9), cut in 0..=9usize) {
        let customers: Vec<usize> = problem.customers().collect();
        let routes = <[&[usize]; 2]>::from(customers.split_at(cut.min(customers.len()))).map(<[usize]>::to_vec);
        let capacity = routes.iter().map(|route| problem.load_of(route)).fold(problem.largest_capacity(), f64::max);
        let problem = Problem { fleet: vec![VehicleType::new(capacity)], ..problem };
        with_evaluator(&problem, &routes, |evaluator| {
            let tours = [0, 1].map(|index| SegmentedTour::new(index, routes[index].clone().into(), evaluator));
            let before = walked(evaluator, &routes);
            for neighbourhood in Neighbourhood::between_routes(&problem).iter().copied().chain(Neighbourhood::WITHIN_ROUTE) {
                let plans = neighbours(neighbourhood, &routes[0], &routes[1]);
                let fitting = plans.iter().filter(|plan| plan.iter().all(|route| tours[0].holds(problem.load_of(route))));
                let least = fitting.map(|plan| walked(evaluator, plan)).fold(before, f64::min);

                let other = Neighbourhood::between_routes(&problem).contains(&neighbourhood).then_some(&tours[1]);
                let (mut moved, mut predicted) = (routes.clone(), before);
                if let Some(best) = scan(neighbourhood, &tours[0], other, evaluator) {
                    best.rebuilt(&tours).into_iter().for_each(|(index, trip)| moved[index] = trip.customers);
                    predicted -= best.saving;
                    prop_assert!(plans.contains(&moved), "{neighbourhood:?} made {moved:?}");
                }
                prop_assert!((walked(evaluator, &moved) - predicted).abs() <= 1e-9 * before, "{neighbourhood:?}");
                prop_assert!((least - predicted).abs() <= 1e-9 * before, "{neighbourhood:?} missed a move");
            }
            Ok(())
        })?;
    }
}
