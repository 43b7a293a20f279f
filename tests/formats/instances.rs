//! PRPLIB, Solomon and OR-Library files, and the choices that apply to every format.

use greenroute::internal::formats::{MAX_FILE_BYTES, Question, ReadOptions, UnitScale, adjust};
use greenroute::internal::model::{Objective, Rounding, SpeedLimits, Stop, Units};

use crate::{edited, notes, read, read_with, refused, text_of, try_read};

#[test]
fn prplib_gives_a_prp_with_its_own_matrix() {
    let instance = read(edited("towns.txt", "6350\t3650\n\n20\t90", "7000\t3000\n\n18\t108"));
    let problem = &instance.problem;
    assert_eq!(instance.name, "test");
    assert_eq!(instance.stop_names, ["Leeds", "Harrogate", "Boston Spa", "Wakefield"]);
    assert_eq!(problem.objective, Objective::Prp);
    assert_eq!((problem.fleet[0].vehicle.curb_weight, problem.fleet[0].capacity), (7000.0, 3000.0));
    assert_eq!(problem.speed_limits, SpeedLimits { min: 5.0, max: 30.0 });
    assert_eq!((problem.distance(0, 1), problem.distance(1, 0)), (24_500.0, 24_800.0));
    assert_eq!(
        problem.stops[2],
        Stop { demand: 800.0, ready: 7200.0, due: 9000.0, service: 600.0 }
    );
}

#[test]
fn a_malformed_prplib_file_gets_the_line_and_the_cause() {
    let towns = |from, to| edited("towns.txt", from, to);
    refused(towns("21300", "2l300"), &["line 8", "“2l300”", "not a number"]);
    refused(towns("21300", "NaN"), &["line 8", "not a number"]);
    refused(towns("21300", "-5"), &["line 8", "negative"]);
    refused(towns("\t21300", ""), &["line 8", "4 values, but has 3"]);
    refused(towns("20\t90", "20"), &["line 5", "top speed"]);
    refused(towns("20\t90", "90\t20"), &["lowest speed"]);
    refused(towns("\t7200", ""), &["line 14", "expected an id"]);
    refused(towns("2\tBoston", "3\tBoston"), &["line 14", "id 2"]);
    refused(towns("800\t7200", "-800\t7200"), &["line 14", "Boston Spa", "demand"]);
    refused(towns("1050", "900"), &["line 13", "Harrogate", "top speed"]);
    refused(towns("3\tWakefield\t450\t0\t30000\t300", ""), &["ends here", "customer 3 of 3"]);
    refused(text_of("towns.txt") + "4\tYork\t1\t0\t9\t0", &["line 16", "announces 3"]);
}

#[test]
fn solomon_gives_windows_a_fleet_and_truncated_distances() {
    let instance = read(text_of("kite-solomon.txt"));
    let problem = &instance.problem;
    assert_eq!(
        (instance.name.as_str(), problem.vehicles, problem.fleet[0].capacity),
        ("kite", Some(3), 10.0)
    );
    assert_eq!(problem.stops[1], Stop { demand: 4.5, ready: 40.0, due: 60.0, service: 2.0 });
    assert_eq!(problem.distance(1, 4), 14.4);
    assert!(notes(text_of("kite-solomon.txt")).contains("truncated to one decimal"));
}

#[test]
fn solomon_s_fleet_may_be_written_in_other_ways_or_left_out() {
    let fleet =
        |to| edited("kite-solomon.txt", "VEHICLE\nNUMBER     CAPACITY\n   3          10", to);
    assert_eq!(read(fleet("VEHICLE NUMBER 3\nCAPACITY 10")), read(text_of("kite-solomon.txt")));
    assert_eq!(refused(fleet(""), &["capacity"]).questions, [Question::Capacity]);
}

#[test]
fn one_problem_reads_the_same_in_three_formats() {
    let expected = read(text_of("kite.vrp")).problem;
    assert_eq!(read(text_of("kite-orlib.txt")).problem, expected);
    assert_eq!(read(text_of("kite.csv")).problem, expected);
}

#[test]
fn the_or_library_s_longest_route_is_the_depot_s_deadline() {
    let stops = read(edited("kite-orlib.txt", "999999 0", "50 3")).problem.stops;
    assert_eq!((stops[0].due, stops[0].service, stops[1].service), (50.0, 0.0, 3.0));
}

