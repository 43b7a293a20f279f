//! A hash of the numbers that make an instance what it is.

use crate::model::Problem;

/// It covers the stops, distances, capacity and speed limits, and is the same on every platform.
pub fn fingerprint(problem: &Problem) -> u64 {
    let stops =
        problem.stops.iter().flat_map(|stop| [stop.demand, stop.ready, stop.due, stop.service]);
    let vehicle = [problem.largest_capacity(), problem.speed_limits.min, problem.speed_limits.max];
    let numbers = stops.chain(vehicle).chain(problem.distances.cells().iter().copied());
    // FNV-1a. Adding 0 turns -0 into 0.
    numbers
        .flat_map(|number| (number + 0.0).to_le_bytes())
        .fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
        })
}
