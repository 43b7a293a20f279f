//! A solution file: checked against the instance on show, shown, and ready to be improved.

use std::rc::Rc;

use greenroute::internal::formats::{Named, ReadOptions, Solution, adjust};
use greenroute::internal::model::{Instance, Metric};
use greenroute::internal::speed::optimal_plan;

use crate::session::{Opening, PlanOverride, Session, Severity};
use crate::text;

pub(super) fn show_solution(session: &Session, solution: &Solution, file_name: &str) {
    let state = session.now();
    let refuse = |why: String| {
        let instance = &state.instance.name;
        session
            .notify(Severity::Error, format!("{file_name} is not a plan for {instance}: {why}."));
    };
    let (instance, change) = match as_solved(&state.instance, solution) {
        Ok(instance) if instance == *state.instance => (state.instance.clone(), ""),
        Ok(instance) => (Rc::new(instance), " The problem is now set up as the file solved it."),
        Err(why) => return refuse(why),
    };
    let plan = match solution.plan(&instance.problem) {
        Ok(plan) => plan,
        Err(fault) => return refuse(instance.explain(&fault)),
    };
    let start = optimal_plan(&instance.problem, &plan.trips());
    if change.is_empty() {
        session.start_from(start);
    } else {
        let (layout, start) = (Some(state.layout.clone()), Some(start));
        session.open(Opening { layout, start, ..Opening::of(instance.clone()) });
    }
    let cost = text::cost(&instance.problem, plan.cost());
    let verdict = match solution.verify(&instance) {
        Ok(_) => format!("keeps every rule and costs {cost}"),
        Err(why) => {
            session.notify(Severity::Error, format!("{file_name} fails the check: {why}."));
            "fails the check".to_owned()
        }
    };
    let caption = format!("The plan in {file_name} {verdict}.{change} Play searches on from it.");
    session.show_plan(Some(PlanOverride { plan: Rc::new(plan), caption }));
}

/// The instance with the objective, rounding and departures that the solution is for.
fn as_solved(instance: &Instance, solution: &Solution) -> Result<Instance, String> {
    let objective = instance.problem.objective.name();
    let options = ReadOptions {
        objective: solution.objective.filter(|theirs| theirs.name() != objective),
        rounding: solution.rounding.filter(|_| matches!(instance.metric, Metric::Euclidean { .. })),
        keep_infeasible: true,
        ..ReadOptions::default()
    };
    let mut solved = adjust(instance.clone(), &options).map_err(|error| error.message)?.instance;
    solved.problem.free_departure |= solution.free_departure;
    Ok(solution.with_fitting_rounding(&solved).map_or(solved, |reading| reading.instance))
}

#[cfg(test)]
mod tests {
    use greenroute::internal::formats::{PlanFormat, read_solution, write_plan};
    use greenroute::internal::generate::EXAMPLES;
    use greenroute::internal::model::Objective;

    use super::*;

    #[test]
    fn a_solution_is_checked_under_the_objective_that_it_was_solved_for() {
        let on_show = EXAMPLES[0].instance();
        let mut solved = on_show.clone();
        solved.problem.objective = Objective::Distance;
        let singles: Vec<Vec<usize>> = solved.problem.customers().map(|c| vec![c]).collect();
        let plan = optimal_plan(&solved.problem, &singles);
        let file = write_plan(PlanFormat::Json, &solved, &plan, 0.0).unwrap();
        let solution = read_solution(file.as_bytes()).unwrap();
        assert!(solution.verify(&on_show).is_err());
        assert_eq!(solution.verify(&as_solved(&on_show, &solution).unwrap()), Ok(plan));
    }
}
