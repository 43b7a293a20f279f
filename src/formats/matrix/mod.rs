//! A file with a number for each road between the stops, in any of the forms that people have it.
//!
//! Each form is read into a [`Grid`], whose rows and columns are then matched to the stops. Nothing
//! here knows what the numbers measure, beyond the words that a [`Quantity`] gives it.

mod grid;
mod list;
mod matching;
mod quantity;
mod router;
mod rows;
mod square;

pub(super) use self::grid::Grid;
pub(super) use self::matching::{Matching, Stops};
pub(super) use self::quantity::{DISTANCE, DURATION, Quantity};
use self::rows::Rows;
use super::error::ReadError;
use super::number::DecimalMark;

/// Reads a matrix, labelled or bare, a list of roads, or a router's JSON. The `name` of its file or
/// sheet may give the unit, and `stop_count` tells numbers that are labels from those that are not.
pub(super) fn read(
    text: &str,
    name: &str,
    quantity: &Quantity,
    stop_count: usize,
    mark: Option<DecimalMark>,
) -> Result<Grid, ReadError> {
    if text.trim_start().starts_with('[')
        || text.lines().take(5).any(|it| it.trim_start().starts_with('{'))
    {
        return router::read(text, quantity);
    }
    let rows = Rows::of(text);
    let mut grid = match list::Columns::find(&rows) {
        Some(columns) => list::read(&rows, columns, quantity, mark),
        None => square::read(&rows, quantity, stop_count, mark),
    }?;
    let captions = || grid.captions.iter().chain(&rows.titles).map(String::as_str);
    if grid.unit.is_none() && quantity.is_contradicted_by(captions().chain([name])) {
        return Err(quantity.wrong_kind());
    }
    grid.unit = grid.unit.or_else(|| captions().chain([name]).find_map(|it| quantity.unit_in(it)));
    Ok(grid)
}

/// Whether a workbook's sheet has the shape of a matrix or a list, and may be of this quantity.
pub(super) fn is_matrix(text: &str, name: &str, quantity: &Quantity) -> bool {
    let rows = Rows::of(text);
    let header = rows.head.first().into_iter().flatten().map(String::as_str);
    let is_named = header.clone().chain([name]).any(|caption| quantity.is_named(caption));
    let is_list = is_named && list::Columns::find(&rows).is_some();
    let corner = header.take(1).chain(rows.titles.iter().map(String::as_str));
    is_list || (square::has_shape(&rows) && !quantity.is_contradicted_by(corner.chain([name])))
}
