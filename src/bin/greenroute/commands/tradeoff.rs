//! `greenroute tradeoff`.

use std::path::PathBuf;
use std::rc::Rc;

use clap::Args;
use greenroute::internal::model::Totals;
use greenroute::internal::picture::{FRONT_TITLE, front_chart};
use greenroute::internal::studies::tradeoff::{self, CAVEAT, MAX_POINTS};

use super::FILE_HELP;
use crate::arguments::values::between;
use crate::arguments::{ChartArguments, InstanceArguments, SearchArguments};
use crate::failure::{Failure, Outcome};
use crate::files::{self, Console, Folder};
use crate::runner::{Job, was_interrupted};
use crate::table::TableFormat;

const EXAMPLES: &str = "\
Each point solves the instance with another weight on hours, in kg of CO₂ per hour. The table has
the plans that no other beats in both, costed at your own prices. A time limit holds for each point.

Examples:
  greenroute tradeoff example
  greenroute tradeoff UK50_01.txt --points 20 --format csv --solutions plans > front.csv";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Tradeoff {
    #[arg(help = FILE_HELP)]
    file: PathBuf,
    /// How many weights to try
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = between(2, MAX_POINTS))]
    points: usize,
    /// How to write the table
    #[arg(long, default_value = "text", help_heading = "Output")]
    format: TableFormat,
    /// Write the table's plans here, as point-N.json
    #[arg(long, value_name = "FOLDER", help_heading = "Output")]
    solutions: Option<PathBuf>,
    #[command(flatten)]
    chart: ChartArguments,
    #[command(flatten)]
    search: SearchArguments,
    #[command(flatten)]
    instance: InstanceArguments,
}

impl Tradeoff {
    pub fn run(self, console: Console) -> Outcome {
        self.search.settings()?;
        let instance = self.instance.load(&self.file, console)?;
        let problem = &instance.problem;
        let sweep = tradeoff::sweep(problem, self.points)
            .map_err(|cause| Failure::in_file(&self.file, cause))?;
        let folder = Folder::make(self.solutions.as_deref())?;
        let mut runs = Vec::new();
        for (point, weighted) in (1..).zip(&sweep) {
            let label = format!("point {point} of {}", self.points);
            runs.push(
                Job { problem: weighted, label, ..self.search.job(&instance)? }.run(console)?,
            );
            if was_interrupted() {
                break;
            }
        }
        let outcomes: Vec<_> =
            runs.iter().map(|run| tradeoff::FrontPoint::of(problem, &run.plan)).collect();
        let heading = ["point", "weight", "co2_kg", "hours", "km", "vehicles", "cost"];
        let mut rows = vec![heading.map(str::to_owned).to_vec()];
        let mut front = Vec::new();
        for (point, index) in (1..).zip(tradeoff::non_dominated(&outcomes)) {
            let plan = tradeoff::at_own_prices(problem, &runs[index].plan);
            folder.keep_plan(
                &format!("point-{point}"),
                &instance,
                &plan,
                &runs[index].provenance,
            )?;
            let totals = Totals::of_plan(problem, &plan);
            front.push(Rc::new(plan));
            let figures = [
                (f64::from(point), 0),
                (tradeoff::weight(&sweep[index]), 1),
                (outcomes[index].co2, 2),
                (outcomes[index].hours, 2),
                (totals.distance / 1000.0, 1),
                (totals.vehicles as f64, 0),
                (totals.cost, 2),
            ];
            rows.push(
                figures.map(|(number, decimals)| self.format.figure(number, decimals)).to_vec(),
            );
        }
        files::print(&self.format.render(&rows))?;
        console.note(CAVEAT);
        let title = format!("{}: {FRONT_TITLE}", instance.name);
        self.chart.draw(title, CAVEAT, front_chart(problem, &front, None))
    }
}
