//! The plan that a seed gives. A change to any of these must raise `SOLVER_VERSION`.

use crate::program::greenroute;

/// Each run's arguments after a `$`, and then its plan. The runs are too short to settle, so any
/// other choice on the way ends in another plan.
const RUNS: &str = include_str!("../fixtures/seeds.txt");

#[test]
fn a_seed_gives_the_same_plan_by_either_method_under_every_objective() {
    for run in RUNS.split("$ ").skip(1) {
        let (arguments, plan) = run.split_once('\n').unwrap();
        let found = greenroute("solve --format sol").words(arguments).output();
        assert_eq!(found, plan, "{arguments}");
    }
}
