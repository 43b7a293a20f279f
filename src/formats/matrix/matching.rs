//! Finds each stop's row and column in a matrix: by name, by id, by place or by order.

use std::collections::HashMap;

use super::grid::{Grid, Labels};
use crate::formats::error::{ReadError, quoted};
use crate::formats::table::squash;
use crate::geography::{LonLat, great_circle};
use crate::model::{Coordinates, DEPOT, Instance, Matrix};

/// How far a router's place may be from a stop's, in metres, beyond the move that it reports.
const SAME_PLACE: f64 = 500.0;
/// The move to the nearest road that is allowed for where a router reports none.
const USUAL_MOVE: f64 = 2000.0;

/// The stops, and what their file knows them by. Each list has the depot first.
pub struct Stops<'a> {
    pub instance: &'a Instance,
    /// Empty where there is none.
    pub ids: Vec<&'a str>,
    /// Each stop's place in the order of its file, from 0.
    pub positions: Vec<usize>,
}

/// Each stop's row and column.
pub struct Matching {
    rows: Vec<usize>,
    columns: Vec<usize>,
    /// Whether nothing but their order ties the rows to the stops.
    pub is_by_order: bool,
}

impl Matching {
    pub fn of(grid: &Grid, stops: &Stops) -> Result<Self, ReadError> {
        let (rows, is_by_order) = find(&grid.rows, grid.cells.len(), "row", stops)?;
        let (columns, _) = find(&grid.columns, grid.cells.len(), "column", stops)?;
        Ok(Self { rows, columns, is_by_order })
    }

    /// The given rows, with the columns of the same numbers.
    pub fn by_order(rows: Vec<usize>) -> Self {
        Self { columns: rows.clone(), rows, is_by_order: true }
    }

    /// The number from one stop to another. It is not finite where there is no road.
    pub fn get(&self, grid: &Grid, from: usize, to: usize) -> f64 {
        let is_same = self.rows[from] == self.rows[to];
        if is_same { 0.0 } else { grid.get(self.rows[from], self.columns[to]) }
    }

    /// Checks that a list has a row for every road between the stops.
    pub fn check_listed(&self, grid: &Grid, instance: &Instance) -> Result<(), ReadError> {
        let stops = 0..if grid.is_list { self.rows.len() } else { 0 };
        let mut roads = stops.clone().flat_map(|from| stops.clone().map(move |to| [from, to]));
        let Some(ends) = roads.find(|&[from, to]| self.get(grid, from, to).is_nan()) else {
            return Ok(());
        };
        let [from, to] = ends.map(|stop| quoted(&instance.stop_name(stop)));
        Err(ReadError::new(format!(
            "no row leads from {from} to {to}: add one, with an empty cell if the road cannot be used"
        )))
    }

    /// The matrix in the order of the stops, times `scale`.
    pub fn matrix(&self, grid: &Grid, scale: f64) -> Matrix {
        Matrix::of_roads(self.rows.len(), |from, to| match self.get(grid, from, to) {
            number if number.is_finite() => (number * scale).min(f64::MAX),
            _ => f64::INFINITY,
        })
    }

    /// How many of the matrix's rows belong to no stop.
    pub fn spare_rows(&self, grid: &Grid) -> usize {
        let mut used = vec![false; grid.cells.len()];
        self.rows.iter().for_each(|&row| used[row] = true);
        used.into_iter().filter(|used| !used).count()
    }
}

/// Each stop's index along one `side` of a matrix, and whether only order says so.
fn find(
    labels: &Labels,
    size: usize,
    side: &str,
    stops: &Stops,
) -> Result<(Vec<usize>, bool), ReadError> {
    let count = stops.positions.len();
    match (labels, &stops.instance.coordinates) {
        (Labels::Names(labels), _) => by_label(labels, side, stops),
        (Labels::Places(places), Coordinates::Globe(points)) => {
            by_place(places, points, stops).map(|indices| (indices, false))
        }
        _ if size == count => Ok((stops.positions.clone(), true)),
        _ => Err(ReadError::new(format!(
            "the matrix has {size} rows and no names, but there are {count} stops with the depot"
        ))),
    }
}

/// A label without what people vary: case, accents, spacing, punctuation, and a whole number's `.0`.
fn loosely(label: &str) -> String {
    let label = label.strip_suffix(".0").unwrap_or(label);
    let letters = squash(label);
    match letters.parse::<u64>() {
        Ok(number) => number.to_string(),
        Err(_) => letters,
    }
}

