//! Each way in which minilp fails: none may end a run, or pass for a proof.

use proptest::prelude::*;

use super::{any_model, by_enumeration, search};
use crate::generate::{Area, Recipe, Windows};
use crate::model::samples::seeded;
use crate::partition::exact_cover::has_no_partition;
use crate::partition::guard::MOST_RECORDS;
use crate::partition::relaxation::{LpError, Relaxation, is_solution};
use crate::partition::{
    BranchAndBound, Column, NodeOutcome, Origin, SetPartitioning, limit_pivots,
};
use crate::search::{Event, Log, Method, Search, Settings, StepKind};

fn model_of(routes: &[(&[usize], f64)]) -> SetPartitioning {
    let column = |&(customers, cost): &(&[usize], f64)| Column {
        vehicle_type: 0,
        customers: customers.into(),
        cost,
        plan_cost: 0.0,
        origin: Origin::default(),
        permanent: false,
    };
    let columns = routes.iter().map(column).collect();
    SetPartitioning { customers: vec![1, 2, 3], columns, routes: 1..=3, type_limits: Vec::new() }
}

/// Half of each pair serves everyone, for 3. The best plan is the last pair and customer 1, for 5.
const TRIANGLE: [(&[usize], f64); 4] =
    [(&[1, 2], 2.0), (&[1, 3], 2.0), (&[2, 3], 2.0), (&[1], 3.0)];

/// What each node found, and whether the tree calls that a proof.
fn outcomes(mut tree: BranchAndBound) -> (Vec<NodeOutcome>, bool) {
    let outcomes = std::iter::from_fn(|| tree.visit()).map(|node| node.outcome).collect();
    (outcomes, tree.is_proven())
}

fn assert_root_unsolved(model: SetPartitioning) {
    assert_eq!(outcomes(BranchAndBound::new(model, 100.0)), (vec![NodeOutcome::Unsolved], false));
}

#[test]
fn a_panic_in_minilp_leaves_the_node_unsolved() {
    // A customer twice in one row makes it panic.
    let model = model_of(&[(&[1, 2, 3], 9.0), (&[1, 1], 1.0)]);
    assert_eq!(Relaxation::solve(&model).err(), Some(LpError::Failed));
    assert_root_unsolved(model);
}

#[test]
fn a_false_infeasible_is_not_believed() {
    let model = model_of(&[(&[1, 2], 2.0), (&[3], f64::INFINITY)]);
    assert_eq!(Relaxation::solve(&model).err(), Some(LpError::Infeasible));
    assert_root_unsolved(model);
}

#[test]
fn a_true_infeasible_is_part_of_a_proof() {
    use NodeOutcome::{Fractional, Infeasible};
    let tree = BranchAndBound::new(model_of(&TRIANGLE[..3]), 100.0);
    assert_eq!(outcomes(tree), (vec![Fractional, Infeasible, Infeasible], true));
}

#[test]
fn too_many_pivots_cost_the_proof_but_not_the_rest_of_the_tree() {
    limit_pivots();
    let mut tree = BranchAndBound::new(model_of(&TRIANGLE), 100.0);
    assert_eq!(tree.visit().unwrap().outcome, NodeOutcome::Fractional);
    let usual = MOST_RECORDS.replace(0);
    assert_eq!(tree.visit().unwrap().outcome, NodeOutcome::Unsolved);
    MOST_RECORDS.set(usual);
    assert_eq!(outcomes(tree), (vec![NodeOutcome::Integral], false));
}

#[test]
fn a_solution_that_has_drifted_fails_the_check() {
    let passes =
        |weights: [f64; 4], cost| is_solution(&model_of(&TRIANGLE), weights.into_iter(), cost);
    assert!(passes([0.5, 0.5, 0.5, 0.0], 3.0));
    assert!(!passes([0.5, 0.5, 0.5, 0.0], 3.001));
    assert!(!passes([0.5, 0.5, 0.499, 0.0], 2.998));
    assert!(!passes([1.0, 1.0, 0.0, -1.0], 1.0));
    assert!(!passes([0.5, 0.5, 0.5, f64::NAN], 3.0));
}

#[test]
fn a_search_whose_every_lp_fails_ends_with_a_plan_and_claims_no_proof() {
    limit_pivots();
    let recipe = Recipe { customers: 8, seed: 1, area: Area::Uniform, windows: Windows::Loose };
    let problem = recipe.generate().unwrap().problem;
    for method in [Method::Published, Method::Tuned] {
        let [(sound, proofs), (failing, false_proofs)] = [100, 0].map(|most_records| {
            MOST_RECORDS.set(most_records);
            let settings = Settings { method, ..Settings::default() };
            let (mut search, mut proofs) = (Search::new(&problem, &settings, None).unwrap(), 0);
            while search.next_kind() != StepKind::Finished {
                let is_partition = search.next_kind() == StepKind::Partition;
                let mut log = if is_partition { Log::on() } else { Log::off() };
                search.step(&mut log);
                let is_proof =
                    |event: &Event| matches!(event, Event::PartitionEnded { proven: true, .. });
                proofs += log.take().iter().filter(|record| is_proof(&record.event)).count();
            }
            (search.outcome().unwrap(), proofs)
        });
        assert!(proofs > 0 && false_proofs == 0, "{proofs} and {false_proofs}");
        assert_eq!(problem.check(&failing), Ok(()));
        assert!(!sound.beats(&failing));
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    /// Beside such a cost, the others' differences are below the LP's tolerance.
    #[test]
    fn a_route_over_a_closed_road_leads_to_no_false_proof(mut model in any_model()) {
        model.columns[0].cost = 1e14;
        let optimum = by_enumeration(&model, &model.customers, &[]).min(1000.0);
        let (found, proven) = search(&model, 1000.0);
        prop_assert!(!proven || found.min(1000.0) == optimum, "{found} against {optimum}");
    }

    #[test]
    fn backtracking_agrees_with_enumeration(model in any_model()) {
        let has_none = by_enumeration(&model, &model.customers, &[]).is_infinite();
        prop_assert_eq!(has_no_partition(&model, |_| true), has_none);
    }
}
