//! Everything in a table is used, or harmless, or a question.

use greenroute::internal::formats::{
    ColumnChoice, Depot, Question, ReadOptions, Role, preview_table,
};

use crate::towns::{TOWNS, towns, towns_with};
use crate::{notes, read, read_with, refused, try_read};

#[test]
fn a_column_is_judged_by_its_cells_in_any_language() {
    for (heading, cells) in [
        ("odbiór od", ",08:00,09:30,10:00,08:15"),
        ("godziny", ",8:00-12:00,,,9:00-11:00"),
        ("termin dostawy", ",03.03.2025,04.03.2025,03.03.2025,05.03.2025"),
        ("run", ",Mon,Tue,Mon,Wed"),
        ("objętość", "0,6.5,1.2,8,2.4"),
        ("aantal", ",1200,3400,2100,1500"),
        ("obsługa", "15,15,15,15,15"),
        ("waga (kg)", "5,20,30,40,10"),
        ("extra", ",2 pallets,,1 pallet,"),
        ("notes", ",ring before 10:30,,,"),
        ("tijdvak", ",8-12,13-17,8-12,8-12"),
        ("when", ",morning,afternoon,morning,"),
        ("pvm", ",5 Mar 2025,6 Mar 2025,,"),
        ("senast", "1800,950,1300,845,1230"),
        ("after", ",,Matlock,,"),
        ("no. pallets", ",2,1,2,4"),
        ("status", ",ok,cancelled,ok,ok"),
        ("activity", ",drop,pickup,drop,drop"),
    ] {
        let table = towns_with(heading, cells);
        let error = refused(&table, &[heading]);
        assert!(
            matches!(&error.questions[..], [Question::WhatColumn { heading: asked, .. }] if asked == heading)
        );
        let ignored = ColumnChoice { heading: heading.to_owned(), role: Role::Ignore, unit: None };
        let options = ReadOptions { columns: vec![ignored], ..ReadOptions::default() };
        assert_eq!(read_with(&table, &options), towns());
    }
    refused(towns_with("od|do", "420|1080,480|590,660|780,450|525,600|750"), &["“do”"]);
}

#[test]
fn identifiers_addresses_and_bookkeeping_are_harmless() {
    for (heading, cells) in [
        ("konto", ",40172,88213,10943,77218"),
        ("rivi", "1,2,3,4,5"),
        ("puhelin", ",01629 583388,01335 343666,01283 508111,01509 218113"),
        ("kod pocztowy", "00950,31042,80831,61841,50107"),
        ("adres", "1 High St,12 Dale Road,Unit 4,7b Mill Lane,Flat 2"),
        ("house no", ",12,4,7,210"),
        ("hoogte", "60,120,150,45,55"),
        ("order value", "0,412.50,1289.99,96.40,733.10"),
        ("created_at", ",2025-03-01 10:15,2025-02-11 09:00,2024-12-30 17:45,2025-03-02 08:05"),
        ("date", ",2025-03-05,2025-03-05,2025-03-05,2025-03-05"),
        ("type", "depot,pharmacy,hospital,pharmacy,school"),
        ("order", ",1001,1002,1005,1009"),
        ("pallet no.", ",12,7,31,4"),
        ("sort code", ",10-10-10,11-12-13,12-11-10,01-02-03"),
        ("vip", "0,1,0,0,1"),
    ] {
        let table = towns_with(heading, cells);
        assert_eq!(read(&table).problem, towns().problem, "{heading}");
        assert!(
            ["type", "pallet no."].contains(&heading)
                || notes(&table).contains(&format!("Not used: “{heading}”")),
            "{heading}"
        );
    }
}

#[test]
fn a_line_around_the_table_is_a_setting_a_title_or_a_question() {
    for rule in [
        "Shift length: 2 h",
        "Max stops,4",
        "Czas pracy: 480",
        "Be back by 17:00",
        "3 vans of 900 kg",
        "Fuel price: 1.60",
    ] {
        for table in [format!("{rule}\n{TOWNS}"), format!("{TOWNS}\n{rule}\n")] {
            let error = refused(&table, &["might change the answer"]);
            let [Question::IgnoreColumn { name }] = &error.questions[..] else {
                panic!("{error:?}")
            };
            let options =
                ReadOptions { ignored_columns: vec![name.clone()], ..ReadOptions::default() };
            assert_eq!(read_with(&table, &options), towns());
        }
    }
    for title in [
        "Derby depot 2025",
        "Week: 12",
        "Exported 2025-03-05 14:32",
        "Total weight: 2650 kg",
        "Page 1 of 1",
    ] {
        assert_eq!(read(format!("{title}\n{TOWNS}")), towns(), "{title}");
        assert!(notes(format!("{title}\n{TOWNS}")).contains(title));
    }
    let body = TOWNS.split_once('\n').unwrap().1;
    for settings in [
        "Vehicles,3,Capacity,2500",
        "Vehicles,Capacity\n3,2500",
        "Capacity: 2,500 kg; vans: 3",
        "Capacity,2500,2500,2500",
        "Kapazität (t): 2.5\nFahrzeuge 3",
    ] {
        let problem = read(format!("{settings}\n{body}")).problem;
        assert_eq!((problem.largest_capacity(), problem.vehicles), (2500.0, Some(3)), "{settings}");
    }
    refused(format!("Capacity,2500,1200\n{body}"), &["line 1", "capacities differ"]);
    let stops = read(format!("Service time: 15 min\n{TOWNS}")).problem.stops;
    assert_eq!((stops[0].ready, stops[0].service, stops[1].service), (0.0, 0.0, 900.0));
}

