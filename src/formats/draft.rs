//! An instance as its file has it, before the user's choices and the checks.

use super::error::ReadError;
use super::metric::metric_matrix;
use super::options::{Choice, Note, UnitScale};
use crate::model::{
    Coordinates, DEPOT, Instance, Matrix, Metric, Objective, Problem, Rounding, SpeedLimits, Stop,
    Units, VehicleType,
};

/// A stop, and where the file describes it.
#[derive(Clone, Debug, Default)]
pub(super) struct Site {
    pub name: String,
    /// What else the file calls it, by which a matrix may be labelled. May be empty.
    pub id: String,
    pub point: [f64; 2],
    pub stop: Stop,
    pub line: Option<usize>,
}

/// What a reader makes of its file.
pub(super) struct Draft {
    pub instance: Instance,
    /// The line of each stop, for errors.
    pub lines: Vec<Option<usize>>,
    /// Each stop's id, if the file has any.
    pub ids: Vec<String>,
    /// Each stop's place in the order of the file, from 0. A depot that is not in it comes first.
    pub positions: Vec<usize>,
    /// The units that the file hints at, if it is not in physical ones.
    pub units: UnitScale,
    /// Whether the format leaves open how straight lines are rounded.
    pub is_rounding_a_guess: bool,
    pub notes: Vec<Note>,
}

impl Draft {
    /// A draft of an instance in hand, whose stops have no lines or ids.
    pub fn of(instance: Instance) -> Self {
        Self {
            positions: (0..instance.problem.stops.len()).collect(),
            instance,
            lines: Vec::new(),
            ids: Vec::new(),
            units: UnitScale::default(),
            is_rounding_a_guess: false,
            notes: Vec::new(),
        }
    }

    /// A problem of least distance, in plain units. The first site is the depot.
    pub fn with_matrix(sites: Vec<Site>, distances: Matrix, capacity: f64) -> Self {
        let stops = sites.iter().map(|site| site.stop).collect();
        let lines = sites.iter().map(|site| site.line).collect();
        let ids = sites.iter().map(|site| site.id.clone()).collect();
        let mut in_file_order: Vec<usize> = (0..sites.len()).collect();
        in_file_order.sort_by_key(|&stop| sites[stop].line);
        let mut positions = vec![0; sites.len()];
        in_file_order.into_iter().enumerate().for_each(|(at, stop)| positions[stop] = at);
        let instance = Instance {
            name: String::new(),
            problem: Problem::plain(stops, distances, capacity),
            stop_names: sites.into_iter().map(|site| site.name).collect(),
            coordinates: Coordinates::Unknown,
            metric: Metric::Given,
        };
        Self { lines, ids, positions, ..Self::of(instance) }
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

    /// The same, for sites without points, whose distances will come from another file.
    pub fn unmeasured(sites: Vec<Site>, capacity: f64) -> Self {
        let zeros = Matrix::from_fn(sites.len(), |_, _| 0.0);
        Self::with_matrix(sites, zeros, capacity)
    }

    /// Declares that the numbers are metres, seconds and kilograms, and the problem a PRP.
    pub fn make_prp(&mut self) {
        let problem = &mut self.instance.problem;
        (problem.objective, problem.units) = (Objective::Prp, Units::Physical);
        problem.speed_limits = SpeedLimits::ROAD;
    }

    /// The count of a sole type becomes the limit on routes, which the user may then change.
    pub fn set_fleet(&mut self, mut fleet: Vec<VehicleType>) {
        let problem = &mut self.instance.problem;
        problem.vehicles = if let [only] = &mut fleet[..] { only.count.take() } else { None };
        problem.fleet = fleet;
    }

    /// Gives every vehicle the user's capacity, which a mixed fleet cannot have.
    pub fn override_capacity(&mut self, capacity: Option<f64>) -> Result<(), ReadError> {
        match (capacity, &mut self.instance.problem.fleet[..]) {
            (None, _) => {}
            (Some(capacity), [only]) => only.capacity = capacity,
            _ => return Err(ReadError::new("one capacity cannot be set for a mixed fleet")),
        }
        Ok(())
    }

    /// Warns that wages run from midnight, where customers open later and the depot has no hours.
    pub fn note_midnight_start(&mut self) {
        let stops = &self.instance.problem.stops;
        if stops[DEPOT].ready == 0.0 && stops.iter().any(|stop| stop.ready > 0.0) {
            let text = "The depot has no opening time, so the drivers' day starts at 00:00.";
            self.note(Choice::FreeDeparture, text);
        }
    }

    pub fn note(&mut self, choice: impl Into<Option<Choice>>, text: impl Into<String>) {
        self.notes.push(Note::new(choice, text));
    }
}

/// Straight lines, in the unit of the coordinates.
pub(super) fn euclidean(rounding: Rounding) -> Metric {
    Metric::Euclidean { rounding, scale: 1.0 }
}
