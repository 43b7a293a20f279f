//! Searches that choose among vehicle types.

use proptest::prelude::*;

use super::enumeration::both_methods_are_optimal;
use super::{METHODS, brief, finish, scattered, solve};
use crate::model::samples::{any_problem, seeded};
use crate::model::{
    Coordinates, Fault, Instance, Matrix, Metric, Plan, Problem, Stop, Trip, Vehicle, VehicleType,
};
use crate::search::{Event, Intervention, Log, Neighbourhood, Perturbation, Search, Settings};
use crate::speed::{choose_vehicles, optimal_plan};

/// A problem of any objective with two or three types, whose fixed costs may rival a route's.
pub fn any_mixed_problem() -> impl Strategy<Value = Problem> {
    let size = (400.0..4000.0, proptest::option::of(0..=3usize));
    let costs = (prop_oneof![Just(0.0), 0.0..1.0], 0.5..2.0);
    let physics = (1500.0..12_000.0, 2.0..9.0, 2.0..9.0);
    let types = proptest::collection::vec((size, costs, physics), 2..=3);
    let routes = proptest::option::weighted(0.2, 2..=4usize);
    (any_problem(1..=7), types, routes).prop_map(|(problem, types, vehicles)| {
        let typical = problem.costs(0).cruising_rate(0.0) * 100e3;
        let fleet = types.into_iter().map(|((capacity, count), costs, physics)| {
            let (curb_weight, displacement, frontal_area) = physics;
            VehicleType {
                count,
                fixed_cost: costs.0 * typical,
                cost_per_distance: costs.1,
                vehicle: Vehicle { curb_weight, displacement, frontal_area, ..Vehicle::default() },
                ..VehicleType::new(capacity)
            }
        });
        Problem { fleet: fleet.collect(), vehicles, ..problem }
    })
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn both_methods_reach_the_optimum_found_by_enumeration(problem in any_mixed_problem()) {
        both_methods_are_optimal(&problem)?;
    }
}

/// Thirty customers with tight windows, for a few vans, any number of lorries and one heavy lorry.
fn mixed() -> Problem {
    let kind = |capacity, count, fixed_cost, curb_weight| VehicleType {
        count,
        fixed_cost,
        vehicle: Vehicle { curb_weight, ..Vehicle::default() },
        ..VehicleType::new(capacity)
    };
    let fleet = vec![
        kind(1000.0, Some(3), 5.0, 2000.0),
        kind(2600.0, None, 30.0, 6350.0),
        kind(6000.0, Some(1), 40.0, 8000.0),
    ];
    Problem { fleet, ..scattered(30) }
}

#[test]
fn changes_of_vehicle_are_logged_and_listening_changes_nothing() {
    let problem = mixed();
    for method in METHODS {
        let mut silent = Search::new(&problem, &brief(method, 1), None).unwrap();
        let mut recorded = silent.clone();
        finish(&mut silent, Log::off());
        let records = finish(&mut recorded, Log::on());
        assert_eq!(silent.best(), recorded.best());
        assert_eq!(problem.check(silent.best().unwrap()), Ok(()));

        let (mut swaps, mut changes, mut before) = (0, 0, None);
        for record in records {
            let type_of = |plan: &Option<Plan>, customer| {
                let plan = plan.as_ref().unwrap();
                plan.routes[plan.locate(customer).unwrap().0].vehicle_type
            };
            match &record.event {
                Event::Moved { neighbourhood: Neighbourhood::SwapVehicles, customers, .. } => {
                    assert_ne!(
                        type_of(&before, customers[0][0]),
                        type_of(&record.plan, customers[0][0])
                    );
                    swaps += 1;
                }
                Event::Perturbed { how: Perturbation::ChangeVehicles, vehicles, .. } => {
                    assert!(!vehicles.is_empty());
                    changes += 1;
                }
                _ => {}
            }
            before = record.plan.or(before);
        }
        assert!(swaps > 0 && changes > 0, "{method:?}: {swaps} and {changes}");
    }
}

#[test]
fn workers_share_typed_routes_and_a_given_plan_keeps_its_vehicles() {
    let problem = mixed();
    for method in METHODS {
        let plan = solve(&problem, &Settings { workers: 2, ..brief(method, 1) }).unwrap();
        assert_eq!(problem.check(&plan), Ok(()));
        let mut search = Search::new(&problem, &brief(method, 2), Some(&plan.trips())).unwrap();
        search.step(&mut Log::off());
        assert!(!plan.beats(search.best().unwrap()));
    }
}

