//! A table's places, loads and times make sense together, or are asked about.

use greenroute::internal::formats::{ColumnChoice, Question, ReadOptions, Role, Unit};
use greenroute::internal::model::Instance;

use crate::towns::{TOWNS, towns, towns_with};
use crate::{notes, read, read_with, refused};

const WINDOWS: &str = "07:00|18:00,08:00|09:50,11:00|13:00,07:30|08:45,10:00|12:30";

fn choosing(choices: &[(&str, Role, Option<Unit>)]) -> ReadOptions {
    let choice = |&(heading, role, unit): &(&str, _, _)| ColumnChoice {
        heading: heading.to_owned(),
        role,
        unit,
    };
    ReadOptions { columns: choices.iter().map(choice).collect(), ..ReadOptions::default() }
}

/// The windows, with each time written by `write` from its hours and minutes.
fn windows(write: impl Fn(u32, u32) -> String) -> String {
    let time = |time: &str| write(time[..2].parse().unwrap(), time[3..].parse().unwrap());
    let rows = WINDOWS.split(',').map(|row| row.split('|').map(time).collect::<Vec<_>>().join("|"));
    towns_with("opens|closes", &rows.collect::<Vec<_>>().join(","))
}

fn hours(instance: Instance) -> Vec<[f64; 2]> {
    instance.problem.stops.iter().map(|stop| [stop.ready / 3600.0, stop.due / 3600.0]).collect()
}

/// The table with other demands, under another heading.
fn demands(heading: &str, cells: [&str; 4]) -> String {
    let table = TOWNS.replace("demand (kg)", heading);
    [",700", ",450", ",900", ",600"]
        .iter()
        .zip(cells)
        .fold(table, |table, (old, new)| table.replace(&format!("{old}\n"), &format!(",{new}\n")))
}

#[test]
fn windows_mean_the_same_in_any_notation() {
    let clean = read(towns_with("opens|closes", WINDOWS));
    let notations: [fn(u32, u32) -> String; 12] = [
        |h, m| format!("{h}{m:02}"),
        |h, m| format!("{h:02}{m:02}"),
        |h, m| format!("{h}.{m:02}"),
        |h, m| format!("{h}.{m:02} Uhr"),
        |h, m| format!("{h}点{m}分"),
        |h, m| (60 * h + m).to_string(),
        |h, m| (3600 * h + 60 * m).to_string(),
        |h, m| (1_741_132_800 + 3600 * h + 60 * m).to_string(),
        |h, m| format!("{}000", 1_741_132_800 + 3600 * h + 60 * m),
        |h, m| format!("{:.4}", f64::from(60 * h + m) / 1440.0),
        |h, m| format!("{:.6}", 45_721.0 + f64::from(60 * h + m) / 1440.0),
        |h, m| if (h, m) == (9, 50) { "950".to_owned() } else { format!("{h:02}:{m:02}") },
    ];
    for notation in notations {
        assert_eq!(read(windows(notation)), clean, "{}", notation(9, 50));
    }
    assert!(notes(windows(notations[0])).contains("“opens” and “closes” are read in hhmm"));
    assert_eq!(
        hours(read(towns_with("opening hours", "7-18,8-12,9 to 17,,10-14h")))[1..3],
        [[8.0, 12.0], [9.0, 17.0]]
    );
}

#[test]
fn windows_with_two_readings_are_asked_about() {
    let table = towns_with("opens|closes", "600|1200,900|1200,|,|,|");
    let error = refused(&table, &["“closes”", "hhmm or minutes"]);
    assert!(matches!(
        error.questions[..],
        [Question::ColumnUnit { .. }, Question::ColumnUnit { .. }]
    ));
    let answer =
        |unit| hours(read_with(&table, &choosing(&[("opens", Role::Ready, Some(unit))])))[1];
    assert_eq!((answer(Unit::Hhmm), answer(Unit::MINUTES)), ([9.0, 12.0], [15.0, 20.0]));
    assert_eq!(hours(read(towns_with("opens|closes", "0|9999,420|540,|,|,|")))[1], [7.0, 9.0]);
    refused(towns_with("closes (timmar)", "18,12,12,12,12"), &["unit", "timmar"]);
    refused(
        towns_with("window", ",8:00-12:00 14:00-18:00,8:00-9:00,,"),
        &["“Matlock”", "one span"],
    );
}

