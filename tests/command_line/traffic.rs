//! `--durations` and `--congestion`.

use std::fs;

use serde_json::Value;

use crate::program::{Program, column, greenroute, scratch};

/// One customer, 60 km away, who is served for 10 minutes and is due by this second.
fn errand(due: u32, more: &str) -> String {
    format!(
        r#"{{"version": 2, "objective": "prp", "units": "physical", "capacity": 3650,
        "stops": [{{"name": "Depot"}}, {{"name": "Ash", "demand": 900, "service": 600, "due": {due}}}],
        "distances": [[0, 60000], [60000, 0]]{more}}}"#
    )
}

fn solve(instance: &str, flags: &str) -> Program {
    greenroute("solve -").words(flags).input(instance)
}

fn numbers(plan: &Value, field: &str) -> Vec<f64> {
    let values = plan["routes"][0][field].as_array().unwrap().iter();
    values.map(|value| (value.as_f64().unwrap() * 10.0).round() / 10.0).collect()
}

#[test]
fn durations_in_any_form_and_unit_give_each_road_its_top_speed() {
    let folder = scratch();
    for (name, text) in [
        ("bare.csv", "0,5400\n1800,0\n"),
        ("guessed.csv", "0,90\n45,0\n"),
        ("labelled.csv", "minutes,Ash,Depot\nAsh,0,30\nDepot,90,0\n"),
        ("clock.csv", ",Depot,Ash\nDepot,0:00:00,1:30:00\nAsh,0:30:00,0:00:00\n"),
        ("list.csv", "from,to,distance_km,duration (h)\nDepot,Ash,60,1.5\nAsh,Depot,60,0.5\n"),
        ("router.json", r#"{"code": "Ok", "durations": [[0, 5400], [null, 0]]}"#),
    ] {
        fs::write(folder.join(name), text).unwrap();
        let plan = solve(&errand(9000, ""), "--durations").path(folder.join(name)).json();
        assert_eq!(numbers(&plan, "speeds_kmh"), [40.0, 75.5], "{name}");
    }
    fs::write(folder.join("wrong.csv"), "distance (km),Depot,Ash\nDepot,0,60\nAsh,60,0\n").unwrap();
    let wrong = greenroute("solve example --durations").path(folder.join("wrong.csv"));
    wrong.fails(1, "this holds distances, not durations");
}

#[test]
fn a_routers_durations_are_mentioned_but_used_only_when_asked_for() {
    let router = scratch().join("router.json");
    let text =
        r#"{"code": "Ok", "distances": [[0, 6e4], [6e4, 0]], "durations": [[0, 5400], [5400, 0]]}"#;
    fs::write(&router, text).unwrap();
    let with_distances = || solve(&errand(9000, ""), "--distances").path(&router);
    let (plan, notes) = with_distances().exits(0);
    assert!(plan.contains("75.5 km/h") && notes.contains("durations are not used. (--durations)"));
    let (plan, notes) = with_distances().words("--durations").path(&router).exits(0);
    assert!(plan.contains("40.0 km/h, the road's top speed") && !notes.contains("not used"));
}

#[test]
fn a_crawl_is_sat_out_whether_a_flag_or_the_instance_gives_it() {
    let own = r#", "congestion": [{"from": 0, "until": 3600, "speed_kmh": 10}]"#;
    for (more, flags) in [("", "--congestion 00:00-01:00@10"), (own, "")] {
        let plan = solve(&errand(9000, more), flags).json();
        assert_eq!(numbers(&plan, "leave"), [3600.0, 7061.1]);
        assert_eq!(plan["routes"][0]["departure"], 0);
    }
    let free = solve(&errand(9000, own), "--free-departure").json();
    assert_eq!(
        numbers(&free, "leave")[0],
        free["routes"][0]["departure"].as_f64().unwrap().round()
    );
    let by_distance = solve(&errand(9000, own), "--objective distance").json();
    assert_eq!(numbers(&by_distance, "leave"), [0.0, 6200.0]);
    assert_eq!(by_distance["cost"], 120_000.0);
}

#[test]
fn bad_congestion_is_refused_and_idle_congestion_is_noted() {
    let with =
        |flag: &str| greenroute("solve example:uk10-loose --iterations 5 --congestion").words(flag);
    with("07:30@25").fails(2, "FROM-UNTIL@KMH");
    with("09:00-07:30@25").fails(2, "must end after it begins");
    with("07:30-09:00@0").fails(2, "above 0");
    with("7-9@25").fails(2, "needs clock times");
    assert!(with("01:00-02:00@25").exits(0).1.contains("falls outside the depot's hours"));
    let cause =
        "Ash (customer 1) is due by 01:00, but in this traffic no vehicle arrives before 01:33";
    solve(&errand(3600, ""), "--congestion 00:00-01:00@10").fails(1, cause);
}

#[test]
fn every_format_of_a_plan_in_traffic_passes_the_check() {
    let flags = "example:uk15-rush --iterations 20";
    let cost = greenroute("solve").words(flags).cost();
    for format in ["text", "json", "sol", "csv", "geojson"] {
        let plan = greenroute("solve --format").words(format).words(flags).output();
        let verdict = greenroute("check example:uk15-rush -").input(&plan).output();
        assert_eq!(verdict, format!("Feasible: prp cost {cost:.5}\n"), "{format}");
    }
    let work = scratch().join("work.greenroute.json");
    greenroute("solve").words(flags).words("--save").path(&work).output();
    assert_eq!(greenroute("check").path(&work).cost(), cost);
}

#[test]
fn check_costs_a_free_flow_plan_in_traffic_and_refuses_leaving_too_soon() {
    let instance = scratch().join("errand.json");
    fs::write(&instance, errand(4000, "")).unwrap();
    let check = |jam: &str, plan: &str| {
        greenroute("check --congestion").words(jam).path(&instance).words("-").input(plan)
    };
    let plan = greenroute("solve --format json").path(&instance).output();
    assert!(check("00:00-00:10@30", &plan).output().ends_with("0 late deliveries\n"));
    let (verdict, why) = check("00:00-00:30@20", &plan).exits(1);
    assert!(verdict.starts_with("In traffic: prp cost") && verdict.ends_with("1 late delivery\n"));
    assert!(why.contains("late at Ash"), "{why}");
    let hasty = r#"{"routes": [{"customers": [1], "speeds_kmh": [90, 90], "leave": [0, 2500]}]}"#;
    check("00:00-00:10@30", hasty).fails(1, "leaves Ash (customer 1) before it is free to");
}

#[test]
fn planning_for_the_traffic_is_compared_with_being_caught_in_it() {
    let table =
        greenroute("compare traffic example:uk15-rush --iterations 300 --format csv").output();
    let [caught, planned] =
        ["Caught in traffic", "Planned for traffic"].map(|it| column(&table, it));
    assert!(planned[0] < caught[0] && table.contains("Late deliveries"), "{table}");
    greenroute("compare traffic example").fails(1, "no traffic to plan for");
}
