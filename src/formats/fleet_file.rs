//! Gives an instance the vehicle types of a second file, in the instance's own units.

use super::draft::Draft;
use super::error::ReadError;
use super::fleet::HEAVIEST_LOAD;
use super::options::{Attachment, ReadOptions};
use super::table::read_fleet;
use super::workbook::FLEET;
use crate::model::Units;
use crate::text::count;

/// Replaces the draft's fleet. One unit of its file's demands is `demand_unit` in the draft.
pub(super) fn apply(
    draft: &mut Draft,
    file: &Attachment,
    demand_unit: f64,
    options: &ReadOptions,
) -> Result<(), ReadError> {
    let (mut table, name) = FLEET
        .read(file, options, |text, name| Ok((read_fleet(text, options)?, name.to_owned())))?;
    let is_physical = draft.instance.problem.units == Units::Physical;
    let given = options.units.unwrap_or_default();
    let largest = table.types.iter().map(|kind| kind.capacity).fold(0.0, f64::max);
    let per_capacity = match (table.is_in_kilograms, is_physical) {
        (true, true) => 1.0,
        // Bare demands count kilograms too, unless their file or the user says otherwise.
        (true, false) => 1.0 / given.kilograms.unwrap_or(*draft.units.kilograms.get_or_insert(1.0)),
        (false, true) if demand_unit > 1.0 && largest * demand_unit > HEAVIEST_LOAD => {
            draft.note(None, "The fleet's capacities are read in kg.");
            1.0
        }
        (false, _) => demand_unit,
    };
    let metres = if is_physical { Some(1.0) } else { given.metres.or(draft.units.metres) };
    let per_cost = metres.zip(table.metres_per_cost).map_or(1.0, |(own, theirs)| own / theirs);
    for kind in &mut table.types {
        kind.capacity *= per_capacity;
        kind.cost_per_distance *= per_cost;
    }
    draft.note(
        None,
        format!("The fleet is read from {name}: {}.", count(table.types.len(), "vehicle type")),
    );
    if options.capacity.is_some() {
        draft.note(None, "The capacity has no effect: each vehicle type has its own.");
    }
    draft.notes.append(&mut table.notes);
    draft.set_fleet(table.types);
    Ok(())
}
