//! Reading and writing files, through the library.

mod benchmarks;
mod damage;
mod distances;
#[path = "../support/files.rs"]
mod files;
mod fleets;
mod instances;
mod other_json;
mod saved_differently;
mod solutions;
mod stored;
mod table_fuzz;
mod table_rules;
mod table_values;
mod tables;
mod towns;
mod vrplib;
mod workbooks;

use greenroute::internal::formats::{ReadError, ReadOptions, Reading, read_instance};
use greenroute::internal::model::Instance;

fn text_of(fixture: &str) -> String {
    std::fs::read_to_string(files::fixture(fixture)).unwrap()
}

/// A fixture with one piece of it replaced.
#[track_caller]
fn edited(fixture: &str, from: &str, to: &str) -> String {
    let text = text_of(fixture);
    assert!(text.contains(from), "{fixture} has no {from:?}");
    text.replacen(from, to, 1)
}

fn try_read(content: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Reading, ReadError> {
    read_instance(content.as_ref(), "folder/test.txt", options)
}

#[track_caller]
fn read_with(content: impl AsRef<[u8]>, options: &ReadOptions) -> Instance {
    try_read(content, options).unwrap().instance
}

#[track_caller]
fn read(content: impl AsRef<[u8]>) -> Instance {
    read_with(content, &ReadOptions::default())
}

#[track_caller]
fn notes(content: impl AsRef<[u8]>) -> String {
    let notes = try_read(content, &ReadOptions::default()).unwrap().notes;
    notes.into_iter().map(|note| note.text).collect()
}

/// Checks that reading fails with a message that has all of these parts.
#[track_caller]
fn refused(content: impl AsRef<[u8]>, parts: &[&str]) -> ReadError {
    let error = try_read(content, &ReadOptions::default()).unwrap_err();
    assert!(parts.iter().all(|part| error.to_string().contains(part)), "{parts:?} not in: {error}");
    error
}
