//! A square table with one number for each arc.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

/// One number for each ordered pair of stops. Clones share their storage.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Matrix {
    size: usize,
    cells: Arc<[f64]>,
    /// The length that stands for a road that cannot be used; infinite if there is no such road.
    closed: f64,
}

impl Matrix {
    /// Fills the table row by row with `cell(from, to)`.
    pub fn from_fn(size: usize, mut cell: impl FnMut(usize, usize) -> f64) -> Self {
        let cells = (0..size * size).map(|at| cell(at / size, at % size)).collect();
        Self { size, cells, closed: f64::INFINITY }
    }

    /// As [`from_fn`](Self::from_fn), for lengths that are infinite where a road cannot be used.
    ///
    /// Such a road is held as longer than any plan of open roads, but finite. So the search needs no
    /// special case, and can pass through a plan that uses one on its way to a plan that does not.
    pub fn of_roads(size: usize, length: impl FnMut(usize, usize) -> f64) -> Self {
        let matrix = Self::from_fn(size, length);
        if !matrix.cells.contains(&f64::INFINITY) {
            return matrix;
        }
        let open = matrix.cells.iter().copied().filter(|length| length.is_finite());
        let closed = 2.0 * size as f64 * open.fold(1e-6, f64::max);
        let held = |&length: &f64| if length == f64::INFINITY { closed } else { length };
        Self { size, cells: matrix.cells.iter().map(held).collect(), closed }
    }

    /// Takes the rows laid end to end, unless they do not make a square of this size. An infinite
    /// cell is a closed road.
    pub fn from_cells(size: usize, cells: Vec<f64>) -> Option<Self> {
        let is_square = size.checked_mul(size) == Some(cells.len());
        is_square.then(|| Self::of_roads(size, |from, to| cells[from * size + to]))
    }

    /// The number of stops, the depot included.
    pub fn size(&self) -> usize {
        self.size
    }

    #[inline]
    pub fn get(&self, from: usize, to: usize) -> f64 {
        self.cells[from * self.size + to]
    }

    /// Whether the road cannot be used. [`get`](Self::get) then gives a stand-in for its length.
    #[inline]
    pub fn is_closed(&self, from: usize, to: usize) -> bool {
        self.get(from, to) == self.closed && self.has_closed_roads()
    }

    #[inline]
    pub fn has_closed_roads(&self) -> bool {
        self.closed < f64::INFINITY
    }

    /// A road's length as [`of_roads`](Self::of_roads) takes it: infinite if it is closed.
    pub fn road(&self, from: usize, to: usize) -> f64 {
        if self.is_closed(from, to) { f64::INFINITY } else { self.get(from, to) }
    }

    /// Every road's length, row by row, as [`from_cells`](Self::from_cells) takes them.
    pub fn roads(&self) -> Vec<f64> {
        (0..self.cells.len()).map(|at| self.road(at / self.size, at % self.size)).collect()
    }

    /// The roads that cannot be used, as `(from, to)`.
    pub fn closed_roads(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        let roads = (0..self.cells.len()).map(|at| (at / self.size, at % self.size));
        roads.filter(|&(from, to)| self.is_closed(from, to))
    }

    /// The arcs that leave one stop.
    #[inline]
    pub fn row(&self, from: usize) -> &[f64] {
        &self.cells[from * self.size..][..self.size]
    }

    /// The rows laid end to end.
    pub fn cells(&self) -> &[f64] {
        &self.cells
    }
}
