//! Files in and out. Bytes come in, the format is told from their content, and text goes out.
//!
//! Each reader makes a `Draft` of what its file says; `adjust` then applies the user's choices
//! and checks the result.

mod adjust;
mod clock;
mod detect;
mod draft;
mod error;
mod history;
mod json;
mod lines;
mod metric;
mod names;
mod number;
mod options;
mod orlib;
mod prplib;
mod solomon;
mod solution;
mod spreadsheet;
mod text;
mod vrplib;

pub use adjust::adjust;
pub use clock::{clock_time, write_clock};
pub use error::{Question, ReadError, WriteError};
pub use history::{HistoryPoint, write_history};
pub use json::{StoredInstance, write_json_instance};
pub use metric::{DEFAULT_DETOUR, metric_distance, metric_matrix};
pub use names::Named;
pub use number::DecimalMark;
pub use options::{Choice, Depot, Note, ReadOptions, Reading, UnitScale};
pub use prplib::write_prplib;
pub use solution::{PlanFormat, Solution, csv_cell, write_json_plan, write_plan};
pub use spreadsheet::SPREADSHEET_TEMPLATE;
pub use text::{MAX_FILE_BYTES, check_file_size};

use crate::model::{Objective, Units};
use detect::{Format, InstanceFormat, detect};
use draft::Draft;
use lines::Lines;

/// What a file turned out to hold.
#[derive(Clone, Debug, PartialEq)]
pub enum Document {
    Instance(Box<Reading>),
    Solution(Solution),
}

/// Reads an instance or a solution. The file's name only names an instance that has no name.
pub fn read(bytes: &[u8], file_name: &str, options: &ReadOptions) -> Result<Document, ReadError> {
    let text = text::decode(bytes)?;
    Ok(match detect(&text)? {
        Format::Instance(format) => {
            let mut reading = parse_instance(&text, format, file_name, options)?;
            reading.notes.extend(text::encoding_note(bytes));
            Document::Instance(Box::new(reading))
        }
        Format::Solution(format) => Document::Solution(Solution::parse(&text, format)?),
    })
}

pub fn read_instance(
    bytes: &[u8],
    file_name: &str,
    options: &ReadOptions,
) -> Result<Reading, ReadError> {
    match read(bytes, file_name, options)? {
        Document::Instance(reading) => Ok(*reading),
        Document::Solution(_) => Err(ReadError::new("this is a solution, not an instance")),
    }
}

pub fn read_solution(bytes: &[u8]) -> Result<Solution, ReadError> {
    let text = text::decode(bytes)?;
    match detect(&text) {
        Ok(Format::Solution(format)) => Solution::parse(&text, format),
        Ok(Format::Instance(_)) => Err(ReadError::new("this is an instance, not a solution")),
        Err(error) if text.trim_start().starts_with('{') => Err(error),
        Err(_) => Err(ReadError::new(
            "this is not a solution: expected JSON, lines such as “Route #1: 4 9 6”, or a schedule \
             whose first columns are route, stop and customer",
        )),
    }
}

fn parse_instance(
    text: &str,
    format: InstanceFormat,
    file_name: &str,
    options: &ReadOptions,
) -> Result<Reading, ReadError> {
    let lines = || Lines::of(text, options.decimal_mark);
    let mut draft = match format {
        InstanceFormat::Prplib => prplib::read(lines(), options),
        InstanceFormat::Solomon => solomon::read(lines(), options),
        InstanceFormat::OrLibrary => orlib::read(lines(), options),
        InstanceFormat::Vrplib => vrplib::read(lines(), options),
        InstanceFormat::Spreadsheet => spreadsheet::read(text, options),
        InstanceFormat::Json => json::read_instance(text, options),
    }?;
    if draft.instance.name.is_empty() {
        draft.instance.name = stem(file_name).to_owned();
    }
    note_idle_options(&mut draft, format, options);
    // Naming the objective that a file already has must not reset its parameters.
    let is_repeated =
        options.objective == Objective::named(draft.instance.problem.objective.name());
    let objective = options.objective.filter(|_| !is_repeated);
    adjust::finish(draft, &ReadOptions { objective, ..options.clone() })
}

/// Whoever sets an option expects it to do something.
fn note_idle_options(draft: &mut Draft, format: InstanceFormat, options: &ReadOptions) {
    if options.depot.is_some() && format != InstanceFormat::Spreadsheet {
        draft.note(None, "The choice of depot has no effect: the file has its own.");
    }
    let units = options.units.unwrap_or_default();
    let converts =
        draft.instance.problem.units == Units::Plain && options.objective == Some(Objective::Prp);
    let of_bare_numbers =
        units.seconds.or(units.kilograms).filter(|_| format != InstanceFormat::Spreadsheet);
    if !converts && units.metres.or(of_bare_numbers).is_some() {
        draft.note(
            None,
            "The units have no effect: they serve to make a PRP of a file that has none.",
        );
    }
}

/// A file's name without its folders and its extension.
fn stem(file_name: &str) -> &str {
    let name = file_name.rsplit(['/', '\\']).next().unwrap_or(file_name);
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}
