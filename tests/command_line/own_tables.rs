//! People's own tables give the right plan, or a question.

use crate::files::benchmark;
use crate::program::greenroute;

#[test]
fn every_case_of_own_data_has_its_expected_outcome() {
    let Some(folder) = benchmark("../own-data") else { return };
    let mut expected = csv::Reader::from_path(folder.join("expected.csv")).unwrap();
    for row in expected.records().map(Result::unwrap) {
        let (file, flags, cost, word) = (&row[0], &row[1], row[3].parse::<f64>().ok(), &row[4]);
        let mut words = csv::ReaderBuilder::new()
            .delimiter(b' ')
            .has_headers(false)
            .from_reader(flags.as_bytes());
        let mut solve = greenroute("solve --format json --iterations 2000").command;
        solve
            .current_dir(&folder)
            .arg(file)
            .args(&words.records().next().map_or_else(Default::default, Result::unwrap));
        let output = solve.output().unwrap();
        let said = String::from_utf8(output.stderr).unwrap();
        if output.status.success() {
            let plan: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
            let found = plan["cost"].as_f64().unwrap();
            assert!(cost.is_some_and(|cost| (found - cost).abs() < 1e-4), "{file} costs {found}");
        } else {
            let cause = said.replace(file, "").to_lowercase();
            assert_eq!(output.status.code(), Some(1), "{file}: {said}");
            assert!(!word.is_empty() && cause.contains(&word.to_lowercase()), "{file}: {said}");
        }
    }
}

#[test]
fn a_refusal_suggests_the_flag_that_answers_it() {
    let table =
        "kto,N,E,ile,kiedy\nBaza,52.2,21.0,0,\nOla,52.3,21.1,2,950\nJan,52.25,21.2,1,1130\n";
    greenroute("solve - --capacity 3").input(table).fails(1, "--column latitude=HEADING");
    let named = "solve - --capacity 3 --column name=kto --column latitude=N --column longitude=E --column demand(t)=ile";
    greenroute(named).input(table).fails(1, "--column ignore=kiedy");
    greenroute(named)
        .words("--column due=kiedy")
        .input(table)
        .fails(1, "--column \"due(hhmm)=kiedy\"");
    let (_, notes) = greenroute(named).words("--column due(hhmm)=kiedy").input(table).exits(0);
    assert!(notes.contains("2 customers with a total load of 3,000 kg, and windows from 00:00 to 11:30. The depot is “Baza”"), "{notes}");
    greenroute(named).words("--column deadline=kiedy").fails(2, "ready, due");
    greenroute(named).words("--column due(kg)=kiedy").fails(2, "hhmm");
}
