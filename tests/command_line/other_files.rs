//! Workbooks, road distances and fleets, and the published solutions that need more than a file.

use crate::files::{benchmark, fixture};
use crate::program::{column, greenroute, scratch};

#[test]
fn a_workbook_and_every_form_of_distances_give_one_plan() {
    let cost = greenroute("solve towns.xlsx").cost();
    assert_ne!(greenroute("solve towns.xlsx --ignore Roads").cost(), cost);
    for words in [
        "towns.ods --sheet stops --distances-sheet roads",
        "towns.csv --distances towns.xls",
        "towns.geojson --distances towns-osrm.json",
        "towns-vroom.json --distances towns-bare.txt --distance-unit km",
    ] {
        assert!((greenroute("solve").words(words).cost() - cost).abs() < 1e-9, "{words}");
    }
}

#[test]
fn a_question_names_its_flag() {
    greenroute("solve towns.xlsx --sheet Friday").fails(1, "--sheet NAME");
    greenroute("solve towns.txt --distances towns-bare.txt").fails(1, "--distance-unit");
    greenroute("solve towns-km.csv").fails(1, "a matrix without stops");
    greenroute("solve fleet.csv").fails(1, "a fleet without stops");
    greenroute("solve towns.csv --fleet fleet.csv --capacity 9").fails(2, "--capacity");
}

#[test]
fn saved_work_and_links_hold_the_fleet_and_the_closed_roads() {
    let solve = "solve towns.csv --distances towns-km.csv --fleet fleet.csv";
    let (plan, file) = (greenroute(solve).json(), scratch().join("work.json"));
    assert_eq!(plan["cost"], greenroute("solve instance-v2.json").json()["cost"]);
    let link = greenroute(solve).words("--link https://example.org/ --save").path(&file).output();
    for checked in [greenroute("check").words(&link), greenroute("check").path(&file)] {
        let checked = checked.json();
        assert!((checked["cost"].as_f64().unwrap() - plan["cost"].as_f64().unwrap()).abs() < 1e-9);
        assert_eq!(checked["routes"][0]["vehicle_type"], plan["routes"][0]["vehicle_type"]);
    }
    greenroute("check").path(&file).words("-").input("Route #1: 1 3 2").fails(1, "cannot be used");
}

#[test]
fn version_2_of_saved_work_stays_readable() {
    let expected = greenroute("check instance-v2.json solution-v2.json --format sol").output();
    let fragment = std::fs::read_to_string(fixture("work-v2.link")).unwrap();
    for work in ["work-v2.json", &format!("https://example.org/#{fragment}")] {
        assert_eq!(greenroute("check --format sol").words(work).output(), expected);
    }
}

#[test]
fn version_2_keeps_slow_roads_rush_hours_and_the_wait_for_the_traffic() {
    let files = "towns.csv --distances towns-km.csv --durations towns-minutes.csv";
    let from_files = format!("{files} solution-v2-traffic.json --congestion 08:00-09:30@10");
    for source in [from_files.as_str(), "work-v2-traffic.json"] {
        let plan = greenroute("check").words(source).json();
        assert!((plan["cost"].as_f64().unwrap() - 81.928_504).abs() < 1e-6, "{source}");
        // It sits out the jam at its first customer.
        assert_eq!(plan["routes"][0]["leave"][1].as_f64(), Some(34_200.0), "{source}");
    }
}

#[test]
fn a_mixed_fleet_is_compared_with_the_best_single_type() {
    let (table, notes) = greenroute("compare fleet kite-fleet.vrp --format csv").exits(0);
    // Small vehicles alone take 1 and 3, 2, and 4; the others' costs are in the notes.
    let small = 30.0 + (17.0 + 73_f64.sqrt()) + 30.0 + 30.0;
    assert!((column(&table, "One type")[0] - small).abs() < 1e-9, "{table}");
    assert!((column(&table, "Mixed fleet")[0] - 132.0).abs() < 1e-9, "{table}");
    assert_eq!(notes.matches("With only the type").count(), 3, "{notes}");
    greenroute("compare fleet kite.vrp").fails(1, "--fleet");
}

#[test]
fn published_solutions_pass_without_flags() {
    let Some(folder) = benchmark("..") else { return };
    for (name, cost, note) in [
        ("cvrplib/E-n31-k7", 379.0, ""),
        ("cvrplib/F-n45-k4", 724.0, "nearest whole number: that rounding gives"),
        ("cvrplib/tai75a", 1618.36, "not rounded: that rounding gives"),
        ("fleets/X110-HD", 1_585_934.14, "times 0.01"),
        ("fleets/X148-HVRP", 8_028_527.16, "times 1000"),
        ("fleets/X101-FSMFD", 3_517_024.32, "times 0.01"),
    ] {
        let [instance, solution] = ["vrp", "sol"].map(|end| folder.join(format!("{name}.{end}")));
        let (verdict, notes) = greenroute("check").path(&instance).path(&solution).exits(0);
        let found: f64 = verdict.split_whitespace().last().unwrap().parse().unwrap();
        assert!((found - cost).abs() < 0.01 && notes.contains(note), "{name}: {verdict}{notes}");
    }
    let [instance, solution] =
        ["vrp", "sol"].map(|end| folder.join(format!("cvrplib/F-n45-k4.{end}")));
    greenroute("check --rounding none").path(instance).path(solution).fails(1, "states a cost");
}
