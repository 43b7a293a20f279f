//! The documented library, used from outside. `cargo test` runs each check natively. WebAssembly has
//! no test harness, so `scripts/test wasm` runs them all through `main`.

use std::ops::ControlFlow::{Break, Continue};
use std::time::Duration;

use greenroute::{
    Customer, ErrorKind, Instance, InstanceBuilder, Method, Objective, Prices, ReadOptions, Solver,
    VehicleType,
};

macro_rules! checks {
    ($($name:ident),* $(,)?) => {
        fn main() {
            $($name();)*
        }

        #[cfg(test)]
        mod tests {
            $(#[test] fn $name() { super::$name() })*
        }
    };
}

checks![
    a_route_has_the_times_and_the_fuel_that_the_model_gives,
    numbers_and_a_file_make_the_same_instance,
    a_price_changes_only_itself,
    each_route_gets_the_vehicle_that_suits_it,
    watching_changes_nothing_and_can_stop_the_search,
    a_time_limit_ends_the_search,
    threads_report_together_or_are_refused,
    errors_are_told_apart,
];

const METHODS: [Method; 2] = [Method::Published, Method::Tuned];

fn assert_near(value: f64, expected: f64) {
    assert!((value - expected).abs() < 1e-3, "{value} is not {expected}");
}

fn one_lorry_type(objective: Objective) -> InstanceBuilder {
    Instance::builder(objective).vehicle_type(VehicleType::new(3650.0))
}

/// One customer 50 km away, whose window is the moment that driving at 90 km/h gets there.
fn hurried_trip() -> Instance {
    let customer = Customer::new(1000.0).window(2000.0, 2000.0).service(600.0);
    one_lorry_type(Objective::Prp).customer(customer).build(|_, _| 50_000.0).unwrap()
}

/// Twelve customers along a spiral, who fill three lorries.
fn spiral() -> Instance {
    let point = |stop: usize| {
        let (sin, cos) = (2.4 * stop as f64).sin_cos();
        (5000.0 * stop as f64 * cos, 5000.0 * stop as f64 * sin)
    };
    let customers = std::iter::repeat_n(Customer::new(800.0), 12);
    let builder = customers.fold(one_lorry_type(Objective::Prp), InstanceBuilder::customer);
    builder.build(|a, b| (point(a).0 - point(b).0).hypot(point(a).1 - point(b).1)).unwrap()
}

fn quick() -> Solver {
    Solver::default().iterations(300)
}

fn a_route_has_the_times_and_the_fuel_that_the_model_gives() {
    let solution = quick().solve(&hurried_trip()).unwrap();
    let route = solution.routes().next().unwrap();
    let [out, back] = route.legs().collect::<Vec<_>>()[..] else { panic!("two legs") };
    assert_eq!((out.from(), out.to(), out.load(), back.to(), back.load()), (0, 1, 1000.0, 0, 0.0));
    assert_near(out.service_start(), 2000.0);
    assert_near(back.departure(), 2600.0);

    // The paper's weights, and its speed of least fuel and wages.
    let [w1, w2, w3, w4] = [1.01763908e-3, 5.33605218e-5, 8.40323178e-9, 1.41223439e-7];
    let cruise = f64::cbrt((8.0 / 3600.0 / 1.4 + w1) / (2.0 * w4));
    let litres = |v: f64, load: f64| 50_000.0 * (w1 / v + w2 + w3 * load + w4 * v * v);
    let (litres, end) = (litres(25.0, 1000.0) + litres(cruise, 0.0), 2600.0 + 50_000.0 / cruise);
    assert_near(back.arrival(), end);
    assert_near(route.distance(), 100_000.0);
    assert_near(solution.litres().unwrap(), litres);
    assert_near(solution.co2_kg().unwrap(), 2.63 * litres);
    assert_near(solution.cost(), 1.4 * litres + 8.0 * end / 3600.0);
}

fn numbers_and_a_file_make_the_same_instance() {
    let points = [(0.0, 0.0), (3.0, 0.0), (3.0, 4.0f64)];
    let distance =
        |a: usize, b: usize| (points[a].1 - points[b].1).hypot(points[a].0 - points[b].0);
    for objective in [Objective::Distance, Objective::Fcvrp, Objective::Emvrp] {
        let options = ReadOptions::default().capacity(3650.0).objective(objective);
        let read = Instance::read("x,y,demand\n0,0,0\n3,0,900\n3,4,700\n", &options).unwrap();
        let builder = one_lorry_type(objective).customer(Customer::new(900.0));
        let built = builder.customer(Customer::new(700.0)).build(distance).unwrap();
        let [read, built] = [read, built].map(|instance| quick().solve(&instance).unwrap());
        assert_eq!((built.cost(), built.litres()), (read.cost(), None));
    }
}

fn a_price_changes_only_itself() {
    let unpaid = hurried_trip().with_prices(Prices::default().wage_per_hour(0.0)).unwrap();
    let prices = Prices::default().fuel_per_litre(2.0).carbon_per_tonne(100.0);
    let solution = quick().solve(&unpaid.with_prices(prices).unwrap()).unwrap();
    let (litres, co2) = (solution.litres().unwrap(), solution.co2_kg().unwrap());
    assert_near(solution.cost(), 2.0 * litres + 0.1 * co2);
}

fn each_route_gets_the_vehicle_that_suits_it() {
    let van = VehicleType::new(1000.0).name("van").curb_weight(2000.0).count(1);
    let lorry = VehicleType::new(3650.0).name("lorry").fixed_cost(10.0);
    let builder = one_lorry_type(Objective::Prp).customer(Customer::new(900.0));
    let instance = builder.customer(Customer::new(3000.0)).build(|_, _| 50_000.0).unwrap();
    let instance = instance.with_fleet([lorry, van]).unwrap();
    for method in METHODS {
        let solution = quick().method(method).solve(&instance).unwrap();
        let mut types: Vec<_> =
            solution.routes().map(|route| (route.customers()[0], route.vehicle_type())).collect();
        types.sort();
        assert_eq!(types, [(1, "van".to_owned()), (2, "lorry".to_owned())]);
    }
}

fn watching_changes_nothing_and_can_stop_the_search() {
    for method in METHODS {
        let (solver, mut costs) = (quick().method(method), Vec::new());
        let watched = solver.solve_watching(&spiral(), |progress| {
            costs.extend(progress.best_cost());
            Continue(())
        });
        let cost = solver.solve(&spiral()).unwrap().cost();
        assert_eq!((watched.unwrap().cost(), costs.last()), (cost, Some(&cost)));
        assert!(costs.is_sorted_by(|earlier, later| earlier >= later));

        let mut seen = Vec::new();
        let stopped = solver.iterations(1_000_000_000).solve_watching(&spiral(), |progress| {
            seen.extend(progress.best());
            if seen.is_empty() { Continue(()) } else { Break(()) }
        });
        assert_eq!((seen.len(), stopped.unwrap().cost()), (1, seen[0].cost()));
    }
}

/// The tuned method has no other end, so without a clock this would never return.
fn a_time_limit_ends_the_search() {
    let (solver, mut last) = (Solver::default().time_limit(Duration::from_millis(50)), (0.0, 0.0));
    let solution = solver.solve_watching(&spiral(), |progress| {
        last = (progress.seconds(), progress.fraction());
        Continue(())
    });
    assert!(solution.is_ok() && last.0 > 0.0 && last.1 == 1.0, "{last:?}");
}

fn threads_report_together_or_are_refused() {
    let mut iterations = 0;
    let solution = quick().threads(2).solve_watching(&spiral(), |progress| {
        iterations = progress.iterations();
        Continue(())
    });
    if cfg!(target_family = "wasm") {
        assert_eq!(solution.unwrap_err().kind(), ErrorKind::InvalidValue);
    } else {
        assert_eq!((solution.is_ok(), iterations), (true, 300));
    }
}

fn errors_are_told_apart() {
    use ErrorKind::*;
    let read = |text| Instance::read(text, &ReadOptions::default().capacity(10.0)).map(drop);
    let build = |customer| one_lorry_type(Objective::Prp).customer(customer).build(|_, _| 1e4);
    let no_vehicle = Instance::builder(Objective::Prp).customer(Customer::new(1.0));
    // Two vehicles hold the demand, but no two of these customers fit into one.
    let heavy = std::iter::repeat_n(Customer::new(6.0), 3);
    let pair = Instance::builder(Objective::Distance).vehicle_type(VehicleType::new(10.0).count(2));
    let unpackable = heavy.fold(pair, InstanceBuilder::customer).build(|_, _| 1.0).unwrap();
    let free_fuel = Prices::default().fuel_per_litre(0.0);
    for (outcome, kind) in [
        (read("x,y,demand\n0,0,0\n3,4,many\n"), Unreadable),
        (read("x,y,demand\n0,0,0\n3,4,11\n"), Infeasible),
        (build(Customer::new(f64::NAN)).map(drop), InvalidValue),
        (build(Customer::new(1.0).window(0.0, 1.0)).map(drop), Infeasible),
        (no_vehicle.build(|_, _| 1.0).map(drop), InvalidValue),
        (one_lorry_type(Objective::Prp).build(|_, _| 1.0).map(drop), InvalidValue),
        (hurried_trip().with_prices(free_fuel).map(drop), InvalidValue),
        (unpackable.clone().with_prices(Prices::default()).map(drop), InvalidValue),
        (hurried_trip().with_fleet([VehicleType::new(1.0)]).map(drop), Infeasible),
        (quick().threads(0).solve(&hurried_trip()).map(drop), InvalidValue),
        (quick().solve(&unpackable).map(drop), NoPlanFound),
        (unpackable.check("Route #1: 1 2 3").map(drop), InvalidSolution),
    ] {
        let error = outcome.unwrap_err();
        assert_eq!(error.kind(), kind, "{error}");
    }
}
