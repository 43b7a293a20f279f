//! The student's routes, checked against the rules and compared with the solver's.

use std::rc::Rc;

use greenroute::internal::model::{Instance, Plan};
use greenroute::internal::speed::{choose_vehicles, optimal_plan};
use yew::prelude::*;

use super::attempt::{Routes, joins, largest_left, waiting};
use crate::text::{self, sentence};
use crate::whatif::compare::relative_change;
use crate::whatif::tile::tile;
use crate::worker::Report;

pub struct Score {
    pub plan: Rc<Plan>,
    /// How many customers have no route.
    pub left: usize,
    /// Those that the route being built can go on to, the most urgent first.
    pub reachable: Vec<usize>,
    /// The most that it can carry.
    pub capacity: f64,
    /// Routes that kept the rules can break them after the problem is changed.
    pub fault: Option<String>,
}

impl Score {
    pub fn of(instance: &Instance, routes: &Routes) -> Self {
        let problem = &instance.problem;
        let trips = choose_vehicles(problem, routes);
        let (plan, mut reachable) = (optimal_plan(problem, &trips), waiting(problem, routes));
        let left = reachable.len();
        let (building, finished) =
            routes.split_last().map_or((&[][..], &[][..]), |(last, rest)| (last, rest));
        let vehicle = largest_left(problem, finished);
        reachable.retain(|&customer| joins(problem, building, customer, &vehicle).is_ok());
        let checked = if left == 0 { problem.check(&plan) } else { problem.check_partial(&trips) };
        let fault = checked.err().map(|fault| sentence(&instance.explain(&fault)));
        Self { plan: Rc::new(plan), left, reachable, capacity: vehicle.capacity, fault }
    }

    pub fn is_complete(&self) -> bool {
        self.left == 0 && self.fault.is_none() && !self.plan.routes.is_empty()
    }

    pub fn verdict(&self, instance: &Instance, solver: &Report) -> String {
        let cost = text::cost(&instance.problem, self.plan.cost());
        let so_far = if solver.finished { "" } else { ", which is still searching" };
        match solver.best.as_ref().filter(|_| self.is_complete()) {
            None if self.plan.routes.is_empty() => {
                "Beat the solver: you choose the routes, and they get their best speeds.".to_owned()
            }
            None => format!(
                "Your routes cost {cost}, with {} to go.",
                text::count(self.left, "customer")
            ),
            Some(best) => match relative_change(best.cost(), self.plan.cost()) {
                None => format!("At {cost}, you have matched the solver{so_far}."),
                Some(gap) if self.plan.cost() < best.cost() => {
                    format!("At {cost} ({gap}), you have beaten the solver{so_far}!")
                }
                Some(gap) => {
                    format!("Your plan costs {cost}: a gap of {gap} to the solver{so_far}.")
                }
            },
        }
    }
}

pub fn scoreboard(instance: &Instance, score: &Score, solver: &Report) -> Html {
    let cost = |plan: &Plan| text::cost(&instance.problem, plan.cost());
    let gap = solver.best.as_ref().filter(|_| score.is_complete());
    let gap =
        gap.map(|best| relative_change(best.cost(), score.plan.cost()).unwrap_or("0%".into()));
    let routes = |plan: &Plan| text::count(plan.routes.len(), "route");
    let solver_note = match (&solver.error, solver.best.as_deref()) {
        (Some(_), _) => "found no plan".to_owned(),
        (None, Some(best)) if solver.finished => routes(best),
        _ => "searching…".to_owned(),
    };
    let solver_cost = solver.best.as_deref().map_or("–".into(), cost);
    let to_go = (score.left > 0).then(|| format!("{} to visit", score.left));
    html! {
        <div class="readout">
            <dl>
                {tile("You".into(), cost(&score.plan).into(), Some(routes(&score.plan)))}
                {tile("The solver".into(), solver_cost.into(), Some(solver_note))}
                {tile("Gap".into(), gap.unwrap_or("–".into()).into(), to_go)}
            </dl>
        </div>
    }
}
