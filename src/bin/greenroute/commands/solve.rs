//! `greenroute solve`.

use std::path::{Path, PathBuf};
use std::time::Instant;

use clap::Args;
use greenroute::internal::formats::{PlanFormat, Provenance, write_history, write_plan};
use greenroute::internal::model::{Instance, Plan, Trip};
use greenroute::internal::picture::convergence_chart;
use greenroute::internal::speed::choose_vehicles;

use super::{FILE_HELP, note_gap};
use crate::arguments::values::named;
use crate::arguments::{
    ChartArguments, InstanceArguments, MapArguments, SearchArguments, ShareArguments, SharedFrom,
};
use crate::failure::{Failure, Outcome};
use crate::files::{self, Console};
use crate::runner::{Job, was_interrupted};
use crate::source::Source;

const EXAMPLES: &str = "\
Examples:
  greenroute solve example --map plan.svg
  greenroute solve example --wage 14 --link http://127.0.0.1:8080
  greenroute solve UK100_01.txt --method published --seed 7 --format json
  greenroute solve UK200_01.txt --time-limit 20 --threads 4 --fuel-price 1.80
  greenroute solve CMT1.vrp --objective fcvrp --vehicles 5
  greenroute solve customers.csv --capacity 3650 --depot 53.80,-1.55 --format geojson";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Solve {
    #[arg(help = FILE_HELP)]
    file: PathBuf,
    /// Continue from this solution
    #[arg(long, value_name = "SOLUTION")]
    start: Option<PathBuf>,
    /// How to write the plan
    #[arg(long, default_value = "text", value_parser = named::<PlanFormat>(), help_heading = "Output")]
    format: PlanFormat,
    /// Write the plan here, not to standard output
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,
    /// Write the costs over time here, as CSV
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    history: Option<PathBuf>,
    #[command(flatten)]
    map: MapArguments,
    #[command(flatten)]
    chart: ChartArguments,
    #[command(flatten)]
    share: ShareArguments,
    #[command(flatten)]
    search: SearchArguments,
    #[command(flatten)]
    instance: InstanceArguments,
}

impl Solve {
    pub fn run(self, console: Console) -> Outcome {
        let began = Instant::now();
        self.search.settings()?;
        let instance = self.instance.load(&self.file, console)?;
        let write = |plan: &Plan, provenance: Provenance| {
            write_plan(self.format, &instance, plan, provenance).map_err(Failure::input)
        };
        // A format that cannot hold this instance's plans should say so before the search.
        write(&Plan::default(), Provenance::default())?;
        let start = self.start.as_deref().map(|path| load_start(path, &instance)).transpose()?;
        let job = Job { start: start.as_deref(), began, ..self.search.job(&instance)? };
        let run = job.run(console)?;
        let origin = if job.time_limit.is_some() || was_interrupted() {
            SharedFrom::Plan(job.settings)
        } else {
            SharedFrom::Search(job.settings, start)
        };
        let text = write(&run.plan, run.provenance.clone())?;
        self.share.deliver(&text, self.output.as_deref(), &instance, &run.plan, origin)?;
        if let Some(path) = &self.history {
            files::write(path, write_history(&run.history))?;
        }
        self.map.draw(&instance, &run.plan)?;
        let chart = convergence_chart(&[("", &run.convergence())], true).unwrap_or_default();
        self.chart.draw(format!("{}: convergence", instance.name), "", chart)?;
        let verb = if was_interrupted() { "Stopped after" } else { "Solved in" };
        let decimals = if run.seconds < 0.1 { 3 } else { 2 };
        console.note(&format!("{verb} {:.decimals$} s.", run.seconds));
        note_gap(&instance, &run.plan, console);
        Ok(())
    }
}

/// The routes may be late, or miss customers: the search mends that. Those of another fleet get
/// vehicles of this one.
fn load_start(path: &Path, instance: &Instance) -> Outcome<Vec<Trip>> {
    let (source, problem) = (Source::open(path)?, &instance.problem);
    let solution = source.solution()?;
    let trips =
        solution.trips(problem).unwrap_or_else(|_| choose_vehicles(problem, &solution.visits()));
    let checked = problem.check_partial(&trips);
    checked.map_err(|fault| Failure::in_file(&source.name, instance.explain(&fault)))?;
    Ok(trips)
}
