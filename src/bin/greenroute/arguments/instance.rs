//! The flags that say how to read a file, and which problem to make of it.

use std::path::{Path, PathBuf};

use clap::Args;
use greenroute::internal::formats::{
    Attachment, Choice, ColumnChoice, DecimalMark, Depot, Note, ReadError, ReadOptions, Reading,
    Solution, UnitScale, adjust_with_files, read_instance,
};
use greenroute::internal::model::{Instance, Objective, Rounding};

use super::congestion::Congestion;
use super::parameters::Parameters;
use super::values::{column, count, detour, named, one_of, positive};
use crate::failure::{Failure, Outcome};
use crate::files::{self, Console};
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
    /// Vehicle types: a table with name, count, capacity, fixed_cost and any of the vehicle's parameters
    #[arg(long, value_name = "FILE", conflicts_with = "capacity")]
    fleet: Option<PathBuf>,
    /// A rush hour, in which nothing moves faster than this, as in 07:30-09:00@25; may be repeated
    #[arg(long, value_name = "FROM-UNTIL@KMH", value_parser = Congestion::parse)]
    congestion: Vec<Congestion>,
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
    /// The sheet of a workbook that holds the stops [default: the only one that does]
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// What a table's column holds: name, latitude, longitude, x, y, demand, ready, due, service or
    /// ignore, perhaps with a unit, as in "demand(t)=Weight"; may be repeated
    #[arg(long, value_name = "FIELD=HEADING", value_parser = column)]
    column: Vec<ColumnChoice>,
    /// Road distances: a matrix with or without labels, rows of from, to and distance, or OSRM's table
    #[arg(long, value_name = "FILE")]
    distances: Option<PathBuf>,
    /// The sheet that holds the distances, in their own workbook or in that of the stops
    #[arg(long, value_name = "NAME")]
    distances_sheet: Option<String>,
    /// The sheet that holds the fleet, in its own workbook or in that of the stops
    #[arg(long, value_name = "NAME")]
    fleet_sheet: Option<String>,
    /// Travel times without traffic, in any form that --distances takes; they give each road a top speed
    #[arg(long, value_name = "FILE")]
    durations: Option<PathBuf>,
    /// The sheet that holds the durations, in their own workbook or in that of the stops
    #[arg(long, value_name = "NAME")]
    durations_sheet: Option<String>,
    /// One unit of --durations: seconds, or s, min or h [default: as the file says, or else seconds]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    duration_unit: Option<f64>,
    /// A spreadsheet's depot: a row's name or id, or LATITUDE,LONGITUDE, or X,Y
    #[arg(long, allow_hyphen_values = true)]
    depot: Option<String>,
    /// How much longer roads are than great circles [default: 1.3]
    #[arg(long, value_name = "FACTOR", value_parser = detour)]
    detour: Option<f64>,
    /// One unit of --distances, or of a file without units: metres, or m, km or miles [default: 1000 for such a file]
    #[arg(long, value_name = "METRES", value_parser = metres)]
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
    /// Leave out a column, a sheet, a VROOM field or a VRPLIB keyword; may be repeated
    #[arg(long, value_name = "NAME")]
    ignore: Vec<String>,
}

impl InstanceArguments {
    /// Reads an instance that, as far as can be told without a search, has a feasible plan.
    pub fn load(&self, path: &Path, console: Console) -> Outcome<Instance> {
        self.read(&Source::open(path)?, console)
    }

    /// As [`load`](Self::load), for an argument that is already open.
    pub fn read(&self, source: &Source, console: Console) -> Outcome<Instance> {
        Ok(self.tell_notes(self.reading(source)?, console))
    }

    /// As [`read`](Self::read), but unless a flag says otherwise, distances are rounded in the way
    /// that gives the solution's cost.
    pub fn read_for(
        &self,
        source: &Source,
        solution: &Solution,
        console: Console,
    ) -> Outcome<Instance> {
        let mut reading = self.reading(source)?;
        if self.rounding.is_none()
            && let Some(Reading { instance, notes }) =
                solution.with_fitting_rounding(&reading.instance)
        {
            reading.instance = instance;
            reading.notes.retain(|note| note.choice != Some(Choice::Rounding));
            reading.notes.extend(notes);
        }
        Ok(self.tell_notes(reading, console))
    }

