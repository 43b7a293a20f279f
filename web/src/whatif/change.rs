//! Putting a changed problem on show, with the routes that the old one had.

use std::rc::Rc;

use greenroute::internal::geography::Layout;
use greenroute::internal::model::{DEPOT, Fault, Instance, Problem};
use greenroute::internal::speed::optimal_plan;
use yew::prelude::*;

use super::compare::on_show;
use crate::session::{Experiments, Opening, Session};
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
    let plan = optimal_plan(problem, &fitted(problem, routes));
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
            "{} is due by {}, and no vehicle could arrive before {}",
            instance.stop_name(customer),
            clock(problem.stops[customer].due),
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

/// As much of the routes as the vehicles can still take. The search finds room for the rest.
fn fitted(problem: &Problem, mut routes: Vec<Vec<usize>>) -> Vec<Vec<usize>> {
    for route in &mut routes {
        while problem.load_of(route) > problem.load_limit() {
            route.pop();
        }
    }
    routes.retain(|route| !route.is_empty());
    while routes.len() > problem.most_vehicles() {
        let shortest = (0..routes.len()).min_by_key(|&route| routes[route].len());
        routes.remove(shortest.unwrap_or_default());
    }
    routes
}

/// Searches on from the plan on show.
pub fn solve_button(session: &Session) -> Html {
    let is_first = session.plan().routes.is_empty();
    let onclick = session.callback(|session, _| {
        // The tuned method's current plan may be overloaded.
        let routes = fitted(&session.instance.problem, session.plan().sequences());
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
        let routes = vec![vec![1, 2, 3], vec![], vec![4], vec![5, 6]];
        assert_eq!(fitted(&problem, routes.clone()), [vec![1, 2], vec![4], vec![5, 6]]);
        problem.vehicles = Some(2);
        assert_eq!(fitted(&problem, routes), [vec![1, 2], vec![5, 6]]);
    }
}
