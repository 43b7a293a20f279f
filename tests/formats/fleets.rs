//! Mixed fleets in instances and solutions.

use greenroute::internal::formats::{
    PlanFormat, ReadOptions, read_solution, write_json_instance, write_plan, write_prplib,
};
use greenroute::internal::model::{Instance, Plan, Trip, Vehicle};
use greenroute::internal::speed::optimal_plan;

use crate::distances::{assert_near, roads};
use crate::{edited, read, refused, text_of, try_read};

fn verify(instance: &Instance, solution: &str) -> Result<Plan, String> {
    read_solution(solution.as_bytes()).map_err(|error| error.to_string())?.verify(instance)
}

/// Each type's name, count, capacity and fixed cost.
fn types(instance: &Instance) -> Vec<(&str, Option<usize>, f64, f64)> {
    let fleet = instance.problem.fleet.iter();
    fleet.map(|kind| (kind.name.as_str(), kind.count, kind.capacity, kind.fixed_cost)).collect()
}

#[test]
fn version_2_stays_readable_and_is_written_as_it_was() {
    let instance = read(text_of("instance-v2.json"));
    assert_eq!(
        types(&instance),
        [("van, \"small\"", Some(2), 1300.0, 5.0), ("lorry", None, 3650.0, 40.0)]
    );
    let van = Vehicle { curb_weight: 2300.0, displacement: 2.2, ..Vehicle::default() };
    assert_eq!(instance.problem.fleet[0].vehicle, van);
    assert_eq!(instance.problem.stops, read(text_of("towns.csv")).problem.stops);
    assert_near(&instance, &roads());
    assert_eq!(write_json_instance(&instance), text_of("instance-v2.json"));
    assert!(write_prplib(&instance).is_err());
    let plan = verify(&instance, &text_of("solution-v2.json")).unwrap();
    assert_eq!(plan.routes.iter().map(|route| route.vehicle_type).collect::<Vec<_>>(), [0, 1]);
}

#[test]
fn a_faulty_fleet_is_refused() {
    let json = |from, to| edited("instance-v2.json", from, to);
    refused(json("\"capacity\": 1300, ", ""), &["capacity", "fleet"]);
    refused(json("curb_weight", "kerb_weight"), &["item 1 of “fleet”", "kerb_weight"]);
    refused(json("\"count\": 2", "\"count\": -2"), &["“count”", "whole number"]);
    refused(json("\"fixed_cost\": 40", "\"fixed_cost\": -1"), &["fixed cost", "lorry"]);
    let one_size = ReadOptions { capacity: Some(2000.0), ..ReadOptions::default() };
    assert!(
        try_read(text_of("instance-v2.json"), &one_size).unwrap_err().message.contains("mixed")
    );
    let vrplib = |from, to| edited("kite-fleet.vrp", from, to);
    refused(vrplib("4 20\n", ""), &["CAPACITY_SECTION lists 3 vehicles", "4"]);
    refused(vrplib("4 20\n", "3 20\n"), &["line 22", "vehicle 3 is listed twice"]);
    refused(vrplib("4 20\n", "4 20 5\n"), &["line 22", "one value"]);
}

#[test]
fn every_format_names_each_routes_type_and_reads_it_back() {
    for fixture in ["instance-v2.json", "kite-fleet.vrp"] {
        let instance = read(text_of(fixture));
        // The second vehicle is larger than its load needs, so no reader could guess it.
        let largest = instance.problem.fleet.len() - 1;
        let rest = instance.problem.customers().skip(2).collect();
        let trips = [(1, vec![1]), (0, vec![2]), (largest, rest)]
            .map(|(vehicle_type, customers)| Trip { vehicle_type, customers });
        let plan = optimal_plan(&instance.problem, &trips);
        let sorted =
            |plan: &Plan| plan.trips().into_iter().collect::<std::collections::BTreeSet<_>>();
        for format in PlanFormat::ALL {
            let Ok(text) = write_plan(format, &instance, &plan, 0.0) else {
                assert_eq!((fixture, format), ("kite-fleet.vrp", PlanFormat::GeoJson));
                continue;
            };
            let back = verify(&instance, &text).unwrap_or_else(|cause| panic!("{cause}\n{text}"));
            assert_eq!(sorted(&back), sorted(&plan), "{text}");
        }
    }
}

#[test]
fn routes_without_types_get_the_cheapest_vehicles_and_an_unknown_type_is_refused() {
    let instance = read(text_of("instance-v2.json"));
    let plan = verify(&instance, "Route #1: 1\nRoute #2: 2 3").unwrap();
    assert_eq!((plan.routes[0].vehicle_type, plan.routes[1].vehicle_type), (0, 1));
    let barge = edited("solution-v2.json", "lorry", "barge");
    assert!(verify(&instance, &barge).unwrap_err().contains("route 2"));
    assert!(verify(&read(text_of("towns.csv")), &text_of("solution-v2.json")).is_err());
}

#[test]
fn listed_vehicles_become_types_in_order_of_first_appearance() {
    let instance = read(text_of("kite-fleet.vrp"));
    assert_eq!(
        types(&instance),
        [("1", Some(2), 7.0, 10.0), ("2", Some(1), 13.0, 20.0), ("3", Some(1), 20.0, 90.0)]
    );
    assert_eq!(instance.problem.distance(1, 3), 73_f64.sqrt());
    assert_eq!(read(write_json_instance(&instance)), instance);
}

#[test]
fn route_k_of_a_sol_file_is_vehicle_k() {
    let instance = read(text_of("kite-fleet.vrp"));
    // 20 + 2 × 36 for the second vehicle, and 10 + 30 for the third.
    let routes = "Route #1:\nRoute #2: 1 2 3\nRoute #3: 4\nRoute #4:\n";
    for cost in ["132", "1.32", "132000"] {
        assert_eq!(verify(&instance, &format!("{routes}Cost: {cost}")).unwrap().cost(), 132.0);
    }
    assert!(verify(&instance, &format!("{routes}Cost: 1320")).is_err());
    assert!(verify(&instance, "Route #1: 1 2 3\nRoute #2: 4").unwrap_err().contains("carries 13"));
    assert!(verify(&instance, "Route #2: 1 2 3\nRoute #5: 4").is_err());
    let plan = verify(&instance, routes).unwrap();
    let written = write_plan(PlanFormat::Sol, &instance, &plan, 0.0).unwrap();
    let route_lines: Vec<&str> = written.lines().filter(|line| line.starts_with("Route")).collect();
    assert_eq!(route_lines, ["Route #1: 4", "Route #2: 1 2 3", "Route #3:", "Route #4:"]);
}

#[test]
fn vrooms_vehicles_make_a_fleet() {
    let second =
        r#""id": 2, "start": [-1.5492, 53.7997], "end": [-1.5492, 53.7997], "capacity": [3650]"#;
    let van = second.replace("[3650]", r#"[1300], "description": "van", "costs": {"fixed": 25}"#);
    let instance = read(edited("towns-vroom.json", second, &van));
    assert_eq!(
        types(&instance),
        [("3650 kg", Some(1), 3650.0, 0.0), ("van", Some(1), 1300.0, 25.0)]
    );
    refused(
        edited("towns-vroom.json", "\"id\": 2", r#""id": 2, "costs": {"per_km": 9}"#),
        &["per_km"],
    );
}
