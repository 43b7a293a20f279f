//! Road distances from a second file, in each of their forms.

use greenroute::internal::formats::{
    Attachment, Question, ReadError, ReadOptions, Reading, UnitScale, read_solution,
    write_json_instance, write_prplib,
};
use greenroute::internal::model::{Instance, Matrix, Metric};

use crate::{edited, read, text_of, try_read};

const CLOSED: f64 = f64::INFINITY;

/// The roads between the stops of `towns.csv`, in km.
const KM: [[f64; 4]; 4] = [
    [0.0, 40.1, 26.3, 42.9],
    [39.8, 0.0, 35.2, CLOSED],
    [25.7, 34.6, 0.0, 36.1],
    [43.5, 74.2, 36.4, 0.0],
];

pub fn roads() -> Matrix {
    Matrix::of_roads(4, |from, to| KM[from][to] * 1000.0)
}

pub fn options(matrix: &str) -> ReadOptions {
    let distances = Some(Attachment::new("roads.csv", matrix.as_bytes()));
    ReadOptions { distances, ..ReadOptions::default() }
}

fn with(matrix: &str) -> Result<Reading, ReadError> {
    try_read(text_of("towns.csv"), &options(matrix))
}

#[track_caller]
pub fn assert_near(instance: &Instance, expected: &Matrix) {
    let (found, expected) = (instance.problem.distances.roads(), expected.roads());
    let is_near = |(one, other): (&f64, &f64)| one == other || (one - other).abs() < 1e-6;
    assert!(found.iter().zip(&expected).all(is_near), "{found:?} is not {expected:?}");
    assert_eq!(instance.metric, Metric::Given);
}

#[track_caller]
fn assert_refused(matrix: &str, parts: &[&str]) -> ReadError {
    let error = with(matrix).unwrap_err();
    assert!(parts.iter().all(|part| error.to_string().contains(part)), "{parts:?} not in: {error}");
    error
}

/// A row for each of `order`, with `label(stop)` before it and each cell as `cell(km)`.
fn rows(
    order: [usize; 4],
    separator: &str,
    label: impl Fn(usize) -> String,
    cell: impl Fn(f64) -> String,
) -> String {
    let row =
        |from: usize| label(from) + &order.map(|to| cell(KM[from][to])).join(separator) + "\n";
    order.map(row).concat()
}

fn plain(km: f64) -> String {
    if km == CLOSED { String::new() } else { km.to_string() }
}

fn bare(separator: &str, cell: impl Fn(f64) -> String) -> String {
    rows([0, 1, 2, 3], separator, |_| String::new(), cell)
}

#[test]
fn every_form_gives_the_same_roads() {
    let numbered =
        |first: usize| rows([0, 1, 2, 3], ",", move |stop| format!("{},", stop + first), plain);
    let unlabelled = |text: String| text.replace("inf", "null");
    for matrix in [
        text_of("towns-km.csv"),
        text_of("towns-list.csv"),
        edited("towns-list.csv", "Depot,Café Royal", "DEPOT,Café\u{a0}Royal"),
        text_of("towns-osrm.json"),
        text_of("towns-bare.txt"),
        edited("towns-km.csv", "km,Skipton,Depot,Café Royal", "from/to,SKIPTON, depot ,Café-Royal"),
        edited("towns-km.csv", "km,", ""),
        edited("towns-list.csv", "from,to,minutes,distance (km)", "Origem,Destino,Tempo,Distância"),
        edited("towns-list.csv", "from,to,minutes,distance (km)", "van,naar,minuten,km"),
        format!("Roads of the Dales\n\n{}\nSource: our own lorries", text_of("towns-km.csv")),
        text_of("towns-km.csv")
            .lines()
            .zip(["town", "Craven", "Leeds", "York", "Harrogate"])
            .map(|(row, town)| format!("{town},{row},{town}\n"))
            .collect(),
        edited("towns-km.csv", "Café Royal", "Cafe Royal"),
        bare(",", plain).replacen('0', "", 1),
        bare(",", plain),
        bare("\t", plain),
        bare(";", |km| plain(km).replace('.', ",")),
        bare(",", |km| if km == 0.0 { String::new() } else { plain(km) }),
        bare(",", |km| plain(km * 1000.0)),
        bare(",", |km| plain(km / 1.609_344)),
        bare(",", |km| if km == CLOSED { "n/a".to_owned() } else { format!("{km} km") }),
        bare("  ", |km| format!("{km:.6e}")),
        bare(" ", |km| km.to_string().replace('.', ",")),
        format!("0,1,2,3\n{}", bare(",", plain)),
        format!(",0,1,2,3\n{}", numbered(0)),
        format!("id,1,2,3,4\n{}", numbered(1)),
        numbered(1),
        unlabelled(format!("{KM:?}")),
    ] {
        let reading = with(&matrix).unwrap_or_else(|error| panic!("{error}\n{matrix}"));
        assert_near(&reading.instance, &roads());
    }
}

