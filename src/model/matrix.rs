//! A square table with one number for each arc.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

/// One number for each ordered pair of stops. Clones share their storage.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Matrix {
    size: usize,
    cells: Arc<[f64]>,
}

impl Matrix {
    /// Fills the table row by row with `cell(from, to)`.
    pub fn from_fn(size: usize, mut cell: impl FnMut(usize, usize) -> f64) -> Self {
        Self { size, cells: (0..size * size).map(|at| cell(at / size, at % size)).collect() }
    }

    /// Takes the rows laid end to end, unless they do not make a square of this size.
    pub fn from_cells(size: usize, cells: Vec<f64>) -> Option<Self> {
        (size.checked_mul(size) == Some(cells.len())).then(|| Self { size, cells: cells.into() })
    }

    /// The number of stops, the depot included.
    pub fn size(&self) -> usize {
        self.size
    }

    #[inline]
    pub fn get(&self, from: usize, to: usize) -> f64 {
        self.cells[from * self.size + to]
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
