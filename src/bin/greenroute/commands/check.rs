//! `greenroute check`.

use std::path::PathBuf;

use clap::Args;
use greenroute::internal::formats::{Named, PlanFormat, write_plan};
use greenroute::internal::search::Settings;

use super::{FILE_HELP, note_gap};
use crate::arguments::values::named;
use crate::arguments::{InstanceArguments, MapArguments, Origin, ShareArguments};
use crate::failure::{Failure, Outcome};
use crate::files::Console;
use crate::source::{Content, Source};

const EXAMPLES: &str = "\
Give the same problem flags as to solve. A JSON solution brings its own objective, rounding and
free departure, which flags override. Otherwise the rounding is the one that gives the stated cost.

Examples:
  greenroute check X-n101-k25.vrp X-n101-k25.sol
  greenroute solve example --format json | greenroute check example -
  greenroute check UK100_01.txt plan.json --format csv > schedule.csv
  greenroute check homework.greenroute.json --map homework.png";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Check {
    #[arg(help = FILE_HELP)]
    file: PathBuf,
    /// A solution in any format that solve writes; - for standard input [default: the plan in saved work or a link]
    solution: Option<PathBuf>,
    /// Write the checked plan in this format, in place of the verdict
    #[arg(long, value_parser = named::<PlanFormat>(), help_heading = "Output")]
    format: Option<PlanFormat>,
    #[command(flatten)]
    map: MapArguments,
    #[command(flatten)]
    share: ShareArguments,
    #[command(flatten)]
    instance: InstanceArguments,
}

impl Check {
    pub fn run(self, console: Console) -> Outcome {
        let file = Source::open(&self.file)?;
        let apart = self.solution.as_deref().map(Source::open).transpose()?;
        if apart.is_none() && !matches!(file.content, Content::Work(_)) {
            let name = file.name.display();
            return Err(Failure::Usage(format!(
                "{name} is not saved work, so name a solution after it"
            )));
        }
        let source = apart.as_ref().unwrap_or(&file);
        let solution = source.solution()?;
        let mut arguments = self.instance;
        arguments.objective = arguments.objective.or(solution.objective);
        arguments.rounding = arguments.rounding.or(solution.rounding);
        if solution.free_departure && !arguments.free_departure {
            console.note("The solution is for free departure, and is checked as such.");
            arguments.free_departure = true;
        }
        let instance = arguments.read_for(&file, &solution, console)?;
        let plan =
            solution.verify(&instance).map_err(|cause| Failure::in_file(&source.name, cause))?;
        if let Some(note) = solution.scale_note(&instance.problem, &plan) {
            console.note(&note.text);
        }
        note_gap(&instance, &plan, console);
        let text = match self.format {
            Some(format) => write_plan(format, &instance, &plan, 0.0).map_err(Failure::input)?,
            None => {
                format!("Feasible: {} cost {:.5}\n", instance.problem.objective.name(), plan.cost())
            }
        };
        let origin = Origin::Plan(Settings::default());
        self.share.deliver(&text, None, &instance, &plan, origin)?;
        self.map.draw(&instance, &plan)
    }
}
