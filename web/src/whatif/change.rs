//! Putting a changed problem on show, with the routes that the old one had.

use std::rc::Rc;

use greenroute::internal::geography::Layout;
use greenroute::internal::model::{DEPOT, Fault, Instance, Problem, Trip};
use greenroute::internal::speed::{choose_vehicles, optimal_plan};
use yew::prelude::*;

use super::compare::on_show;
use crate::session::{Experiments, Opening, Session, State};
use crate::text::{self, sentence};
use crate::widgets::{Icon, icon};

pub struct Changed {
    pub instance: Instance,
    pub layout: Rc<Layout>,
    pub routes: Vec<Vec<usize>>,
}

/// Shows the routes at the changed problem's best speeds, and has the next search start from
/// them. A change that leaves no plan possible is refused, and nothing is touched.
pub fn show_changed(
    session: &Session,
    changed: Changed,
    note: impl FnOnce(&mut Experiments),
) -> Result<(), String> {
    let Changed { instance, layout, routes } = changed;
    let problem = &instance.problem;
    let checked = match problem.validate() {
        // A map is empty on the way to being filled.
        Err(Fault::NoCustomers) => problem.validate_values(),
        checked => checked,
    };
    checked.map_err(|fault| sentence(&explain(&instance, &fault)))?;

    let before = session.now();
    let mut experiments =
        Experiments { pair: None, sweep: Vec::new(), ..(*before.experiments).clone() };
    if experiments.pin.is_none() && before.best().is_some() {
        let pin = on_show(&before, "Before");
        let is_whole = before.instance.problem.check(&pin.plan).is_ok();
        (experiments.pin, experiments.pin_is_automatic) = (is_whole.then(|| Rc::new(pin)), true);
    }
    note(&mut experiments);
    let plan = optimal_plan(problem, &fitted(problem, with_vehicles(problem, routes, &before)));
    let start = (!plan.routes.is_empty()).then_some(plan);
    session.open(Opening { layout: Some(layout), start, ..Opening::of(instance) });
    session.change_experiments(|old| *old = experiments);
    Ok(())
}

/// The model gives times in seconds, as files do. Here the user sees and types a clock.
fn explain(instance: &Instance, fault: &Fault) -> String {
    let problem = &instance.problem;
    let clock = |time: f64| text::clock(problem, time);
    match *fault {
        Fault::WindowReversed { stop } => format!(
            "{} would close at {}, before it opens at {}",
            instance.stop_name(stop),
            clock(problem.stops[stop].due),
            clock(problem.stops[stop].ready)
        ),
        Fault::Unreachable { customer, earliest } => format!(
            "{} is due by {}, and {}no vehicle could arrive before {}",
            instance.stop_name(customer),
            clock(problem.stops[customer].due),
            if problem.has_traffic() { "in this traffic " } else { "" },
            clock(earliest)
        ),
        Fault::CannotReturn { customer } => format!(
            "after serving {}, no vehicle could be back before the depot closes at {}",
            instance.stop_name(customer),
            clock(problem.stops[DEPOT].due)
        ),
        _ => instance.explain(fault),
    }
}

/// The customers of each route on show.
pub fn routes_on_show(state: &State) -> Vec<Vec<usize>> {
    state.plan().routes.iter().map(|route| route.customers.clone()).collect()
}

/// Routes keep the vehicles of the plan on show where that is possible. Otherwise each takes the
/// cheapest that holds it.
fn with_vehicles(problem: &Problem, routes: Vec<Vec<usize>>, before: &State) -> Vec<Trip> {
    let plan = before.plan();
    let kept = plan
        .routes
        .iter()
        .zip(&routes)
        .map(|(old, customers)| Trip { customers: customers.clone(), ..old.trip() });
    let kept: Vec<Trip> = kept.collect();
    let can_keep = problem.fleet == before.instance.problem.fleet
        && plan.routes.len() == routes.len()
        && problem.check_partial(&kept).is_ok();
    if can_keep { kept } else { choose_vehicles(problem, &routes) }
}

/// As much of the routes as the vehicles can still take. The search finds room for the rest.
fn fitted(problem: &Problem, mut trips: Vec<Trip>) -> Vec<Trip> {
    for Trip { vehicle_type, customers } in &mut trips {
        while problem.load_of(customers) > problem.fleet[*vehicle_type].load_limit() {
            customers.pop();
        }
    }
    trips.retain(|trip| !trip.is_empty());
    loop {
        let is_spare = |&at: &usize| {
            let kind = trips[at].vehicle_type;
            let in_use = || trips.iter().filter(|trip| trip.vehicle_type == kind).count();
            trips.len() > problem.most_vehicles()
                || problem.fleet[kind].count.is_some_and(|count| in_use() > count)
        };
        match (0..trips.len()).filter(is_spare).min_by_key(|&at| trips[at].customers.len()) {
            Some(shortest) => trips.remove(shortest),
            None => return trips,
        };
    }
}

/// Searches on from the plan on show.
pub fn solve_button(session: &Session) -> Html {
    let is_first = session.plan().routes.is_empty();
    let onclick = session.callback(|session, _| {
        // The tuned method's current plan may be overloaded.
        let routes = fitted(&session.instance.problem, session.plan().trips());
        if !routes.is_empty() {
            session.start_from(optimal_plan(&session.instance.problem, &routes));
        }
        session.solve_fast();
    });
    html! {
        <button class="primary" {onclick} disabled={session.instance.problem.customer_count() == 0}>
            {icon(Icon::Bolt)}{if is_first { "Solve" } else { "Re-solve" }}
        </button>
    }
}

#[cfg(test)]
mod tests {
    use greenroute::internal::model::{Matrix, Stop};

    use super::*;

    #[test]
    fn routes_shed_what_a_smaller_vehicle_or_fleet_cannot_take() {
        let stops =
            [0.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0].map(|demand| Stop { demand, ..Stop::default() });
        let mut problem = Problem::plain(stops.to_vec(), Matrix::from_fn(7, |_, _| 0.0), 2.0);
        let routes = [vec![1, 2, 3], vec![], vec![4], vec![5, 6]].map(Trip::from);
        let left = |problem: &Problem| -> Vec<_> {
            fitted(problem, routes.to_vec()).into_iter().map(|trip| trip.customers).collect()
        };
        assert_eq!(left(&problem), [vec![1, 2], vec![4], vec![5, 6]]);
        problem.vehicles = Some(2);
        assert_eq!(left(&problem), [vec![1, 2], vec![5, 6]]);
        problem.fleet[0].count = Some(1);
        assert_eq!(left(&problem), [vec![5, 6]]);
    }
}
