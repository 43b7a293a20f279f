//! `greenroute bench`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use clap::Args;
use greenroute::internal::formats::{Named, csv_cell};
use greenroute::internal::model::Instance;
use greenroute::internal::reference::{Benchmark, PaperResult, published_fleet, recognise};

use crate::arguments::values::count;
use crate::arguments::{InstanceArguments, SearchArguments};
use crate::failure::{Failure, Outcome};
use crate::files::{self, Console, Folder};
use crate::runner::was_interrupted;
use crate::source::is_link;
use crate::table::{aligned, rounded};

const EXAMPLES: &str = "\
Gaps are in percent of the best known cost. Under fcvrp and emvrp, a known benchmark gets the
fleet limit of its published cost, unless --vehicles gives another.

Examples:
  greenroute bench prplib/UK10_*.txt --method published --seeds 5
  greenroute bench solomon --time-limit 3 --csv results.csv --solutions plans
  greenroute bench cmt/*.vrp --objective fcvrp";

const HEADINGS: [&str; 9] = [
    "instance",
    "best known",
    "best",
    "mean",
    "best gap",
    "mean gap",
    "seconds",
    "paper gap",
    "paper s",
];
const DECIMALS: [usize; 8] = [2, 2, 2, 3, 3, 2, 3, 2];
const CSV_HEADER: &str = "instance,file,customers,objective,seed,cost,vehicles,seconds,best_known,gap_percent,\
                          paper_gap_percent,paper_seconds\n";

/// The figures under the headings, where they are known.
type Figures = [Option<f64>; 8];

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Bench {
    /// Instances, or folders of them
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// How many runs of each, with seeds that count up from --seed
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = count())]
    seeds: usize,
    /// Write a row for each run here
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    csv: Option<PathBuf>,
    /// Write each plan here, as NAME-SEED.json
    #[arg(long, value_name = "FOLDER", help_heading = "Output")]
    solutions: Option<PathBuf>,
    #[command(flatten)]
    search: SearchArguments,
    #[command(flatten)]
    instance: InstanceArguments,
}

/// What is written as the runs finish, so that stopping early loses none of them.
struct Records<'a> {
    csv: String,
    folder: Folder<'a>,
}

impl Bench {
    pub fn run(self, console: Console) -> Outcome {
        self.search.settings()?;
        let paths = expand(&self.files)?;
        let names = distinct_names(&paths);
        let mut widths = [10; 9];
        widths[0] =
            names.iter().map(|name| name.chars().count()).fold(HEADINGS[0].len(), usize::max);
        let mut records = Records {
            csv: CSV_HEADER.to_owned(),
            folder: Folder::make(self.solutions.as_deref())?,
        };
        self.save(&records)?;
        files::print(&aligned(&HEADINGS, &widths))?;
        let (mut rows, mut failed) = (Vec::new(), 0);
        for (path, name) in paths.iter().zip(&names) {
            match self.measure(path, name, &mut records, console) {
                _ if was_interrupted() => break,
                Ok(figures) => {
                    files::print(&line(name, figures, &widths))?;
                    rows.push(figures);
                }
                Err(failure @ Failure::Input(_)) => {
                    failure.report();
                    failed += 1;
                }
                Err(failure) => return Err(failure),
            }
        }
        // Costs of different instances have no mean worth showing.
        let means = std::array::from_fn(|column| {
            mean(rows.iter().filter_map(|row| row[column])).filter(|_| column >= 3)
        });
        files::print(&line("mean", means, &widths))?;
        match failed {
            0 => Ok(()),
            _ => Err(Failure::Input(format!("{failed} of {} files failed", paths.len()))),
        }
    }

    fn measure(
        &self,
        path: &Path,
        name: &str,
        records: &mut Records,
        console: Console,
    ) -> Outcome<Figures> {
        let mut instance = self.instance.load(path, Console { quiet: true })?;
        if self.instance.vehicles.is_none() {
            instance.problem.vehicles = published_fleet(&instance).or(instance.problem.vehicles);
        }
        let benchmark = recognise(&instance);
        let paper = self.paper(benchmark)?;
        let gap = |cost: Option<f64>| Some(benchmark?.gap(cost?));
        let known = benchmark.map(|benchmark| benchmark.best_cost);
        let [paper_gap, paper_seconds] =
            [gap(paper.map(|paper| paper.mean_cost)), paper.map(|paper| paper.seconds)];
        let (mut costs, mut times) = (Vec::new(), Vec::new());
        for offset in 0..self.seeds as u64 {
            let mut job = self.search.job(&instance)?;
            let seed = job.settings.seed.wrapping_add(offset);
            (job.settings.seed, job.label) = (seed, format!("{name}, seed {seed}"));
            let run = job.run(console).map_err(|failure| match failure {
                Failure::Input(cause) => Failure::in_file(path, format!("seed {seed}: {cause}")),
                other => other,
            })?;
            if was_interrupted() {
                break;
            }
            let cost = run.plan.cost();
            records.folder.keep_plan(
                &format!("{name}-{seed}"),
                &instance,
                &run.plan,
                &run.provenance,
            )?;
            let measured = [cost, run.plan.routes.len() as f64, run.seconds].map(Some);
            let figures =
                measured.into_iter().chain([known, gap(Some(cost)), paper_gap, paper_seconds]);
            records.csv += &csv_row(name, path, &instance, seed, figures);
            self.save(records)?;
            costs.push(cost);
            times.push(run.seconds);
        }
        let (best, average) = (costs.iter().copied().reduce(f64::min), mean(costs.into_iter()));
        Ok([
            known,
            best,
            average,
            gap(best),
            gap(average),
            mean(times.into_iter()),
            paper_gap,
            paper_seconds,
        ])
    }

    /// The paper's results for the variant that is being run.
    fn paper(&self, benchmark: Option<Benchmark>) -> Outcome<Option<PaperResult>> {
        let is_static = self.search.settings()?.published.static_speeds;
        Ok(benchmark
            .and_then(|benchmark| benchmark.paper_static.filter(|_| is_static).or(benchmark.paper)))
    }

    fn save(&self, records: &Records) -> Outcome {
        self.csv.as_ref().map_or(Ok(()), |path| files::write(path, &records.csv))
    }
}

fn csv_row(
    name: &str,
    path: &Path,
    instance: &Instance,
    seed: u64,
    figures: impl Iterator<Item = Option<f64>>,
) -> String {
    let (name, file, problem) =
        (csv_cell(name), csv_cell(&path.to_string_lossy()), &instance.problem);
    let figures: Vec<String> =
        figures.map(|figure| figure.map(|x| x.to_string()).unwrap_or_default()).collect();
    let (customers, objective) = (problem.customer_count(), problem.objective.name());
    format!("{name},{file},{customers},{objective},{seed},{}\n", figures.join(","))
}

fn line(name: &str, figures: Figures, widths: &[usize]) -> String {
    let cell = |(figure, decimals): (Option<f64>, usize)| {
        figure.map_or("-".to_owned(), |x| rounded(x, decimals))
    };
    let cells: Vec<String> =
        [name.to_owned()].into_iter().chain(figures.into_iter().zip(DECIMALS).map(cell)).collect();
    aligned(&cells, widths)
}

fn mean(values: impl Iterator<Item = f64>) -> Option<f64> {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    (count > 0.0).then(|| sum / count)
}

/// Replaces each folder by its files, in order, without the solutions and notes among them.
fn expand(paths: &[PathBuf]) -> Outcome<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        if !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let is_instance = |file: &PathBuf| {
            let is_hidden =
                file.file_name().is_some_and(|name| name.to_string_lossy().starts_with('.'));
            file.is_file()
                && !is_hidden
                && file.extension().is_none_or(|end| end != "sol" && end != "md")
        };
        let entries = path.read_dir().map_err(|error| Failure::in_file(path, error))?;
        let sorted: BTreeSet<PathBuf> =
            entries.flatten().map(|entry| entry.path()).filter(is_instance).collect();
        if sorted.is_empty() {
            return Err(Failure::in_file(path, "the folder holds no instance"));
        }
        files.extend(sorted);
    }
    Ok(files)
}

/// Namesakes get a number, so that one's solutions do not replace the other's.
fn distinct_names(paths: &[PathBuf]) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    for path in paths {
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let stem = if is_link(path) { "link".into() } else { stem };
        let stem = stem.replace(|c: char| c.is_control() || c == ':', "-");
        let mut candidates =
            [stem.clone()].into_iter().chain((2..).map(|number| format!("{stem}~{number}")));
        let free = candidates.find(|name| !names.contains(name));
        names.extend(free);
    }
    names
}
