//! The public benchmark files, the awkward cases, and files as others publish them.

use std::fs::read_to_string;

use crate::files::{benchmark, standard_files};
use crate::program::{column, greenroute, scratch};

#[test]
fn every_awkward_case_has_its_expected_outcome() {
    let Some(folder) = benchmark("../cases") else { return };
    let mut expected = csv::Reader::from_path(folder.join("expected.csv")).unwrap();
    let rows: Vec<_> = expected.records().map(Result::unwrap).collect();
    assert!(!rows.is_empty());
    for row in rows {
        for method in ["published", "tuned"] {
            let solve = greenroute("solve --method").words(method).path(folder.join(&row[0]));
            match row[1].parse::<f64>() {
                Ok(optimum) => {
                    assert!((solve.cost() - optimum).abs() < 1e-4, "{} by {method}", &row[0])
                }
                Err(_) => {
                    let (_, error) = solve.exits(1);
                    let (_, cause) = error.split_once(&row[0]).unwrap();
                    assert!(cause.contains(&row[2]), "{error}");
                }
            }
        }
    }
}

#[test]
fn every_wild_file_solves_asks_or_is_refused_for_the_right_reason() {
    let Some(folder) = benchmark("wild") else { return };
    for (file, answers) in [
        ("A-n32-k5.vrp", Ok("")),
        ("E-n13-k4.vrp", Ok("")),
        ("P-n16-k8.vrp", Ok("")),
        ("RC208.vrp", Ok("")),
        ("belgium-road-km-n50-k10.vrp", Ok("")),
        ("gh-C1_2_1.txt", Ok("")),
        ("latlon-customers.csv", Ok("--capacity=6 --depot=63.7,9.6")),
        ("latlon-jobs.csv", Err("pickup and delivery")),
        ("lkh-C101.50.5.vrptw", Ok("")),
        ("orlib-vrpnc1.txt", Ok("")),
        ("pyvrp-OkSmall.txt", Ok("")),
        ("refuse-E-n29-k4-s7.evrp", Err("electric")),
        ("refuse-mdvrptw-PR11A.vrp", Err("several depots")),
        ("solomon-C101.25.txt", Ok("")),
        ("solomon-C101.csv", Ok("--capacity=200")),
    ] {
        let path = &folder.join(file);
        let solve = || greenroute("solve --iterations 100 --format sol").path(path);
        match answers {
            Err(variant) => solve().fails(1, variant),
            Ok(answers) => {
                for (flag, _) in answers.split(' ').filter_map(|answer| answer.split_once('=')) {
                    solve().fails(1, flag);
                }
                let solution = solve().words(answers).output();
                greenroute("check").path(path).words("-").words(answers).input(&solution).output();
            }
        }
    }
}

#[test]
fn small_wild_files_reach_their_known_optima() {
    let Some(folder) = benchmark("wild") else { return };
    for (file, optimum) in [
        ("E-n13-k4.vrp", 247.0),
        ("P-n16-k8.vrp", 450.0),
        ("solomon-C101.25.txt", 191.3),
        ("lkh-C101.50.5.vrptw", 362.4),
    ] {
        let cost = greenroute("solve --method published").path(folder.join(file)).cost();
        assert!((cost - optimum).abs() < 1e-6, "{file}: {cost}");
    }
}

#[test]
fn both_methods_are_optimal_on_a_matrix_that_breaks_the_triangle_inequality() {
    let Some(path) = benchmark("../cvrplib/E-n31-k7.vrp") else { return };
    for method in ["published", "tuned"] {
        assert_eq!(
            greenroute("solve --method").words(method).path(&path).cost(),
            379.0,
            "{method}"
        );
    }
}

#[test]
fn check_reproduces_every_published_solution() {
    let Some(folder) = benchmark("") else { return };
    let mut files = standard_files();
    files.retain(|file| !file.contains("/UK"));
    files.extend(["wild/A-n32-k5.vrp", "wild/P-n16-k8.vrp"].map(String::from));
    for instance in files.iter().map(|file| folder.join(file)) {
        let solution = &instance.with_extension("sol");
        let cost = greenroute("check").path(&instance).path(solution).cost();
        let text = read_to_string(solution).unwrap();
        let stated = text.split_whitespace().last().unwrap();
        let decimals = stated.split_once('.').map_or(0, |(_, decimals)| decimals.len());
        let tolerance = (0.5 / 10_f64.powi(decimals as i32)).max(1e-6 * cost);
        assert!((cost - stated.parse::<f64>().unwrap()).abs() <= tolerance, "{solution:?}: {cost}");
    }
}

#[test]
fn bench_sets_the_published_fleet_and_allows_for_service_time() {
    let Some(path) = benchmark("cmt/CMT6.vrp") else { return };
    let runs = scratch().join("runs.csv");
    let table =
        greenroute("bench --objective fcvrp --restarts 3 --csv").path(&runs).path(path).output();
    assert!(table.contains("755.39") && table.contains("0.69"), "{table}");
    let runs = read_to_string(runs).unwrap();
    let [cost, vehicles, gap] =
        ["cost", "vehicles", "gap_percent"].map(|name| column(&runs, name)[0]);
    assert!(vehicles <= 6.0 && (gap - 100.0 * ((cost + 500.0) / 1255.39 - 1.0)).abs() < 1e-9);
}