#[test]
fn the_notes_say_how_the_matrix_was_read() {
    let notes = |matrix: &str| {
        with(matrix).unwrap().notes.into_iter().map(|it| it.text).collect::<String>()
    };
    assert!(
        notes(&bare(",", plain)).contains("in the order of the stops, in km as the coordinates")
    );
    assert!(notes(&text_of("towns-osrm.json")).contains("durations are not used"));
    assert!(notes(&text_of("towns-km.csv")).contains("1 road cannot be used"));
}

#[test]
fn half_a_matrix_or_of_a_list_holds_both_ways() {
    let lower = Matrix::from_fn(4, |from, to| 1000.0 * KM[from.max(to)][from.min(to)]);
    for matrix in [
        "0\n39.8,0\n25.7,34.6,0\n43.5,74.2,36.4,0",
        "0,39.8,25.7,43.5\n,0,34.6,74.2\n,,0,36.4\n,,,0",
        "0,0,0,0\n39.8,0,0,0\n25.7,34.6,0,0\n43.5,74.2,36.4,0",
        "0,1,39.8\n0,2,25.7\n0,3,43.5\n1,2,34.6\n1,3,74.2\n2,3,36.4",
    ] {
        assert_near(&with(matrix).unwrap().instance, &lower);
    }
}

#[test]
fn a_bare_matrix_follows_the_table_or_else_has_the_depot_first() {
    let table = text_of("towns.csv");
    let lines: Vec<&str> = table.lines().collect();
    let depot_last = [0, 2, 3, 4, 1].map(|line| lines[line]).join("\n");
    for order in [[1, 2, 3, 0], [0, 1, 2, 3]] {
        let matrix = rows(order, ",", |_| String::new(), plain);
        assert_near(&try_read(&depot_last, &options(&matrix)).unwrap().instance, &roads());
    }
    let shuffled = rows([2, 1, 3, 0], ",", |_| String::new(), plain);
    assert_refused(&format!("Distances in km\n{shuffled}"), &["not in the stops' order"]);
}

#[test]
fn a_routers_places_find_their_stops_in_any_order() {
    let table = text_of("towns.csv");
    let lines: Vec<&str> = table.lines().collect();
    let fewer = [0, 1, 4, 3].map(|line| lines[line]).join("\n");
    let osrm = options(&text_of("towns-osrm.json"));
    let expected = Matrix::from_fn(3, |from, to| 1000.0 * KM[[0, 3, 2][from]][[0, 3, 2][to]]);
    assert_near(&try_read(fewer, &osrm).unwrap().instance, &expected);
    let moved = try_read(table.replace("53.962", "54.2"), &osrm).unwrap_err();
    assert!(moved.message.contains("Skipton"), "{moved}");
}

#[test]
fn labels_may_be_ids_and_two_orders_may_share_a_place() {
    let stops = "id,name,x,y,demand,capacity\n7,Depot,0,0,0,9\n3,Ash,1,1,1,\n5,Ash,1,1,1,";
    let by_id = try_read(stops, &options(",3,5,7\n3,0,1,2\n5,3,0,4\n7,5,6,0")).unwrap().instance;
    assert_eq!(by_id.problem.distances.cells(), [0., 5., 6., 2., 0., 1., 4., 3., 0.]);
    let names = options(",Ash,Depot\nAsh,0,2\nDepot,5,0");
    let by_name = try_read(stops, &names).unwrap().instance;
    assert_eq!(by_name.problem.distances.cells(), [0., 5., 5., 2., 0., 0., 2., 0., 0.]);
    let apart = try_read(stops.replace("5,Ash,1", "5,Ash,8"), &names).unwrap_err();
    assert!(apart.message.contains("different places are called “Ash”"), "{apart}");
}

