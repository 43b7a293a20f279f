//! The solver does what each lesson says. Setups are played by the page's own player.

use greenroute::internal::model::{Objective, Totals};
use greenroute::internal::search::{Event, Settings};

use super::course::LESSONS;
use super::lesson::Question;
use super::setup::{Instruction, Observed, Setup};
use crate::run::{Command, Frame, Job, Milestone, Player};

fn play(setup: &Setup) -> Observed {
    let problem = &setup.instance.problem;
    if setup.instructions.is_empty() {
        return setup.observed(&Frame::opening(problem, setup.start.clone().map(Into::into)));
    }
    let job = Job {
        problem: problem.clone(),
        settings: setup.settings.clone(),
        start: setup.start.as_ref().map(|plan| plan.trips()),
        script: Vec::new(),
        memory: Job::HISTORY_MEMORY,
    };
    let mut player = Player::new(job).unwrap();
    for instruction in setup.instructions.clone() {
        player.command(match instruction {
            Instruction::RunTo(milestone) => Command::RunTo(milestone),
            Instruction::Intervene(intervention) => Command::Intervene(intervention),
        });
    }
    while !player.is_idle() {
        player.work(&|| 0.0);
    }
    setup.observed(&player.update().frame.unwrap())
}

fn questions(lesson: usize) -> Vec<Question> {
    (LESSONS[lesson].questions)()
}

#[test]
fn every_text_holds_and_every_plan_is_feasible() {
    for lesson in LESSONS {
        for question in (lesson.questions)() {
            let (before, after) = (play(&question.before), play(&question.after));
            let place = format!("{}: {}", lesson.title, question.prompt);
            assert!((question.situation)(&before).is_some(), "{place}");
            assert!((question.explanation)(&before, &after).is_some(), "{place}");
            for observed in [before, after] {
                assert_eq!(observed.instance.problem.check(&observed.plan), Ok(()), "{place}");
            }
        }
    }
}

#[test]
fn no_explanation_holds_when_nothing_has_happened() {
    for lesson in LESSONS {
        for question in (lesson.questions)() {
            let before = play(&question.before);
            assert_eq!((question.explanation)(&before, &before), None, "{}", question.prompt);
        }
    }
}

#[test]
fn the_route_called_shortest_is_so_in_both_directions() {
    let first = &questions(0)[0];
    let mut by_distance = first.before.instance.as_ref().clone();
    by_distance.problem.objective = Objective::Distance;
    let shortest = play(&Setup::solved(&by_distance)).plan.cost();
    for setup in [&first.before, &first.after] {
        let Totals { distance, .. } = play(setup).totals();
        assert!((distance - shortest).abs() < 1e-6, "{distance} m against {shortest} m");
    }
}

#[test]
fn no_move_improves_the_local_optimum_and_the_second_swap_is_uphill() {
    let [first, second] = &questions(3)[..] else { panic!("the lesson has two questions") };
    let instructions = vec![Instruction::RunTo(Milestone::Restart)];
    let searched = play(&Setup { instructions, plan_override: None, ..first.before.clone() });
    let has = |wanted: fn(&Event) -> bool| searched.events.iter().any(wanted);
    assert!(has(|event| matches!(event, Event::Exhausted { .. })));
    assert!(!has(|event| matches!(event, Event::Moved { .. })));
    assert!(play(&second.before).plan.cost() > searched.plan.cost() + 10.0);
}

#[test]
fn the_swaps_end_the_same_whatever_order_the_neighbourhoods_come_in() {
    for question in questions(3) {
        for seed in 2..8 {
            let settings = Settings { seed, ..Settings::default() };
            let after = play(&Setup { settings, ..question.after.clone() });
            assert!(
                (question.explanation)(&play(&question.before), &after).is_some(),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn the_hasty_run_ends_by_proving_that_its_pool_has_nothing_better() {
    let ended = play(&questions(4)[1].before).events;
    assert!(ended.iter().any(|event| matches!(event, Event::PartitionEnded { proven: true, .. })));
}
