//! An instance as its file has it, before the user's choices and the checks.

use super::metric::metric_matrix;
use super::{Choice, Note, ReadError, UnitScale};
use crate::model::{Coordinates, Instance, Matrix, Metric, Problem, Rounding, Stop};

/// A stop, and where the file describes it.
#[derive(Clone, Debug, Default)]
pub(super) struct Site {
    pub name: String,
    pub point: [f64; 2],
    pub stop: Stop,
    pub line: Option<usize>,
}

pub(super) struct Draft {
    pub instance: Instance,
    /// The line of each stop, for errors.
    pub lines: Vec<Option<usize>>,
    /// The units that the file hints at, if it is not in physical ones.
    pub units: UnitScale,
    pub notes: Vec<Note>,
}

impl Draft {
    pub fn of(instance: Instance) -> Self {
        Self { instance, lines: Vec::new(), units: UnitScale::default(), notes: Vec::new() }
    }

    /// A problem of least distance, in plain units. The first site is the depot.
    pub fn with_matrix(sites: Vec<Site>, distances: Matrix, capacity: f64) -> Self {
        let stops = sites.iter().map(|site| site.stop).collect();
        let lines = sites.iter().map(|site| site.line).collect();
        let instance = Instance {
            name: String::new(),
            problem: Problem::plain(stops, distances, capacity),
            stop_names: sites.into_iter().map(|site| site.name).collect(),
            coordinates: Coordinates::Unknown,
            metric: Metric::Given,
        };
        Self { lines, ..Self::of(instance) }
    }

    /// The same, with distances measured between the sites' points.
    pub fn measured(sites: Vec<Site>, metric: Metric, capacity: f64) -> Result<Self, ReadError> {
        let points = sites.iter().map(|site| site.point).collect();
        let coordinates = match metric {
            Metric::GreatCircle { .. } => Coordinates::Globe(points),
            _ => Coordinates::Plane(points),
        };
        let distances = metric_matrix(&coordinates, metric)
            .ok_or_else(|| ReadError::new("the file gives no distances"))?;
        let mut draft = Self::with_matrix(sites, distances, capacity);
        (draft.instance.coordinates, draft.instance.metric) = (coordinates, metric);
        Ok(draft)
    }

    pub fn note(&mut self, choice: impl Into<Option<Choice>>, text: impl Into<String>) {
        self.notes.push(Note::new(choice, text));
    }
}

/// Straight lines, in the unit of the coordinates.
pub(super) fn euclidean(rounding: Rounding) -> Metric {
    Metric::Euclidean { rounding, scale: 1.0 }
}
