//! `greenroute compare`.

use std::path::PathBuf;

use clap::Args;
use greenroute::internal::formats::write_history;
use greenroute::internal::model::{Problem, Totals, Units};
use greenroute::internal::picture::convergence_chart;
use greenroute::internal::studies::Comparison;

use super::FILE_HELP;
use crate::arguments::values::one_of;
use crate::arguments::{ChartArguments, InstanceArguments, SearchArguments};
use crate::failure::{Failure, Outcome};
use crate::files::{self, Console, Folder};
use crate::runner::{Job, was_interrupted};
use crate::table::TableFormat;

const EXAMPLES: &str = "\
Comparisons:
  shortest      The shortest plan against the cheapest, both priced by the fuel model
  speeds        The published method with a static speed matrix, and with a dynamic one
  partitioning  Without set partitioning, and with it
  methods       The published method against the tuned one

A time limit holds for each of the two runs.

Examples:
  greenroute compare shortest example
  greenroute compare methods UK100_01.txt --solutions plans";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Compare {
    /// What differs between the two runs
    #[arg(value_parser = one_of(Comparison::ALL.map(|comparison| (comparison.key(), comparison))))]
    comparison: Comparison,
    #[arg(help = FILE_HELP)]
    file: PathBuf,
    /// How to write the table
    #[arg(long, default_value = "text", help_heading = "Output")]
    format: TableFormat,
    /// Write both plans here as JSON, and their costs over time as CSV
    #[arg(long, value_name = "FOLDER", help_heading = "Output")]
    solutions: Option<PathBuf>,
    #[command(flatten)]
    chart: ChartArguments,
    #[command(flatten)]
    search: SearchArguments,
    #[command(flatten)]
    instance: InstanceArguments,
}

impl Compare {
    pub fn run(self, console: Console) -> Outcome {
        let settings = self.search.settings()?;
        let instance = self.instance.load(&self.file, console)?;
        let problem = &instance.problem;
        let sides = self
            .comparison
            .sides(problem, &settings)
            .map_err(|cause| Failure::in_file(&self.file, cause))?;
        let folder = Folder::make(self.solutions.as_deref())?;
        let (mut columns, mut curves) = (Vec::new(), Vec::new());
        for side in &sides {
            let (settings, label) = (side.settings.clone(), side.label.to_owned());
            let run =
                Job { problem: &side.problem, settings, label, ..self.search.job(&instance)? }
                    .run(console)?;
            let plan = Comparison::price(problem, &run.plan);
            let stem = side.label.to_lowercase().replace(' ', "-");
            folder.keep_plan(&stem, &instance, &plan, run.seconds)?;
            folder.keep(&format!("{stem}-history.csv"), &write_history(&run.history))?;
            curves.push(run.convergence());
            columns.push(measures(problem, &Totals::of_plan(problem, &plan), run.seconds));
        }
        if was_interrupted() {
            console.note("Ctrl-C cut the runs short, so the comparison is not a fair one.");
        }
        let heading = ["Measure", sides[0].label, sides[1].label, "Change", "Percent"];
        let mut rows = vec![heading.map(str::to_owned).to_vec()];
        for (&(name, before, decimals), &(_, after, _)) in columns[0].iter().zip(&columns[1]) {
            let figure = |number| self.format.figure(number, decimals);
            let percent =
                (before != 0.0).then(|| self.format.figure(100.0 * (after - before) / before, 2));
            rows.push(vec![
                name.to_owned(),
                figure(before),
                figure(after),
                figure(after - before),
                percent.unwrap_or_default(),
            ]);
        }
        files::print(&self.format.render(&rows))?;
        let searches = [0, 1].map(|side| (sides[side].label, curves[side].as_slice()));
        let chart = convergence_chart(&searches, sides[0].problem == sides[1].problem);
        self.chart.draw(format!("{}: convergence", instance.name), "", chart.unwrap_or_default())
    }
}

/// Each row's name, value and decimals.
fn measures(problem: &Problem, totals: &Totals, seconds: f64) -> Vec<(&'static str, f64, usize)> {
    let mut measures = vec![("Cost", totals.cost, 2)];
    match problem.units {
        Units::Physical => measures.extend([
            ("CO₂ (kg)", totals.co2, 1),
            ("Distance (km)", totals.distance / 1000.0, 1),
            ("Hours", totals.duration / 3600.0, 2),
        ]),
        Units::Plain => {
            measures.extend([("Distance", totals.distance, 2), ("Duration", totals.duration, 2)])
        }
    }
    measures.extend([("Vehicles", totals.vehicles as f64, 0), ("Search (s)", seconds, 2)]);
    measures
}