#[test]
fn no_row_is_dropped_unseen() {
    assert_eq!(read(TOWNS.replace("Burton", "#2 Birch Road")).stop_names[3], "#2 Birch Road");
    refused(TOWNS.replace("Burton,52.8019,-1.637", "#N/A,#N/A,#N/A"), &["line 6", "#N/A"]);
    refused(format!("{TOWNS}Ilkeston\n"), &["line 8", "“Ilkeston”", "missing"]);
    assert_eq!(read(TOWNS.replace("Burton", "# a comment, with a comma\nBurton")), towns());
    assert_eq!(read(format!("{TOWNS},,,2650\n")), towns());
    assert_eq!(read(format!("{TOWNS}Depot,52.9225,-1.4746,0\n")), towns());
}

#[test]
fn a_row_that_is_no_customer_is_asked_about() {
    refused(
        towns_with("type", "depot,customer,fuel station,customer,customer"),
        &["“Ashbourne”", "fuel station"],
    );
    refused(towns_with("type", "depot,delivery,delivery,odbiór,delivery"), &["“Burton”", "odbiór"]);
    refused(
        towns_with("tipo", "depósito,entrega,coleta,entrega,entrega"),
        &["pickup and delivery"],
    );
}

#[test]
fn a_customer_is_not_taken_for_the_depot() {
    let idle = |first: &str, second: &str| {
        TOWNS
            .replace("Depot", first)
            .replace("Matlock,53.138,-1.555,700", &format!("{second},53.138,-1.555,0"))
    };
    assert_eq!(read(idle("Derby", "Matlock")).stop_names[0], "Derby");
    assert_eq!(read(idle("Derby DC", "Matlock")).stop_names[0], "Derby DC");
    assert_eq!(
        read(format!("Depot: Matlock\n{}", idle("Derby", "Matlock"))).stop_names[0],
        "Matlock"
    );
    for table in [
        idle("Derby", "Tile Warehouse"),
        idle("Derby", "Home Depot"),
        idle("Derby", "Matlock").replace(",600", ",0"),
    ] {
        assert!(matches!(
            refused(table, &["where the depot is"]).questions[..],
            [Question::Depot { .. }]
        ));
    }
    let options =
        ReadOptions { depot: Some(Depot::Named("Depot 2".to_owned())), ..ReadOptions::default() };
    assert_eq!(
        read_with(idle("Depot 1", "Depot 2"), &options).stop_names,
        ["Depot 2", "Ashbourne", "Burton", "Loughborough"]
    );
}

#[test]
fn columns_that_we_do_not_know_can_be_named() {
    let choose = |choices: [(&str, Role); 4]| {
        let columns = choices.map(|(heading, role)| ColumnChoice {
            heading: heading.to_owned(),
            role,
            unit: None,
        });
        ReadOptions { columns: columns.to_vec(), ..ReadOptions::default() }
    };
    let polish =
        TOWNS.replace("name,latitude,longitude,demand (kg)", "nazwa,szerokość,długość,towar");
    let missing =
        [Role::Latitude, Role::Longitude, Role::Demand].map(|role| Question::WhichColumn { role });
    assert_eq!(refused(&polish, &["line 2", "“szerokość”"]).questions, missing);
    let named = choose([
        ("nazwa", Role::Name),
        ("Szerokość", Role::Latitude),
        ("długość", Role::Longitude),
        ("towar", Role::Demand),
    ]);
    assert_eq!(read_with(&polish, &named), towns());
    assert!(try_read(TOWNS, &named).unwrap_err().message.contains("no column is called “nazwa”"));

    let headless = TOWNS.replace("name,latitude,longitude,demand (kg)\n", "");
    let numbered = choose([
        ("1", Role::Name),
        ("2", Role::Latitude),
        ("3", Role::Longitude),
        ("column 4", Role::Demand),
    ]);
    assert_eq!(read_with(headless, &numbered), towns());
}

#[test]
fn the_reading_is_summed_up_and_can_be_previewed_before_it_succeeds() {
    let table = towns_with("closes", "18:00,09:50,13:00,08:45,12:30");
    let summary = "Read 4 customers with a total load of 2,650 kg, and windows from 00:00 to 13:00. The depot is “Depot”.";
    assert!(notes(&table).starts_with(summary), "{}", notes(&table));

    let preview =
        preview_table(&towns_with("cbm", "0,1,2,4,3.5"), &ReadOptions::default()).unwrap();
    let columns: Vec<_> =
        preview.columns.iter().map(|column| (column.role, column.in_doubt)).collect();
    assert_eq!(columns[3..], [(Role::Demand, false), (Role::Ignore, true)]);
    assert_eq!((preview.depot, preview.capacity, preview.row_count), (Some(0), Some(2500.0), 5));
}
