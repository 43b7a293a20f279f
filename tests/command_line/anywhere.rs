//! Currencies, the examples' day, and what a plan says of the search that made it.

use serde_json::{Value, json};

use crate::program::greenroute;

const QUICK: &str = "--restarts 2 --seed 7";

#[test]
fn the_currency_names_the_amounts_and_changes_none() {
    let solve =
        |flags: &str| greenroute("solve example:uk10-loose").words(QUICK).words(flags).output();
    assert_eq!(solve("--currency eur"), solve("").replace('£', "€"));
    let abroad = greenroute("solve example:paraiba20").words(QUICK).output();
    assert!(abroad.contains("08:00  João Pessoa") && abroad.contains("Fuel R$"), "{abroad}");
}

#[test]
fn a_plan_says_what_made_it() {
    let solve = |flags: &str| greenroute("solve example:uk10-loose").words(flags).output();
    for format in ["text", "csv"] {
        let plan = solve(&format!("{QUICK} --format {format}"));
        assert!(plan.contains("published method, seed 7, 1 worker, 2 restarts"), "{plan}");
    }
    for format in ["json", "geojson"] {
        let plan = solve(&format!("--method tuned --iterations 300 --format {format}"));
        let made_by = &serde_json::from_str::<Value>(&plan).unwrap()["made_by"];
        let told =
            json!(["greenroute", "method", "seed", "iterations"].map(|field| &made_by[field]));
        assert_eq!(told, json!([env!("CARGO_PKG_VERSION"), "tuned", 1, 300]));
    }
}

#[test]
fn a_plan_from_when_the_examples_began_at_midnight_still_checks() {
    let plan = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/example-at-midnight.json");
    let verdict = greenroute("check example").path(plan).output();
    assert!(verdict.starts_with("Feasible: prp cost 398.926"), "{verdict}");
}
