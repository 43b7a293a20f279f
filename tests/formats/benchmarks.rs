//! Recognising the public benchmarks, and their published figures.

use std::path::Path;

use greenroute::internal::formats::{Named, ReadOptions, read_instance};
use greenroute::internal::generate::{Area, Recipe, Windows};
use greenroute::internal::model::{Coordinates, Emvrp, Instance, Objective, Problem};
use greenroute::internal::reference::{published_fleet, recognise};

use crate::files::{benchmark, standard_files};

/// Under another name, so that only its content can give it away.
fn load(path: &Path, objective: &str) -> Instance {
    let options = ReadOptions { objective: Objective::named(objective), ..ReadOptions::default() };
    let instance = read_instance(&std::fs::read(path).unwrap(), "", &options).unwrap().instance;
    Instance { name: "renamed".to_owned(), ..instance }
}

#[test]
fn the_figures_are_those_published() {
    let Some(folder) = benchmark("") else { return };
    let files: Vec<_> = standard_files().iter().map(|file| folder.join(file)).collect();
    let mut compared = 0;
    for (table, objective) in [
        ("prplib", "prp"),
        ("prp-tight-published", "prp"),
        ("vrptw", "distance"),
        ("fcvrp", "fcvrp"),
        ("emvrp", "emvrp"),
    ] {
        let mut reader =
            csv::Reader::from_path(folder.join(format!("../reference/{table}.csv"))).unwrap();
        for row in reader.records().map(Result::unwrap) {
            let path = files.iter().find(|path| path.file_stem().unwrap() == &row[0]);
            let Some(path) = path else { continue };
            let mut instance = load(path, objective);
            instance.problem.vehicles = published_fleet(&instance).or(instance.problem.vehicles);
            let service: f64 = instance.problem.stops.iter().map(|stop| stop.service).sum();
            let allowance = if objective == "fcvrp" { service } else { 0.0 };
            let found = recognise(&instance).unwrap();
            assert_eq!(
                (found.name, found.best_cost),
                (&row[0], row[1].parse::<f64>().unwrap() - allowance)
            );
            compared += 1;
        }
    }
    assert_eq!(compared, 48 + 96 + 56 + 34 + 34);
}

#[test]
fn any_change_that_matters_loses_the_gap() {
    let Some(path) = benchmark("prplib/UK10_01.txt") else { return };
    let original = Instance { name: "UK10_01".to_owned(), ..load(&path, "prp") };
    assert_eq!(recognise(&original).unwrap().best_cost, 170.64);
    let changes: [fn(&mut Problem); 8] = [
        |problem| problem.stops[3].demand += 1.0,
        |problem| problem.fleet[0].capacity += 1.0,
        |problem| problem.speed_limits.max += 1.0,
        |problem| problem.prices.carbon_per_tonne = 1.0,
        |problem| problem.fleet[0].vehicle.curb_weight += 1.0,
        |problem| problem.free_departure = true,
        |problem| problem.vehicles = Some(1),
        |problem| problem.objective = Objective::Distance,
    ];
    for change in changes {
        let mut instance = original.clone();
        change(&mut instance.problem);
        assert_eq!(recognise(&instance), None);
    }
}

#[test]
fn fuel_and_energy_costs_compare_only_under_the_published_fleet() {
    let Some(path) = benchmark("cmt/CMT6.vrp") else { return };
    let mut instance = load(&path, "fcvrp");
    assert_eq!((recognise(&instance), published_fleet(&instance)), (None, Some(6)));
    instance.problem.vehicles = Some(6);
    // The published 1255.39 includes 500 of service time.
    assert!((recognise(&instance).unwrap().gap(755.39 + 12.5539) - 1.0).abs() < 1e-9);
    instance.problem.objective = Objective::Emvrp(Emvrp { tare: Some(1.0) });
    assert_eq!(recognise(&instance), None);
}

#[test]
fn a_file_without_a_fingerprint_is_known_by_its_name_and_size() {
    let named = |name: &str, customers| {
        let made =
            Recipe { customers, seed: 1, area: Area::Uniform, windows: Windows::Loose }.generate();
        recognise(&Instance {
            name: name.to_owned(),
            coordinates: Coordinates::Unknown,
            ..made.unwrap()
        })
    };
    assert_eq!(named("UK100_15-B", 100).unwrap().best_cost, 1734.92);
    assert_eq!(named("UK100_15-B", 101), None);
    assert_eq!(named("UK10_01", 10), None);
}
