//! Spreadsheets of customers.

use greenroute::internal::formats::{
    DecimalMark, Depot, Question, ReadOptions, SPREADSHEET_TEMPLATE,
};
use greenroute::internal::model::{Coordinates, Objective, Stop};

use crate::{edited, notes, read, read_with, refused, text_of, try_read};

const NO_DEPOT: &str = "id,lat,lon,demand\nN1,50,1,3\nN2,51,1,4\n";

/// A sheet with more columns after `x,y,demand`, and these cells in them for its one customer.
fn sheet(headings: &str, cells: &str) -> String {
    format!("Capacity: 10\nx,y,demand,{headings}\n0,0,0\n3,4,1,{cells}\n")
}

fn customer(headings: &str, cells: &str) -> Stop {
    read(sheet(headings, cells)).problem.stops[1]
}

#[test]
fn real_places_make_a_prp_in_physical_units() {
    let instance = read(text_of("towns.csv"));
    let problem = &instance.problem;
    assert_eq!((problem.objective, problem.fleet[0].capacity), (Objective::Prp, 3650.0));
    assert_eq!(instance.stop_names[1..3], ["Café Royal", "Smith, Jones and Co"]);
    assert_eq!(
        problem.stops[1],
        Stop { demand: 1250.5, ready: 25_200.0, due: 27_300.0, service: 1200.0 }
    );
    assert_eq!(problem.stops[3].due, f64::INFINITY);
    assert_eq!(read(SPREADSHEET_TEMPLATE).problem.customer_count(), 5);
}

#[test]
fn distances_are_great_circles_times_a_stated_detour() {
    let sheet = "lat,lon,demand,capacity\n50,1.5 W,0,9\n51° N,-1.5,1\n";
    let degree = 111_195.08;
    assert!((read(sheet).problem.distance(0, 1) - 1.3 * degree).abs() < 0.1);
    assert!(notes(sheet).contains("detour factor of 1.3"));
    let options = ReadOptions { detour: Some(1.0), ..ReadOptions::default() };
    assert!((read_with(sheet, &options).problem.distance(0, 1) - degree).abs() < 0.1);
    refused(sheet.replace("50", "500"), &["line 2", "latitude is 500"]);
    refused(sheet.replace("50", "NaN"), &["line 2", "“NaN”"]);
}

#[test]
fn headings_come_in_any_case_order_and_unit() {
    let expected = Stop { demand: 1.0, ready: 510.0, due: 720.0, service: 15.0 };
    assert_eq!(customer("ReadyTime,DUE DATE,Service_Time", "510,720,15"), expected);
    assert_eq!(customer("duration,tw_end,tw_start", "0:15,12:00,08:30"), expected);
    assert_eq!(customer("Opens (h),Closes [h],service_sec", "8.5,12,900"), expected);
    assert_eq!(customer("time window,service", "8:30 am - 12 pm,15 min"), expected);
    assert_eq!(customer("from,to,service", "2020-07-04T08:30Z,2020-07-04T12:00Z,15"), expected);
    let tonnes = read("Weight (t);Lng;Lat;Capacity (kg)\n0;1;50;3000\n1,5;1;51\n").problem;
    assert_eq!((tonnes.stops[1].demand, tonnes.fleet[0].capacity), (1500.0, 3000.0));
}

#[test]
fn a_missing_depot_and_capacity_are_asked_for_together() {
    let choices = vec!["N1".to_owned(), "N2".to_owned()];
    let questions = [Question::Depot { choices, on_globe: true }, Question::Capacity];
    assert_eq!(refused(NO_DEPOT, &["depot", "capacity"]).questions, questions);

    let with =
        |depot| ReadOptions { depot: Some(depot), capacity: Some(9.0), ..ReadOptions::default() };
    let named = read_with(NO_DEPOT, &with(Depot::Named("n2".to_owned())));
    assert_eq!(named.stop_names, ["N2", "N1"]);
    assert_eq!(read_with(NO_DEPOT, &with(Depot::Row(1))), named);
    let placed = read_with(NO_DEPOT, &with(Depot::At([52.0, 2.0])));
    assert_eq!(placed.coordinates, Coordinates::Globe(vec![[2.0, 52.0], [1.0, 50.0], [1.0, 51.0]]));
    for wrong in [Depot::Named("N3".to_owned()), Depot::Row(2), Depot::At([100.0, 0.0])] {
        assert_eq!(try_read(NO_DEPOT, &with(wrong)).unwrap_err().questions, questions[..1]);
    }
}

