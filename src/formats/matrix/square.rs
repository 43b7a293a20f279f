//! A matrix as a square of cells, with or without labels above it and on its left.

use super::grid::{Grid, Labels, MAX_PLACES, too_many_places};
use super::quantity::Quantity;
use super::rows::{Numbers, Row, Rows, is_value};
use crate::formats::error::ReadError;
use crate::formats::number::DecimalMark;

/// Whether the first column repeats labels of the first row.
pub(super) fn has_labels_twice(rows: &Rows) -> bool {
    let Some((header, below)) = rows.head.split_first() else { return false };
    let repeats = |row: &&Vec<String>| row.first().is_some_and(|label| header.contains(label));
    let is_numeric = |row: &Vec<String>| row.iter().skip(1).all(|cell| is_value(cell));
    // A list has a row for each road, so the labels in its first column come several times.
    let is_new =
        |(at, row): (usize, &Vec<String>)| below[..at].iter().all(|above| above[0] != row[0]);
    below.iter().filter(repeats).count() >= 2
        && below.iter().take(2).all(is_numeric)
        && below.iter().take(6).enumerate().all(is_new)
}

/// Whether the first rows look like a matrix's: they are labelled twice, or have an empty diagonal.
pub(super) fn has_shape(rows: &Rows) -> bool {
    let is_nothing = |cell: &String| ["", "0", "-"].contains(&cell.as_str());
    let is_bare = |(at, row): (usize, &Vec<String>)| {
        row.get(at).is_none_or(is_nothing) && row.iter().all(|cell| is_value(cell))
    };
    has_labels_twice(rows) || (rows.head.len() >= 2 && rows.head.iter().enumerate().all(is_bare))
}

/// The edges of a matrix, which may be labels or numbers, and the numbers within them.
struct LabelsAndNumbers<'a> {
    top: Row<'a>,
    /// The line, the first cell and the count of cells of each row below the top.
    left: Vec<(usize, String, usize)>,
    within: Vec<Vec<f64>>,
    width: usize,
}

pub(super) fn read(
    rows: &Rows,
    quantity: &Quantity,
    stop_count: usize,
    mark: Option<DecimalMark>,
) -> Result<Grid, ReadError> {
    let mut numbers = Numbers::of(rows, 1..MAX_PLACES, quantity, mark);
    let parts = LabelsAndNumbers::of(rows, &mut numbers)?;
    let (has_header, has_row_labels) = parts.labelled_edges(stop_count);
    // Spreadsheets leave out the tabs after a row's last cell.
    if rows.separator != '\t' {
        parts.check_widths(has_header, has_row_labels)?;
    }
    let LabelsAndNumbers { top, left, within: mut cells, width } = parts;
    let mut grid = Grid::default();
    let mut row_labels = Vec::new();
    if has_header {
        // Some programs write no corner above the rows' labels.
        let corner = usize::from(has_row_labels && top.width() == width);
        let labels = (corner..top.width()).map(|column| top.cell(column).to_owned());
        grid.columns = Labels::Names(labels.collect());
        grid.captions.extend((corner == 1).then(|| top.cell(0).to_owned()));
    } else {
        let cells_of_top = top.cells.iter().take(width).skip(usize::from(has_row_labels));
        let first = cells_of_top.map(|cell| numbers.read(cell, top.line));
        grid.cells.push(first.collect::<Result<_, _>>()?);
        row_labels.push(top.cell(0).to_owned());
    }
    for ((line, first, _), row) in left.into_iter().zip(&mut cells) {
        if !has_row_labels {
            row.insert(0, numbers.read(&first, line)?);
        }
        row_labels.push(first);
    }
    grid.cells.append(&mut cells);
    grid.rows = if has_row_labels { Labels::Names(row_labels) } else { grid.columns.clone() };
    let (height, width) = (grid.cells.len(), width - usize::from(has_row_labels));
    if !has_header {
        grid.columns = grid.rows.clone();
    }
    if height == width {
        grid.mirror_triangle(quantity.noun);
    } else if !(has_header && has_row_labels) {
        let message = format!("the matrix is not square: it has {height} rows of {width} cells");
        return Err(ReadError::new(message));
    }
    Ok(Grid { unit: numbers.unit(), ..grid })
}

