//! VRPLIB in its dialects.

use greenroute::internal::formats::{Question, ReadOptions};
use greenroute::internal::model::{Coordinates, Rounding};

use crate::{edited, notes, read, read_with, refused, text_of};

const DEMANDS: &str = "DEMAND_SECTION\n1 0\n2 1\n3 1\n4 1\nDEPOT_SECTION\n1\n-1\n";

fn with(lines: &str) -> String {
    edited("kite.vrp", "DEPOT_SECTION", &format!("{lines}\nDEPOT_SECTION"))
}

/// The distance between two points under a rule.
fn distance(head: &str, from: &str, to: &str) -> f64 {
    let nodes = format!("NODE_COORD_SECTION\n1 {from}\n2 {to}\nDEMAND_SECTION\n1 0\n2 1");
    read(format!("CAPACITY: 1\nEDGE_WEIGHT_TYPE: {head}\n{nodes}")).problem.distance(0, 1)
}

#[test]
fn every_layout_gives_the_same_matrix() {
    let full = "0 12 13 14 12 0 23 24 13 23 0 34 14 24 34 0";
    let expected: Vec<f64> = full.split(' ').map(|cell| cell.parse().unwrap()).collect();
    for (layouts, numbers) in [
        (["FULL_MATRIX"; 2], full),
        (["UPPER_ROW", "LOWER_COL"], "12 13 14\n23 24\n34"),
        (["LOWER_ROW", "UPPER_COL"], "12 13 23 14\n24 34"),
        (["UPPER_DIAG_ROW", "LOWER_DIAG_COL"], "0 12 13 14 0 23 24 0 34 0"),
        (["LOWER_DIAG_ROW", "UPPER_DIAG_COL"], "9999 12 9999 13 23 9999 14 24 34 9999"),
    ] {
        for layout in layouts {
            let head =
                format!("CAPACITY: 9\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}");
            let file = |numbers| format!("{head}\nEDGE_WEIGHT_SECTION\n{numbers}\n{DEMANDS}");
            assert_eq!(
                read(file(numbers.to_owned())).problem.distances.cells(),
                expected,
                "{layout}"
            );
            refused(file(format!("{numbers} 7")), &["line 4", "this layout needs"]);
        }
    }
}

#[test]
fn ids_may_have_gaps_and_the_depot_be_anywhere() {
    let instance = read(
        "CAPACITY : 9\nEDGE_WEIGHT_UNIT_OF_MEASUREMENT: km\n\
         NODE_COORD_SECTION\n70 51 4 Oak_End\n5 52 5 Hub\n31 53 6 Elm Row\n\
         EDGE_WEIGHT_SECTION\n0 1 2\n3 0 4\n5 6 0\n\
         DEMAND_SECTION\n31 2\n70 1\n5 0\nDEPOT_SECTION\n5\n",
    );
    assert_eq!(instance.stop_names, ["Hub", "Oak End", "Elm Row"]);
    assert_eq!(
        instance.coordinates,
        Coordinates::Globe(vec![[5.0, 52.0], [4.0, 51.0], [6.0, 53.0]])
    );
    assert_eq!(instance.problem.distances.cells(), [0.0, 3.0, 4.0, 1.0, 0.0, 2.0, 6.0, 5.0, 0.0]);
    assert_eq!(instance.problem.stops[1].demand, 1.0);
}

#[test]
fn euc_2d_is_rounded_as_its_benchmark_sets_have_it() {
    assert_eq!(distance("EUC_2D", "0 0", "2 3"), 4.0);
    assert_eq!(distance("EUC_2D", "0 0", "2.0 3"), 13_f64.sqrt());
    assert_eq!(distance("EUC_2D\nTIME_WINDOW_SECTION\n1 0 inf\n2 0 9", "0 0", "2.0 3"), 3.6);
}

#[test]
fn other_rules_are_followed() {
    for (rule, expected) in [
        ("CEIL_2D", 15.0),
        ("FLOOR_2D", 14.0),
        ("FLOOR_2D\nSCALE: 10", 14.4),
        ("FLOOR_2D\nSCALE: 1000", 14.422),
        ("EUC_2D\nSCALE: 100", 14.42),
        ("EXACT_2D", 208_f64.sqrt()),
        ("MAN_2D", 20.0),
        ("MAX_2D", 12.0),
        ("ATT", 5.0),
        ("FUNCTION\nEDGE_WEIGHT_FORMAT: EUC_2D", 14.0),
    ] {
        assert_eq!(distance(rule, "0 0", "8 12"), expected, "{rule}");
    }
    // A degree and a half along the equator of TSPLIB's Earth is 166.99 km.
    assert_eq!(distance("GEO", "0.0 0.0", "0.0 1.30"), 167.0);
    let options = ReadOptions { rounding: Some(Rounding::Truncate1), ..ReadOptions::default() };
    let problem = read_with(edited("kite.vrp", "EUC_2D", "CEIL_2D"), &options).problem;
    assert_eq!(problem.distance(1, 4), 14.4);
}

