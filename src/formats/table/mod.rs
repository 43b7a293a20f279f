//! A table of stops, as people keep one: saved as CSV, pasted as cells, or a sheet of a workbook.
//!
//! Every row, column, unit and remark is used, or listed as harmless, or stops the reading with a
//! question. The text becomes a `Grid` of cells, a `ColumnLayout` gives its columns their roles, and
//! `stops` reads the places, loads and times of the resulting `ParsedTable`.

mod capacity;
mod cells;
mod dates;
mod degrees;
mod depot;
mod fleet;
mod grid;
mod header;
mod heading;
mod layout;
mod loads;
mod midnight;
mod places;
mod preview;
mod quantity;
mod remarks;
mod rows;
mod service;
mod sheet;
mod signs;
mod stops;
mod time_units;
mod times;
mod unread;
mod vocabulary;
mod windows;

pub(super) use fleet::{is_fleet, read_fleet};
pub use preview::{ColumnPreview, TablePreview, preview_table};
pub(super) use vocabulary::squash;

use self::header::{Evidence, Header};
use self::sheet::ParsedTable;
use super::adjust::unit;
use super::draft::Draft;
use super::error::{ReadError, quoted};
use super::options::{Choice, Note, ReadOptions};
use crate::model::{DEPOT, Instance};
use crate::text::{clock, count, load, some_of};

/// A small table to fill in, which reads as it is.
pub const SPREADSHEET_TEMPLATE: &str = "\
name,latitude,longitude,demand (kg),opens,closes,service (min),capacity (kg)
Depot,53.7997,-1.5492,0,07:00,18:00,0,3650
York,53.9590,-1.0815,900,07:00,07:35,20,
Harrogate,53.9921,-1.5418,650,10:30,12:00,15,
Skipton,53.9620,-2.0163,1200,,,25,
Huddersfield,53.6458,-1.7850,800,08:00,11:00,15,
Doncaster,53.5228,-1.1285,1400,09:00,16:00,30,
";

/// Whether a text has the headings of a table of stops.
pub(super) fn has_header(text: &str, options: &ReadOptions) -> bool {
    let enough =
        if options.distances.is_some() { Evidence::Headings } else { Evidence::Coordinates };
    Header::of_stops(text, &options.columns).is_some_and(|header| header.evidence >= enough)
}

/// Whether a text is some table, whose columns the user could name: one with headings that we do
/// not know, or, unless they are `needed`, with none.
pub(super) fn is_table(text: &str, are_headings_needed: bool) -> bool {
    Header::of_stops(text, &[])
        .is_some_and(|header| !(are_headings_needed && header.row.cells.is_empty()))
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Draft, ReadError> {
    options.units.and_then(|units| units.seconds).map(|size| unit("time", size)).transpose()?;
    let sheet = ParsedTable::of(text, options)?;
    sheet.layout.check(&sheet.grid, options)?;
    if sheet.grid.rows.is_empty() {
        return Err(sheet.grid.error("there is no customer below the header"));
    }
    let notes = account_for_the_rest(&sheet)?;
    let mut draft = stops::draft(&sheet, notes)?;
    draft.notes.insert(0, Note::new(Choice::Columns, summary(&draft.instance)));
    Ok(draft)
}

/// Asks at once about all that is unused and might matter, or else lists what is harmless.
fn account_for_the_rest(sheet: &ParsedTable) -> Result<Vec<Note>, ReadError> {
    const MOST_DOUBTS: usize = 10;
    let unread = unread::unread_columns(sheet);
    let doubts =
        sheet.remarks.doubts.iter().chain(unread.iter().filter_map(|column| column.doubt.as_ref()));
    let together = doubts.take(MOST_DOUBTS).cloned().reduce(|mut all, doubt| {
        all.message = format!("{}; {}", all.message, doubt.message);
        all.questions.extend(doubt.questions);
        all
    });
    together.map_or(Ok(()), Err)?;
    let titles = unread.iter().map(|column| &sheet.grid.titles[column.index]);
    let unused: Vec<String> =
        titles.chain(&sheet.remarks.harmless).map(|text| quoted(text)).collect();
    let unused =
        (!unused.is_empty()).then(|| format!("Not used: {}.", some_of(unused.into_iter(), 30)));
    let totals =
        sheet.had_totals.then(|| "The last row is left out, as a row of totals.".to_owned());
    Ok(unused.into_iter().chain(totals).map(|text| Note::new(None, text)).collect())
}

/// What was read, in a sentence by which the user can tell whether it was read rightly.
fn summary(instance: &Instance) -> String {
    let (problem, customers) = (&instance.problem, &instance.problem.stops[1..]);
    let total = load(problem, customers.iter().map(|stop| stop.demand).sum());
    let first =
        customers.iter().map(|stop| stop.ready).filter(|&ready| ready > 0.0).reduce(f64::min);
    let last = customers.iter().map(|stop| stop.due).filter(|due| due.is_finite()).reduce(f64::max);
    let has_early_window = customers.iter().any(|stop| stop.ready == 0.0 && stop.due.is_finite());
    let windows = match (first.filter(|_| !has_early_window), last) {
        (None, None) => "no time windows".to_owned(),
        (Some(first), None) => format!("windows from {}", clock(problem, first)),
        (first, Some(last)) => format!(
            "windows from {} to {}",
            clock(problem, first.unwrap_or(0.0)),
            clock(problem, last)
        ),
    };
    let depot = match instance.stop_names[DEPOT].as_str() {
        "" => "has no name".to_owned(),
        name => format!("is {}", quoted(name)),
    };
    format!(
        "Read {} with a total load of {total}, and {windows}. The depot {depot}.",
        count(customers.len(), "customer")
    )
}
