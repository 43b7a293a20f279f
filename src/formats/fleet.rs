//! What all readers and writers of vehicle types share.

use super::error::ReadError;
use crate::model::{MAX_VEHICLE_TYPES, Problem, VehicleType};

/// No lorry carries more kilograms than this.
pub(super) const HEAVIEST_LOAD: f64 = 200_000.0;

/// Benchmarks without a limit on any type list a vehicle of each type for each customer.
pub(super) const MAX_VEHICLES: usize = 100_000;

/// Whether there is more to the fleet than one capacity and one vehicle. Files then name its types.
pub(super) fn has_types(problem: &Problem) -> bool {
    let plain = |kind: &VehicleType| VehicleType {
        vehicle: kind.vehicle,
        ..VehicleType::new(kind.capacity)
    };
    !matches!(&problem.fleet[..], [only] if *only == plain(only))
}

/// Gathers the vehicles that are alike into types, in order of first appearance.
pub(super) fn types_of(vehicles: Vec<VehicleType>) -> Result<Vec<VehicleType>, ReadError> {
    let mut groups: Vec<(VehicleType, Vec<usize>)> = Vec::new();
    for (vehicle, number) in vehicles.into_iter().zip(1..) {
        if let Some((_, numbers)) = groups.iter_mut().find(|(known, _)| *known == vehicle) {
            numbers.push(number);
        } else if groups.len() < MAX_VEHICLE_TYPES {
            groups.push((vehicle, vec![number]));
        } else {
            let limit =
                format!("there are more vehicle types than the limit of {MAX_VEHICLE_TYPES}");
            return Err(ReadError::new(limit));
        }
    }
    let counted =
        |(kind, numbers): (_, Vec<_>)| VehicleType { count: Some(numbers.len()), numbers, ..kind };
    Ok(groups.into_iter().map(counted).collect())
}
