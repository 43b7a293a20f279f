//! Three vehicle types to start from. The lorry's physics are the paper's. All the other figures
//! are illustrative: plausible, but measured on no real vehicle.

use crate::model::{PAYLOAD, Vehicle, VehicleType};

/// Any number of vans, of the paper's lorries and of heavy lorries.
pub fn example_fleet() -> [VehicleType; 3] {
    let lorry = Vehicle::default();
    let van = Vehicle {
        curb_weight: 2300.0,
        displacement: 2.2,
        drag_coefficient: 0.4,
        frontal_area: 4.2,
        ..lorry
    };
    let heavy = Vehicle { curb_weight: 9000.0, displacement: 7.7, frontal_area: 7.5, ..lorry };
    [
        ("van", 1200.0, 25.0, van),
        ("lorry", PAYLOAD, 40.0, lorry),
        ("heavy lorry", 9000.0, 70.0, heavy),
    ]
    .map(|(name, capacity, fixed_cost, vehicle)| VehicleType {
        name: name.to_owned(),
        fixed_cost,
        vehicle,
        ..VehicleType::new(capacity)
    })
}