/// Customers on a line, for vehicles given by their capacities and numbers.
fn to_load(demands: &[f64], vehicles: &[(f64, usize)]) -> Problem {
    let stops = [0.0].iter().chain(demands).map(|&demand| Stop { demand, ..Stop::default() });
    let distances = Matrix::from_fn(demands.len() + 1, |from, to| from.abs_diff(to) as f64);
    let kind =
        |&(capacity, count)| VehicleType { count: Some(count), ..VehicleType::new(capacity) };
    Problem {
        fleet: vehicles.iter().map(kind).collect(),
        ..Problem::plain(stops.collect(), distances, 1.0)
    }
}

#[test]
fn a_mixed_fleet_with_no_room_to_spare_is_loaded() {
    let problem = to_load(
        &[2., 2., 3., 3., 3., 4., 5., 5., 6., 8., 9., 12., 14.],
        &[(5.0, 4), (12.0, 3), (20.0, 1)],
    );
    for method in METHODS {
        assert_eq!(
            solve(&problem, &brief(method, 1)).and_then(|plan| problem.check(&plan)),
            Ok(())
        );
    }
}

#[test]
fn a_fleet_that_cannot_do_the_job_is_refused_with_the_reason() {
    let reason = |problem: Problem| {
        let fault = solve(&problem, &Settings::default()).unwrap_err();
        let (coordinates, metric) = (Coordinates::Unknown, Metric::Given);
        Instance { name: String::new(), problem, stop_names: Vec::new(), coordinates, metric }
            .explain(&fault)
    };
    assert_eq!(
        reason(to_load(&[2., 9.], &[(5.0, 4), (8.0, 1), (20.0, 0)])),
        "customer 2 needs 9, and fits no vehicle: the largest holds 8"
    );
    assert_eq!(
        reason(to_load(&[5., 5., 5.], &[(5.0, 1), (8.0, 1)])),
        "the customers need 15 in all, but the vehicles hold 13: 2 of capacity is missing"
    );
    assert_eq!(
        reason(to_load(&[1., 6., 6.], &[(5.0, 9), (8.0, 1)])),
        "the customers of more than 5 need 12 in all, but the larger vehicles hold 8: 4 of capacity is missing"
    );
    let two_drivers =
        Problem { vehicles: Some(2), ..to_load(&[5., 5., 5.], &[(5.0, 9), (8.0, 1)]) };
    assert!(reason(two_drivers).ends_with("2 of capacity is missing"));
}

#[test]
fn the_checker_holds_each_route_to_its_own_type() {
    let problem = to_load(&[4., 4., 4.], &[(5.0, 1), (8.0, 2)]);
    let check = |types: [usize; 3], routes: [&[usize]; 3]| {
        let trip = |at: usize| Trip { vehicle_type: types[at], customers: routes[at].to_vec() };
        problem.check_trips(&[0, 1, 2].map(trip))
    };
    assert_eq!(check([0, 1, 0], [&[1], &[2, 3], &[]]), Ok(()));
    assert_eq!(
        check([1, 0, 0], [&[1], &[2, 3], &[]]),
        Err(Fault::Overloaded { route: 1, vehicle_type: 0, load: 8.0 })
    );
    assert_eq!(
        check([0, 0, 1], [&[1], &[2], &[3]]),
        Err(Fault::TooManyOfType { vehicle_type: 0, routes: 2 })
    );
    assert_eq!(check([0, 2, 1], [&[1], &[2], &[3]]), Err(Fault::UnknownVehicleType { route: 1 }));
}

#[test]
fn routes_that_name_no_type_get_the_cheapest_that_hold_them() {
    let mut problem = to_load(&[4., 4., 4., 1.], &[(8.0, 9), (5.0, 1)]);
    problem.fleet[0].fixed_cost = 10.0;
    let trips = choose_vehicles(&problem, &[vec![4], vec![1, 2], vec![3]]);
    assert_eq!(Vec::from_iter(trips.iter().map(|trip| trip.vehicle_type)), [0, 0, 1]);
    assert_eq!(optimal_plan(&problem, &trips).cost(), 8.0 + 4.0 + 6.0 + 20.0);
}

#[test]
fn merging_two_routes_takes_a_vehicle_that_holds_them() {
    let mut problem = to_load(&[5., 5.], &[(5.0, 2), (20.0, 1), (10.0, 1)]);
    problem.fleet[1..].iter_mut().for_each(|kind| kind.fixed_cost = 100.0);
    for method in METHODS {
        let mut search = Search::new(&problem, &brief(method, 1), None).unwrap();
        finish(&mut search, Log::off());
        search.intervene(Intervention::MergeRoutes { routes: None }).unwrap();
        let mut log = Log::on();
        search.step(&mut log);
        let merged = log.take().swap_remove(1).plan.unwrap();
        assert_eq!(Vec::from_iter(merged.routes.iter().map(|route| route.vehicle_type)), [2]);
    }
}
