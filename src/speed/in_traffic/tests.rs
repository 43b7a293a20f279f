//! Schedules in traffic against a search over a grid of times, and against the rule for one jam.

use proptest::prelude::*;

use crate::model::samples::{any_prp, seeded, with_slow_roads, with_traffic};
use crate::model::{
    DEPOT, Itinerary, KMH, Matrix, Plan, Problem, Route, RushHour, Stop, Traffic, VehicleType,
};
use crate::speed::optimal_route;

fn in_order(problem: &Problem) -> Route {
    optimal_route(problem, Vec::from_iter(problem.customers()).into())
}

/// The least cost of visiting the customers in order, by dynamic programming over times of leaving
/// and of arrival: first a grid over the whole day, and then ever finer ones around the best
/// schedule. It knows nothing of prices of time.
fn by_grid_search(problem: &Problem) -> f64 {
    let (costs, traffic) = (problem.costs(0), &problem.traffic);
    let stops: Vec<usize> = (0..problem.stops.len()).chain([DEPOT]).collect();
    let opening = problem.stops[DEPOT].ready;
    // The cheapest way to leave at one time and be free to leave the next stop by another.
    let arc_cost = |arc: usize, leave: f64, next: f64| {
        let (from, to, stop) = (stops[arc], stops[arc + 1], problem.stops[stops[arc + 1]]);
        let (length, top) = (problem.distance(from, to), problem.top_speed(from, to));
        let by = (next - stop.service).min(stop.due);
        if by < stop.ready - 1e-9 || traffic.arrival(leave, length, top) > by + 1e-9 {
            return f64::INFINITY;
        }
        let speed = traffic.speed_needed(leave, by, length).max(costs.fuel_speed).min(top);
        let (load, mut cost) = (problem.load_of(&stops[arc + 1..]), costs.wage * (next - leave));
        traffic.drive(leave, length, speed, |part| {
            cost += costs.arc_cost(part.distance, part.speed, load)
        });
        cost
    };
    // Times are counted as delays on the earliest schedule, so that top speed stays on the grid.
    let mut schedule = vec![opening];
    for arc in stops.windows(2) {
        let arrival = problem.earliest_arrival(arc[0], arc[1], schedule[schedule.len() - 1]);
        schedule.push(arrival.max(problem.stops[arc[1]].ready) + problem.stops[arc[1]].service);
    }
    let (mut steps, mut spacing, mut least) = (0..=100, 256.0, f64::INFINITY);
    for _ in 0..60 {
        let mut paths: Vec<(f64, Vec<f64>)> = Vec::new();
        for (at, &centre) in schedule.iter().enumerate() {
            let times = steps.clone().map(|step| centre + f64::from(step) * spacing);
            let best_path_to = |time: f64| {
                let extended = paths
                    .iter()
                    .map(|(cost, path)| (cost + arc_cost(at - 1, path[at - 1], time), &path[..]));
                let unpaid = time.min(problem.latest_departure());
                let start = (costs.wage * (time - unpaid), &[][..]);
                let (cost, path) = extended.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or(start);
                (cost, [path, &[time]].concat())
            };
            paths = times.filter(|&time| time >= opening).map(best_path_to).collect();
        }
        let (cost, path) = paths.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
        spacing /= if cost < least - 1e-7 { 1.0 } else { 2.0 };
        (least, schedule, steps) = (cost, path, -4..=4);
    }
    least
}

