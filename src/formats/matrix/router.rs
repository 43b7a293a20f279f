//! A matrix in JSON: the response of OSRM's table service or one like it, or just a list of rows.

use serde::Deserialize;

use super::grid::{Grid, Labels, MAX_PLACES, too_many_places};
use super::quantity::Quantity;
use crate::formats::error::{ReadError, quoted};
use crate::formats::json::{Bounded, JsonMatrix, parse};
use crate::geography::LonLat;

#[derive(Deserialize)]
struct Response {
    code: Option<String>,
    message: Option<String>,
    #[serde(alias = "distance_matrix")]
    distances: Option<JsonMatrix>,
    durations: Option<JsonMatrix>,
    sources: Option<Bounded<Option<OsrmWaypoint>>>,
    destinations: Option<Bounded<Option<OsrmWaypoint>>>,
}

#[derive(Deserialize)]
struct OsrmWaypoint {
    location: Option<LonLat>,
    #[serde(alias = "snapped_distance")]
    distance: Option<f64>,
}

pub(super) fn read(text: &str, quantity: &Quantity) -> Result<Grid, ReadError> {
    if text.trim_start().starts_with('[') {
        return Grid::of_json(parse(text)?, quantity);
    }
    let Response { code, message, distances, durations, sources, destinations } = parse(text)?;
    if let Some(code) = code.as_ref().filter(|code| !code.eq_ignore_ascii_case("ok")) {
        let cause = quoted(message.as_ref().unwrap_or(code));
        return Err(ReadError::new(format!("the router answered with an error: {cause}")));
    }
    let (member, noun) = (quantity.member, quantity.noun);
    let has_durations = durations.is_some();
    let wanted = if member == "distances" { distances } else { durations };
    let matrix = wanted.ok_or_else(|| {
        ReadError::new(format!("this JSON has no “{member}”: ask OSRM with annotations={noun}"))
    })?;
    let mut grid = Grid::of_json(matrix, quantity)?;
    grid.unit = (code.is_some() || sources.is_some()).then_some(1.0);
    grid.has_durations = has_durations;
    let size = grid.cells.len();
    if let Some((rows, columns)) = places(sources, size).zip(places(destinations, size)) {
        (grid.rows, grid.columns) = (rows, columns);
    }
    Ok(grid)
}

fn places(waypoints: Option<Bounded<Option<OsrmWaypoint>>>, size: usize) -> Option<Labels> {
    let place =
        |waypoint: Option<OsrmWaypoint>| waypoint.and_then(|it| Some((it.location?, it.distance)));
    let places: Vec<_> = waypoints?.0.into_iter().map(place).collect::<Option<_>>()?;
    (places.len() == size).then_some(Labels::Places(places))
}

impl Grid {
    /// A bare matrix, in which `null` is a closed road.
    pub fn of_json(matrix: JsonMatrix, quantity: &Quantity) -> Result<Self, ReadError> {
        let cells = matrix.into_rows();
        let size = cells.len();
        if size > MAX_PLACES {
            return Err(too_many_places());
        }
        for (row, number) in cells.iter().zip(1..) {
            let fault = if row.len() != size {
                format!("has {} numbers, but there are {size} rows", row.len())
            } else if row.iter().any(|&cell| cell < 0.0) {
                "has a negative number; write null for a road that cannot be used".to_owned()
            } else {
                continue;
            };
            return Err(ReadError::new(format!("row {number} of the {} {fault}", quantity.member)));
        }
        Ok(Self { cells, ..Self::default() })
    }
}