#[test]
fn limits_and_service_times_are_read() {
    let problem = read(with("DISTANCE : 80\nSERVICE_TIME : 3\nVEHICLES : 2")).problem;
    assert_eq!((problem.stops[0].due, problem.vehicles), (80.0, Some(2)));
    assert_eq!((problem.stops[0].service, problem.stops[4].service), (0.0, 3.0));
    assert_eq!(read(with("DISTANCE : 0")).problem.stops[0].due, f64::INFINITY);
    assert_eq!(read(with("VEHICLES_MAX_DISTANCE: 70")).problem.stops[0].due, 70.0);
    let sections = "SERVICE_TIME_SECTION\n1 0\n2 1\n3 2\n4 3\n5 4\n\
                    TIME_WINDOW_SECTION\n1 10 900\n2 0 99\n3 0 99\n4 20 99\n5 0 99";
    let stops = read(with(sections)).problem.stops;
    assert_eq!((stops[0].ready, stops[3].ready, stops[3].service), (10.0, 20.0, 3.0));
    refused(with(&format!("{sections}\nVEHICLES_MAX_DURATION: 90")), &["VEHICLES_MAX_DURATION"]);
}

#[test]
fn variants_are_refused_by_name() {
    let typed = |kind| edited("kite.vrp", "CVRP", kind);
    refused(typed("MDVRP"), &["line 2", "several depots"]);
    refused(typed("PDPTW"), &["pickup and delivery"]);
    refused(typed("EVRP"), &["electric"]);
    refused(typed("OVRP"), &["do not return"]);
    refused(typed("TSP"), &["travelling salesman"]);
    refused(edited("kite.vrp", "1\n-1", "1\n2\n-1"), &["several depots"]);
    refused(edited("kite.vrp", "4 3\n", "4 -3\n"), &["line 16", "pickup"]);
    refused(edited("kite.vrp", "4 3\n", "4 3 8\n"), &["several kinds of load"]);
    refused(with("BACKHAUL_SECTION\n1 0"), &["backhauls"]);
    refused(with("PRIZE_SECTION\n1 0"), &["prizes"]);
    refused(with("RELEASE_TIME_SECTION\n1 0"), &["release times"]);
    refused(with("CAPACITIES\n10 20"), &["mixed"]);
    refused(with("VEHICLES_ALLOWED_CLIENTS_SECTION\n1 2"), &["only some vehicles"]);
    refused(with("VEHICLES_RELOAD_DEPOT_SECTION\n1 1"), &["multi-trip"]);
    refused(edited("kite.vrp", "EUC_2D", "XRAY1"), &["line 4", "XRAY1"]);
}

#[test]
fn an_unknown_keyword_is_left_out_only_with_consent() {
    let file = with("DRAFT_LIMIT_SECTION\n1 5\n2 7");
    let name = "DRAFT_LIMIT_SECTION".to_owned();
    let error = refused(&file, &["line 18", &name]);
    assert_eq!(error.questions, [Question::IgnoreColumn { name: name.clone() }]);
    let options =
        ReadOptions { ignored_columns: vec![name.to_lowercase()], ..ReadOptions::default() };
    assert_eq!(read_with(file, &options), read(text_of("kite.vrp")));
}

#[test]
fn sections_must_agree() {
    let kite = |from, to| edited("kite.vrp", from, to);
    refused(kite("DIMENSION : 5", "DIMENSION : 6"), &["5 nodes", "DIMENSION is 6"]);
    refused(kite("4 3\n", ""), &["DEMAND_SECTION", "no row for node 4"]);
    refused(kite("4 3\n", "9 3\n"), &["line 16", "node 9"]);
    refused(kite("4 3\n", "3 3\n"), &["line 16", "twice"]);
    refused(kite("1\n-1", "8\n-1"), &["node 8"]);
    refused(with("EDGE_WEIGHT_SECTION\n0 1"), &["ambiguous", "EUC_2D"]);
    refused(with("CAPACITY : 12"), &["CAPACITY", "twice"]);
    assert_eq!(refused(kite("CAPACITY : 10", ""), &["capacity"]).questions, [Question::Capacity]);
    assert!(notes(kite("DEPOT_SECTION\n1\n-1", "")).contains("names no depot"));
}

#[test]
fn an_unknown_keyword_at_the_top_is_not_taken_for_a_title() {
    refused(format!("SALESMEN : 1\n{}", text_of("kite.vrp")), &["line 1", "SALESMEN"]);
}
