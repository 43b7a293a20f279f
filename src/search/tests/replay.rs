//! A seed fixes the run, whoever watches and however it is cut up.

use super::{METHODS, brief, finish, scattered, solve};
use crate::search::{Event, Log, SOLVER_VERSION, Search, Settings, StepKind, can_replay};

#[test]
fn recording_does_not_change_the_run() {
    for method in METHODS {
        let mut silent = Search::new(&scattered(20), &brief(method, 7), None).unwrap();
        let mut recorded = silent.clone();
        assert!(finish(&mut silent, Log::off()).is_empty());
        let records = finish(&mut recorded, Log::on());
        assert!(
            records.iter().any(|record| matches!(record.event, Event::PartitionEnded { .. })),
            "{method:?}"
        );
        assert_eq!((silent.best(), silent.statistics()), (recorded.best(), recorded.statistics()));
    }
}

#[test]
fn a_checkpoint_replays_the_same_events_and_another_seed_does_not() {
    for method in METHODS {
        let after_50_steps = |seed| {
            let mut search = Search::new(&scattered(20), &brief(method, seed), None).unwrap();
            for _ in 0..50 {
                search.step(&mut Log::off());
            }
            search
        };
        let mut search = after_50_steps(7);
        let replayed = finish(&mut search.clone(), Log::on());
        assert!(replayed == finish(&mut search, Log::on()));
        assert!(replayed != finish(&mut after_50_steps(8), Log::on()));
    }
}

#[test]
fn threads_find_what_the_same_workers_find_taking_turns() {
    let problem = scattered(30);
    for method in METHODS {
        let settings = Settings { workers: 2, ..brief(method, 3) };
        let mut team = [0, 1].map(|worker| {
            Search::new(&problem, &Settings { worker, ..settings.clone() }, None).unwrap()
        });
        let log = &mut Log::off();
        while team[0].next_kind() != StepKind::Finished {
            for search in &mut team {
                while search.step(log).kind != StepKind::Waiting {}
            }
            let shared = team.each_ref().map(Search::shared_routes);
            team.iter_mut().for_each(|search| search.meet(&shared, log));
        }
        assert_eq!(team[1].next_kind(), StepKind::Finished);
        assert_eq!(team[0].outcome(), solve(&problem, &settings));
    }
}

#[test]
fn the_static_variant_never_changes_the_speed_matrix_and_the_dynamic_one_does() {
    for static_speeds in [true, false] {
        let mut settings = brief(METHODS[0], 1);
        settings.published.static_speeds = static_speeds;
        let mut search = Search::new(&scattered(10), &settings, None).unwrap();
        finish(&mut search, Log::off());
        assert_eq!(
            search.speed_matrix().unwrap().iter().all(|&speed| speed == 25.0),
            static_speeds
        );
    }
}

#[test]
fn older_work_replays_if_it_is_the_published_methods_and_no_limit_cut_it_short() {
    let limited = |method| Settings { method, iterations: Some(100), ..Settings::default() };
    let [published, tuned] = METHODS.map(limited);
    assert!(can_replay(1, &Settings::default()) && can_replay(2, &published));
    assert!(!can_replay(2, &tuned) && can_replay(SOLVER_VERSION, &tuned));
    assert!(!can_replay(1, &published) && can_replay(SOLVER_VERSION, &published));
    assert!(!can_replay(SOLVER_VERSION + 1, &tuned));
}
