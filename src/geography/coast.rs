//! The outline of the British Isles, which is built in so that the examples need no download.

use super::{LonLat, records, walk};

/// To be shown wherever the towns or the coast are.
pub const COAST_CREDIT: &str = "Map: Natural Earth, GeoNames (CC BY 4.0)";

/// Each island as a closed ring.
pub fn islands() -> impl Iterator<Item = Vec<LonLat>> {
    records(include_str!("data/coast.txt")).map(walk)
}

/// Whether a place is in the British Isles or their waters. The outline lacks France, so a map
/// that showed it around Calais would put the stops in the sea.
pub fn covers([longitude, latitude]: LonLat) -> bool {
    let in_france = latitude < 50.3 + 0.45 * longitude && longitude > 0.0;
    (-11.0..2.0).contains(&longitude) && (49.85..61.0).contains(&latitude) && !in_france
}
