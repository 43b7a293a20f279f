use greenroute::internal::formats::metric_matrix;
use greenroute::internal::generate::EXAMPLES;
use greenroute::internal::geography::Layout;
use greenroute::internal::model::{Coordinates, DEPOT, Instance, Matrix, Metric, Stop};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::edit::{Edit, empty_map, free_point};
use super::editable::Editable;

fn editable_of(instance: Instance) -> Editable {
    let (layout, routes) = (Layout::of(&instance), vec![instance.problem.customers().collect()]);
    Editable::new(instance, layout, routes)
}

/// Like a PRPLIB file: names, no coordinates, and distances that differ with the direction.
fn road_instance() -> Editable {
    let mut instance = EXAMPLES[0].instance();
    let crow = instance.problem.distances.clone();
    let road = |from, to| (crow.get(from, to) * if from < to { 1.01 } else { 0.99 }).round();
    instance.problem.distances = Matrix::from_fn(crow.size(), road);
    editable_of(Instance { coordinates: Coordinates::Unknown, metric: Metric::Given, ..instance })
}

fn after(mut editable: Editable, edit: Edit) -> Editable {
    editable.apply(&edit.splice(&editable).unwrap());
    editable
}

#[test]
fn moving_a_stop_estimates_its_distances_and_leaves_the_others_alone() {
    let before = road_instance();
    let moved = after(before.clone(), Edit::Move(3, before.layout.points[5]));
    let (old, new) = (&before.instance.problem, &moved.instance.problem);
    for (from, to) in (0..old.stops.len()).flat_map(|a| (0..old.stops.len()).map(move |b| (a, b))) {
        if from != 3 && to != 3 {
            assert_eq!(new.distance(from, to), old.distance(from, to));
        }
    }
    assert_eq!(new.distance(3, 5), 0.0);
    assert!((new.distance(DEPOT, 3) / old.distance(DEPOT, 5) - 1.0).abs() < 0.03);
    assert_eq!((new.stops[3], &moved.routes), (old.stops[3], &before.routes));
}

#[test]
fn deleting_a_customer_renumbers_those_after_it() {
    let before = Editable { routes: vec![vec![4, 2, 1], vec![3]], ..road_instance() };
    let deleted = after(before.clone(), Edit::Delete(2));
    assert_eq!(deleted.routes, [vec![3, 1], vec![2]]);
    assert_eq!(deleted.instance.stop_names[3], before.instance.stop_names[4]);
    assert_eq!(deleted.instance.problem.distance(3, 1), before.instance.problem.distance(4, 1));
    assert!(Edit::Delete(DEPOT).splice(&before).is_err());
}

#[test]
fn an_empty_map_grows_into_a_problem_whose_distances_follow_from_its_coordinates() {
    let mut editable = editable_of(empty_map());
    for _ in 0..12 {
        let point = free_point(&editable.layout);
        editable = after(editable, Edit::Add(point));
    }
    let Instance { problem, coordinates, metric, stop_names, .. } = &editable.instance;
    assert_eq!((problem.validate(), problem.customer_count()), (Ok(()), 12));
    assert_eq!(metric_matrix(coordinates, *metric).as_ref(), Some(&problem.distances));
    assert!(stop_names.iter().all(|name| !name.is_empty()));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 32, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn any_edits_can_be_undone_and_redone_exactly(
        choices in prop::collection::vec((0..5, any::<usize>(), [-80.0..80.0, -80.0..80.0]), 1..12),
    ) {
        let original = road_instance();
        let (mut editable, mut history) = (original.clone(), Vec::new());
        for (kind, pick, point) in choices {
            let stop = pick % editable.layout.points.len();
            let edit = match kind {
                0 => Edit::Add(point),
                1 => Edit::Move(stop, point),
                2 => Edit::Delete(stop.max(1)),
                3 => Edit::Rename(stop, "<b>x</b>".to_owned()),
                _ => Edit::Order(stop.max(1), Stop::default()),
            };
            history.push(editable.apply(&edit.splice(&editable).unwrap()));
            let problem = &editable.instance.problem;
            prop_assert_eq!(problem.validate_values(), Ok(()));
            prop_assert_eq!(problem.stops.len(), editable.layout.points.len());
        }
        let edited = editable.clone();
        let redo: Vec<_> = history.iter().rev().map(|splice| editable.apply(splice)).collect();
        prop_assert_eq!(&editable, &original);
        for splice in redo.iter().rev() {
            editable.apply(splice);
        }
        prop_assert_eq!(editable, edited);
    }
}
