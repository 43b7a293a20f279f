//! Instances that we write read back exactly, and version 1 stays readable.

use greenroute::internal::formats::{
    ReadOptions, StoredInstance, UnitScale, write_json_instance, write_prplib,
};
use greenroute::internal::generate::{Area, Recipe, Windows};
use greenroute::internal::model::{
    Coordinates, Emvrp, Fcvrp, Instance, KMH, Matrix, Metric, Objective,
};

use crate::{edited, read, read_with, refused, text_of};

fn generated(area: Area) -> Instance {
    Recipe { customers: 12, seed: 3, area, windows: Windows::B }.generate().unwrap()
}

#[test]
fn json_holds_every_instance_to_the_last_bit() {
    let mut instances = Area::ALL.map(generated).to_vec();
    let fuel = Fcvrp { route_cost: 0.1, price: 0.2, empty_rate: 0.3, full_rate: 0.7 };
    let energy = [None, Some(0.1)].map(|tare| Objective::Emvrp(Emvrp { tare }));
    for fixture in ["towns.txt", "towns.csv", "kite.vrp", "kite-solomon.txt", "instance-v1.json"] {
        for objective in
            [Objective::Prp, Objective::Distance, Objective::Fcvrp(fuel), energy[0], energy[1]]
        {
            let units = Some(UnitScale { metres: Some(333.3), ..UnitScale::default() });
            let options =
                ReadOptions { objective: Some(objective), units, ..ReadOptions::default() };
            instances.push(read_with(text_of(fixture), &options));
        }
    }
    for instance in instances {
        let text = write_json_instance(&instance);
        assert_eq!(read(&text), instance);
        assert_eq!(text.contains("\"distances\""), instance.metric == Metric::Given, "{text}");
    }
}

#[test]
fn edited_distances_are_stored_beside_their_metric() {
    let mut instance = read(text_of("kite.vrp"));
    let measured = instance.problem.distances.clone();
    instance.problem.distances = Matrix::from_fn(5, |from, to| measured.get(from, to) * 1.1);
    assert_eq!(read(write_json_instance(&instance)), instance);
}

#[test]
fn a_stored_instance_may_be_unfinished_but_not_senseless() {
    let mut instance = read(text_of("kite.vrp"));
    instance.problem.stops.truncate(1);
    instance.stop_names.truncate(1);
    instance.coordinates = Coordinates::Plane(vec![[10.0, 10.0]]);
    instance.problem.distances = Matrix::from_fn(1, |_, _| 0.0);
    assert_eq!(StoredInstance::of(&instance).into_instance().unwrap(), instance);
    instance.problem.fleet[0].capacity = -1.0;
    assert!(
        StoredInstance::of(&instance).into_instance().unwrap_err().message.contains("capacity")
    );
}

#[test]
fn version_1_stays_readable() {
    let mut expected = Instance { name: "towns".to_owned(), ..read(text_of("towns.csv")) };
    let problem = &mut expected.problem;
    (problem.prices.wage_per_hour, problem.fleet[0].vehicle.drag_coefficient) = (14.0, 0.6);
    (problem.speed_limits.max, problem.vehicles, problem.free_departure) =
        (100.0 / KMH, Some(2), true);
    assert_eq!(read(text_of("instance-v1.json")), expected);

    let mut expected = Instance { name: "towns".to_owned(), ..read(text_of("towns.txt")) };
    expected.problem.objective = Objective::Fcvrp(Fcvrp { route_cost: 5000.0, ..Fcvrp::default() });
    assert_eq!(read(text_of("instance-v1-matrix.json")), expected);
    let named_again = ReadOptions {
        objective: Some(Objective::Fcvrp(Fcvrp::default())),
        ..ReadOptions::default()
    };
    assert_eq!(read_with(text_of("instance-v1-matrix.json"), &named_again), expected);
}

#[test]
fn damaged_or_newer_json_gets_a_clear_message() {
    let json = |from, to| edited("instance-v1-matrix.json", from, to);
    refused(json("\"version\": 1", "\"version\": 3, \"new\": []"), &["version 3", "newer"]);
    refused(json("\"due\": 1050", "\"dew\": 1050"), &["line 15", "dew"]);
    refused(json("24500, ", ""), &["4 rows of 4"]);
    refused(json("\"Leeds\"", "\"Leeds\", \"xy\": [0, 0]"), &["all stops"]);
    refused(json("\"objective\": \"fcvrp\"", "\"objective\": \"prp\""), &["fcvrp"]);
    refused(&text_of("instance-v1.json")[..200], &["bad JSON"]);
    refused(format!("// a remark\n{}", text_of("instance-v1.json")), &["line 1", "bad JSON"]);
    refused("{\"tasks\": []}", &["neither"]);
    refused("{\"version\": 1, \"problem\": {}, \"plan\": []}", &["saved work"]);
}

#[test]
fn json_errors_name_the_field_in_plain_words() {
    for (from, to, message) in [
        ("1050", "\"soon\"", "“due” of item 2 of “stops” is the text “soon”, but must be a number"),
        ("1050", "[1]", "“due” of item 2 of “stops” is a list, but must be a number"),
        ("24500", "true", "item 2 of item 1 of “distances” is true, but must be a number"),
        ("\"Leeds\"", "7", "“name” of item 1 of “stops” is 7, but must be text in double quotes"),
        ("\"Leeds\"", "\"\", \"xy\": [0]", "“xy” of item 1 of “stops” must be a list of 2 numbers"),
        (
            "\"due\": 1050",
            "\"dew\": 1",
            "item 2 of “stops” has “dew”, which is not one of name, xy,",
        ),
        ("\"due\": 1050", "\"due\": 1, \"due\": 2", "item 2 of “stops” has “due” twice"),
        ("\"physical\"", "\"si\"", "“units” is “si”, but must be one of physical, plain"),
        ("\"physical\"", "3", "“units”"),
        ("\"units\": \"physical\",", "", "the file has no “units”"),
        (
            "\"units\"",
            "\"vehicles\": 2.5, \"units\"",
            "“vehicles” is 2.5, but must be a whole number",
        ),
        ("\"units\"", "\"prices\": 2, \"units\"", "“prices” is 2, but must be an object"),
        ("1050", "NaN", "a value must be a number"),
        ("1050", "1050 1", "a comma or a closing bracket is missing"),
    ] {
        let error = refused(edited("instance-v1-matrix.json", from, to), &[message]);
        assert!(error.line.is_some() && !error.message.contains("expected"), "{error}");
    }
}

#[test]
fn a_whole_number_may_have_a_point() {
    let json = edited("instance-v1.json", "\"vehicles\": 2", "\"vehicles\": 2.0");
    assert_eq!(read(json), read(text_of("instance-v1.json")));
}

#[test]
fn prplib_reads_back_or_is_refused() {
    let towns = read(text_of("towns.txt"));
    assert_eq!(write_prplib(&towns).unwrap(), text_of("towns.txt"));
    for area in Area::ALL {
        let instance = generated(area);
        let back = read(write_prplib(&instance).unwrap());
        assert_eq!((back.problem, back.stop_names), (instance.problem, instance.stop_names));
    }
    let mut dearer = towns;
    dearer.problem.prices.fuel_per_litre = 2.0;
    assert!(write_prplib(&dearer).is_err());
    assert!(write_prplib(&read(text_of("kite.vrp"))).is_err());
}
