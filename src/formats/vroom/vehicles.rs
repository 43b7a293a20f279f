//! VROOM's vehicles, which must share one depot and its hours.

use super::entry::{Entry, Fields, Place};
use crate::formats::draft::Draft;
use crate::formats::error::{ReadError, Variant};
use crate::formats::fleet::types_of;
use crate::formats::options::ReadOptions;
use crate::model::{PAYLOAD, Stop, VehicleType};

/// The vehicles, and what they have in common.
pub(super) struct Fleet {
    pub depot: Place,
    /// The depot as a stop.
    pub hours: Stop,
    /// Which of the file's matrices the vehicles drive by.
    pub profile: String,
    /// One for each vehicle. Its capacity is NaN if the file gives none.
    vehicles: Vec<VehicleType>,
    descriptions: Vec<String>,
}

impl Fleet {
    pub fn read(vehicles: &[Fields], options: &ReadOptions) -> Result<Self, ReadError> {
        let mut entries = vehicles
            .iter()
            .zip(1..)
            .map(|(fields, at)| Entry::numbered("vehicle", at, fields, options));
        let first = entries.next().ok_or_else(|| ReadError::new("the file has no vehicle"))?;
        let mut fleet = Self::of_one(&first)?;
        for entry in entries {
            let mut other = Self::of_one(&entry)?;
            let differing = match () {
                () if other.depot != fleet.depot => {
                    let evidence = "another “start” than the first";
                    return Err(entry.unsupported(evidence, Variant::SeveralDepots));
                }
                () if other.hours != fleet.hours => "time_window",
                () if other.profile != fleet.profile => "profile",
                () => {
                    fleet.vehicles.append(&mut other.vehicles);
                    fleet.descriptions.append(&mut other.descriptions);
                    continue;
                }
            };
            return Err(entry.error(&format!(
                "has another “{differing}” than the first, but all vehicles must have the same"
            )));
        }
        Ok(fleet)
    }

    fn of_one(entry: &Entry) -> Result<Self, ReadError> {
        // A vehicle's skills only matter to a job that asks for them.
        entry.allow_only(&[
            "id",
            "description",
            "type",
            "profile",
            "start",
            "start_index",
            "end",
            "end_index",
            "capacity",
            "costs",
            "time_window",
            "skills",
        ])?;
        let depot = match (entry.place("start")?, entry.place("end")?) {
            (Some(start), Some(end)) if start == end => start,
            (None, _) => return Err(entry.unsupported("no “start”", Variant::OpenRoutes)),
            (_, None) => return Err(entry.unsupported("no “end”", Variant::OpenRoutes)),
            _ => {
                return Err(
                    entry.unsupported("an “end” away from its “start”", Variant::OpenRoutes)
                );
            }
        };
        let hours = entry.get("time_window").map(|window| entry.window("time_window", window));
        let mut vehicle = VehicleType::new(entry.load("capacity")?.unwrap_or(f64::NAN));
        vehicle.name = entry.text("type");
        if let Some(costs) = entry.part("costs")? {
            costs.allow_only(&["fixed"])?;
            vehicle.fixed_cost = costs.number("fixed")?.unwrap_or(0.0);
        }
        let profile = Some(entry.text("profile")).filter(|profile| !profile.is_empty());
        Ok(Self {
            depot,
            hours: hours.transpose()?.unwrap_or_default(),
            profile: profile.unwrap_or("car".to_owned()),
            vehicles: vec![vehicle],
            descriptions: vec![entry.text("description")],
        })
    }

    /// Gives the problem these vehicles. One unit of their capacities weighs `kilograms`.
    pub fn equip(
        mut self,
        draft: &mut Draft,
        kilograms: f64,
        options: &ReadOptions,
    ) -> Result<(), ReadError> {
        let needs_none = draft.instance.problem.total_demand() == 0.0;
        for vehicle in &mut self.vehicles {
            let own = Some(vehicle.capacity).filter(|capacity| !capacity.is_nan());
            let capacity = options.capacity.or(own).or(needs_none.then_some(PAYLOAD));
            vehicle.capacity = capacity.ok_or_else(ReadError::no_capacity)? * kilograms;
        }
        if self.vehicles.iter().any(|vehicle| vehicle.fixed_cost > 0.0) {
            draft.note(None, "The vehicles' fixed costs are taken as pounds for each route.");
        }
        let mut types = types_of(self.vehicles)?;
        let is_mixed = types.len() > 1;
        for index in 0..types.len() {
            // A type without a name of its own is called what all its vehicles are, or by its capacity.
            let numbers = std::mem::take(&mut types[index].numbers);
            let shared = Some(&self.descriptions[numbers[0] - 1]).filter(|first| {
                numbers.iter().all(|number| self.descriptions[number - 1] == **first)
            });
            let by_size = format!("{} kg", types[index].capacity);
            let names = [Some(&types[index].name), shared, Some(&by_size)].into_iter().flatten();
            let is_free = |name: &&String| {
                !name.is_empty() && types[..index].iter().all(|it| it.name != **name)
            };
            let name = names.take(if is_mixed { 3 } else { 1 }).find(is_free).cloned();
            types[index].name = name.unwrap_or_default();
        }
        draft.set_fleet(types);
        Ok(())
    }
}
