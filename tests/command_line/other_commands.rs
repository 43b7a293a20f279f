//! `generate`, `bench`, `compare`, `tradeoff` and the help.

use std::fs::read_to_string;

use crate::program::{column, greenroute, scratch};

#[test]
fn every_command_s_help_shows_examples() {
    for command in ["", "solve", "check", "generate", "bench", "compare", "tradeoff"] {
        assert!(greenroute(command).words("--help").output().contains("Examples:\n  greenroute"));
    }
}

#[test]
fn generated_instances_solve_to_the_same_cost_in_both_formats() {
    for layout in ["towns", "uniform", "clustered"] {
        let cost = |format| {
            let generate = greenroute("generate --customers 8 --windows B --seed 5 --layout");
            let instance = generate.words(layout).words(format).output();
            greenroute("solve - --restarts 2").input(&instance).cost()
        };
        assert_eq!(cost("--format json"), cost("--format prplib"));
    }
    assert_ne!(greenroute("generate --seed 1").output(), greenroute("generate --seed 2").output());
}

#[test]
fn random_windows_can_be_kept_at_a_lower_speed_limit() {
    let instance = greenroute("generate --customers 100 --windows b --max-speed 55").output();
    let plan = greenroute("solve - --iterations 100").input(&instance).json();
    assert!(plan["routes"][0]["speeds_kmh"][0].as_f64().unwrap() < 55.001);
}

#[test]
fn a_prplib_file_gets_new_windows_and_keeps_the_rest() {
    let (before, after) = (
        greenroute("generate towns.txt").output(),
        greenroute("generate towns.txt --windows b").output(),
    );
    assert!(before.lines().take(12).eq(after.lines().take(12)));
    for row in after.lines().skip(12) {
        let times: Vec<f64> = row.split('\t').skip(3).map(|cell| cell.parse().unwrap()).collect();
        assert!((2000.0..=5000.0).contains(&(times[1] - times[0])), "{row}");
    }
}

#[test]
fn the_template_solves_as_it_is() {
    let template = greenroute("generate --template").output();
    assert!(greenroute("solve -").input(&template).output().contains("Harrogate"));
}

#[test]
fn bench_keeps_every_run_and_goes_on_after_a_bad_file() {
    let folder = scratch();
    let bench =
        greenroute("bench kite.vrp nowhere.txt kite.csv --seeds 2 --seed 7 --restarts 2 --csv");
    let (table, errors) =
        bench.path(folder.join("runs.csv")).words("--solutions").path(&folder).exits(1);
    assert!(errors.contains("nowhere.txt") && errors.contains("1 of 3 files"), "{errors}");
    assert_eq!(table.lines().filter(|line| line.contains("66.00")).count(), 2);
    let runs = read_to_string(folder.join("runs.csv")).unwrap();
    assert_eq!(
        (column(&runs, "seed"), column(&runs, "cost")),
        (vec![7.0, 8.0, 7.0, 8.0], vec![66.0; 4])
    );
    assert_eq!(greenroute("check kite.csv").path(folder.join("kite~2-8.json")).cost(), 66.0);
}

#[test]
fn the_shortest_plan_is_shorter_and_dearer_than_the_cheapest() {
    let folder = scratch();
    let table = greenroute("compare shortest example --restarts 5 --format csv --solutions")
        .path(&folder)
        .output();
    let [shortest, cheapest] = ["Shortest distance", "Least cost"].map(|side| column(&table, side));
    let (cost, distance) = (0, 2);
    assert!(shortest[distance] < cheapest[distance] && shortest[cost] > cheapest[cost], "{table}");
    let checked = greenroute("check example").path(folder.join("shortest-distance.json")).cost();
    assert!((checked - shortest[cost]).abs() < 1e-9);
    greenroute("compare shortest kite.vrp").fails(1, "prp");
}

#[test]
fn each_side_of_a_comparison_is_the_run_that_solve_makes() {
    let problem = "example:uk50-tight --iterations 300";
    for (comparison, sides) in [
        (
            "speeds",
            [("Static speeds", "--static-speeds"), ("Dynamic speeds", "--method published")],
        ),
        ("partitioning", [("Without SP", "--no-partitioning"), ("With SP", "")]),
        ("methods", [("Published", "--method published"), ("Tuned", "--method tuned")]),
    ] {
        let table = greenroute("compare --format csv").words(comparison).words(problem).output();
        for (label, flags) in sides {
            let alone = greenroute("solve").words(problem).words(flags).cost();
            assert!((column(&table, label)[0] - alone).abs() < 1e-9, "{label}");
        }
    }
}

#[test]
fn the_trade_off_buys_hours_with_co2() {
    let folder = scratch();
    let (table, notes) =
        greenroute("tradeoff example --restarts 2 --points 6 --format csv --solutions")
            .path(&folder)
            .exits(0);
    let (co2, hours) = (column(&table, "co2_kg"), column(&table, "hours"));
    assert!(
        co2.len() >= 4 && co2.is_sorted_by(|a, b| a < b) && hours.is_sorted_by(|a, b| a > b),
        "{table}"
    );
    assert!(notes.contains("convex"));
    let checked = greenroute("check example").path(folder.join("point-2.json")).cost();
    assert!((checked - column(&table, "cost")[1]).abs() < 1e-9);
    greenroute("tradeoff kite.vrp").fails(1, "prp");
}
