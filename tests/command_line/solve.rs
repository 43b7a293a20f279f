//! `solve` and `check`.

use std::fs::read_to_string;

use serde_json::json;

use crate::files::fixture;
use crate::program::{column, greenroute, scratch};

#[test]
fn the_json_has_what_other_programs_rely_on() {
    for method in ["published", "tuned"] {
        let plan = greenroute("solve towns.txt --method").words(method).json();
        assert_eq!(plan["version"], 1);
        assert!(plan["seconds"].is_f64());
        assert!((plan["cost"].as_f64().unwrap() - 45.621_16).abs() < 1e-5);
        let route = &plan["routes"][0];
        assert_eq!((&route["customers"], &route["departure"]), (&json!([1, 2, 3]), &json!(0)));
        let speeds = route["speeds_kmh"].as_array().unwrap().iter();
        let tenths: Vec<f64> =
            speeds.map(|speed| (10.0 * speed.as_f64().unwrap()).round()).collect();
        assert_eq!(tenths, [840.0, 552.0, 755.0, 755.0]);
    }
}

#[test]
fn results_and_notes_keep_to_their_own_streams() {
    let (stdout, stderr) = greenroute("solve kite.vrp --format sol").exits(0);
    assert!(stdout.starts_with("Route #1: ") && stdout.ends_with("\nCost 66\n"), "{stdout}");
    assert!(
        stderr.contains(
            "not rounded. The file does not say, and benchmark sets differ. (--rounding)"
        ),
        "{stderr}"
    );
    assert_eq!(greenroute("solve kite.vrp --quiet").exits(0).1, "");
}

#[test]
fn each_objective_has_its_parameters() {
    // Leaving with a load of 10, the routes carry 10·5 + 5.5·10 and 10·12 + 7·9.
    let load_distance = 288.0;
    for (flags, expected) in [
        ("distance", 66.0),
        ("fcvrp", 66.0 + load_distance / 10.0),
        (
            "fcvrp --route-cost 7 --fuel-price 2 --empty-rate 3 --full-rate 4",
            14.0 + 2.0 * (198.0 + 28.8),
        ),
        ("emvrp --tare 50", 50.0 * 66.0 + load_distance),
    ] {
        let instance = read_to_string(fixture("kite.sol")).unwrap().replace("Cost 66", "");
        let cost = greenroute("check kite.vrp - --objective").words(flags).input(&instance).cost();
        assert!((cost - expected).abs() < 1e-9, "{flags}: {cost}");
    }
}

#[test]
fn prices_limits_and_the_vehicle_change_the_answer() {
    let last_speed = |flags| {
        let plan = greenroute("solve towns.txt --restarts 2").words(flags).json();
        let speeds = plan["routes"][0]["speeds_kmh"].as_array().unwrap().clone();
        speeds.last().unwrap().as_f64().unwrap().round()
    };
    assert_eq!(last_speed("--wage 0"), 55.0);
    assert_eq!(last_speed("--wage 100 --max-speed 110"), 110.0);
    assert_eq!(last_speed("--min-speed 80"), 80.0);
    // Each halves the wage's worth in litres.
    assert_eq!(last_speed("--fuel-price 2.8"), 67.0);
    assert_eq!(last_speed("--carbon-price 500 --co2-per-litre 2.8"), 67.0);
    assert_eq!(last_speed("--drag-coefficient 5.6"), 38.0);
}

#[test]
fn a_higher_limit_can_make_a_file_feasible() {
    let late = read_to_string(fixture("towns.txt")).unwrap().replace("1050", "900");
    greenroute("solve -").input(&late).fails(1, "line 13: Harrogate");
    greenroute("solve - --max-speed 100").input(&late).output();
}

#[test]
fn whatever_solve_writes_passes_check() {
    for problem in ["towns.txt", "towns.csv --free-departure", "example --objective emvrp"] {
        let solve = || greenroute("solve --iterations 200").words(problem);
        let cost = solve().cost();
        for format in ["text", "json", "sol", "csv", "geojson"] {
            let solution = solve().words("--format").words(format).output();
            let checked = greenroute("check").words(problem).words("-").input(&solution).cost();
            assert!((checked / cost - 1.0).abs() < 1e-12, "{problem} as {format}");
        }
    }
}

#[test]
fn a_json_solution_brings_its_objective_and_rounding_to_check() {
    let solution =
        greenroute("solve kite.vrp --objective emvrp --rounding nearest --format json").output();
    assert!(
        greenroute("check kite.vrp -")
            .input(&solution)
            .output()
            .starts_with("Feasible: emvrp cost")
    );
    greenroute("check kite.vrp - --objective distance").input(&solution).fails(1, "states a cost");
}

#[test]
fn a_seed_and_a_number_of_threads_fix_the_run() {
    for method in ["published", "tuned"] {
        let run = |seed| {
            let flags =
                "solve example:uk50-tight --iterations 60 --threads 2 --format sol --method";
            greenroute(flags).words(method).words(seed).output()
        };
        assert_eq!(run("--seed 4"), run("--seed 4"));
        assert_ne!(run("--seed 4"), run("--seed 5"));
    }
}

