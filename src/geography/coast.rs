//! The outline of the British Isles.

use super::{LonLat, records};

/// To be shown wherever the towns or the coast are.
pub const COAST_CREDIT: &str = "Towns: GeoNames (CC BY 4.0). Coast: Natural Earth.";

const STEPS_PER_DEGREE: f64 = 200.0;

/// Each island as a closed ring.
pub fn islands() -> impl Iterator<Item = Vec<LonLat>> {
    records(include_str!("data/coast.txt")).map(|line| {
        let steps: Vec<f64> = line.split(' ').filter_map(|step| step.parse().ok()).collect();
        let (mut north, mut east) = (0.0, 0.0);
        let walk = steps.chunks_exact(2).map(|step| {
            (north, east) = (north + step[0], east + step[1]);
            [east / STEPS_PER_DEGREE, north / STEPS_PER_DEGREE]
        });
        walk.collect()
    })
}

/// Whether a place is in the British Isles or their waters. The outline lacks France, so a map
/// that showed it around Calais would put the stops in the sea.
pub fn covers([longitude, latitude]: LonLat) -> bool {
    let in_france = latitude < 50.3 + 0.45 * longitude && longitude > 0.0;
    (-11.0..2.0).contains(&longitude) && (49.85..61.0).contains(&latitude) && !in_france
}
