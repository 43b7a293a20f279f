//! Solutions in and out.

use greenroute::internal::formats::{PlanFormat, csv_cell, read_solution, write_plan};
use greenroute::internal::model::{Coordinates, Instance, Metric, Plan, Rounding, Trip};
use greenroute::internal::speed::optimal_plan;

use crate::{edited, read, text_of};

fn verify(instance: &Instance, solution: &str) -> Result<Plan, String> {
    read_solution(solution.as_bytes()).map_err(|error| error.to_string())?.verify(instance)
}

#[track_caller]
fn assert_rejected(instance: &str, solution: &str, cause: &str) {
    let message = verify(&read(text_of(instance)), solution).unwrap_err();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn every_format_reads_back_to_the_same_cost() {
    for fixture in ["towns.txt", "towns.csv", "instance-v1.json", "instance-v1-matrix.json"] {
        let mut instance = read(text_of(fixture));
        instance.name = "Cost 1\nRoute #1: 9".to_owned();
        let plan = optimal_plan(&instance.problem, &[vec![1, 2], vec![3]].map(Trip::from));
        for format in PlanFormat::ALL {
            let text = write_plan(format, &instance, &plan, 0.5).unwrap();
            let back = verify(&instance, &text).unwrap_or_else(|cause| panic!("{cause}\n{text}"));
            assert_eq!(back.trips(), plan.trips());
            assert!((back.cost() / plan.cost() - 1.0).abs() < 1e-12, "{fixture} as {format:?}");
        }
    }
}

#[test]
fn version_1_stays_readable() {
    let plan = verify(&read(text_of("towns.txt")), &text_of("solution-v1.json")).unwrap();
    assert!((plan.cost() - 45.621_16).abs() < 1e-5);
}

#[test]
fn other_programs_solutions_are_read() {
    let kite = read(text_of("kite.vrp"));
    for solution in [
        "Solution\nRoute  1 : 1 2\nRoute  2 : 3 4\n",
        "route #1: 0 1 2 0\r\nRoute #2:\r\nRoute #3: 3, 4\r\nCost: 66.00\r\nTime 3.2",
        r#"{"cost": 66, "routes": [{"customers": [1, 2]}, {"customers": [3, 4]}]}"#,
    ] {
        assert_eq!(verify(&kite, solution).unwrap().cost(), 66.0);
    }
}

#[test]
fn a_cost_must_be_right_to_its_printed_precision() {
    let routes = "Route #1: 1 3\nRoute #2: 2\nRoute #3: 4\nCost";
    // The routes cost 77 + √73 = 85.544004.
    for cost in ["86", "85.5", "85.54", "85.54405"] {
        assert!(verify(&read(text_of("kite.vrp")), &format!("{routes} {cost}")).is_ok(), "{cost}");
    }
    for cost in ["85", "85.6", "85.50", "85.5442"] {
        assert_rejected("kite.vrp", &format!("{routes} {cost}"), "cost 85.54400");
    }
}

#[test]
fn a_wrong_solution_is_rejected_with_the_reason() {
    assert_rejected("kite.vrp", "Route #1: 1 2\nRoute #2: 3", "customer 4 is not visited");
    assert_rejected("kite.vrp", "Route #1: 1 2\nRoute #2: 3 4 1", "twice");
    assert_rejected("kite.vrp", "Route #1: 1 2\nRoute #2: 3 5", "no customer 5");
    assert_rejected("kite.vrp", "Route #1: 1 2 3\nRoute #2: 4", "capacity");
    assert_rejected("kite.vrp", "Route #1: 1 2\nRoute #2: 3 four", "line 2");
    assert_rejected("kite.vrp", &text_of("kite.vrp"), "an instance, not a solution");
    assert_rejected("kite-solomon.txt", &text_of("kite.sol"), "late at customer 2");
    let json = |from, to| edited("solution-v1.json", from, to);
    assert_rejected("towns.txt", &json("84.0", "95"), "outside the speed limits");
    assert_rejected("towns.txt", &json("84.0", "0"), "outside the speed limits");
    assert_rejected("towns.txt", &json("84.0", "80"), "late at Harrogate");
    assert_rejected("towns.txt", &json("84.0", "88"), "states a cost");
    assert_rejected("towns.txt", &json("84.0, ", ""), "one speed for each");
    assert_rejected("towns.txt", &json("\"departure\": 0", "\"departure\": 5"), "leaves at");
    assert_rejected("towns.txt", &json("\"version\": 1", "\"version\": 3"), "newer");
}

#[test]
fn the_schedule_has_a_row_for_each_stop() {
    let mut instance = read(text_of("kite-solomon.txt"));
    instance.stop_names[1] = "=1+1".to_owned();
    let plan = optimal_plan(&instance.problem, &[vec![2, 1]].map(Trip::from));
    assert_eq!(
        write_plan(PlanFormat::Csv, &instance, &plan, 0.0).unwrap(),
        "route,stop,customer,name,arrival,start,departure,wait,demand,load,distance,cost\n\
         1,0,0,,,,0,,,,,\n\
         1,1,2,,15,15,17,0,5.5,10,15,15\n\
         1,2,1,'=1+1,27,40,42,13,4.5,4.5,10,10\n\
         1,3,0,,47,,,0,0,0,5,5\n"
    );
}

#[test]
fn names_stay_text_in_a_spreadsheet() {
    assert_eq!(csv_cell("\t@SUM(A1)"), "' @SUM(A1)");
    assert_eq!(csv_cell("-2;+3"), "\"'-2;'+3\"");
    assert_eq!(csv_cell("<b>\"x\", y</b>"), "\"<b>\"\"x\"\", y</b>\"");
}

#[test]
fn geojson_has_longitude_first_and_needs_real_places() {
    let towns = read(text_of("towns.csv"));
    let plan = optimal_plan(&towns.problem, &[vec![1, 2, 3]].map(Trip::from));
    let text = write_plan(PlanFormat::GeoJson, &towns, &plan, 0.0).unwrap();
    let json: serde_json::Value = serde_json::from_str(&text).unwrap();
    assert_eq!(json["type"], "FeatureCollection");
    let line = &json["features"][0]["geometry"];
    assert_eq!(line["type"], "LineString");
    assert_eq!(line["coordinates"][1], serde_json::json!([-1.0815, 53.959]));
    assert_eq!(json["features"][2]["properties"]["name"], "Café Royal");
    assert!(
        write_plan(PlanFormat::GeoJson, &read(text_of("kite.vrp")), &Plan::default(), 0.0).is_err()
    );
}

#[test]
fn geojson_lines_are_cut_at_the_antimeridian() {
    let mut fiji = read(text_of("towns.csv"));
    fiji.coordinates =
        Coordinates::Globe(vec![[179.0, -17.0], [-177.0, -15.0], [179.5, -16.0], [178.0, -18.0]]);
    let plan = optimal_plan(&fiji.problem, &[vec![1], vec![2, 3]].map(Trip::from));
    let text = write_plan(PlanFormat::GeoJson, &fiji, &plan, 0.0).unwrap();
    let json: serde_json::Value = serde_json::from_str(&text).unwrap();
    let pieces = serde_json::json!([
        [[179.0, -17.0], [180.0, -16.5]],
        [[-180.0, -16.5], [-177.0, -15.0], [-180.0, -16.5]],
        [[180.0, -16.5], [179.0, -17.0]]
    ]);
    assert_eq!(json["features"][0]["geometry"]["type"], "MultiLineString");
    assert_eq!(json["features"][0]["geometry"]["coordinates"], pieces);
    assert_eq!(json["features"][1]["geometry"]["type"], "LineString");
    assert!(verify(&fiji, &text).is_ok());
}

#[test]
fn the_stated_cost_shows_the_rounding() {
    let kite = read(text_of("kite.vrp"));
    let fitted = |cost: &str| {
        let text = format!("Route #1: 1 3\nRoute #2: 2\nRoute #3: 4\nCost {cost}");
        let reading = read_solution(text.as_bytes()).unwrap().with_fitting_rounding(&kite);
        reading.map(|reading| reading.instance.metric)
    };
    let metric = |rounding| Some(Metric::Euclidean { rounding, scale: 1.0 });
    assert_eq!(fitted("85.544"), None);
    assert_eq!(fitted("86.000"), metric(Rounding::Nearest));
    assert_eq!(fitted("85.500"), metric(Rounding::Truncate1));
    assert_eq!(fitted("85.700"), None);
}
