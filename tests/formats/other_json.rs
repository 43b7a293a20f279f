//! The JSON of other programs: GeoJSON points, and VROOM's input.

use greenroute::internal::formats::{Question, ReadOptions};
use greenroute::internal::model::{Coordinates, Instance};

use crate::distances::{assert_near, options, roads};
use crate::{edited, notes, read, read_with, refused, text_of};

#[test]
fn geojson_points_read_like_a_table() {
    let towns = read(text_of("towns.csv"));
    assert_eq!(read(text_of("towns.geojson")), towns);
    let roads_too = read_with(text_of("towns.geojson"), &options(&text_of("towns-km.csv")));
    assert_near(&roads_too, &roads());
}

#[test]
fn geojson_that_is_not_stops_is_refused_with_the_feature() {
    let json = |from, to| edited("towns.geojson", from, to);
    refused(json("MultiPoint", "LineString"), &["feature 4", "LineString"]);
    refused(json("[-1.5418, 53.9921]", "[430000, 455000]"), &["feature 3", "degrees"]);
    refused(json("\"650\"", "\"lots\""), &["feature 3", "lots"]);
    refused(json("\"650\"", "650, \"pickup\": 5"), &["pickup"]);
    let projected = r#""crs": {"properties": {"name": "EPSG:27700"}}, "features""#;
    refused(json("\"features\"", projected), &["EPSG:27700"]);
    refused(r#"{"type": "FeatureCollection", "features": []}"#, &["no features"]);
}

fn towns_for_two() -> Instance {
    let mut towns = read(text_of("towns.csv"));
    (towns.problem.vehicles, towns.stop_names[0]) = (Some(2), String::new());
    towns
}

#[test]
fn vroom_reads_like_a_table() {
    assert_eq!(read(text_of("towns-vroom.json")), towns_for_two());
    assert_eq!(read(text_of("towns-vroom.json").replace("delivery", "amount")), towns_for_two());
}

#[test]
fn vrooms_unix_times_count_from_their_day() {
    let mut json = text_of("towns-vroom.json");
    for time in [25200, 64800, 27300, 37800, 43200] {
        json = json.replace(&time.to_string(), &(1_709_251_200 + time).to_string());
    }
    assert_eq!(read(&json), towns_for_two());
    assert!(notes(&json).contains("1709251200"));
}

#[test]
fn vrooms_own_matrix_is_used_by_index() {
    let json = |matrices: &str| {
        format!(
            r#"{{"vehicles": [{{"id": 1, "start_index": 2, "end_index": 2, "capacity": [4]}}],
                "jobs": [{{"id": 7, "location_index": 0, "delivery": [3]}}],
                "matrices": {{"car": {{{matrices}}}}}}}"#
        )
    };
    let instance = read(json(r#""distances": [[0, 1, 2], [3, 0, 5], [6, 7, 0]]"#));
    assert_eq!(instance.problem.distances.cells(), [0.0, 6.0, 2.0, 0.0]);
    assert_eq!(
        (instance.stop_name(1).as_str(), &instance.coordinates),
        ("7", &Coordinates::Unknown)
    );
    refused(json(r#""distances": [[0, 1], [1, 0]]"#), &["start_index"]);
    refused(json(r#""durations": [[0]]"#), &["durations", "distances"]);
    refused(json(r#""costs": [[0]]"#), &["costs"]);
}

#[test]
fn what_vroom_can_ask_and_we_cannot_solve_is_refused_by_name() {
    let json = |from, to| edited("towns-vroom.json", from, to);
    refused(json("\"pickup\": [0]", "\"pickup\": [5]"), &["job 12", "pickup"]);
    refused(json("\"pickup\": [0]", "\"skills\": [0]"), &["job 12", "skills"]);
    refused(json("\"pickup\": [0]", "\"priority\": 9"), &["job 12", "priority"]);
    refused(json("\"pickup\": [0]", "\"setup\": 60"), &["job 12", "setup"]);
    refused(json("[650]", "[650, 2]"), &["job 12", "several kinds of load"]);
    refused(json("[650]", "[\"lots\"]"), &["job 12", "delivery"]);
    refused(json("43200]", "43200], [50000, 52000]"), &["job 12", "time_windows"]);
    refused(json("\"options\"", "\"shipments\": [{}], \"options\""), &["shipments"]);
    refused(json(" \"end\": [-1.5492, 53.7997],", ""), &["vehicle 1", "“end”", "do not return"]);
    refused(json("\"end\": [-1.5492", "\"end\": [-1.6"), &["vehicle 1", "“end”"]);
    let elsewhere = "[-2, 53], \"end\": [-2, 53]";
    refused(
        json("[-1.5492, 53.7997], \"end\": [-1.5492, 53.7997]", elsewhere),
        &["several depots"],
    );
    refused(json("64800", "60000"), &["vehicle 2", "time_window"]);
    for field in
        [r#""breaks": [{}]"#, r#""max_tasks": 0"#, r#""speed_factor": 0.8"#, r#""steps": [{}]"#]
    {
        let name = field.split('"').nth(1).unwrap().to_owned();
        let json = edited("towns-vroom.json", "\"id\": 2", &format!("\"id\": 2, {field}"));
        let error = refused(&json, &["vehicle 2", &name]);
        assert_eq!(error.questions, [Question::IgnoreColumn { name: name.clone() }]);
        let agreed = ReadOptions { ignored_columns: vec![name], ..ReadOptions::default() };
        assert_eq!(read_with(json, &agreed), towns_for_two());
    }
}