/// The least cost with one jam from the depot's opening, by the exact rule: drive without a pause as
/// far as some customer, wait there, and have covered x metres of the next arc when the jam ends.
/// The rest is a free-flow problem, whose cost is convex in x.
fn by_the_rule_for_one_jam(problem: &Problem, jam: RushHour) -> f64 {
    let (costs, size) = (problem.costs(0), problem.stops.len());
    let (mut clock, mut spent, mut least) = (jam.from, 0.0, f64::INFINITY);
    for from in 0..size {
        let (to, start) = ((from + 1) % size, clock.max(jam.until));
        let length = problem.distance(from, to);
        let load = problem.stops[from + 1..].iter().map(|stop| stop.demand).sum();
        let total = |x: f64| {
            let stops = [Stop { ready: start, ..problem.stops[DEPOT] }];
            let stops = [&stops, &problem.stops[from + 1..]].concat();
            let distances = Matrix::from_fn(stops.len() + 1, |i, j| match (i, j) {
                (0, 1) => length - x,
                _ if j == i + 1 => problem.distance(from + i, (from + j) % size),
                _ => 0.0,
            });
            // The way home ends at a last customer, who stands for the depot.
            let stops = [&stops[..], &[problem.stops[DEPOT]]].concat();
            let rest = in_order(&Problem {
                stops,
                distances,
                traffic: Traffic::default(),
                ..problem.clone()
            });
            let before =
                spent + costs.arc_cost(x, jam.speed, load) + costs.wage * (start - jam.from);
            before + rest.cost + 1e3 * rest.lateness
        };
        let (mut low, mut high) = (0.0, length.min((start - clock) * jam.speed));
        let is_late_already = start > problem.stops[to].due;
        for _ in 0..70 {
            let third = (high - low) / 3.0;
            if total(low + third) < total(high - third) { high -= third } else { low += third }
        }
        least = least.min(if is_late_already { f64::INFINITY } else { total(high) });

        let (arrival, stop) = (clock + length / jam.speed, problem.stops[to]);
        if arrival > jam.until.min(stop.due) {
            return least;
        }
        spent += costs.arc_cost(length, jam.speed, load);
        clock = arrival.max(stop.ready) + stop.service;
    }
    least.min(spent + costs.wage * (clock - jam.from))
}

#[test]
fn a_crawl_is_sat_out_at_the_depot_and_a_mild_jam_is_driven_through() {
    let stops = vec![Stop::default(), Stop { demand: 100.0, service: 600.0, ..Stop::default() }];
    let distances = Matrix::from_fn(2, |from, to| if from == to { 0.0 } else { 60e3 });
    let first_leg = |kmh: f64| {
        let traffic = Traffic::new(vec![RushHour { from: 0.0, until: 3600.0, speed: kmh / KMH }]);
        let problem = Problem { traffic, ..Problem::prp(stops.clone(), distances.clone(), 1000.0) };
        Itinerary::of(&problem, &in_order(&problem)).legs[0]
    };
    let [crawl, mild] = [10.0, 30.0].map(first_leg);
    assert!((crawl.pause - 3600.0).abs() < 1e-6 && crawl.jammed < 1e-6, "{crawl:?}");
    assert_eq!((mild.pause, mild.jammed), (0.0, 3600.0));
    assert!([crawl, mild].iter().all(|leg| (leg.speed * KMH - 75.49).abs() < 0.01));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_schedule_is_feasible_and_as_cheap_as_a_grid_search(
        problem in with_traffic(prop_oneof![any_prp(1..=6), with_slow_roads(any_prp(1..=6))]),
    ) {
        let (route, least) = (in_order(&problem), by_grid_search(&problem));
        prop_assert_eq!(route.is_on_time(), least.is_finite());
        if route.is_on_time() {
            prop_assert!(route.cost <= least * (1.0 + 1e-4) + 1e-9, "{} against {least}", route.cost);
            let roomy = Problem { fleet: vec![VehicleType::new(1e6)], ..problem };
            prop_assert_eq!(roomy.check(&Plan { routes: vec![route] }), Ok(()));
        }
    }

    #[test]
    fn with_one_opening_jam_a_schedule_costs_what_the_exact_rule_gives(
        problem in with_traffic(any_prp(1..=6)),
        (length, speed) in (600.0..7200.0, 1.5..12.0f64),
    ) {
        let from = problem.stops[DEPOT].ready;
        let jam = RushHour { from, until: from + length, speed: speed.min(problem.costs(0).fuel_speed) };
        let problem = Problem { traffic: Traffic::new(vec![jam]), free_departure: false, ..problem };
        let (route, least) = (in_order(&problem), by_the_rule_for_one_jam(&problem, jam));
        if route.is_on_time() && problem.speed_limits.min <= problem.costs(0).speed_at_price(0.0) {
            prop_assert!((route.cost - least).abs() <= 1e-7 * least, "{} against {least}", route.cost);
        }
    }
}
