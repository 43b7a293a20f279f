//! Questions that take several runs to answer. This says which runs, and how to judge them; the
//! command line and the page each run them in their own way.

mod comparison;
pub mod tradeoff;

pub use comparison::{Comparison, Side};

use crate::model::Problem;

fn require_prp(problem: &Problem, study: &str) -> Result<(), String> {
    if problem.chooses_speeds() {
        return Ok(());
    }
    Err(format!("{study} needs the fuel model, so the objective must be prp"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::{EXAMPLES, example_fleet};
    use crate::model::{Totals, Trip};
    use crate::search::Settings;
    use crate::speed::optimal_plan;

    #[test]
    fn a_mixed_fleet_is_judged_by_the_aims_of_the_study_alone() {
        let mut problem =
            Problem { fleet: example_fleet().to_vec(), ..EXAMPLES[0].instance().problem };
        (problem.fleet[0].vehicle.co2_per_litre, problem.fleet[1].cost_per_distance) = (1.0, 3.0);
        let trips =
            [0, 1, 2].map(|vehicle_type| Trip { vehicle_type, customers: vec![vehicle_type + 1] });

        let [shortest, _] = Comparison::Objective.sides(&problem, &Settings::default()).unwrap();
        let plan = optimal_plan(&shortest.problem, &trips);
        assert!((plan.cost() / Totals::of_plan(&problem, &plan).distance - 1.0).abs() < 1e-12);

        let greenest = &tradeoff::sweep(&problem, 2).unwrap()[0];
        let plan = optimal_plan(greenest, &trips);
        let price_of_co2 = plan.cost() / Totals::of_plan(&problem, &plan).co2;
        assert!((price_of_co2 - 1.4 / 2.63).abs() < 1e-12);
    }
}
