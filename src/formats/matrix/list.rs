//! A matrix as a list: a row for each road, with where it starts, where it ends, and its number.

use std::collections::HashMap;

use super::grid::{Grid, Labels, MAX_PLACES, too_many_places};
use super::quantity::{Quantity, is_among, words};
use super::rows::{Numbers, Rows, is_value};
use super::square::has_labels_twice;
use crate::formats::error::{ReadError, quoted};
use crate::formats::number::{DecimalMark, is_number};

const FROM: &str = "from origin orig source src start input i de desde origem origen von départ \
                    depart origine da partenza nereden kaynak başlangıç 起点 出发地";
const TO: &str = "to destination dest dst target end j para até destino hasta nach ziel à vers \
                  arrivée arrivee destinazione arrivo nereye hedef varış 终点 目的地";
const COORDINATES: &str = "lat latitude lon lng long longitude x y";

/// Where a list has the two ends of each road.
#[derive(Clone, Copy)]
pub(super) struct Columns {
    from: usize,
    to: usize,
    has_header: bool,
}

impl Columns {
    /// By the headings if they are known, and otherwise by a shape that no matrix has.
    pub fn find(rows: &Rows) -> Option<Self> {
        let (first, below) = rows.head.split_first().filter(|_| !has_labels_twice(rows))?;
        let headed = |list| {
            first.iter().map(|cell| words(cell)).position(|words| {
                let has = |list| words.iter().any(|word| is_among(word, list));
                has(list) && !has(COORDINATES)
            })
        };
        if let Some((from, to)) = headed(FROM).zip(headed(TO)).filter(|(from, to)| from != to) {
            return Some(Self { from, to, has_header: true });
        }
        let width = rows.head.iter().map(Vec::len).max()?;
        let has_two_names =
            |row: &Vec<String>| row.iter().take(2).filter(|it| !is_value(it)).count() == 2;
        let is_long = width == 3 && rows.head.len() > 4;
        let is_list =
            is_long || (width >= 3 && !below.is_empty() && below.iter().all(has_two_names));
        let has_header = first.last().is_some_and(|cell| first.len() > 2 && !is_value(cell));
        is_list.then_some(Self { from: 0, to: 1, has_header })
    }

    /// The column that is headed as the quantity, or else the only other one with numbers.
    fn of_numbers(self, rows: &Rows, quantity: &Quantity) -> Result<usize, ReadError> {
        let (header, below) = rows.head.split_at(usize::from(self.has_header));
        let heading = |column: usize| header.first()?.get(column);
        let width = rows.head.iter().map(Vec::len).max().unwrap_or(0);
        let others = (0..width).filter(|column| ![self.from, self.to].contains(column));
        let is_numeric = |&column: &usize| {
            let mut cells = below.iter().filter_map(|row| row.get(column));
            cells.any(|cell| cell.starts_with(|c: char| c.is_ascii_digit()) && is_value(cell))
        };
        let numeric: Vec<usize> = others.filter(is_numeric).collect();
        let is_named = |&column: &usize| heading(column).is_some_and(|it| quantity.is_named(it));
        match (numeric.iter().copied().find(is_named), &numeric[..]) {
            (Some(column), _) | (None, &[column]) => Ok(column),
            _ => Err(ReadError::new(format!(
                "it is unclear which column holds the {0}: head it “{0}”",
                quantity.noun
            ))),
        }
    }
}

pub(super) fn read(
    rows: &Rows,
    columns: Columns,
    quantity: &Quantity,
    mark: Option<DecimalMark>,
) -> Result<Grid, ReadError> {
    let column = columns.of_numbers(rows, quantity)?;
    let mut numbers = Numbers::of(rows, column..column + 1, quantity, mark);
    let header = rows.head.first().filter(|_| columns.has_header);
    let mut places = Places::default();
    let mut cells: Vec<Vec<f64>> = Vec::new();
    for row in rows.iter() {
        let (from, to, cell) = (row.cell(columns.from), row.cell(columns.to), row.cell(column));
        let is_header = header.is_some_and(|it| it[columns.from] == from && !is_number(cell));
        if is_header || row.width() == 1 || row.cell(0).starts_with("# ") {
            continue;
        }
        let error = |message: String| ReadError::at(row.line, message);
        if from.is_empty() || to.is_empty() {
            return Err(error("the row does not name both ends of its road".to_owned()));
        }
        let number = numbers.read(cell, row.line)?;
        let number = if number.is_nan() { f64::INFINITY } else { number };
        let ends = places.index(from).zip(places.index(to));
        let (start, end) = ends.ok_or_else(|| too_many_places().on_line(row.line))?;
        cells.resize_with(places.labels.len(), Vec::new);
        if cells[start].len() <= end {
            cells[start].resize(end + 1, f64::NAN);
        }
        let earlier = std::mem::replace(&mut cells[start][end], number);
        if !earlier.is_nan() && earlier != number {
            let (noun, from, to) = (quantity.noun, quoted(from), quoted(to));
            return Err(error(format!("an earlier row gives another {noun} from {from} to {to}")));
        }
    }
    let labels = Labels::Names(places.labels);
    let mut grid = Grid {
        rows: labels.clone(),
        columns: labels,
        cells,
        is_list: true,
        unit: numbers.unit(),
        captions: header.and_then(|header| header.get(column)).into_iter().cloned().collect(),
        ..Grid::default()
    };
    mirror_single_rows(&mut grid, quantity.noun);
    Ok(grid)
}

/// The places of a list, numbered as they first appear.
#[derive(Default)]
struct Places {
    labels: Vec<String>,
    indices: HashMap<String, usize>,
}

impl Places {
    /// `None` for one too many.
    fn index(&mut self, label: &str) -> Option<usize> {
        if let Some(&index) = self.indices.get(label) {
            return Some(index);
        }
        // One place may be spelt with other capitals or spaces in another row.
        let plain = label.to_lowercase().split_whitespace().collect::<Vec<_>>().join(" ");
        let index = *self.indices.entry(plain).or_insert(self.labels.len());
        if index == self.labels.len() {
            self.labels.push(label.to_owned());
        }
        self.indices.insert(label.to_owned(), index);
        (index < MAX_PLACES).then_some(index)
    }
}

/// In a list that has over three quarters of its roads in one direction only, such a row stands for both.
fn mirror_single_rows(grid: &mut Grid, noun: &str) {
    let size = grid.cells.len();
    grid.cells.iter_mut().for_each(|row| row.resize(size, f64::NAN));
    let cells = &mut grid.cells;
    let pairs = || (0..size).flat_map(|one| (0..one).map(move |other| (one, other)));
    let with_rows = |count: usize| {
        let rows = |&(a, b): &(usize, usize)| [cells[a][b], cells[b][a]].map(|it| !it.is_nan());
        pairs()
            .filter(|pair| rows(pair).into_iter().filter(|&given| given).count() == count)
            .count()
    };
    if with_rows(1) <= 3 * with_rows(2) {
        return;
    }
    for (from, to) in pairs().flat_map(|(one, other)| [(one, other), (other, one)]) {
        if cells[from][to].is_nan() {
            cells[from][to] = cells[to][from];
        }
    }
    grid.notes.push(format!("A {noun} that is listed in one direction only holds for both."));
}