#[test]
fn the_depot_is_found_wherever_it_is() {
    let names =
        |headings, rows| read(format!("capacity,9\n{headings},x,y,demand\n{rows}")).stop_names;
    assert_eq!(
        names("name", "Home Depot,1,1,2\nB,2,2,0\nNorth depot,0,0,"),
        ["North depot", "Home Depot", "B"]
    );
    assert_eq!(names("name,type", "A,customer,1,1,0\nB,Depot,0,0,0"), ["B", "A"]);
    assert_eq!(names("name,is_depot", "A,no,1,1,0\nB,yes,0,0,0"), ["B", "A"]);
    assert_eq!(names("name", "Route 66: the diner,1,1,2\nB,0,0,0"), ["B", "Route 66: the diner"]);
    refused(
        "name,x,y,demand\nDepot 1,0,0,0\nDepot 2,1,1,0\nA,2,2,1",
        &["line 3", "several depots"],
    );
    refused(sheet("depot", "North"), &["line 4", "several depots"]);
}

#[test]
fn a_column_that_could_change_the_answer_is_never_passed_over() {
    refused(sheet("pickup", "4"), &["line 2", "pickup and delivery"]);
    refused(sheet("Skills", "fridge"), &["only some vehicles"]);
    refused(sheet("type", "Pickup"), &["line 4", "pickup and delivery"]);
    refused(sheet("capacity", "12"), &["line 4", "capacities differ"]);
    refused(sheet("volume", "4"), &["“demand” and “volume”"]);
    let error = refused(sheet("Priority", "2"), &["might change the answer"]);
    assert_eq!(
        error.questions,
        [Question::WhatColumn { heading: "Priority".to_owned(), guess: None }]
    );
    let options =
        ReadOptions { ignored_columns: vec!["priority".to_owned()], ..ReadOptions::default() };
    assert_eq!(read_with(sheet("Priority", "2"), &options).problem.stops[1].demand, 1.0);
    assert!(notes(sheet("phone,pickup", "0123,0")).contains("Not used: “phone” and “pickup”"));
    refused(format!("Max speed: 50\n{}", sheet("name", "Ash")), &["line 1", "“Max speed: 50”"]);
}

#[test]
fn what_is_ambiguous_is_explained() {
    let thousands = "x;y;demand;capacity\n0;0;0;5000\n3;4;1.250\n";
    let error = refused(thousands, &["line 3", "1.25", "1250"]);
    assert_eq!(error.questions, [Question::DecimalMark { example: "1.250".to_owned() }]);
    let options = ReadOptions { decimal_mark: Some(DecimalMark::Comma), ..ReadOptions::default() };
    assert_eq!(read_with(thousands, &options).problem.stops[1].demand, 1250.0);
    assert_eq!(read(thousands.replace("3;4", "3,5;4")).problem.stops[1].demand, 1250.0);

    refused(sheet("opens,closes", "08:00,17"), &["line 4", "minutes or hours"]);
    refused("lat,lon,demand,due\n50,1,0,18\n50.1,1,1,12", &["minutes or hours"]);
    refused(sheet("opens,closes", "2020-07-04 22:00,2020-07-06 02:00"), &["line 4", "24 hours"]);
    refused("x y demand due\n0 0 0 99\n3 4 1\n", &["line 3", "3 words for 4 columns"]);
}

#[test]
fn damaged_rows_get_the_line_and_the_cause() {
    refused(edited("kite.csv", "10,22,3,", "10,22,3,5,5"), &["line 5", "5 cells"]);
    refused(edited("kite.csv", "10,22,3,", "10,22,,"), &["line 5", "demand is missing"]);
    refused(edited("kite.csv", "10,22,3,", "10,,3,"), &["line 5", "y is missing"]);
    refused(sheet("name", "\"Ash\n5,5,1,Birch"), &["line 4", "never closed"]);
    refused(format!("x,y,demand{}\n0,0,0", ",a".repeat(500)), &["line 1", "500 cells"]);
    refused("x,y,colour\n0,0,red", &["line 1", "demand"]);
    refused("x,y,demand\n", &["no customer"]);
}

#[test]
fn a_row_of_totals_is_not_a_customer() {
    assert_eq!(read(text_of("towns.csv") + "Total,,,3100.5\n"), read(text_of("towns.csv")));
    assert!(notes(text_of("towns.csv") + "Total,53,-1,3100.5\n").contains("row of totals"));
    assert_eq!(read(text_of("towns.csv") + "Total,53.7,-1.5,40\n").stop_names[4], "Total");
}

#[test]
fn times_and_units_are_never_guessed_wrongly() {
    refused(sheet("window", "2:00-4:00 pm"), &["line 4", "am or pm after both"]);
    assert_eq!(customer("window", "8:00-9:00 am").due, 540.0);
    assert_eq!(customer("opens,closes", "0830,1200"), customer("opens,closes", "08:30,12:00"));
    assert_eq!(customer("e,l,s", "5,60,10"), customer("ready,due,service", "5,60,10"));
    assert_eq!(customer("service (in hours)", "2").service, 120.0);
}

#[test]
fn a_name_that_is_a_keyword_elsewhere_is_only_a_name() {
    let instance = read("Capacity: 9\nname,x,y,demand\nDepot,0,0,0\nDimension Ltd,3,4,1\n");
    assert_eq!(instance.stop_names[1], "Dimension Ltd");
}