#[test]
fn a_search_continues_from_a_solution() {
    let good = greenroute("solve example:uk50-tight --iterations 3000").json();
    let brief = || greenroute("solve example:uk50-tight --iterations 1 --no-partitioning");
    let continued = brief().words("--start -").input(&good.to_string()).cost();
    assert!(continued <= good["cost"].as_f64().unwrap() + 1e-9 && continued < brief().cost());
    greenroute("solve towns.txt --start kite.sol").fails(1, "no customer 4");
}

#[test]
fn the_plan_and_its_history_can_go_to_files() {
    let folder = scratch();
    let (plan, history) = (folder.join("plan.sol"), folder.join("history.csv"));
    let solve = greenroute("solve example --restarts 3 --format sol --output").path(&plan);
    assert_eq!(solve.words("--history").path(&history).output(), "");
    let best = column(&read_to_string(history).unwrap(), "best_cost");
    assert!(best.is_sorted_by(|earlier, later| earlier >= later));
    assert!((best[best.len() - 1] - greenroute("check example").path(plan).cost()).abs() < 1e-9);
}

#[test]
fn a_plan_that_cannot_be_saved_is_printed() {
    let (stdout, stderr) = greenroute("solve kite.vrp --output no/such/folder").exits(1);
    assert!(stdout.contains("Cost 66.00") && stderr.contains("cannot write"));
}

#[test]
fn a_time_limit_ends_a_run_that_has_no_other_end() {
    let plan = greenroute("solve example --restarts 1000000000 --time-limit 0.05").json();
    assert!(plan["seconds"].as_f64().unwrap() >= 0.05);
}

/// Linux tells which signals a process catches, so the test knows when the search has begun.
#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_prints_the_best_plan_so_far() {
    let mut child =
        greenroute("solve example --time-limit 60 --threads 2").command.spawn().unwrap();
    let id = child.id();
    let is_listening = || {
        let status = read_to_string(format!("/proc/{id}/status")).unwrap();
        let caught = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
        u64::from_str_radix(caught.trim(), 16).unwrap() & 0b10 != 0
    };
    while child.try_wait().unwrap().is_none() && !is_listening() {
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    std::process::Command::new("sh").args(["-c", &format!("kill -INT {id}")]).status().unwrap();
    let output = child.wait_with_output().unwrap();
    let [plan, notes] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(output.status.success() && notes.contains("Stopped after"), "{notes}");
    greenroute("check example -").input(&plan).output();
}

#[test]
fn what_a_file_lacks_is_named_as_a_flag() {
    let sheet = "name,lat,lon,demand\nAsh,-33.9,18.4,3\nBirch,-33.8,18.5,4\n";
    greenroute("solve -").input(sheet).fails(1, "--capacity");
    greenroute("solve - --capacity 9").input(sheet).fails(1, "--depot");
    let visits = |depot| {
        let plan = greenroute("solve - --capacity 9 --depot").words(depot).input(sheet).json();
        plan["routes"][0]["customers"].as_array().unwrap().len()
    };
    assert_eq!((visits("Ash"), visits("-34,18.3")), (1, 2));
    let (_, notes) = greenroute("solve kite.vrp --objective prp --distance-unit 250").exits(0);
    assert!(notes.contains("250 m, of time as 60 s, and of load as 365 kg"), "{notes}");
}

#[test]
fn bad_input_exits_with_1_and_wrong_usage_with_2() {
    greenroute("solve nowhere.txt").fails(1, "nowhere.txt");
    greenroute("solve example:nowhere").fails(1, "uk15-tight");
    greenroute("solve kite.vrp --vehicles 1").fails(1, "2 vehicles");
    greenroute("solve kite.vrp --format geojson").fails(1, "real places");
    greenroute("check kite-solomon.txt kite.sol").fails(1, "late");
    greenroute("solve").fails(2, "FILE");
    for flag in
        ["--threads=0", "--time-limit=-1", "--time-limit=NaN", "--capacity=0", "--method=best"]
    {
        greenroute("solve kite.vrp").words(flag).fails(2, "invalid value");
    }
    greenroute("solve kite.vrp --wage 9").fails(2, "--objective prp");
    greenroute("solve towns.txt --tare 9").fails(2, "--objective emvrp");
    greenroute("solve towns.txt --method tuned --static-speeds").fails(2, "published");
}

#[test]
fn a_random_seed_is_shown_and_repeats_its_run() {
    for command in
        ["generate --customers 5", "solve example:uk50-tight --iterations 20 --format sol"]
    {
        let draw = || greenroute(command).words("--quiet --seed random").exits(0);
        let (output, said) = draw();
        let seed = said.trim().trim_start_matches("The seed is ").trim_end_matches('.');
        assert_eq!(greenroute(command).words("--seed").words(seed).output(), output);
        assert_ne!(draw().1, said);
    }
}
