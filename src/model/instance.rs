//! A problem together with what people know of it: names and places.

use serde::{Deserialize, Serialize};

use super::{DEPOT, Problem};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Instance {
    pub name: String,
    pub problem: Problem,
    /// One for each stop, the depot first; empty text where the file gives none.
    pub stop_names: Vec<String>,
    pub coordinates: Coordinates,
    pub metric: Metric,
}

/// Where the stops are, the depot first.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Coordinates {
    Unknown,
    /// `[x, y]`, with y upwards.
    Plane(Vec<[f64; 2]>),
    /// `[longitude, latitude]` in degrees.
    Globe(Vec<[f64; 2]>),
}

/// Where the distance matrix came from.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Metric {
    /// It was given, and any coordinates only serve the map.
    Given,
    /// Straight lines in the plane, rounded and then multiplied by `scale`.
    Euclidean { rounding: Rounding, scale: f64 },
    /// Metres along great circles, times a factor for the bends of real roads.
    GreatCircle { detour: f64 },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Rounding {
    None,
    Nearest,
    /// Cut after the first decimal.
    Truncate1,
}

impl Rounding {
    pub fn apply(self, distance: f64) -> f64 {
        match self {
            Self::None => distance,
            Self::Nearest => (distance + 0.5).floor(),
            Self::Truncate1 => (10.0 * distance + 1e-9).floor() / 10.0,
        }
    }
}

impl Instance {
    /// What to call a stop in a sentence: its name if it has one, or else its number.
    pub fn stop_name(&self, stop: usize) -> String {
        match self.stop_names.get(stop) {
            Some(name) if !name.is_empty() => name.clone(),
            _ if stop == DEPOT => "the depot".to_owned(),
            _ => format!("customer {stop}"),
        }
    }
}