#[test]
fn the_user_s_choices_override_the_file() {
    let options = ReadOptions {
        rounding: Some(Rounding::Nearest),
        capacity: Some(20.0),
        vehicles: Some(1),
        ..ReadOptions::default()
    };
    let instance = read_with(text_of("kite-solomon.txt"), &options);
    let problem = &instance.problem;
    assert_eq!(
        (problem.distance(1, 4), problem.fleet[0].capacity, problem.vehicles),
        (14.0, 20.0, Some(1))
    );
    assert_eq!(adjust(read(text_of("kite-solomon.txt")), &options).unwrap().instance, instance);
}

#[test]
fn a_file_without_units_asks_for_them_to_become_a_prp() {
    let mut options = ReadOptions { objective: Some(Objective::Prp), ..ReadOptions::default() };
    let error = try_read(text_of("kite-solomon.txt"), &options).unwrap_err();
    assert_eq!(
        error.questions,
        [Question::Units { metres: 1000.0, seconds: 60.0, kilograms: 365.0 }]
    );

    options.units = Some(UnitScale { metres: Some(500.0), seconds: None, kilograms: Some(100.0) });
    let problem = read_with(text_of("kite-solomon.txt"), &options).problem;
    assert_eq!((problem.units, problem.speed_limits), (Units::Physical, SpeedLimits::ROAD));
    assert_eq!((problem.distance(0, 1), problem.fleet[0].capacity), (2500.0, 1000.0));
    assert_eq!(
        problem.stops[1],
        Stop { demand: 450.0, ready: 2400.0, due: 3600.0, service: 120.0 }
    );
}

#[test]
fn other_formats_are_refused_by_name() {
    refused("2 4 50 2\n0 80\n0 80\n1 37 52 0 7 1 2 1 2\n", &["Cordeau", "several depots"]);
    refused("25 200 1\n0 40 50 0 0 1236 0 0 0\n", &["Li and Lim", "pickup and delivery"]);
    refused("StringID Type x y demand\nD0 d 40 50 0\n", &["electric"]);
    refused(b"PK\x03\x04....", &["workbook", "CSV"]);
    refused(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", &["not a text file"]);
    refused(" \n\n", &["empty"]);
    refused("Dear reader,\nhello.", &["not a format"]);
    refused(text_of("kite.sol"), &["a solution, not an instance"]);
}

#[test]
fn sizes_past_the_limits_are_refused() {
    let limit = ["limit of 3000"];
    refused("3001\n6350 3650\n20 90\n", &limit);
    refused("99999999999999999999\n6350 3650\n20 90\n", &limit);
    refused("4000000000 10 999999 0\n0 0\n", &limit);
    refused(edited("kite.vrp", "DIMENSION : 5", "DIMENSION : 3002"), &limit);
    refused(format!("x,y,demand,capacity\n0,0,0,9\n{}", "1,1,1\n".repeat(3001)), &limit);
    let rows: String = (5..=3001).map(|id| format!("{id} 1 1 0 0 99 0\n")).collect();
    refused(text_of("kite-solomon.txt") + &rows, &limit);
    let head = r#"{"version": 1, "objective": "distance", "units": "plain", "capacity": 1"#;
    for stops in [3001, 9000] {
        refused(format!(r#"{head}, "stops": [{}{{}}]}}"#, "{},".repeat(stops)), &limit);
    }
    refused(vec![0; MAX_FILE_BYTES + 1], &["100 MB"]);
}

#[test]
fn the_largest_instance_is_read() {
    let sheet = format!("x,y,demand,capacity\n0,0,0,9\n{}", "1,1,1\n".repeat(3000));
    assert_eq!(read(sheet).problem.customer_count(), 3000);
}

#[test]
fn solomon_files_may_lack_their_headings() {
    let text = text_of("kite-solomon.txt");
    let is_heading =
        |line: &&str| ["VEHICLE", "NUMBER", "CUST"].iter().any(|word| line.contains(word));
    let bare: Vec<&str> = text.lines().filter(|line| !is_heading(line)).collect();
    assert_eq!(read(bare.join("\n")), read(&text));
}
