//! The way from a file's bytes to an instance or a solution.

use serde::{Deserialize, Serialize};

use super::adjust::finish;
use super::detect::{Format, InstanceFormat, detect};
use super::draft::Draft;
use super::error::ReadError;
use super::lines::Lines;
use super::names::Named;
use super::options::{ReadOptions, Reading};
use super::solution::Solution;
use super::table::{TablePreview, preview_table};
use super::workbook::MainText;
use super::{
    distances, durations, fleet_file, json, orlib, points, prplib, solomon, table, vroom, vrplib,
};
use crate::model::{Instance, Objective, Units};

/// What a file turned out to hold.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Document {
    Instance(Box<Reading>),
    Solution(Solution),
    /// Only a matrix, which could be another file's [`ReadOptions::distances`].
    Distances,
    /// Only vehicle types, which could be another file's [`ReadOptions::fleet`].
    Fleet,
}

/// Reads an instance or a solution. The file's name only names an instance that has no name.
/// A workbook must have been through [`unpack_workbook`](super::unpack_workbook).
pub fn read(bytes: &[u8], file_name: &str, options: &ReadOptions) -> Result<Document, ReadError> {
    let MainText { text, sheet, options, notes } = MainText::of(bytes, options)?;
    let in_sheet = |error: ReadError| match &sheet {
        Some(sheet) => error.within(sheet),
        None => error,
    };
    let format = match detect(&text, &options).map_err(in_sheet)? {
        Format::Instance(format) => format,
        Format::Matrix => return Ok(Document::Distances),
        Format::Fleet => return Ok(Document::Fleet),
        Format::Solution(format) => {
            return Solution::parse(&text, format).map(Document::Solution).map_err(in_sheet);
        }
    };
    // A fleet waives the file's own capacity. What becomes of 1 in its place shows the demands' unit.
    let stand_in = (format != InstanceFormat::Json).then_some(1.0);
    let capacity = if options.fleet.is_some() { stand_in } else { options.capacity };
    let own = ReadOptions { capacity, ..options.clone() };
    let mut draft = read_draft(&text, format, &own).map_err(in_sheet)?;
    let demand_unit = stand_in.map_or(1.0, |_| draft.instance.problem.largest_capacity());
    if draft.instance.name.is_empty() {
        draft.instance.name = stem(file_name).to_owned();
    }
    draft.notes.extend(notes);
    note_idle_options(&mut draft, format, &options);
    attach(&mut draft, demand_unit, &options)?;
    // Naming the objective that a file already has must not reset its parameters.
    let is_repeated =
        options.objective == Objective::named(draft.instance.problem.objective.name());
    let objective = options.objective.filter(|_| !is_repeated);
    let reading = finish(draft, &ReadOptions { objective, ..options });
    let on_row = |error: ReadError| if error.line.is_some() { in_sheet(error) } else { error };
    Ok(Document::Instance(Box::new(reading.map_err(on_row)?)))
}

/// How a table of stops is understood, whether or not it can be read yet. Other files give `None`.
pub fn preview(bytes: &[u8], options: &ReadOptions) -> Option<TablePreview> {
    let MainText { text, options, .. } = MainText::of(bytes, options).ok()?;
    match detect(&text, &options).ok()? {
        Format::Instance(InstanceFormat::Spreadsheet) => preview_table(&text, &options),
        Format::Instance(InstanceFormat::GeoJson) => {
            preview_table(&points::as_table(&text).ok()?.0, &options)
        }
        _ => None,
    }
}

/// As [`read`], for a file that must be an instance.
pub fn read_instance(
    bytes: &[u8],
    file_name: &str,
    options: &ReadOptions,
) -> Result<Reading, ReadError> {
    match read(bytes, file_name, options)? {
        Document::Instance(reading) => Ok(*reading),
        Document::Solution(_) => Err(ReadError::new("this is a solution, not an instance")),
        Document::Distances => Err(ReadError::new(
            "this is a matrix without stops: open the stops, and give this as their distances",
        )),
        Document::Fleet => Err(ReadError::new(
            "this is a fleet without stops: open the stops, and give this as their fleet",
        )),
    }
}

