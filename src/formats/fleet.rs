//! Vehicle types from files that list their vehicles one by one.

use super::error::ReadError;
use crate::model::{MAX_VEHICLE_TYPES, Problem, VehicleType};

/// Whether there is more to the fleet than one capacity and one vehicle. Files then name its types.
pub(super) fn has_types(problem: &Problem) -> bool {
    let plain = |kind: &VehicleType| VehicleType {
        vehicle: kind.vehicle,
        ..VehicleType::new(kind.capacity)
    };
    !matches!(&problem.fleet[..], [only] if *only == plain(only))
}

/// Counts the vehicles that are alike, in order of first appearance. Also gives each one's type.
pub(super) fn types_of(
    vehicles: Vec<VehicleType>,
) -> Result<(Vec<VehicleType>, Vec<usize>), ReadError> {
    let (mut types, mut type_of_each) = (Vec::new(), Vec::new());
    for vehicle in vehicles {
        let index = types.iter().position(|known| *known == vehicle).unwrap_or(types.len());
        if index == MAX_VEHICLE_TYPES {
            let limit =
                format!("there are more vehicle types than the limit of {MAX_VEHICLE_TYPES}");
            return Err(ReadError::new(limit));
        }
        types.extend((index == types.len()).then_some(vehicle));
        type_of_each.push(index);
    }
    for &index in &type_of_each {
        *types[index].count.get_or_insert(0) += 1;
    }
    Ok((types, type_of_each))
}
