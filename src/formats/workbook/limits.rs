//! Refuses a small workbook that would unpack into a huge one, before calamine sees it.

use std::io::{self, BufReader, Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use crate::formats::error::ReadError;
use crate::formats::text::MAX_FILE_BYTES;

/// Room for the distances between 3,000 stops.
pub(super) const MAX_CELLS: usize = 10_000_000;
/// Each is looked at, to find the one that holds the stops.
pub(super) const MAX_SHEETS: usize = 500;

/// Checks what a zip archive unpacks to, and returns the names of its parts.
pub(super) fn check_archive(bytes: &[u8]) -> Result<Vec<String>, ReadError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged())?;
    let mut room = MAX_FILE_BYTES as u64;
    if archive.decompressed_size().is_some_and(|claimed| claimed > room.into()) {
        return Err(too_large());
    }
    let mut names = Vec::new();
    for index in 0..archive.len() {
        // The sizes that an archive claims may be false.
        let mut part = archive.by_index(index).map_err(|_| damaged())?;
        let size = io::copy(&mut part.by_ref().take(room + 1), &mut io::sink());
        room = room.checked_sub(size.map_err(|_| damaged())?).ok_or_else(too_large)?;
        names.push(String::from_utf8_lossy(part.name_raw()).into_owned());
    }
    for index in (0..names.len()).filter(|&at| names[at].eq_ignore_ascii_case("content.xml")) {
        check_repeats(archive.by_index(index).map_err(|_| damaged())?)?;
    }
    Ok(names)
}

/// What calamine would make of an OpenDocument file so far.
#[derive(Default)]
struct Extent {
    cells: f64,
    bytes: f64,
    /// The rows of this sheet, and how often the latest is repeated.
    rows: f64,
    row_repeats: f64,
    /// The columns of this row, and how often the latest cell is repeated.
    columns: f64,
    cell_repeats: f64,
    /// The empty cells at the end of this row.
    empty_run: f64,
    /// The last row and column of this sheet that hold a value.
    corner: [f64; 2],
}

/// OpenDocument can say that a row or a cell is repeated a million times, and calamine obeys.
fn check_repeats(content: impl Read) -> Result<(), ReadError> {
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(content));
    reader.config_mut().check_end_names = false;
    reader.config_mut().allow_unmatched_ends = true;
    let (mut buffer, mut extent) = (Vec::new(), Extent::default());
    loop {
        let start = reader.buffer_position();
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(tag) | Event::Empty(tag)) => extent.enter(&tag),
            // calamine will say what is wrong, as it cannot read further either.
            Ok(Event::Eof) | Err(_) => return Ok(()),
            Ok(_) => {}
        }
        let length = (reader.buffer_position() - start) as f64;
        extent.bytes += length * (extent.row_repeats * extent.cell_repeats - 1.0).max(0.0);
        if extent.cells + extent.corner[0] * extent.corner[1] > MAX_CELLS as f64 {
            return Err(too_many_cells());
        } else if extent.bytes > 10.0 * MAX_FILE_BYTES as f64 {
            return Err(too_large());
        }
        buffer.clear();
    }
}

impl Extent {
    fn enter(&mut self, tag: &BytesStart) {
        let attribute = |name| tag.try_get_attribute(name).ok().flatten();
        let repeats = |name| attribute(name).and_then(|it| it.value.parse().ok()).unwrap_or(1_u64);
        match tag.name().as_ref() {
            "table:table" => {
                let cells = self.cells + self.corner[0] * self.corner[1];
                *self = Self { cells, bytes: self.bytes, ..Self::default() };
            }
            "table:table-row" => {
                self.row_repeats = repeats("table:number-rows-repeated") as f64;
                self.rows += self.row_repeats;
                (self.columns, self.cell_repeats, self.empty_run) = (0.0, 0.0, 0.0);
            }
            "table:table-cell" | "table:covered-table-cell" => {
                let count = repeats("table:number-columns-repeated") as f64;
                let mut keys = tag.attributes().flatten().map(|it| it.key);
                let has_value = keys
                    .any(|key| key.as_ref().contains("value") || key.as_ref() == "table:formula");
                // Empty cells are made too, if any other follows them in their row.
                self.cells += std::mem::take(&mut self.empty_run);
                self.empty_run = if has_value { 0.0 } else { count };
                self.columns += count;
                self.cell_repeats = if has_value { count } else { 0.0 };
                if has_value {
                    self.corner = [self.rows, self.corner[1].max(self.columns)];
                }
            }
            _ => {}
        }
    }
}

pub(super) fn damaged() -> ReadError {
    ReadError::new(
        "the workbook is damaged, or is not one: open it in a spreadsheet and save it again",
    )
}

pub(super) fn too_large() -> ReadError {
    ReadError::new("the workbook unpacks to more than the limit of 100 MB")
}

pub(super) fn too_many_cells() -> ReadError {
    ReadError::new("the workbook's sheets span more cells than the limit of 10 million")
}

pub(super) fn too_many_sheets() -> ReadError {
    ReadError::new(format!("the workbook has more sheets than the limit of {MAX_SHEETS}"))
}
