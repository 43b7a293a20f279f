//! A student's routes, built one click at a time. The last route is the one being built.

use greenroute::internal::model::{DEPOT, Fault, Instance, Itinerary, Problem, VehicleType};
use greenroute::internal::speed::optimal_route;

use crate::text;

pub type Routes = Vec<Vec<usize>>;

/// The routes after a click on a stop: the depot ends the route, a customer that has a route
/// leaves it, and any other joins the route being built.
pub fn click(instance: &Instance, routes: &Routes, stop: usize) -> Result<Routes, String> {
    let mut routes = routes.clone();
    let mut building = routes.pop().unwrap_or_default();
    if stop == DEPOT {
        routes.push(std::mem::take(&mut building));
    } else if building.contains(&stop) || routes.iter().any(|route| route.contains(&stop)) {
        routes.iter_mut().chain([&mut building]).for_each(|route| route.retain(|&c| c != stop));
    } else if routes.len() >= instance.problem.most_vehicles() {
        let fleet = text::count(routes.len(), "vehicle");
        return Err(format!("the fleet has only {fleet}: take a customer back first"));
    } else {
        let vehicle = largest_left(&instance.problem, &routes);
        joins(&instance.problem, &building, stop, &vehicle)
            .map_err(|fault| why(instance, stop, vehicle.capacity, &fault))?;
        building.push(stop);
    }
    routes.retain(|route| !route.is_empty());
    routes.push(building);
    Ok(routes)
}

/// The routes without the last customer or the last return to the depot.
pub fn take_back(routes: &Routes) -> Routes {
    let mut routes = routes.clone();
    if routes.last_mut().and_then(Vec::pop).is_none() {
        routes.pop();
    }
    routes
}

/// The customers that have no route, the most urgent first.
pub fn waiting(problem: &Problem, routes: &Routes) -> Vec<usize> {
    let mut served = vec![false; problem.stops.len()];
    routes.iter().flatten().for_each(|&customer| served[customer] = true);
    let mut left: Vec<usize> = problem.customers().filter(|&customer| !served[customer]).collect();
    left.sort_by(|&one, &other| problem.stops[one].due.total_cmp(&problem.stops[other].due));
    left
}

/// The largest vehicle that the next route can have, while the finished ones still have theirs.
pub fn largest_left(problem: &Problem, finished: &[Vec<usize>]) -> VehicleType {
    let mut loads: Vec<f64> = finished.iter().map(|route| problem.load_of(route)).collect();
    loads.sort_by(|a, b| b.total_cmp(a));
    let vehicles: Vec<_> =
        problem.largest_vehicles().take(loads.len() + 1).map(|kind| &problem.fleet[kind]).collect();
    // Taking a vehicle moves each lighter route down to the next smaller one.
    let needs_its_own =
        |&at: &usize| vehicles.get(at + 1).is_none_or(|next| loads[at] > next.load_limit());
    let free = (0..loads.len()).rev().find(needs_its_own).map_or(0, |at| at + 1);
    vehicles.get(free).map_or(VehicleType::new(0.0), |&kind| kind.clone())
}

/// Whether a route in this vehicle can go on to a customer and still get home.
pub fn joins(
    problem: &Problem,
    route: &[usize],
    customer: usize,
    vehicle: &VehicleType,
) -> Result<(), Fault> {
    let longer = [route, &[customer]].concat();
    let load = problem.load_of(&longer);
    if load > vehicle.load_limit() {
        return Err(Fault::Overloaded { route: 0, vehicle_type: 0, load });
    }
    let driven = optimal_route(problem, longer.into());
    match Itinerary::of(problem, &driven).legs.iter().find(|leg| leg.lateness > 0.0) {
        Some(leg) => Err(Fault::Late { route: 0, stop: leg.to, by: leg.lateness }),
        None => Ok(()),
    }
}

fn why(instance: &Instance, customer: usize, capacity: f64, fault: &Fault) -> String {
    let (problem, name) = (&instance.problem, instance.stop_name(customer));
    match *fault {
        Fault::Overloaded { load, .. } => format!(
            "with {name} the vehicle would carry {}, and it holds {}",
            text::load(problem, load),
            text::load(problem, capacity)
        ),
        Fault::Late { stop, by, .. } => format!(
            "even at top speed, going on to {name} would be {} too late {}",
            text::duration(problem, by),
            if stop == customer {
                "for its window".to_owned()
            } else {
                format!("at {}", instance.stop_name(stop))
            }
        ),
        _ => instance.explain(fault),
    }
}

#[cfg(test)]
mod tests {
    use greenroute::internal::model::{Coordinates, Matrix, Metric, Stop};

    use super::*;

    /// Four customers of one unit, all 10 apart, for vehicles of two units. The last is urgent.
    fn instance() -> Instance {
        let order = Stop { demand: 1.0, ..Stop::default() };
        let stops = vec![Stop::default(), order, order, order, Stop { due: 15.0, ..order }];
        let distances = Matrix::from_fn(5, |from, to| if from == to { 0.0 } else { 10.0 });
        Instance {
            name: String::new(),
            problem: Problem { vehicles: Some(2), ..Problem::plain(stops, distances, 2.0) },
            stop_names: vec![String::new(); 5],
            coordinates: Coordinates::Unknown,
            metric: Metric::Given,
        }
    }

    fn clicks(stops: &[usize]) -> Result<Routes, String> {
        stops.iter().try_fold(Routes::new(), |routes, &stop| click(&instance(), &routes, stop))
    }

    #[test]
    fn the_depot_ends_a_route_and_a_second_click_takes_a_customer_out() {
        assert_eq!(clicks(&[0, 1, 2, 0, 0, 4, 3]).unwrap(), [vec![1, 2], vec![4, 3]]);
        assert_eq!(clicks(&[1, 0, 2, 1]).unwrap(), [vec![2]]);
        assert_eq!(waiting(&instance().problem, &clicks(&[2]).unwrap()), [4, 1, 3]);
    }

    #[test]
    fn a_large_vehicle_is_left_only_if_no_finished_route_needs_it() {
        let mut problem = Problem { vehicles: None, ..instance().problem };
        problem.fleet =
            vec![VehicleType::new(1.0), VehicleType { count: Some(1), ..VehicleType::new(3.0) }];
        assert_eq!(largest_left(&problem, &[vec![1]]).capacity, 3.0);
        assert_eq!(largest_left(&problem, &[vec![1], vec![2, 3]]).capacity, 1.0);
    }

    #[test]
    fn taking_back_retraces_the_clicks() {
        let stops = [1, 2, 0, 4, 3];
        for count in 2..=stops.len() {
            assert_eq!(
                take_back(&clicks(&stops[..count]).unwrap()),
                clicks(&stops[..count - 1]).unwrap()
            );
        }
        assert_eq!(take_back(&Routes::new()), Routes::new());
    }

    #[test]
    fn a_click_that_breaks_a_rule_says_which() {
        assert!(clicks(&[1, 2, 3]).unwrap_err().contains("carry 3, and it holds 2"));
        assert!(clicks(&[1, 4]).unwrap_err().contains("5 too late for its window"));
        assert!(clicks(&[1, 0, 2, 0, 3]).unwrap_err().contains("only 2 vehicles"));
    }
}