fn by_label(labels: &[String], side: &str, stops: &Stops) -> Result<(Vec<usize>, bool), ReadError> {
    let count = stops.positions.len();
    let names: Vec<&str> = stops.instance.stop_names.iter().map(String::as_str).collect();
    // Namesakes are no trouble where the labels repeat the table's names in its order.
    let is_in_order = |keys: &[&str]| {
        let is_own = |(key, &at): (&&str, &usize)| labels[at] == *key;
        labels.len() == count && keys.iter().zip(&stops.positions).all(is_own)
    };
    if is_in_order(&names) {
        return Ok((stops.positions.clone(), false));
    }
    let mut nearest_miss: Option<Vec<Result<usize, Miss>>> = None;
    for normalise in [str::to_owned, loosely] {
        for keys in [&names, &stops.ids] {
            let found = look_up(labels, keys, normalise, stops.instance);
            if let Ok(indices) = found.iter().copied().collect() {
                return Ok((indices, false));
            }
            let hits = |found: &[Result<usize, Miss>]| found.iter().flatten().count();
            nearest_miss = nearest_miss.filter(|best| hits(best) > hits(&found)).or(Some(found));
        }
    }
    if let Some(indices) = by_number(labels, stops) {
        return Ok((indices, true));
    }
    let mut misses = nearest_miss.into_iter().flatten().enumerate();
    let miss = misses.find_map(|(stop, found)| Some((stop, found.err()?)));
    let (stop, miss) = miss.unwrap_or((DEPOT, Miss::Absent));
    let name = quoted(&stops.instance.stop_name(stop));
    Err(ReadError::new(match miss {
        Miss::Absent => format!("no {side} has the name or id of {name}"),
        Miss::Repeated => format!("more than one {side} is labelled {name}"),
        Miss::Namesake => {
            format!("stops in different places are called {name}: label the matrix with their ids")
        }
    }))
}

/// Why a stop has no one label.
#[derive(Clone, Copy)]
enum Miss {
    Absent,
    Repeated,
    Namesake,
}

/// The label that each stop's key finds. Stops at one place may share it, as two orders do.
fn look_up(
    labels: &[String],
    keys: &[&str],
    normalise: fn(&str) -> String,
    instance: &Instance,
) -> Vec<Result<usize, Miss>> {
    let mut indices = HashMap::new();
    for (index, label) in labels.iter().enumerate() {
        indices
            .entry(normalise(label))
            .and_modify(|it| *it = Err(Miss::Repeated))
            .or_insert(Ok(index));
    }
    let point = |stop: usize| match &instance.coordinates {
        Coordinates::Plane(points) | Coordinates::Globe(points) => Some(points[stop]),
        Coordinates::Unknown => None,
    };
    let mut owners = vec![None; labels.len()];
    let find = |(stop, &key): (usize, &&str)| {
        let key = normalise(if stop == DEPOT && key.is_empty() { "depot" } else { key });
        let index = (*indices.get(&key).filter(|_| !key.is_empty()).ok_or(Miss::Absent)?)?;
        let owner = *owners[index].get_or_insert(stop);
        if point(owner) == point(stop) { Ok(index) } else { Err(Miss::Namesake) }
    };
    keys.iter().enumerate().map(find).collect()
}

/// Labels that only count the stops, from 0 or from 1. Ids that are numbers could mean other stops.
fn by_number(labels: &[String], stops: &Stops) -> Option<Vec<usize>> {
    let number = |label: &str| loosely(label).parse::<usize>().ok();
    let numbers: Vec<usize> = labels.iter().map(|label| number(label)).collect::<Option<_>>()?;
    let first = numbers.iter().copied().min().filter(|&first| first <= 1)?;
    let mut indices = vec![None; stops.positions.len()];
    for (index, number) in numbers.iter().enumerate() {
        indices.get_mut(number - first)?.replace(index).is_none().then_some(())?;
    }
    let mut ids = stops.ids.iter().zip(&stops.positions);
    let is_other =
        |id, at: usize| number(id).is_some_and(|id| id != at + first && numbers.contains(&id));
    if ids.any(|(id, &at)| is_other(id, at)) {
        return None;
    }
    stops.positions.iter().map(|&position| indices[position]).collect()
}

/// The router's places are in the order of the file if they all fit it; otherwise the nearest.
fn by_place(
    places: &[(LonLat, Option<f64>)],
    points: &[LonLat],
    stops: &Stops,
) -> Result<Vec<usize>, ReadError> {
    // A stop is as far from its own place as the router says that it moved it.
    let misfit = |stop: usize, index: usize| {
        let (place, moved) = places[index];
        (great_circle(points[stop], place) - moved.unwrap_or(0.0)).abs()
    };
    let nearest = |stop: usize| {
        let own = Some(stops.positions[stop]).filter(|_| places.len() == points.len());
        let rated = own.into_iter().chain(0..places.len()).map(|at| (misfit(stop, at), at));
        rated
            .clone()
            .next()
            .filter(|&(metres, _)| own.is_some() && metres < 10.0)
            .or_else(|| rated.min_by(|one, other| one.0.total_cmp(&other.0)))
    };
    let find = |stop: usize| match nearest(stop) {
        Some((metres, at))
            if metres <= places[at].1.map_or(USUAL_MOVE, |moved| SAME_PLACE + moved) =>
        {
            Ok(at)
        }
        _ => Err(ReadError::new(format!(
            "none of the router's places is near {}",
            quoted(&stops.instance.stop_name(stop))
        ))),
    };
    (0..points.len()).map(find).collect()
}
