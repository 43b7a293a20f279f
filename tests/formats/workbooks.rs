//! Workbooks: those of three programs in `fixtures`, and small ones built here.

use std::io::{Cursor, Read, Write};

use greenroute::internal::formats::{
    Attachment, Question, ReadError, ReadOptions, Reading, unpack_workbook,
};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::distances::{assert_near, roads};
use crate::files::fixture;
use crate::{read, text_of, try_read};

pub type Parts = Vec<(String, Vec<u8>)>;

pub fn parts_of(workbook: &str) -> Parts {
    let mut archive = ZipArchive::new(Cursor::new(bytes_of(workbook))).unwrap();
    let count = archive.len();
    let part = |index| {
        let (mut file, mut bytes) = (archive.by_index(index).unwrap(), Vec::new());
        file.read_to_end(&mut bytes).unwrap();
        (String::from_utf8_lossy(file.name_raw()).into_owned(), bytes)
    };
    (0..count).map(part).collect()
}

pub fn zipped(parts: &Parts) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        archive.start_file(name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn bytes_of(workbook: &str) -> Vec<u8> {
    std::fs::read(fixture(workbook)).unwrap()
}

/// A zipped fixture with pieces of its XML replaced.
#[track_caller]
fn edited(workbook: &str, edits: &[(&str, &str)]) -> Vec<u8> {
    let mut parts = parts_of(workbook);
    for (from, to) in edits {
        let holds = |part: &&mut (String, Vec<u8>)| String::from_utf8_lossy(&part.1).contains(from);
        let (_, bytes) = parts.iter_mut().find(holds).unwrap_or_else(|| panic!("no {from}"));
        *bytes = String::from_utf8_lossy(bytes).replacen(from, to, 1).into_bytes();
    }
    zipped(&parts)
}

fn open(workbook: &[u8], options: &ReadOptions) -> Result<Reading, ReadError> {
    try_read(unpack_workbook(workbook)?, options)
}

#[track_caller]
fn assert_refused(workbook: &[u8], cause: &str) -> ReadError {
    let error = open(workbook, &ReadOptions::default()).unwrap_err();
    assert!(error.to_string().contains(cause), "{cause:?} not in: {error}");
    error
}

#[test]
fn each_kind_of_workbook_reads_like_its_csv_with_its_sheet_of_distances() {
    let towns = read(text_of("towns.csv"));
    for workbook in ["towns.xlsx", "towns.xls", "towns.ods"].map(bytes_of) {
        let instance = open(&workbook, &ReadOptions::default()).unwrap().instance;
        assert_eq!(instance.problem.stops, towns.problem.stops);
        assert_near(&instance, &roads());

        let without =
            ReadOptions { ignored_columns: vec!["roads".into()], ..ReadOptions::default() };
        assert_eq!(open(&workbook, &without).unwrap().instance, towns);

        let distances = Some(Attachment::new("book", &unpack_workbook(&workbook).unwrap()));
        let apart =
            try_read(text_of("towns.csv"), &ReadOptions { distances, ..ReadOptions::default() });
        assert_near(&apart.unwrap().instance, &roads());
    }
}

#[test]
fn several_sheets_of_stops_are_asked_about_unless_hidden() {
    let with_copy = |state: &str| {
        let copy =
            format!(r#"<sheet name="Old" sheetId="9" state="{state}" r:id="rId2"/></sheets>"#);
        edited("towns.xlsx", &[("</sheets>", &copy)])
    };
    let choices = vec!["Stops".to_owned(), "Old".to_owned()];
    let error = assert_refused(&with_copy("visible"), "several sheets");
    assert_eq!(error.questions, [Question::Sheet { choices }]);
    assert!(open(&with_copy("hidden"), &ReadOptions::default()).is_ok());
    let sheet = |name: &str| ReadOptions { sheet: Some(name.to_owned()), ..ReadOptions::default() };
    for state in ["visible", "hidden"] {
        let notes = open(&with_copy(state), &sheet("old")).unwrap().notes;
        assert!(notes.iter().any(|note| note.text.contains("those of the sheet “Old”")));
    }
    let missing = open(&with_copy("visible"), &sheet("New")).unwrap_err();
    assert!(missing.message.contains("“New”") && missing.message.contains("“Stops”"), "{missing}");
}

#[test]
fn a_cell_without_a_value_is_refused_with_its_row() {
    let formula = "><f>24*50</f><v>1200</v>";
    let failed = edited("towns.xlsx", &[(formula, r#" t="e"><f>24*50</f><v>#N/A</v>"#)]);
    assert!(assert_refused(&failed, "#N/A").message.contains("the sheet “Stops”, row 7"));
    assert_refused(&edited("towns.xlsx", &[(formula, "><f>24*50</f><v/>")]), "NOT CALCULATED");
}

#[test]
fn a_workbook_that_unpacks_too_far_is_refused() {
    let mut parts = parts_of("towns.xlsx");
    parts.push(("xl/media/blank".to_owned(), vec![0; 100_000_001]));
    let mut bomb = zipped(&parts);
    assert_refused(&bomb, "100 MB");
    // The same, with a false size in its headers.
    let size = 100_000_001_u32.to_le_bytes();
    while let Some(at) = bomb.windows(4).position(|bytes| bytes == size) {
        bomb[at..at + 4].copy_from_slice(&[9, 0, 0, 0]);
    }
    assert!(unpack_workbook(&bomb).is_err());

    let cell = r#"<table:table-cell table:number-columns-repeated="16384""#;
    let filled = format!(r#"{cell} office:value-type="float" office:value="1""#);
    assert_refused(&edited("towns.ods", &[(cell, &filled)]), "more cells than the limit");
}

#[test]
fn a_stray_cell_far_away_costs_nothing() {
    let stray = r#"<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>"#;
    let workbook = edited("towns.xlsx", &[("</sheetData>", stray)]);
    assert!(unpack_workbook(&workbook).unwrap().len() < 2_000_000);
    assert!(open(&workbook, &ReadOptions::default()).is_ok());
}

#[test]
fn other_archives_and_broken_workbooks_are_named() {
    assert_refused(&zipped(&vec![("towns.csv".to_owned(), b"x,y".to_vec())]), "not a workbook");
    assert_refused(&bytes_of("towns.xlsx")[..2000], "damaged");
    assert_refused(&bytes_of("towns.xls")[..2000], "damaged");
}

#[test]
fn a_sheet_of_vehicle_types_is_the_fleet() {
    let cell = |text: &str| {
        format!(r#"<table:table-cell office:value-type="string" office:string-value="{text}"/>"#)
    };
    let row = |cells: [&str; 2]| {
        format!("<table:table-row>{}</table:table-row>", cells.map(cell).concat())
    };
    let rows = [["name", "capacity"], ["van", "1300"], ["lorry", "3650"]].map(row).concat();
    let with_sheets = |names: &[&str]| {
        let sheet =
            |name: &&str| format!(r#"<table:table table:name="{name}">{rows}</table:table>"#);
        let end = names.iter().map(sheet).collect::<String>() + "</office:spreadsheet>";
        edited("towns.ods", &[("</office:spreadsheet>", &end)])
    };
    let instance = open(&with_sheets(&["Frota"]), &ReadOptions::default()).unwrap().instance;
    assert_eq!(instance.problem.type_name(1), "lorry");
    assert_near(&instance, &roads());
    let two = with_sheets(&["Own", "Hired"]);
    let choices = vec!["Own".to_owned(), "Hired".to_owned()];
    assert_eq!(assert_refused(&two, "the fleet").questions, [Question::FleetSheet { choices }]);
    let chosen = ReadOptions { fleet_sheet: Some("hired".to_owned()), ..ReadOptions::default() };
    assert_eq!(open(&two, &chosen).unwrap().instance, instance);
}
