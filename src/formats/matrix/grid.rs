//! A matrix in the order of its file, before it is matched to any stops.

use crate::formats::error::ReadError;
use crate::geography::LonLat;
use crate::model::MAX_CUSTOMERS;

/// The most rows or columns that a matrix may have.
pub(super) const MAX_PLACES: usize = MAX_CUSTOMERS + 1;

/// A matrix's numbers and labels.
#[derive(Default)]
pub struct Grid {
    pub(super) rows: Labels,
    pub(super) columns: Labels,
    /// By rows. Infinite for a closed road, and NaN where the file has nothing.
    pub(super) cells: Vec<Vec<f64>>,
    /// Whether NaN is a road that a list has left out, and not an empty cell.
    pub(super) is_list: bool,
    /// The size of its unit, if the file states one.
    pub unit: Option<f64>,
    /// Headings that may state the unit.
    pub(super) captions: Vec<String>,
    /// Whether it is from a router's response that holds travel times.
    pub has_durations: bool,
    pub notes: Vec<String>,
}

/// What tells a matrix's rows, or its columns, apart.
#[derive(Clone, Default, PartialEq)]
pub(super) enum Labels {
    /// Only their order.
    #[default]
    None,
    Names(Vec<String>),
    /// Where a router joined each place to a road, and how many metres it moved it if it says.
    Places(Vec<(LonLat, Option<f64>)>),
}

impl Grid {
    /// How many rows it has.
    pub fn size(&self) -> usize {
        self.cells.len()
    }

    pub(super) fn get(&self, row: usize, column: usize) -> f64 {
        self.cells[row].get(column).copied().unwrap_or(f64::NAN)
    }

    /// Completes a matrix of which one triangle is left empty or 0, as in a road atlas.
    pub(super) fn mirror_triangle(&mut self, noun: &str) {
        let size = self.cells.len();
        let pairs = || (0..size).flat_map(|high| (0..high).map(move |low| (high, low)));
        let is_blank = |row, column| self.get(row, column).is_nan() || self.get(row, column) == 0.0;
        let no_upper = pairs().all(|(high, low)| is_blank(low, high));
        let no_lower = pairs().all(|(high, low)| is_blank(high, low));
        if no_upper == no_lower || self.rows != self.columns {
            return;
        }
        self.cells.iter_mut().for_each(|row| row.resize(size, f64::NAN));
        for (high, low) in pairs() {
            let given = if no_upper { self.cells[high][low] } else { self.cells[low][high] };
            (self.cells[high][low], self.cells[low][high]) = (given, given);
        }
        self.notes.push(format!("Half the matrix is blank, so each {noun} holds both ways."));
    }
}

pub(super) fn too_many_places() -> ReadError {
    ReadError::new(format!("there are more places than the limit of {MAX_PLACES}"))
}
