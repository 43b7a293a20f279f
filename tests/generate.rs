//! Random instances and the examples.

use std::collections::BTreeSet;

use greenroute::internal::generate::{
    Area, EXAMPLES, Example, GenerateError, Recipe, Windows, between_towns, with_windows,
};
use greenroute::internal::model::{Instance, Itinerary, SpeedClass, Units};
use greenroute::internal::search::{self, Control, Settings};
use greenroute::internal::speed::optimal_plan;

fn generate(customers: usize, seed: u64, area: Area, windows: Windows) -> Instance {
    Recipe { customers, seed, area, windows }.generate().unwrap()
}

/// Shows that there is a plan by giving one: a vehicle for each customer.
fn assert_feasible(instance: &Instance) {
    let problem = &instance.problem;
    let alone: Vec<_> = problem.customers().map(|customer| vec![customer]).collect();
    assert_eq!(problem.validate(), Ok(()), "{}", instance.name);
    assert_eq!(problem.check(&optimal_plan(problem, &alone)), Ok(()), "{}", instance.name);
}

fn widths(instance: &Instance) -> impl Iterator<Item = f64> {
    instance.problem.stops[1..].iter().map(|stop| stop.due - stop.ready)
}

#[test]
fn every_recipe_has_a_feasible_plan() {
    for area in Area::ALL {
        for windows in Windows::ALL {
            for (seed, customers) in (0..).zip([1, 2, 3, 10, 10, 40, 40, 350]) {
                let instance = generate(customers, seed, area, windows);
                assert_eq!(instance.problem.customer_count(), customers);
                assert_feasible(&instance);
            }
        }
    }
}

#[test]
fn tight_windows_have_the_widths_of_the_paper() {
    for (windows, widest) in [(Windows::B, 5000.0), (Windows::C, 15_000.0)] {
        let instance = generate(100, 1, Area::Towns, windows);
        assert!(widths(&instance).all(|width| (2000.0..=widest).contains(&width)));
        assert!(widths(&instance).any(|width| width < 3000.0));
        assert!(widths(&instance).any(|width| width > widest - 1000.0));
    }
}

#[test]
fn no_town_is_used_twice() {
    let instance = generate(300, 3, Area::Towns, Windows::Loose);
    let zeros = instance.problem.distances.cells().iter().filter(|&&metres| metres == 0.0);
    assert_eq!(zeros.count(), instance.problem.stops.len());
}

#[test]
fn impossible_sizes_are_refused() {
    let refusal = |customers, area| {
        Recipe { customers, seed: 1, area, windows: Windows::B }.generate().unwrap_err()
    };
    assert_eq!(refusal(0, Area::Uniform), GenerateError::Size(0));
    assert_eq!(refusal(usize::MAX, Area::Uniform), GenerateError::Size(usize::MAX));
    assert_eq!(refusal(3000, Area::Towns), GenerateError::TooFewTowns(3000));
}

#[test]
fn new_windows_change_nothing_else_but_the_name_and_the_fleet() {
    let mut loose = generate(30, 1, Area::Clustered, Windows::Loose);
    loose.problem.vehicles = Some(5);
    let mut tight = with_windows(&loose, Windows::B, 7).unwrap();
    assert_feasible(&tight);
    assert!(widths(&tight).all(|width| width <= 5000.0));
    assert_ne!(tight.problem.stops, with_windows(&loose, Windows::B, 8).unwrap().problem.stops);

    for (new, old) in tight.problem.stops.iter_mut().zip(&loose.problem.stops) {
        (new.ready, new.due) = (old.ready, old.due);
    }
    (tight.name, tight.problem.vehicles) = (loose.name.clone(), Some(5));
    assert_eq!(tight, loose);
}

#[test]
fn windows_are_narrowed_to_fit_the_day_or_refused() {
    let mut instance = between_towns("far", "Leeds", &[("Kingston upon Hull", 100.0)]).unwrap();
    let depot = &mut instance.problem.stops[0];
    (depot.ready, depot.due) = (20_000.0, 28_500.0);
    let narrowed = with_windows(&instance, Windows::C, 1).unwrap();
    assert_feasible(&narrowed);
    assert!(widths(&narrowed).all(|width| width < 500.0));

    instance.problem.stops[0].due = 25_000.0;
    let too_far = GenerateError::TooFar("Kingston upon Hull".to_owned());
    assert_eq!(with_windows(&instance, Windows::C, 1), Err(too_far));

    instance.problem.stops[0].due = f64::INFINITY;
    instance.problem.units = Units::Plain;
    assert_eq!(with_windows(&instance, Windows::C, 1), Err(GenerateError::NoWorkingDay));
}

/// Scripts name examples by id, so an example must never change, whatever happens to the generator,
/// the gazetteer or the `rand` crate.
#[test]
fn the_examples_stay_as_they_are() {
    let fingerprint = |example: &Example| {
        let problem = example.at_midnight().problem;
        let orders = problem.stops.iter().flat_map(|stop| [stop.demand, stop.ready, stop.due]);
        let numbers = orders.chain(problem.distances.cells().iter().copied());
        numbers.fold(0_u32, |hash, number| hash.wrapping_mul(31).wrapping_add(number as u32))
    };
    let found: Vec<_> = EXAMPLES.iter().map(|example| (example.id, fingerprint(example))).collect();
    let released = [
        ("uk15-tight", 2016672941),
        ("uk15-loose", 3204747055),
        ("uk10-tight", 1996821078),
        ("uk10-loose", 1167383954),
        ("uk25-tight", 3838052310),
        ("uk25-loose", 2008607565),
        ("uk50-tight", 1688997162),
        ("uk50-loose", 3707267411),
        ("uk100-tight", 12881429),
        ("uk100-loose", 3654368926),
        ("uk200-tight", 1526333080),
        ("uk200-loose", 119730700),
        ("paraiba20", 1884735294),
        ("uk15-rush", 3204747055),
        ("uk25-fleet", 3838052310),
    ];
    assert_eq!(found, released);
}

#[test]
fn the_examples_are_feasible_and_found_by_id() {
    for example in EXAMPLES {
        assert_eq!(Example::named(example.id), Some(example));
        let instance = example.instance();
        assert_feasible(&instance);
        assert_eq!(instance.problem.stops[0].ready, 8.0 * 3600.0);
        assert!(example.title.starts_with(&format!("{} ", instance.problem.customer_count())));
        let names: BTreeSet<_> = instance.stop_names.iter().collect();
        assert_eq!(names.len(), instance.stop_names.len(), "namesakes in {}", example.id);
    }
}

#[test]
fn the_opening_example_shows_all_three_kinds_of_arc() {
    let problem = EXAMPLES[0].instance().problem;
    let plan = search::run(&problem, &Settings::default(), None, |_, _| Control::Continue).unwrap();
    let legs: Vec<_> =
        plan.routes.iter().flat_map(|route| Itinerary::of(&problem, route).legs).collect();
    let costs = problem.costs(0);
    for class in [SpeedClass::LeastFuel, SpeedClass::LeastCost, SpeedClass::Other] {
        let arcs = legs.iter().filter(|leg| costs.classify(leg.speed) == class).count();
        assert!(arcs >= 3, "{arcs} arcs of {class:?}");
    }
}
