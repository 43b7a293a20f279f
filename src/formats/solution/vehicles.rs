//! Which vehicle drives each route of a solution file.

use super::stated::StatedRoute;
use crate::model::{Fault, Plan, Problem, Trip};
use crate::speed::choose_vehicles;

/// Whether the instance's file listed its vehicles one by one. `Route #k` is then vehicle k.
pub(super) fn are_numbered(problem: &Problem) -> bool {
    problem.fleet.iter().all(|kind| !kind.numbers.is_empty())
}

/// The routes with the types that they name, or else those of their numbers, or else the cheapest.
pub(super) fn trips(routes: &[StatedRoute], problem: &Problem) -> Result<Vec<Trip>, Fault> {
    let by_name = routes.iter().any(|route| route.vehicle_type.is_some());
    let by_number = problem.is_mixed()
        && are_numbered(problem)
        && routes.iter().all(|route| route.number.is_some());
    if !by_name && !by_number {
        let visits: Vec<_> = routes.iter().map(|route| route.customers.clone()).collect();
        return Ok(choose_vehicles(problem, &visits));
    }
    let trip = |(index, route): (usize, &StatedRoute)| {
        let found = match (&route.vehicle_type, route.number) {
            (Some(name), _) => type_named(name, problem),
            (None, Some(number)) if by_number => {
                problem.fleet.iter().position(|kind| kind.numbers.contains(&number))
            }
            _ => (!problem.is_mixed()).then_some(0),
        };
        let vehicle_type = found.ok_or(Fault::UnknownVehicleType { route: index })?;
        Ok(Trip { vehicle_type, customers: route.customers.clone() })
    };
    routes.iter().enumerate().map(trip).collect()
}

/// A line of text or a spreadsheet's cell may have lost the punctuation at the ends of a name.
fn type_named(name: &str, problem: &Problem) -> Option<usize> {
    let letters = |name: &str| name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    let is_alike = |&known: &usize| letters(&problem.type_name(known)) == letters(name);
    problem.type_named(name).or_else(|| problem.vehicle_types().find(is_alike))
}

/// For each numbered vehicle from the first, the index of its route if it has one. `None` if the
/// vehicles have no numbers, or an edit of the fleet has left them with too few.
pub(super) fn routes_by_number(problem: &Problem, plan: &Plan) -> Option<Vec<Option<usize>>> {
    let mut unused: Vec<_> = problem.fleet.iter().map(|kind| kind.numbers.iter()).collect();
    let mut routes = vec![None; unused.iter().map(ExactSizeIterator::len).sum()];
    for (index, route) in plan.routes.iter().enumerate() {
        let slot = routes.get_mut(unused[route.vehicle_type].next()?.checked_sub(1)?)?;
        slot.replace(index).is_none().then_some(())?;
    }
    are_numbered(problem).then_some(routes)
}
