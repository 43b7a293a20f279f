//! The SOA against an unrelated method, and the bound against the SOA.

use proptest::prelude::*;

use super::{SoaStep, SpeedBound, TimeSegment, optimal_route, trace_route};
use crate::model::samples::{any_prp, seeded, with_slow_roads};
use crate::model::{
    DEPOT, KMH, Matrix, Plan, Problem, Route, SpeedClass, SpeedLimits, Stop, Vehicle, VehicleType,
};

fn in_order(problem: &Problem) -> Route {
    optimal_route(problem, Vec::from_iter(problem.customers()).into())
}

#[test]
fn the_physics_give_the_published_weights_and_speeds() {
    let fuel = Vehicle::default().fuel_model();
    let published = [1.017_639_08e-3, 5.336_052_18e-5, 8.403_231_78e-9, 1.412_234_39e-7];
    for (ours, theirs) in
        [fuel.engine, fuel.weight, fuel.load, fuel.drag].into_iter().zip(published)
    {
        assert!((ours / theirs - 1.0).abs() < 1e-8, "{ours} against {theirs}");
    }
    assert!((fuel.best_speed(0.0) * KMH - 55.19).abs() < 0.01);
    assert!((fuel.best_speed(8.0 / 3600.0 / 1.4) * KMH - 75.49).abs() < 0.01);
}

#[test]
fn a_deadline_hurries_a_late_opening_slows_and_the_way_home_cruises() {
    let visit = |ready, due| Stop { demand: 100.0, ready, due, service: 600.0 };
    let stops = vec![Stop::default(), visit(0.0, 1250.0), visit(9000.0, 9500.0)];
    let problem = Problem::prp(
        stops,
        Matrix::from_fn(3, |from, to| if from == to { 0.0 } else { 30e3 }),
        1000.0,
    );
    let (route, steps) = trace_route(&problem, vec![1, 2]);

    let classes: Vec<_> =
        route.speeds.iter().map(|&speed| problem.costs(0).classify(speed)).collect();
    assert_eq!(classes, [SpeedClass::Other, SpeedClass::LeastFuel, SpeedClass::LeastCost]);
    assert!((route.speeds[0] - 24.0).abs() < 1e-9);
    assert!(
        matches!(steps[0], SoaStep::Stretch { first: 0, last: 3, worst: Some((2, miss)), .. } if miss < 0.0)
    );
    assert_eq!(steps.last(), Some(&SoaStep::Lift { arcs: vec![1] }));
}

/// The least cost of visiting the customers in order, by dynamic programming over a grid of service
/// times that narrows around the best schedule. It knows nothing of `v_FD*` or of splitting.
fn by_grid_search(problem: &Problem) -> f64 {
    const POINTS: i32 = 6;
    let costs = problem.costs(0);
    let stops: Vec<usize> = (0..problem.stops.len()).chain([DEPOT]).collect();
    let arc_cost = |arc: usize, start: f64, end: f64| {
        let distance = problem.distance(stops[arc], stops[arc + 1]);
        let driving = end - start - problem.stops[stops[arc]].service;
        let top = problem.top_speed(stops[arc], stops[arc + 1]);
        if driving < distance / top - 1e-9 {
            return f64::INFINITY;
        }
        let speed = (distance / driving).max(costs.fuel_speed).min(top);
        costs.arc_cost(distance, speed, problem.load_of(&stops[arc + 1..]))
            + costs.wage * (end - start)
    };

    // Times are counted as delays on the earliest schedule, so that top speed stays on the grid.
    let mut schedule = vec![problem.stops[DEPOT].ready];
    for arc in stops.windows(2) {
        let drive = problem.stops[arc[0]].service + problem.least_time(arc[0], arc[1]);
        schedule.push((schedule[schedule.len() - 1] + drive).max(problem.stops[arc[1]].ready));
    }
    let (mut spacing, mut least) = (8192.0, f64::INFINITY);
    while spacing > 1e-5 {
        let mut paths: Vec<(f64, Vec<f64>)> = Vec::new();
        for (at, &centre) in schedule.iter().enumerate() {
            let stop = problem.stops[stops[at]];
            let due = if at == 0 { problem.latest_departure() } else { stop.due + 1e-9 };
            let times = (-POINTS..=POINTS).map(|step| centre + f64::from(step) * spacing);
            let best_path_to = |time: f64| {
                let extended = paths.iter().map(|(cost, path)| {
                    (cost + arc_cost(at - 1, path[at - 1], time), path.as_slice())
                });
                let (cost, path) =
                    extended.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((0.0, &[]));
                (cost, [path, &[time]].concat())
            };
            paths =
                times.filter(|time| (stop.ready..=due).contains(time)).map(best_path_to).collect();
        }
        let (cost, path) = paths.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
        spacing /= if cost < least - 1e-9 { 1.0 } else { 2.0 };
        (least, schedule) = (cost, path);
    }
    least
}

/// The bound on the route through the customers in order, joined from a head and a tail.
fn bounded(problem: &Problem, cut: usize) -> (f64, TimeSegment) {
    let costs = problem.costs(0);
    let (bound, size) = (SpeedBound::new(&costs), problem.stops.len());
    let length = |arc: usize| problem.distance(arc, (arc + 1) % size);
    let visit = |stop: usize| SpeedBound::visit(problem, stop % size);
    let head = (0..cut).fold(SpeedBound::departure(problem), |head, arc| {
        bound.join(&head, length(arc), &visit(arc + 1))
    });
    let tail =
        (cut + 1..size).rfold(visit(size), |tail, arc| bound.join(&visit(arc), length(arc), &tail));
    let whole = bound.join(&head, length(cut), &tail);

    let cruising = (0..size).map(|arc| {
        let load: f64 = problem.stops[arc + 1..].iter().map(|stop| stop.demand).sum();
        length(arc) * costs.cruising_rate(load) + costs.wage * problem.stops[arc].service
    });
    (cruising.sum::<f64>() + whole.surcharge(), whole)
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_soa_is_feasible_and_as_cheap_as_a_grid_search(
        problem in prop_oneof![any_prp(1..=6), with_slow_roads(any_prp(1..=6))],
    ) {
        let route = in_order(&problem);
        prop_assume!(route.is_on_time());
        let least = by_grid_search(&problem);
        prop_assert!((route.cost - least).abs() < 1e-5, "{} against {least}", route.cost);
        let roomy = Problem { fleet: vec![VehicleType::new(1e6)], ..problem };
        prop_assert_eq!(roomy.check(&Plan { routes: vec![route] }), Ok(()));
    }
}

proptest! {
    #![proptest_config(seeded(5000))]

    #[test]
    fn the_bound_never_exceeds_the_optimum_at_any_prices_and_limits(problem in any_prp(1..=12), cut in 0..=12usize) {
        let route = in_order(&problem);
        let (bound, timing) = bounded(&problem, cut.min(problem.customer_count()));
        // The lanes hold single precision: a day's times are good to some hundredths of a second.
        prop_assert!((timing.lateness() - route.lateness).abs() < 0.05);
        if route.is_on_time() {
            prop_assert!(bound <= route.cost * (1.0 + 1e-6), "{bound} exceeds {}", route.cost);
        }
        // How close it comes depends on how wide the ranges of speed are, so ask at the paper's.
        if route.is_on_time() && problem.speed_limits == SpeedLimits::ROAD {
            prop_assert!(bound >= route.cost * 0.99, "{bound} is far below {}", route.cost);
        }
    }
}
