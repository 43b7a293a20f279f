//! Saved files and share links, read and written.

use std::fs::read_to_string;

use crate::files::fixture;
use crate::program::{greenroute, scratch};

const PAGE: &str = "https://example.org/greenroute/";

fn pages_link() -> String {
    format!("{PAGE}#{}", read_to_string(fixture("work-v1.link")).unwrap())
}

#[test]
fn the_pages_file_and_link_give_the_instance_with_its_changed_prices() {
    let cost = greenroute("solve work-v1.json").cost();
    // The saved day begins at midnight and the example's at 08:00, which changes the last digit.
    assert!((greenroute("solve example:uk10-tight --fuel-price 2.1").cost() - cost).abs() < 1e-9);
    assert_eq!(greenroute("solve").words(&pages_link()).cost(), cost);
    assert_eq!(greenroute("solve -").input(&pages_link()).cost(), cost);
    assert!(greenroute("solve work-v1.json --fuel-price 1.4").cost() < cost);
}

#[test]
fn a_link_and_a_file_hold_the_plan_and_the_problem() {
    let (solve, file) = ("solve example --wage 14 --free-departure", scratch().join("work.json"));
    let cost = greenroute(solve).cost();
    let link = greenroute(solve).words(&format!("--link {PAGE}#old --save")).path(&file).output();
    assert!(link.starts_with(&format!("{PAGE}#v1.")) && link.lines().count() == 1, "{link}");
    for checked in [greenroute("check").words(&link), greenroute("check").path(&file)] {
        assert!((checked.cost() - cost).abs() < 1e-9);
    }
    let resumed = greenroute(solve).words("--iterations 1 --start").path(&file).cost();
    assert!(resumed <= cost + 1e-9);
}

#[test]
fn a_plan_that_is_too_much_for_a_link_is_still_printed() {
    let instance = greenroute("generate --customers 200 --format prplib").output();
    let solve = greenroute(&format!("solve - --iterations 10 --format sol --link {PAGE}"));
    let (plan, complaint) = solve.input(&instance).exits(1);
    assert!(plan.starts_with("Route #1:") && complaint.contains("--save"), "{complaint}");
}

#[test]
fn damaged_and_newer_work_is_refused_by_name() {
    let file = read_to_string(fixture("work-v1.json")).unwrap();
    greenroute("solve -").input(&file[..500]).fails(1, "this saved file is damaged or cut short");
    greenroute("check").words(&pages_link()[..500]).fails(1, "this link is damaged or cut short");
    greenroute("check").words(&format!("{PAGE}#v2.x")).fails(1, "newer greenroute (format 2)");
}

#[test]
fn a_saved_file_may_have_its_keys_sorted_and_a_slip_in_it_is_placed() {
    let file = read_to_string(fixture("work-v1.json")).unwrap();
    let sorted = format!("{:#}", serde_json::from_str::<serde_json::Value>(&file).unwrap());
    assert!(sorted.find("greenroute-work").unwrap() > 100);
    assert_eq!(
        greenroute("solve -").input(&sorted).cost(),
        greenroute("solve work-v1.json").cost()
    );
    greenroute("check -")
        .input(&file.replacen(',', ",,", 1))
        .fails(1, "line 1: bad JSON at column");
}

#[test]
fn only_saved_work_brings_its_own_solution() {
    greenroute("check kite.vrp").fails(2, "name a solution");
    greenroute("solve example --link example.org").fails(2, "whole address");
}

#[test]
fn bench_calls_a_link_a_link() {
    let table = greenroute("bench --iterations 10").words(&pages_link()).output();
    assert!(table.lines().nth(1).unwrap().starts_with("link "), "{table}");
}