#[test]
fn a_unit_that_nothing_shows_is_asked() {
    let odd = bare(",", |km| plain(km * 40.0));
    assert_eq!(assert_refused(&odd, &["no unit"]).questions, [Question::DistanceUnit]);
    let units = Some(UnitScale { metres: Some(25.0), ..UnitScale::default() });
    let answered = try_read(text_of("towns.csv"), &ReadOptions { units, ..options(&odd) });
    assert_near(&answered.unwrap().instance, &roads());
    let unplaced = try_read(text_of("towns.txt"), &options(&bare(",", plain)));
    assert_eq!(unplaced.unwrap_err().questions, [Question::DistanceUnit]);
    assert_refused(&edited("towns-km.csv", "km", "metres"), &["in metres", "shorter"]);
}

#[test]
fn a_faulty_matrix_is_refused_with_its_place() {
    let square = |from, to| edited("towns-km.csv", from, to);
    assert_refused(&square("74.2", "#N/A"), &["roads.csv, line 2", "#N/A"]);
    assert_refused(&square("74.2", "-1"), &["line 2", "negative"]);
    assert_refused(&square(",74.2", ""), &["line 2", "4 cells"]);
    assert_refused(&square("74.2", "74.2 km"), &["give every number a unit"]);
    assert_refused(&square("km,Skipton", "km,Skipten"), &["no column", "Skipton"]);
    assert_refused(&square("km,", "minutes,"), &["travel times"]);
    assert_refused("0,1,2\n1,0,3\n2,3,0", &["3 rows", "4 stops"]);
    let list = |from, to| edited("towns-list.csv", from, to);
    assert_refused(&list("Depot,Skipton,52,42.9\n", ""), &["from “Depot” to “Skipton”"]);
    assert_refused(&list("Skipton,Depot,", "Depot,Skipton,"), &["line 11", "another distance"]);
    let renamed = text_of("towns-list.csv").replace("\nDepot,", "\nYard,");
    assert_refused(&renamed, &["no row leads from “Depot”"]);
    assert_refused(&list("distance (km)", "toll"), &["which column"]);
    let osrm = |from, to| edited("towns-osrm.json", from, to);
    assert_refused(&osrm("distances", "others"), &["annotations=distance"]);
    assert_refused(&osrm("Ok", "NoTable"), &["NoTable"]);
    assert_refused(&osrm(", 42900", ""), &["row 1", "3 numbers"]);
    assert_refused(&("0,".repeat(4000) + "\n").repeat(3), &["limit of 3001"]);
}

#[test]
fn closed_roads_are_stored_and_checked() {
    let instance = with(&text_of("towns-km.csv")).unwrap().instance;
    let json = write_json_instance(&instance);
    assert!(json.contains("\"version\": 2") && json.contains("35200, null]"), "{json}");
    assert_eq!(read(&json), instance);
    assert_eq!(read(json.replace("\"version\": 2", "\"version\": 1")), instance);
    assert!(write_prplib(&instance).is_err());
    let verify = |routes: &str| read_solution(routes.as_bytes()).unwrap().verify(&instance);
    assert!(verify("Route 1: 1 2 3").is_ok());
    assert_eq!(
        verify("Route 1: 1 3 2").unwrap_err(),
        "route 1 drives from Café Royal (customer 1) to Skipton (customer 3), a road that cannot be used"
    );
}

#[test]
fn a_customer_whom_no_road_reaches_is_named() {
    assert_refused("0,40,26,\n40,0,35,\n26,35,0,\n43,74,36,0", &["from the depot to Skipton"]);
    assert_refused("0,40,26,43\n40,0,35,74\n26,35,0,36\n,,,0", &["from Skipton", "back"]);
}

#[test]
fn stops_with_distances_need_no_coordinates() {
    let stops =
        "name,demand,capacity\nDepot,0,9\nCafé Royal,1,\n\"Smith, Jones and Co\",2,\nSkipton,3,";
    let instance = try_read(stops, &options(&text_of("towns-km.csv"))).unwrap().instance;
    assert_near(&instance, &roads());
    assert!(instance.problem.chooses_speeds());
    let error = try_read(stops, &options(&text_of("towns-bare.txt"))).unwrap_err();
    assert_eq!(error.questions, [Question::DistanceUnit]);
}
