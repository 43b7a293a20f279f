//! A fleet as PyVRP's dialect gives it: sections with a row for each vehicle.

use super::parts::Parts;
use crate::formats::error::ReadError;
use crate::formats::fleet::types_of;
use crate::model::VehicleType;

/// Each section, the specification that gives one value for all vehicles, and the field they set.
type Field = (&'static str, &'static str, fn(&mut VehicleType) -> &mut f64);
const FIELDS: [Field; 3] = [
    ("CAPACITY_SECTION", "CAPACITY", |kind| &mut kind.capacity),
    ("VEHICLES_FIXED_COST_SECTION", "VEHICLES_FIXED_COST", |kind| &mut kind.fixed_cost),
    ("VEHICLES_UNIT_DISTANCE_COST_SECTION", "VEHICLES_UNIT_DISTANCE_COST", |kind| {
        &mut kind.cost_per_distance
    }),
];

/// Whether the file lists its vehicles one by one.
pub(super) fn are_listed(parts: &Parts) -> bool {
    FIELDS.iter().any(|(section, ..)| parts.section(section).is_some())
}

/// The vehicle types, with `capacity` in place of the file's own if it is given. Those of listed
/// vehicles are named 1, 2… in order of first appearance.
pub(super) fn read(parts: &Parts, capacity: Option<f64>) -> Result<Vec<VehicleType>, ReadError> {
    let stated = match (parts.line("VEHICLES"), parts.number("VEHICLES")?) {
        (Some(line), Some(number)) => Some(line.count(number, "VEHICLES")?),
        _ => None,
    };
    let listed = FIELDS.iter().find_map(|(section, ..)| Some(parts.section(section)?.len()));
    let mut vehicles = vec![VehicleType::new(f64::NAN); listed.unwrap_or(1)];
    for (section, specification, field) in FIELDS {
        if let Some(value) = parts.number(specification)? {
            vehicles.iter_mut().for_each(|vehicle| *field(vehicle) = value);
        }
        let Some(rows) = parts.section(section) else { continue };
        let count = stated.unwrap_or(vehicles.len());
        if rows.len() != count || count == 0 {
            let message =
                format!("{section} lists {} vehicles, but the fleet has {count}", rows.len());
            return Err(parts.error(section, message));
        }
        let mut rows = rows.to_vec();
        rows.sort_by_key(|row| row.id);
        for (row, vehicle) in rows.iter().zip(&mut vehicles) {
            [*field(vehicle)] = row.values.numbers(["one value for the vehicle"])?;
        }
    }
    for vehicle in &mut vehicles {
        let own = Some(vehicle.capacity).filter(|own| !own.is_nan());
        vehicle.capacity = capacity.or(own).ok_or_else(ReadError::no_capacity)?;
    }
    if listed.is_none() {
        vehicles[0].count = stated;
        return Ok(vehicles);
    }
    let mut types = types_of(vehicles)?;
    types.iter_mut().zip(1..).for_each(|(kind, number)| kind.name = format!("{number}"));
    Ok(types)
}