    /// As [`read`](Self::read), for an instance that comes from no file.
    pub fn apply(&self, instance: Instance, console: Console) -> Outcome<Instance> {
        let name = instance.name.clone();
        let reading = adjust_with_files(instance, &self.options()?);
        Ok(self.tell_notes(self.with_parameters(reading, Path::new(&name))?, console))
    }

    fn reading(&self, Source { name, content }: &Source) -> Outcome<Reading> {
        let options = self.options()?;
        let reading = match content {
            Content::File(bytes) => read_instance(bytes, &name.to_string_lossy(), &options),
            Content::Example(example) => adjust_with_files(example.instance(), &options),
            Content::Work(work) => adjust_with_files(Instance::clone(&work.instance), &options),
        };
        self.with_parameters(reading, name)
    }

    /// Applies the flags for prices, limits and the vehicle, and checks the result.
    fn with_parameters(
        &self,
        reading: Result<Reading, ReadError>,
        path: &Path,
    ) -> Outcome<Reading> {
        let mut reading = reading.map_err(|error| Failure::reading(path, &error))?;
        let instance = &mut reading.instance;
        self.parameters.apply(&mut instance.problem)?;
        instance.problem.free_departure |= self.free_departure;
        Congestion::apply(&self.congestion, &mut instance.problem)?;
        let validity = instance.problem.validate();
        validity.map_err(|fault| Failure::in_file(path, instance.explain(&fault)))?;
        Ok(reading)
    }

    fn tell_notes(&self, Reading { instance, notes }: Reading, console: Console) -> Instance {
        let is_settled =
            |note: &Note| self.free_departure && note.choice == Some(Choice::FreeDeparture);
        for note in notes.iter().filter(|note| !is_settled(note)) {
            console.note(&with_flag(note));
        }
        for note in self.congestion.iter().filter_map(|it| it.idle_note(&instance.problem)) {
            console.note(&note);
        }
        if self.free_departure && !instance.problem.chooses_speeds() {
            console.note("Free departure has no effect: only the PRP pays wages.");
        }
        instance
    }

    fn options(&self) -> Outcome<ReadOptions> {
        let file = &self.file;
        Ok(ReadOptions {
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
            columns: file.column.clone(),
            sheet: file.sheet.clone(),
            distances: file.distances.as_deref().map(attachment).transpose()?,
            distances_sheet: file.distances_sheet.clone(),
            fleet: self.fleet.as_deref().map(attachment).transpose()?,
            fleet_sheet: file.fleet_sheet.clone(),
            durations: file.durations.as_deref().map(attachment).transpose()?,
            durations_sheet: file.durations_sheet.clone(),
            duration_unit: file.duration_unit,
            // A higher speed limit, or other traffic, may be just what makes it feasible.
            keep_infeasible: self.parameters.top_speed().is_some() || !self.congestion.is_empty(),
        })
    }
}

fn metres(text: &str) -> Result<f64, &'static str> {
    match text.to_lowercase().as_str() {
        "m" | "metres" | "meters" => Ok(1.0),
        "km" => Ok(1000.0),
        "mi" | "miles" => Ok(1609.344),
        _ => positive(text),
    }
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    match text.to_lowercase().as_str() {
        "s" | "seconds" => Ok(1.0),
        "min" | "minutes" => Ok(60.0),
        "h" | "hours" => Ok(3600.0),
        _ => positive(text),
    }
}

fn attachment(path: &Path) -> Outcome<Attachment> {
    Ok(Attachment::new(path.display().to_string(), &files::read(path)?))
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
        Some(Choice::Columns) => "--column",
        Some(Choice::Sheet) => "--sheet",
        Some(Choice::Durations) => "--durations",
        Some(Choice::DurationUnit) => "--duration-unit",
        Some(Choice::DistanceUnit) => "--distance-unit",
    };
    format!("{} ({flags})", note.text)
}
