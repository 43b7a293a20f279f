//! What the user can do to the stops, and where a new or moved stop's distances come from.

use greenroute::internal::formats::metric_distance;
use greenroute::internal::generate::EXAMPLES;
use greenroute::internal::geography::{
    Layout, LonLat, MapKind, Point, great_circle, straight_line, towns,
};
use greenroute::internal::model::{
    Coordinates, DEPOT, Instance, Matrix, Metric, Problem, Stop, Units,
};

use super::editable::{Editable, renumbered};
use crate::session::experiments::{Splice, StopRecord};
use crate::text;

const HOUR: f64 = 3600.0;

#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    Add(Point),
    Move(usize, Point),
    Delete(usize),
    Order(usize, Stop),
    Rename(usize, String),
}

impl Edit {
    pub fn splice(self, editable: &Editable) -> Result<Splice, String> {
        let routes = editable.routes.clone();
        let replace =
            |index, record| Splice { index, removes: true, inserts: Some(record), routes };
        Ok(match self {
            Self::Add(point) => {
                let index = editable.layout.points.len();
                let record = record_at(editable, index, point);
                Splice { removes: false, ..replace(index, record) }
            }
            Self::Move(index, point) => {
                let StopRecord { stop, name, .. } = editable.record(index);
                replace(index, StopRecord { stop, name, ..record_at(editable, index, point) })
            }
            Self::Order(index, stop) => {
                replace(index, StopRecord { stop, ..editable.record(index) })
            }
            Self::Rename(index, name) => {
                replace(index, StopRecord { name, ..editable.record(index) })
            }
            Self::Delete(DEPOT) => return Err("the depot can be moved, but not deleted".to_owned()),
            Self::Delete(index) => {
                let deletion = Splice { index, removes: true, inserts: None, routes: Vec::new() };
                Splice { routes: renumbered(&editable.routes, &deletion), ..deletion }
            }
        })
    }
}

/// A typical customer at a point of the map, to be stop number `index`.
fn record_at(editable: &Editable, index: usize, point: Point) -> StopRecord {
    let (instance, layout) = (&editable.instance, &editable.layout);
    let place = layout.lon_lat(point);
    let coordinate = match place {
        Some(place) => place.map(|degrees| rounded(degrees, 4)),
        None => point.map(|along| rounded(along, 3 - extent(layout).log10().floor() as i32)),
    };
    let point = if place.is_some() { point } else { coordinate };
    let distance = |other: usize| {
        if other == index {
            return 0.0;
        }
        metric_distance(instance.metric, coordinate, editable.coordinates()[other]).unwrap_or_else(
            || {
                let decimals = if instance.problem.units == Units::Physical { 0 } else { 6 };
                rounded(layout.estimate_distance(point, layout.points[other]), decimals)
            },
        )
    };
    let outward: Vec<f64> = (0..layout.points.len().max(index + 1)).map(distance).collect();
    // Its roads are taken to be as fast as the others are on the whole.
    let problem = &instance.problem;
    let durations = problem.durations.as_ref().map(|durations| {
        let timed = problem
            .distances
            .cells()
            .iter()
            .zip(durations.cells())
            .filter(|(_, time)| **time > 0.0);
        let (length, time) =
            timed.fold((0.0, 0.0), |sums, road| (sums.0 + road.0, sums.1 + road.1));
        let pace = if length > 0.0 { time / length } else { 0.0 };
        [(); 2].map(|()| outward.iter().map(|length| rounded(length * pace, 3)).collect())
    });
    StopRecord {
        durations,
        stop: typical_order(&instance.problem),
        name: place.and_then(name_of_place).unwrap_or_default(),
        coordinate,
        point,
        estimated: false,
        inward: outward.clone(),
        outward,
    }
}

/// The rule behind [`record_at`], for the user.
pub fn distance_rule(instance: &Instance, layout: &Layout) -> String {
    let factor = text::number(layout.detour(), 2);
    let rule = match (instance.metric, layout.kind) {
        (Metric::Euclidean { .. }, _) => "straight lines, rounded like the others".to_owned(),
        (Metric::GreatCircle { .. }, _) => format!("great circles × {factor}, like the others"),
        (Metric::Given, MapKind::Globe | MapKind::Towns) => {
            format!("great circles × {factor}, the typical detour of this file's roads")
        }
        (Metric::Given, MapKind::Plane | MapKind::Schematic) => {
            "straight lines on the map, scaled to fit this file's distances".to_owned()
        }
    };
    format!("A new or moved stop's distances are {rule}. No other distance changes.")
}

/// How far the stops reach from the depot, in the map's units.
pub fn extent(layout: &Layout) -> f64 {
    let reaches = layout.points.iter().map(|&point| straight_line(layout.points[DEPOT], point));
    Some(reaches.fold(0.0, f64::max)).filter(|&reach| reach > 0.0).unwrap_or(60.0)
}

/// A place near the depot for a customer added without a pointer. Each next one is a golden angle
/// further round, like the seeds of a sunflower, so that they do not pile up.
pub fn free_point(layout: &Layout) -> Point {
    let count = layout.points.len() as f64;
    let radius =
        extent(layout).max(if layout.is_on_earth() && !layout.needs_world() { 60.0 } else { 0.0 });
    let (radius, angle) = (radius * (0.4 + 0.4 * (0.618 * count).fract()), 2.4 * count);
    let [across, up] = layout.points[DEPOT];
    [across + radius * angle.cos(), up + radius * angle.sin()]
}

/// The median customer's order, to be delivered at any time of the day.
fn typical_order(problem: &Problem) -> Stop {
    let mut orders = problem.stops[1..].to_vec();
    orders.sort_by(|one, other| one.demand.total_cmp(&other.demand));
    let service = if problem.units == Units::Physical { HOUR / 4.0 } else { 0.0 };
    let first =
        Stop { demand: (problem.largest_capacity() / 5.0).ceil(), service, ..Stop::default() };
    let Stop { demand, service, .. } = orders.get(orders.len() / 2).copied().unwrap_or(first);
    Stop { demand: demand.min(problem.largest_capacity()), service, ..problem.stops[DEPOT] }
}

fn name_of_place(place: LonLat) -> Option<String> {
    let away = towns().iter().map(|town| (great_circle(place, town.place), town.name));
    match away.min_by(|one, other| one.0.total_cmp(&other.0))? {
        (..5_000.0, town) => Some(town.to_owned()),
        (..25_000.0, town) => Some(format!("Near {town}")),
        _ => None,
    }
}

fn rounded(value: f64, decimals: i32) -> f64 {
    let scale = 10_f64.powi(decimals.clamp(0, 12));
    (value * scale).round() / scale
}

/// A depot in the middle of England, open from 08:00 to 18:00, and no customers yet.
/// The lorry and the roads are those of the examples.
pub fn empty_map() -> Instance {
    let example = EXAMPLES[0].instance();
    let depot = Stop { ready: 8.0 * HOUR, due: 18.0 * HOUR, ..Stop::default() };
    Instance {
        name: "My map".to_owned(),
        problem: Problem::prp(
            vec![depot],
            Matrix::from_fn(1, |_, _| 0.0),
            example.problem.largest_capacity(),
        ),
        stop_names: vec!["Depot".to_owned()],
        coordinates: Coordinates::Globe(vec![[-1.8998, 52.4814]]),
        metric: example.metric,
    }
}
