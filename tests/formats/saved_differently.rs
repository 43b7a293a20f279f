//! Files as people save them give the same instance as clean ones.

use crate::{edited, notes, read, text_of};

const FIXTURES: [&str; 7] = [
    "towns.txt",
    "towns.csv",
    "kite.vrp",
    "kite.csv",
    "kite-solomon.txt",
    "kite-orlib.txt",
    "instance-v1.json",
];

#[track_caller]
fn assert_same<Content: AsRef<[u8]>>(fixtures: &[&str], save: impl Fn(String) -> Content) {
    for fixture in fixtures {
        assert_eq!(read(save(text_of(fixture))), read(text_of(fixture)), "{fixture}");
    }
}

#[test]
fn any_encoding() {
    assert_same(&FIXTURES, |text| format!("\u{feff}{text}"));
    assert_same(&FIXTURES, |text| encoding_rs::WINDOWS_1252.encode(&text).0.into_owned());
    for mark in ["\u{feff}", ""] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_same(&FIXTURES, |text| {
                (mark.to_owned() + &text).encode_utf16().flat_map(order).collect::<Vec<u8>>()
            });
        }
    }
    assert!(
        notes(encoding_rs::WINDOWS_1252.encode(&text_of("towns.csv")).0).contains("Windows-1252")
    );
}

#[test]
fn any_line_ends_and_blank_lines() {
    for end in ["\r\n", "\r", "\n\n", " \t\r\r\n"] {
        assert_same(&FIXTURES, |text| text.replace('\n', end));
    }
    assert_same(&FIXTURES, |text| "\n".repeat(500) + text.trim_end() + "\x1a");
    assert_same(&["towns.csv"], |text| text.replace('\n', "\n,,,,\n"));
}

#[test]
fn a_title_above_or_a_fence_around() {
    assert_same(&FIXTURES[..6], |text| format!("Deliveries, week 12: \"north\"\n\n{text}"));
    assert_same(&FIXTURES, |text| format!("```text\n{text}```\n"));
}

#[test]
fn any_separator() {
    assert_same(&["towns.txt"], |text| text.replace('\t', "  ").replace('_', " "));
    assert_same(&["towns.txt"], |text| text.replace('\t', ";"));
    assert_same(&["towns.txt"], |text| text.replace('\t', ","));
    assert_same(&["kite.vrp", "kite-solomon.txt", "kite-orlib.txt"], |text| {
        text.replace(' ', "\t")
    });
    for separator in ["\t", ";", " | ", ", "] {
        assert_same(&["kite.csv"], |text| text.replace(',', separator));
    }
    let spaced =
        "name  x  y  demand (kg)  due date\nThe depot 0 0 0 99\nLong Ashton  3  4  1  50\n";
    let instance = read(format!("capacity 9\n{spaced}"));
    assert_eq!(
        (instance.stop_names[1].as_str(), instance.problem.stops[1].due),
        ("Long Ashton", 50.0)
    );
}

#[test]
fn decimal_commas() {
    assert_same(&["kite.vrp", "kite-orlib.txt"], |text| text.replace('.', ","));
    assert_same(&["kite.csv"], |text| text.replace(',', ";").replace('.', ","));
    let german = edited("towns.csv", "1250.5", "1'250.5")
        .replace(',', ";")
        .replace('.', ",")
        .replace('\'', ".");
    assert_eq!(read(german).problem, read(text_of("towns.csv")).problem);
}
