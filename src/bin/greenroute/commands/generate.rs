//! `greenroute generate`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use greenroute::internal::formats::{SPREADSHEET_TEMPLATE, write_json_instance, write_prplib};
use greenroute::internal::generate::{Area, Recipe, Windows, with_windows};
use greenroute::internal::model::{Coordinates, Instance, MAX_CUSTOMERS, SpeedLimits};

use crate::arguments::InstanceArguments;
use crate::arguments::values::{between, one_of, seed};
use crate::failure::{Failure, Outcome};
use crate::files::{self, Console};

const EXAMPLES: &str = "\
Examples:
  greenroute generate --customers 100 --seed 3 --windows b > towns.json
  greenroute generate --customers 500 --layout clustered --format prplib > clusters.txt
  greenroute generate UK100_01.txt --windows c > UK100_01-c.txt
  greenroute generate customers.csv --capacity 3650 --wage 14 > customers.json
  greenroute generate --template > customers.csv";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Generate {
    /// Start from this instance, not from a random one
    #[arg(conflicts_with_all = ["customers", "layout"])]
    file: Option<PathBuf>,
    /// How many customers
    #[arg(long, value_name = "N", default_value_t = 50, value_parser = between(1, MAX_CUSTOMERS))]
    customers: usize,
    /// Where they are: in British towns, or spread over a plane
    #[arg(long, default_value = "towns", value_parser = one_of(Area::ALL.map(|area| (area.key(), area))))]
    layout: Area,
    /// Most of the day, or the paper's tight sets B and C [default: loose, or the file's own]
    #[arg(long, ignore_case = true, value_parser = one_of(Windows::ALL.map(|windows| (windows.key(), windows))))]
    windows: Option<Windows>,
    /// The same seed gives the same instance. `random` draws one
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = seed)]
    seed: u64,
    /// Write a spreadsheet to fill in
    #[arg(long, conflicts_with_all = ["file", "customers", "layout", "windows", "seed", "format"])]
    template: bool,
    /// [default: prplib if it holds the whole instance, otherwise json]
    #[arg(long, help_heading = "Output")]
    format: Option<OutputFormat>,
    /// Write here, not to standard output
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,
    #[command(flatten)]
    instance: InstanceArguments,
}

#[derive(Clone, Copy, ValueEnum)]
enum OutputFormat {
    Json,
    Prplib,
}

impl Generate {
    pub fn run(self, console: Console) -> Outcome {
        if self.template {
            return files::deliver(self.output.as_deref(), SPREADSHEET_TEMPLATE);
        }
        let instance = self.make(console)?;
        let text = match self.format {
            Some(OutputFormat::Prplib) => write_prplib(&instance).map_err(Failure::input)?,
            None if instance.coordinates == Coordinates::Unknown => {
                write_prplib(&instance).unwrap_or_else(|_| write_json_instance(&instance))
            }
            _ => write_json_instance(&instance),
        };
        files::deliver(self.output.as_deref(), &text)
    }

    fn make(&self, console: Console) -> Outcome<Instance> {
        let Some(path) = &self.file else {
            let windows = self.windows.unwrap_or(Windows::Loose);
            let recipe =
                Recipe { customers: self.customers, seed: self.seed, area: self.layout, windows };
            let top_speed = self.instance.parameters.top_speed().unwrap_or(SpeedLimits::ROAD.max);
            let instance = recipe.generate_for(top_speed).map_err(Failure::input)?;
            return self.instance.apply(instance, console);
        };
        let instance = self.instance.load(path, console)?;
        let Some(windows) = self.windows else { return Ok(instance) };
        let mut changed = with_windows(&instance, windows, self.seed)
            .map_err(|error| Failure::in_file(path, error))?;
        changed.problem.vehicles = self.instance.vehicles;
        if instance.problem.vehicles != changed.problem.vehicles {
            console
                .note("The fleet limit is lifted, since the new windows may need more vehicles.");
        }
        Ok(changed)
    }
}