/// As [`read`], for a file that must be a solution.
pub fn read_solution(bytes: &[u8]) -> Result<Solution, ReadError> {
    let MainText { text, options, .. } = MainText::of(bytes, &ReadOptions::default())?;
    match detect(&text, &options) {
        Ok(Format::Solution(format)) => Solution::parse(&text, format),
        Ok(Format::Instance(_)) => Err(ReadError::new("this is an instance, not a solution")),
        Err(error) if text.trim_start().starts_with('{') => Err(error),
        Ok(Format::Matrix | Format::Fleet) | Err(_) => Err(ReadError::new(
            "this is not a solution: expected JSON, lines such as “Route #1: 4 9 6”, or a schedule \
             whose first columns are route, stop and customer",
        )),
    }
}

/// As [`adjust`](super::adjust), and reads the options' second files into the instance too.
pub fn adjust_with_files(instance: Instance, options: &ReadOptions) -> Result<Reading, ReadError> {
    let mut draft = Draft::of(instance);
    draft.override_capacity(options.capacity.filter(|_| options.fleet.is_none()))?;
    attach(&mut draft, 1.0, options)?;
    finish(draft, options)
}

fn read_draft(
    text: &str,
    format: InstanceFormat,
    options: &ReadOptions,
) -> Result<Draft, ReadError> {
    let lines = || Lines::of(text, options.decimal_mark);
    match format {
        InstanceFormat::Prplib => prplib::read(lines(), options),
        InstanceFormat::Solomon => solomon::read(lines(), options),
        InstanceFormat::OrLibrary => orlib::read(lines(), options),
        InstanceFormat::Vrplib => vrplib::read(lines(), options),
        InstanceFormat::Spreadsheet => table::read(text, options),
        InstanceFormat::Json => json::read(text, options),
        InstanceFormat::GeoJson => points::read(text, options),
        InstanceFormat::Vroom => vroom::read(text, options),
    }
}

/// Reads the second files. One unit of the first file's demands is `demand_unit` in the draft.
fn attach(draft: &mut Draft, demand_unit: f64, options: &ReadOptions) -> Result<(), ReadError> {
    if let Some(file) = &options.distances {
        distances::apply(draft, file, options)?;
    }
    if let Some(file) = &options.durations {
        durations::apply(draft, file, options)?;
    }
    if let Some(file) = &options.fleet {
        fleet_file::apply(draft, file, demand_unit, options)?;
    }
    Ok(())
}

/// Whoever sets an option expects it to do something.
fn note_idle_options(draft: &mut Draft, format: InstanceFormat, options: &ReadOptions) {
    let is_table = matches!(format, InstanceFormat::Spreadsheet | InstanceFormat::GeoJson);
    if options.depot.is_some() && !is_table {
        draft.note(None, "The choice of depot has no effect: the file has its own.");
    }
    if !options.columns.is_empty() && !is_table {
        draft.note(None, "The choice of columns has no effect: this is not a table.");
    }
    let units = options.units.unwrap_or_default();
    let idle_units = [
        units.metres.filter(|_| options.distances.is_none()),
        units.seconds.filter(|_| !is_table),
        units.kilograms.filter(|_| !is_table && format != InstanceFormat::Vroom),
    ];
    let converts =
        draft.instance.problem.units == Units::Plain && options.objective == Some(Objective::Prp);
    if !converts && idle_units.iter().any(Option::is_some) {
        let text = "The units have no effect: they serve to make a PRP of a file that has none.";
        draft.note(None, text);
    }
}

/// A file's name without its folders and its extension.
fn stem(file_name: &str) -> &str {
    let name = file_name.rsplit(['/', '\\']).next().unwrap_or(file_name);
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}