#[test]
fn windows_may_cross_midnight() {
    let night = [[20.0, 30.0], [22.0, 26.0], [25.0, 27.0], [21.0, 24.0], [0.0, f64::INFINITY]];
    assert_eq!(
        hours(read(towns_with("from|to", "20:00|06:00,22:00|02:00,01:00|03:00,21:00|00:00,|"))),
        night
    );
    let dated = "31/3/2025 20:00|1/4/2025 06:00,31/3/2025 22:00|1/4/2025 02:00,1/4/2025 01:00|1/4/2025 03:00,31/3/2025 21:00|1/4/2025 00:00,|";
    assert_eq!(hours(read(towns_with("from|to", dated))), night);
    let zones = towns_with("from", "2025-03-05T07:00+01:00,2025-03-05T08:00Z,,,");
    assert_eq!(hours(read(zones))[1][0], 9.0);
    refused(
        towns_with("from|to", "07:00|18:00,13:00|11:00,|,|,|"),
        &["Matlock", "closes at 11:00, before it opens at 13:00"],
    );
    refused(towns_with("from|to", "|,9:00|5:00,|,|,|"), &["Matlock", "closes at 05:00"]);
}

#[test]
fn service_times_mean_the_same_in_any_notation() {
    let clean = read(towns_with("service (min)", ",15,30,90,10"));
    for (heading, cells) in [
        ("service", ",15,30,90,10"),
        ("service", ",0:15,00:30:00,1 h 30 min,PT10M"),
        ("service", ",0.0104167,0.0208333,0.0625,0.0069444"),
        ("service (mm:ss)", ",15:00,30:00,90:00,10:00"),
        ("service (min)", ",15:00,30:00,90:00,10:00"),
        ("Standzeit [Sek.]", ",900,1800,5400,600"),
    ] {
        assert_eq!(read(towns_with(heading, cells)), clean, "{heading} {cells}");
    }
    refused(towns_with("service", ",15:00,30:00,10:00,5:00"), &["“Ashbourne”", "mm:ss"]);
    refused(towns_with("service", ",600,900,300,600"), &["seconds or minutes"]);
    refused(towns_with("service", ",0.25,0.5,0.25,1"), &["hours or minutes"]);
}

#[test]
fn loads_mean_the_same_in_any_unit() {
    let tonnes = ["0.7", "0.45", "0.9", "0.6"];
    for table in [
        demands("demand (ton)", tonnes),
        demands("demand", ["７００", "450", "900", "600"]),
        demands("peso (toneladas)", tonnes),
        demands("demand (1000 kg)", tonnes),
        demands("demand", tonnes).replace("2500 kg", "2.5 t"),
        demands("demand (t)", tonnes).replace("2500 kg", "2500"),
        demands("demand", tonnes).replace("name,", "Weights in tonnes\nname,"),
        demands("demand\n,,,t", tonnes),
        demands("demand", ["0.7 t", "450", "900kg", "600"]),
        demands("quantity,measured in", ["0.7,t", "450,kg", "900,kg", "0.6,tonnes"]),
        demands("amount,weight", ["412.50,700", "1289.99,450", "96.40,900", "733.10,600"]),
    ] {
        assert_eq!(read(&table), towns(), "{table}");
    }
}

