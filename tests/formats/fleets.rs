//! Mixed fleets in instances and solutions.

use greenroute::internal::formats::{
    Attachment, Document, PlanFormat, ReadError, ReadOptions, Reading, read_solution,
    write_json_instance, write_plan, write_prplib,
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

fn with_fleet(stops: &str, fleet: &str) -> Result<Reading, ReadError> {
    let fleet = Some(Attachment::new("fleet.csv", fleet.as_bytes()));
    try_read(stops, &ReadOptions { fleet, ..ReadOptions::default() })
}

#[test]
fn a_table_of_types_replaces_the_fleet_of_any_instance() {
    let expected = read(text_of("instance-v2.json")).problem.fleet;
    let without_capacity = edited("towns.csv", ",3650", ",");
    for stops in ["towns.csv", "towns.txt", "towns-vroom.json", "instance-v1.json"]
        .map(text_of)
        .into_iter()
        .chain([without_capacity])
    {
        let problem = with_fleet(&stops, &text_of("fleet.csv")).unwrap().instance.problem;
        assert_eq!((problem.fleet, problem.vehicles), (expected.clone(), None));
    }
    let alone = greenroute::internal::formats::read(
        text_of("fleet.csv").as_bytes(),
        "",
        &ReadOptions::default(),
    );
    assert_eq!(alone, Ok(Document::Fleet));
}

#[test]
fn a_fleet_is_read_as_people_write_it() {
    for fleet in [
        "Our vehicles\n\nVehicle type;Number;Capacity (t);Fixed cost (£)\nvan;2;1,3;5\nlorry;;3,65;40",
        "name,count,capacity,fixed_cost\nvan,2,1300,5\nlorry,,3650,40\nTotal,2,4950,45",
        "veículo,quantidade,capacidade,custo fixo\nvan,2,1300,5\nlorry,,3650,40",
        "name\tcount\tcapacity\tfixedCost\tcolour\nvan\t2\t1.3 t\t£5\twhite\nlorry\tunlimited\t3650 kg\t£40\tred",
    ] {
        let reading = with_fleet(&text_of("towns.csv"), fleet)
            .unwrap_or_else(|error| panic!("{error}\n{fleet}"));
        assert_eq!(
            types(&reading.instance),
            [("van", Some(2), 1300.0, 5.0), ("lorry", None, 3650.0, 40.0)]
        );
    }
    let one_each =
        with_fleet(&text_of("towns.csv"), "name,capacity\nvan,1300\nlorry,3650\nvan,1300");
    assert_eq!(
        types(&one_each.unwrap().instance),
        [("van", Some(2), 1300.0, 0.0), ("lorry", Some(1), 3650.0, 0.0)]
    );
}

#[test]
fn a_bare_capacity_counts_as_the_demands_do() {
    let tonnes = "name,lat,lon,demand (t)\nDepot,53.8,-1.5,0\nYork,53.9,-1.1,0.9";
    let capacity = |stops: &str, fleet: &str| {
        with_fleet(stops, fleet).unwrap().instance.problem.largest_capacity()
    };
    assert_eq!(capacity(tonnes, "name,capacity\nvan,1.5"), 1500.0);
    assert_eq!(capacity(tonnes, "name,capacity\nvan,1500"), 1500.0);
    let plane = "name,x,y,demand (t)\nDepot,0,0,0\nAsh,3,4,0.9";
    assert_eq!(capacity(plane, "name,capacity (kg)\nvan,1500"), 1.5);
}

#[test]
fn a_fleet_that_cannot_be_read_or_cannot_do_the_job_is_refused() {
    for (fleet, cause) in [
        ("name,capacity\nvan,lots", "fleet.csv, line 2"),
        ("name,capacity,range (km)\nvan,4000,120", "range (km)"),
        ("name,count,capacity\nvan,1.5,4000", "whole number"),
        ("name,count,capacity\nvan,1,4000\nvan,2,1000", "van"),
        ("name,count,capacity\nvan,9,1000\ncar,9,300", "Café Royal"),
        ("name,count,capacity\nvan,1,1300\ncar,1,700", "1100.5 kg"),
    ] {
        let error = with_fleet(&text_of("towns.csv"), fleet).unwrap_err();
        assert!(error.to_string().contains(cause), "{cause:?} not in: {error}");
    }
}
