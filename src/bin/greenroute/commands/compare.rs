//! `greenroute compare`.

use std::path::PathBuf;

use clap::Args;
use greenroute::internal::formats::write_history;
use greenroute::internal::model::{Instance, Plan, Problem, Totals, Units};
use greenroute::internal::picture::convergence_chart;
use greenroute::internal::studies::{Comparison, Side};

use super::FILE_HELP;
use crate::arguments::values::one_of;
use crate::arguments::{ChartArguments, InstanceArguments, SearchArguments};
use crate::failure::{Failure, Outcome};
use crate::files::{self, Console, Folder};
use crate::runner::{Job, Run, was_interrupted};
use crate::table::TableFormat;

const EXAMPLES: &str = "\
Comparisons:
  shortest      The shortest plan against the cheapest, both priced by the fuel model
  speeds        The published method with a static speed matrix, and with a dynamic one
  partitioning  Without set partitioning, and with it
  methods       The published method against the tuned one
  traffic       A plan made without the rush hours and caught in them, against one made for them
  fleet         The best single vehicle type, in any number, against the mixed fleet

A time limit holds for each run.

Examples:
  greenroute compare shortest example
  greenroute compare methods UK100_01.txt --solutions plans
  greenroute compare fleet UK100_01.txt --fleet fleet.csv";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Compare {
    /// What differs between the two runs
    #[arg(value_parser = one_of(Study::all()))]
    comparison: Study,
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

#[derive(Clone, Copy)]
enum Study {
    Pair(Comparison),
    /// It takes a run for each vehicle type to find the baseline.
    Fleet,
}

impl Study {
    fn all() -> impl Iterator<Item = (&'static str, Self)> {
        let pairs = Comparison::ALL.map(|comparison| (comparison.key(), Self::Pair(comparison)));
        pairs.into_iter().chain([("fleet", Self::Fleet)])
    }
}

/// One of the two runs in the table, with the instance that prices its plan.
struct ComparedRun {
    label: &'static str,
    instance: Instance,
    solved: Problem,
    run: Run,
}

impl Compare {
    pub fn run(self, console: Console) -> Outcome {
        self.search.settings()?;
        let instance = self.instance.load(&self.file, console)?;
        let folder = Folder::make(self.solutions.as_deref())?;
        let (sides, is_one_objective) = match self.comparison {
            Study::Pair(comparison) => (
                self.run_pair(comparison, &instance, console)?,
                !matches!(comparison, Comparison::Objective | Comparison::Traffic),
            ),
            Study::Fleet => (self.run_fleets(&instance, console)?, true),
        };
        let (mut columns, mut curves) = (Vec::new(), Vec::new());
        for ComparedRun { label, instance, solved, run } in &sides {
            let (problem, stem) = (&instance.problem, label.to_lowercase().replace(' ', "-"));
            let plan = Comparison::price(problem, solved, &run.plan);
            folder.keep_plan(&stem, instance, &plan, &run.provenance)?;
            folder.keep(&format!("{stem}-history.csv"), &write_history(&run.history))?;
            curves.push(run.convergence());
            columns.push(measures(problem, &plan, run.seconds));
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
        let chart = convergence_chart(&searches, is_one_objective);
        self.chart.draw(format!("{}: convergence", instance.name), "", chart.unwrap_or_default())
    }

    fn run_pair(
        &self,
        comparison: Comparison,
        instance: &Instance,
        console: Console,
    ) -> Outcome<[ComparedRun; 2]> {
        let sides = comparison.sides(&instance.problem, &self.search.settings()?);
        let [first, second] = sides.map_err(|cause| Failure::in_file(&self.file, cause))?;
        let column = |Side { label, problem, settings }| {
            let job = Job {
                problem: &problem,
                settings,
                label: label.to_owned(),
                ..self.search.job(instance)?
            };
            Ok(ComparedRun {
                label,
                instance: instance.clone(),
                run: job.run(console)?,
                solved: problem,
            })
        };
        Ok([column(first)?, column(second)?])
    }

    /// Solves for each vehicle type alone, and sets the cheapest beside the mixed fleet.
    fn run_fleets(&self, instance: &Instance, console: Console) -> Outcome<[ComparedRun; 2]> {
        let column = |label: &'static str, problem| {
            let instance = Instance { problem, ..instance.clone() };
            let run =
                Job { label: label.to_owned(), ..self.search.job(&instance)? }.run(console)?;
            Ok(ComparedRun { label, solved: instance.problem.clone(), instance, run })
        };
        if !instance.problem.is_mixed() {
            return Err(Failure::in_file(
                &self.file,
                "comparing fleets needs several vehicle types: give them with --fleet",
            ));
        }
        let mut singles = Vec::new();
        for problem in instance.problem.single_type_problems() {
            let name = problem.type_name(0);
            let single: Outcome<ComparedRun> = column("One type", problem);
            console.note(&match &single {
                Ok(single) => format!(
                    "With only the type “{name}”, the cost is {:.2}.",
                    single.run.plan.cost()
                ),
                Err(_) => format!("With only the type “{name}”, no plan was found."),
            });
            singles.extend(single);
        }
        let cost = |single: &ComparedRun| single.run.plan.cost();
        let best = singles.into_iter().min_by(|one, other| cost(one).total_cmp(&cost(other)));
        let best =
            best.ok_or_else(|| Failure::in_file(&self.file, "no one vehicle type can do the job"))?;
        Ok([best, column("Mixed fleet", instance.problem.clone())?])
    }
}

/// Each row's name, value and decimals.
fn measures(problem: &Problem, plan: &Plan, seconds: f64) -> Vec<(&'static str, f64, usize)> {
    let totals = Totals::of_plan(problem, plan);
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
    if problem.has_traffic() {
        measures.push(("Late deliveries", plan.late_deliveries(problem).len() as f64, 0));
    }
    measures.extend([("Vehicles", totals.vehicles as f64, 0), ("Search (s)", seconds, 2)]);
    measures
}