impl<'a> LabelsAndNumbers<'a> {
    fn of(rows: &Rows<'a>, numbers: &mut Numbers) -> Result<Self, ReadError> {
        let no_matrix = || {
            ReadError::new(
                "this is neither a matrix, nor rows of from, to and a number, nor a router's JSON",
            )
        };
        let mut rest = rows.iter();
        let top = rest.next().ok_or_else(no_matrix)?;
        let (mut left, mut within, mut width) = (Vec::new(), Vec::new(), top.width());
        for row in rest {
            let is_label = || top.cells.contains(&row.cells[0]);
            let is_remark = row.width() == 1 && !is_value(row.cell(0)) && !is_label();
            if is_remark || row.cell(0).starts_with("# ") {
                continue;
            }
            width = width.max(row.width());
            if width > MAX_PLACES + 1 || left.len() == MAX_PLACES {
                return Err(too_many_places().on_line(row.line));
            }
            let cells = row.cells[1..row.width()].iter().map(|cell| numbers.read(cell, row.line));
            within.push(cells.collect::<Result<_, _>>()?);
            left.push((row.line, row.cell(0).to_owned(), row.cells.len()));
        }
        if left.is_empty() {
            return Err(no_matrix());
        }
        Ok(Self { top, left, within, width })
    }

    /// Whether the top row holds labels, and whether the left column does. Labels may be numbers.
    fn labelled_edges(&self, stop_count: usize) -> (bool, bool) {
        let (height, width) = (self.left.len() + 1, self.width);
        let above: Vec<&str> = (1..self.top.width()).map(|column| self.top.cell(column)).collect();
        let beside: Vec<&str> = self.left.iter().map(|(_, first, _)| first.as_str()).collect();
        let is_text =
            |edge: &[&str]| 2 * edge.iter().filter(|it| !is_value(it)).count() > edge.len();
        let (text_above, text_beside) = (is_text(&above), is_text(&beside));
        let corner = self.top.cell(0);
        if height != width {
            let is_one_more = |more, fewer| more == stop_count + 1 && fewer == stop_count;
            let has_corner = text_above && corner.is_empty();
            return (
                text_above || is_one_more(height, width),
                text_beside || has_corner || is_one_more(width, height),
            );
        }
        // An empty corner is part of a bare matrix only if its whole diagonal is empty.
        let has_diagonal = self.within[0].first().is_some_and(|cell| !cell.is_nan());
        let is_repeated = beside.iter().skip(1).all(|it| above.contains(it));
        let has_corner = !is_value(corner) || (corner.is_empty() && has_diagonal);
        let both = text_above
            || text_beside
            || (is_repeated && has_corner)
            || (height == stop_count + 1 && (is_repeated || has_corner));
        (both, both)
    }

    /// A short row has lost a cell, unless it ends at the diagonal. A long one has a stray cell.
    fn check_widths(&self, has_header: bool, has_row_labels: bool) -> Result<(), ReadError> {
        let (above, beside) = (usize::from(!has_header), usize::from(has_row_labels));
        let before_diagonal = |at: usize| at + above + beside;
        let mut rows = self.left.iter().enumerate();
        if rows.clone().all(|(at, row)| (0..=1).contains(&row.2.wrapping_sub(before_diagonal(at))))
        {
            return Ok(());
        }
        let top = (self.top.line, self.top.cells.len() + usize::from(has_header && has_row_labels));
        let short = rows.find(|(_, row)| row.2 < self.width).map(|(_, row)| (row.0, row.2));
        match short.or(Some(top).filter(|top| top.1 < self.width)) {
            Some((line, count)) => Err(ReadError::at(
                line,
                format!("the row has {count} cells, but another has {}", self.width),
            )),
            None => Ok(()),
        }
    }
}
