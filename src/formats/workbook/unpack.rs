//! Opens .xlsx, .xlsb, .xls and .ods with calamine, and writes each sheet as text.

use std::borrow::Cow;
use std::io::Cursor;

use calamine::{
    Data, Error, Ods, OdsError, Reader, SheetType, SheetVisible, Sheets, Xls, XlsError, XlsOptions,
    Xlsb, Xlsx,
};

use super::cells::{NOT_CALCULATED, cell_text};
use super::limits::{self, MAX_CELLS, damaged, too_large};
use super::sheets::{Sheet, is_workbook};
use crate::formats::error::ReadError;
use crate::formats::text::{MAX_FILE_BYTES, check_file_size};

type Workbook<'a> = Sheets<Cursor<&'a [u8]>>;

/// Turns a workbook into bytes that the readers take in its place. Any other file stays as it is.
pub fn unpack_workbook(bytes: &[u8]) -> Result<Cow<'_, [u8]>, ReadError> {
    if !is_workbook(bytes) {
        return Ok(bytes.into());
    }
    check_file_size(bytes.len() as u64)?;
    // calamine does not promise to survive every damaged file.
    let packed = std::panic::catch_unwind(|| pack(open(bytes)?)).unwrap_or_else(|_| Err(damaged()));
    packed.map(|packed| packed.into_bytes().into())
}

fn open(bytes: &[u8]) -> Result<Workbook<'_>, ReadError> {
    let file = Cursor::new(bytes);
    if !bytes.starts_with(b"PK") {
        let mut options = XlsOptions::default();
        options.max_cells = MAX_CELLS;
        return Xls::new_with_options(file, options).map(Sheets::Xls).map_err(|error| {
            // An .xlsx with a password is a compound file too, with a stream of this name.
            let name: Vec<u8> = "EncryptedPackage".bytes().flat_map(|byte| [byte, 0]).collect();
            let is_encrypted = bytes.windows(name.len()).any(|window| window == name);
            explain(if is_encrypted { XlsError::Password } else { error })
        });
    }
    let parts = limits::check_archive(bytes)?;
    let has = |ending: &str| parts.iter().any(|name| name.to_lowercase().ends_with(ending));
    if has("workbook.bin") {
        Xlsb::new(file).map(Sheets::Xlsb).map_err(explain)
    } else if has("workbook.xml") || parts.iter().any(|name| name.starts_with("xl/")) {
        Xlsx::new(file).map(Sheets::Xlsx).map_err(explain)
    } else if has("content.xml") {
        Ods::new(file).map(Sheets::Ods).map_err(explain)
    } else {
        Err(ReadError::new("this is a zip archive, but not a workbook: unpack it first"))
    }
}

fn explain(error: impl Into<Error>) -> ReadError {
    match error.into() {
        Error::Xls(XlsError::Password) | Error::Ods(OdsError::Password) => {
            ReadError::new("the workbook has a password: save a copy without one")
        }
        Error::Xls(XlsError::CellLimitExceeded { .. }) => limits::too_many_cells(),
        _ => damaged(),
    }
}

fn pack(mut workbook: Workbook) -> Result<String, ReadError> {
    let mut packed = String::new();
    let sheets = workbook.sheets_metadata().to_vec();
    // Many sheets may name one part of the archive, which would then be read again and again.
    let mut budget = Budget { cells: MAX_CELLS, bytes: MAX_FILE_BYTES };
    if sheets.len() > limits::MAX_SHEETS {
        return Err(limits::too_many_sheets());
    }
    for sheet in sheets.into_iter().filter(|sheet| sheet.typ == SheetType::WorkSheet) {
        let text = text_of(cells_of(&mut workbook, &sheet.name, &mut budget)?, &mut budget)?;
        if !text.is_empty() {
            let is_hidden = sheet.visible != SheetVisible::Visible;
            Sheet { name: &sheet.name, is_hidden, text: &text }.pack(&mut packed);
        }
    }
    if packed.is_empty() { Err(ReadError::new("the workbook is empty")) } else { Ok(packed) }
}

/// What the rest of a workbook may still take.
struct Budget {
    cells: usize,
    bytes: usize,
}

impl Budget {
    fn spend_bytes(&mut self, bytes: usize) -> Result<(), ReadError> {
        self.bytes = self.bytes.checked_sub(bytes).ok_or_else(too_large)?;
        Ok(())
    }
}

/// The row, the column and the text of a cell that is not empty.
type Cell = ((u32, u32), String);

/// Where calamine can, cells are taken one by one: a stray one far away then costs nothing.
fn cells_of(
    workbook: &mut Workbook,
    name: &str,
    budget: &mut Budget,
) -> Result<Vec<Cell>, ReadError> {
    let mut cells = Vec::new();
    let mut add = |position, text: String| {
        budget.cells = budget.cells.checked_sub(1).ok_or_else(limits::too_many_cells)?;
        budget.spend_bytes(text.len())?;
        cells.extend((!text.is_empty()).then_some((position, text)));
        Ok::<(), ReadError>(())
    };
    match workbook {
        Sheets::Xlsx(workbook) => {
            let mut reader = workbook.worksheet_cells_reader(name).map_err(explain)?;
            while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(explain)? {
                match Data::from(cell.value) {
                    Data::Empty if cell.formula.is_some() => add(cell.pos, NOT_CALCULATED.into())?,
                    value => add(cell.pos, cell_text(&value))?,
                }
            }
        }
        Sheets::Xlsb(workbook) => {
            let mut reader = workbook.worksheet_cells_reader(name).map_err(explain)?;
            while let Some(cell) = reader.next_cell().map_err(explain)? {
                add(cell.get_position(), cell_text(&cell.get_value().clone().into()))?;
            }
        }
        workbook => {
            let range = workbook.worksheet_range(name).map_err(explain)?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, value) in range.used_cells() {
                add((top + row as u32, left + column as u32), cell_text(value))?;
            }
        }
    }
    Ok(cells)
}

/// A line for every row from the first, so that a line's number is the row's.
fn text_of(mut cells: Vec<Cell>, budget: &mut Budget) -> Result<String, ReadError> {
    cells.sort_by_key(|cell| cell.0);
    cells.dedup_by_key(|cell| cell.0);
    let (mut text, mut at) = (String::new(), (0, 0));
    for ((row, column), cell) in cells {
        let lines = (row - at.0) as usize;
        let tabs = (if lines > 0 { column } else { column - at.1 }) as usize;
        budget.spend_bytes(lines.saturating_add(tabs))?;
        text.extend(["\n".repeat(lines), "\t".repeat(tabs), cell]);
        at = (row, column);
    }
    Ok(text)
}
