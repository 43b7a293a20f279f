//! The flags that say how to read a file, and which problem to make of it.

use std::path::Path;

use clap::Args;
use greenroute::internal::formats::{
    Choice, DecimalMark, Depot, Note, ReadError, ReadOptions, Reading, UnitScale, adjust,
    read_instance,
};
use greenroute::internal::model::{Instance, Objective, Rounding};

use super::parameters::Parameters;
use super::values::{count, detour, named, one_of, positive};
use crate::failure::{Failure, Outcome};
use crate::files::Console;
use crate::source::{Content, Source};

#[derive(Args, Clone)]
#[command(next_help_heading = "Problem")]
pub struct InstanceArguments {
    /// What to minimise [default: prp for real places, otherwise distance]
    #[arg(long, value_parser = named::<Objective>(), ignore_case = true)]
    pub objective: Option<Objective>,
    /// How straight-line distances are rounded [default: as the file's benchmark set has it]
    #[arg(long, value_parser = named::<Rounding>(), ignore_case = true)]
    pub rounding: Option<Rounding>,
    /// The most routes that a plan may have
    #[arg(long, value_name = "N", value_parser = count())]
    pub vehicles: Option<usize>,
    /// What a vehicle carries, in the unit of the file's demands
    #[arg(long, value_name = "Q", value_parser = positive)]
    capacity: Option<f64>,
    /// Let each route choose when to leave, and pay wages only from then
    #[arg(long)]
    pub free_departure: bool,
    #[command(flatten)]
    file: FileArguments,
    #[command(flatten)]
    pub parameters: Parameters,
}

#[derive(Args, Clone)]
#[command(next_help_heading = "Reading")]
struct FileArguments {
    /// A spreadsheet's depot: a row's name or id, or LATITUDE,LONGITUDE, or X,Y
    #[arg(long, allow_hyphen_values = true)]
    depot: Option<String>,
    /// How much longer roads are than great circles [default: 1.3]
    #[arg(long, value_name = "FACTOR", value_parser = detour)]
    detour: Option<f64>,
    /// One unit of distance, for the PRP of a file without units [default: 1000]
    #[arg(long, value_name = "METRES", value_parser = positive)]
    distance_unit: Option<f64>,
    /// One unit of time [default: 60]
    #[arg(long, value_name = "SECONDS", value_parser = positive)]
    time_unit: Option<f64>,
    /// One unit of load [default: 1 with real places, otherwise what makes a full load 3650 kg]
    #[arg(long, value_name = "KG", value_parser = positive)]
    load_unit: Option<f64>,
    /// The decimal mark, where the file does not show what 1,250 means
    #[arg(long, value_name = "MARK")]
    #[arg(value_parser = one_of([("point", DecimalMark::Point), ("comma", DecimalMark::Comma)]))]
    decimal_mark: Option<DecimalMark>,
    /// Leave out a spreadsheet's column or a VRPLIB keyword; may be repeated
    #[arg(long, value_name = "NAME")]
    ignore: Vec<String>,
}

impl InstanceArguments {
    /// Reads an instance that, as far as can be told without a search, has a feasible plan.
    pub fn load(&self, path: &Path, console: Console) -> Outcome<Instance> {
        self.read(&Source::open(path)?, console)
    }

    pub fn read(&self, Source { name, content }: &Source, console: Console) -> Outcome<Instance> {
        let reading = match content {
            Content::File(bytes) => read_instance(bytes, &name.to_string_lossy(), &self.options()),
            Content::Example(example) => adjust(example.instance(), &self.options()),
            Content::Work(work) => adjust(Instance::clone(&work.instance), &self.options()),
        };
        self.complete(reading, name, console)
    }

    /// The same for an instance that comes from no file.
    pub fn apply(&self, instance: Instance, console: Console) -> Outcome<Instance> {
        let name = instance.name.clone();
        self.complete(adjust(instance, &self.options()), Path::new(&name), console)
    }

    fn complete(
        &self,
        reading: Result<Reading, ReadError>,
        path: &Path,
        console: Console,
    ) -> Outcome<Instance> {
        let Reading { mut instance, notes } =
            reading.map_err(|error| Failure::reading(path, &error))?;
        self.parameters.apply(&mut instance.problem)?;
        instance.problem.free_departure |= self.free_departure;
        instance
            .problem
            .validate()
            .map_err(|fault| Failure::in_file(path, instance.explain(&fault)))?;
        let is_settled =
            |note: &Note| self.free_departure && note.choice == Some(Choice::FreeDeparture);
        notes
            .iter()
            .filter(|note| !is_settled(note))
            .for_each(|note| console.note(&with_flag(note)));
        if self.free_departure && !instance.problem.chooses_speeds() {
            console.note("Free departure has no effect: only the PRP pays wages.");
        }
        Ok(instance)
    }

    fn options(&self) -> ReadOptions {
        let file = &self.file;
        ReadOptions {
            objective: self.objective,
            rounding: self.rounding,
            capacity: self.capacity,
            vehicles: self.vehicles,
            depot: file.depot.as_deref().map(depot),
            detour: file.detour,
            // There is no one to ask, so the suggested units are taken, and noted.
            units: Some(UnitScale {
                metres: file.distance_unit,
                seconds: file.time_unit,
                kilograms: file.load_unit,
            }),
            decimal_mark: file.decimal_mark,
            ignored_columns: file.ignore.clone(),
            // A higher speed limit may be just what makes it feasible.
            keep_infeasible: self.parameters.top_speed().is_some(),
        }
    }
}

fn depot(text: &str) -> Depot {
    let number = |part: &str| part.trim().parse().ok().filter(|number: &f64| number.is_finite());
    let place =
        text.split_once(',').and_then(|(first, second)| Some([number(first)?, number(second)?]));
    place.map_or_else(|| Depot::Named(text.to_owned()), Depot::At)
}

fn with_flag(note: &Note) -> String {
    let flags = match note.choice {
        None => return note.text.clone(),
        Some(Choice::Rounding) => "--rounding",
        Some(Choice::Detour) => "--detour",
        Some(Choice::Units) => "--distance-unit, --time-unit, --load-unit",
        Some(Choice::Depot) => "--depot",
        Some(Choice::FreeDeparture) => "--free-departure",
    };
    format!("{} ({flags})", note.text)
}
