//! `greenroute check`.

use std::path::PathBuf;

use clap::Args;
use greenroute::internal::formats::{Named, PlanFormat, Solution, write_json_instance, write_plan};
use greenroute::internal::model::{DEPOT, Instance, Plan, Totals, Units};
use greenroute::internal::search::Settings;

use super::{FILE_HELP, note_gap};
use crate::arguments::values::named;
use crate::arguments::{InstanceArguments, MapArguments, ShareArguments, SharedFrom};
use crate::failure::{Failure, Outcome};
use crate::files::Console;
use crate::source::{Content, Source};

const EXAMPLES: &str = "\
Give the same problem flags as to solve. A JSON solution brings its own objective, rounding and
free departure, which flags override. Otherwise the rounding is the one that gives the stated cost.
With --congestion, a plan that was made without traffic is driven through it, and costed.

Examples:
  greenroute check X-n101-k25.vrp X-n101-k25.sol
  greenroute solve example --format json | greenroute check example -
  greenroute check UK100_01.txt plan.json --format csv > schedule.csv
  greenroute check UK100_01.txt plan.json --congestion 01:00-02:30@30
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
        let mut arguments = self.instance.clone();
        arguments.objective = arguments.objective.or(solution.objective);
        arguments.rounding = arguments.rounding.or(solution.rounding);
        if solution.free_departure && !arguments.free_departure {
            console.note("The solution is for free departure, and is checked as such.");
            arguments.free_departure = true;
        }
        let earlier = at_midnight(&file, &solution, console);
        let instance = arguments.read_for(earlier.as_ref().unwrap_or(&file), &solution, console)?;
        let plan = match solution.verify(&instance) {
            Ok(plan) => plan,
            Err(cause) => {
                let planned = solution.verify_in_free_flow(&instance).ok();
                let planned = planned.filter(|_| instance.problem.has_traffic());
                let planned = planned.ok_or_else(|| Failure::in_file(&source.name, cause))?;
                return self.caught_in_traffic(&instance, &planned, source, console);
            }
        };
        if let Some(note) = solution.scale_note(&instance.problem, &plan) {
            console.note(&note.text);
        }
        note_gap(&instance, &plan, console);
        let verdict =
            format!("Feasible: {} cost {:.5}\n", instance.problem.objective.name(), plan.cost());
        self.deliver(verdict, &instance, &plan)
    }

    /// Costs a plan that was made without the traffic, in it. It fails if the plan is then late.
    fn caught_in_traffic(
        &self,
        instance: &Instance,
        planned: &Plan,
        source: &Source,
        console: Console,
    ) -> Outcome {
        let (problem, before) = (&instance.problem, planned.cost());
        let plan = planned.caught_in(problem);
        console.note(&format!(
            "The plan was made without traffic, for a cost of {before:.5}. It is driven as planned."
        ));
        let co2 = Totals::of_plan(problem, &plan).co2;
        let co2 = (problem.units == Units::Physical).then(|| format!(", {co2:.1} kg CO₂"));
        let late = match plan.late_deliveries(problem).len() {
            1 => "1 late delivery".to_owned(),
            late => format!("{late} late deliveries"),
        };
        let (objective, cost) = (problem.objective.name(), plan.cost());
        let verdict =
            format!("In traffic: {objective} cost {cost:.5}{}, {late}\n", co2.unwrap_or_default());
        self.deliver(verdict, instance, &plan)?;
        problem.check(&plan).map_err(|fault| {
            Failure::in_file(&source.name, format!("in this traffic, {}", instance.explain(&fault)))
        })
    }

    fn deliver(&self, verdict: String, instance: &Instance, plan: &Plan) -> Outcome {
        let text = match self.format {
            Some(format) => write_plan(format, instance, plan, 0.0).map_err(Failure::input)?,
            None => verdict,
        };
        self.share.deliver(&text, None, instance, plan, SharedFrom::Plan(Settings::default()))?;
        self.map.draw(instance, plan)
    }
}

/// The example as it was when its day began at 00:00, if the solution leaves before 08:00.
fn at_midnight(file: &Source, solution: &Solution, console: Console) -> Option<Source> {
    let Content::Example(example) = file.content else { return None };
    let problem = example.instance().problem;
    let plan = solution.plan(&problem).ok()?;
    plan.routes.iter().any(|route| route.departure < problem.stops[DEPOT].ready).then(|| {
        console.note("The solution is for a day that begins at 00:00, and is checked as such.");
        let content = Content::File(write_json_instance(&example.at_midnight()).into());
        Source { name: file.name.clone(), content }
    })
}
