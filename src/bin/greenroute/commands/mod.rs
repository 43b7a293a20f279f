//! One file for each command.

pub mod bench;
pub mod check;
pub mod compare;
pub mod generate;
pub mod solve;
pub mod tradeoff;

use greenroute::internal::model::{Instance, Plan};
use greenroute::internal::reference::{published_fleet, recognise};

use crate::files::Console;
use crate::table::rounded;

const FILE_HELP: &str = "An instance in any format, saved work or a share link; - for standard \
                         input; or example, or the likes of example:uk50-loose";

/// Says how a plan stands against the best known, if the instance is a benchmark.
fn note_gap(instance: &Instance, plan: &Plan, console: Console) {
    if let Some(benchmark) = recognise(instance) {
        let (name, best, gap) =
            (benchmark.name, benchmark.best_cost, rounded(benchmark.gap(plan.cost()), 2));
        console.note(&format!("The gap to the best known cost of {name}, {best:.2}, is {gap}%."));
    } else if let Some(fleet) = published_fleet(instance) {
        console.note(&format!("To compare with the published cost, use --vehicles {fleet}."));
    }
}