#[test]
fn loads_that_may_be_something_else_are_asked_about() {
    let tonnes = demands("demand", ["0.7", "0.45", "0.9", "0.6"]);
    refused(&tonnes, &["kilograms or tonnes"]);
    assert_eq!(
        read_with(tonnes, &choosing(&[("demand", Role::Demand, Some(Unit::TONNES))])),
        towns()
    );
    refused(demands("demand", ["700", "450", "1.100", "600"]), &["“Burton”", "1100"]);
    refused(demands("demand (tony)", ["7", "4", "9", "6"]), &["unit", "tony"]);
    refused(demands("amount", ["412.50", "1289.99", "96.40", "733.10"]), &["“amount”", "money"]);
    refused(demands("pallets", ["7", "4", "9", "6"]), &["“pallets”", "not measured alike"]);
    refused(
        demands("quantity,unit", ["7,pallets", "450,kg", "9,pallets", "6,pallets"]),
        &["“Ashbourne”", "several kinds of load"],
    );
}

#[test]
fn places_mean_the_same_in_any_notation() {
    let in_one_cell = |heading: &str, write: fn(&str, &str) -> String| {
        let rows = TOWNS.lines().skip(2).map(|line| {
            let [name, latitude, longitude, demand] = line.split(',').collect::<Vec<_>>()[..]
            else {
                unreachable!()
            };
            format!("{name},\"{}\",{demand}\n", write(latitude, longitude))
        });
        format!("Capacity: 2500 kg\nname,{heading},demand (kg)\n{}", rows.collect::<String>())
    };
    assert_eq!(read(in_one_cell("location", |north, east| format!("({north}, {east})"))), towns());
    assert_eq!(read(in_one_cell("lon/lat", |north, east| format!("{east} {north}"))), towns());
    assert_eq!(read(in_one_cell("WKT", |north, east| format!("POINT ({east} {north})"))), towns());
    refused(
        in_one_cell("coordinates", |north, east| format!("[{east},{north}]")),
        &["comes first"],
    );

    let as_x_y = TOWNS.replace("latitude,longitude", "y,x");
    refused(&as_x_y, &["look like degrees", "latitude"]);
    assert_eq!(
        read_with(&as_x_y, &choosing(&[("y", Role::Latitude, None), ("x", Role::Longitude, None)])),
        towns()
    );
    assert!(read_with(&as_x_y, &choosing(&[("x", Role::X, None)])).problem.distance(0, 1) < 1.0);
    let beijing = "lat,lon,demand,capacity\n116.40,39.90,0,9\n116.41,39.95,1\n";
    assert_eq!(read(beijing), read(beijing.replace("lat,lon", "lon,lat")));
}

#[test]
fn a_stop_far_from_the_others_is_asked_about() {
    for (place, why) in [
        ("0,0", "not found"),
        ("-1.637,52.8019", "crossed"),
        ("52.8019,1.637", "sign"),
        ("41.47,-81.14", "on its own"),
    ] {
        let table = TOWNS.replace("52.8019,-1.637", place);
        refused(&table, &["line 6", "“Burton”", why]);
        assert_eq!(
            read_with(&table, &choosing(&[("latitude", Role::Latitude, Some(Unit::Degrees))]))
                .problem
                .customer_count(),
            4
        );
    }
    assert_eq!(read(TOWNS.replace("52.9225,-1.4746", "55.95,-3.19")).problem.customer_count(), 4);
}

#[test]
fn a_table_in_a_national_code_page_is_read_in_it() {
    let chinese = TOWNS
        .replace("name,latitude,longitude,demand (kg)", "名称,纬度,经度,需求量(kg)")
        .replace("Depot", "配送中心");
    assert_eq!(read(encoding_rs::GBK.encode(&chinese).0), read(&chinese));
    let turkish = TOWNS
        .replace("name,latitude,longitude,demand", "Müşteri,Enlem,Boylam,Ağırlık")
        .replace("Burton", "Şişli");
    assert_eq!(read(encoding_rs::WINDOWS_1254.encode(&turkish).0), read(&turkish));
}
