//! Real runs, told from beginning to end.

use std::collections::BTreeSet;

use greenroute::internal::generate::{EXAMPLES, example_fleet};
use greenroute::internal::model::Instance;
use greenroute::internal::search::{
    Event, Method, Neighbourhood, Perturbation, Settings, StepKind,
};

use super::pseudo_code::Statement;
use super::{Narrator, pseudo_code};
use crate::run::tests::{Harness, job_with};
use crate::run::{Command, Frame, Grain, Job};
use crate::text;

/// Every frame of a short run, each with its sentence.
fn told(method: Method, grain: Grain) -> Vec<(Frame, String)> {
    told_of(&EXAMPLES[0].instance(), method, grain)
}

fn told_of(instance: &Instance, method: Method, grain: Grain) -> Vec<(Frame, String)> {
    let job = Job { problem: instance.problem.clone(), ..job_with(method, 1) };
    let mut harness = Harness::new(job.clone());
    let first = harness.go(Command::SetGrain(grain));
    std::iter::successors(Some(first), |frame| {
        (!frame.finished).then(|| harness.go(Command::Forward))
    })
    .map(|frame| {
        let narrator = Narrator { instance, settings: &job.settings, frame: &frame };
        let sentence = narrator.sentence();
        (frame, sentence)
    })
    .collect()
}

#[test]
fn a_later_slice_of_a_first_plan_is_told_as_building() {
    let (mut frame, _) = told(Method::Published, Grain::Iteration).swap_remove(1);
    frame.events.retain(|event| !matches!(event, Event::Restarted { .. }));
    frame.kind = Some(StepKind::Building);
    let (instance, settings) = (&EXAMPLES[0].instance(), &Settings::default());
    let sentence = Narrator { instance, settings, frame: &frame }.sentence();
    assert!(sentence.starts_with("Restart 1 goes on building its plan, then"), "{sentence}");
}

fn with_mixed_fleet() -> Instance {
    let mut instance = EXAMPLES[0].instance();
    instance.problem.fleet = example_fleet().to_vec();
    instance
}

#[test]
fn every_step_has_a_whole_sentence_and_a_line_of_pseudo_code() {
    let (plain, mixed) = (EXAMPLES[0].instance(), with_mixed_fleet());
    for (instance, method) in [&plain, &mixed]
        .into_iter()
        .flat_map(|instance| [(instance, Method::Published), (instance, Method::Tuned)])
    {
        for grain in [Grain::Action, Grain::Phase, Grain::Iteration] {
            for (frame, sentence) in told_of(instance, method, grain).into_iter().skip(1) {
                let has_gap = ["  ", " ,", " .", "∞", "–"].iter().any(|gap| sentence.contains(gap));
                assert!(!has_gap && sentence.ends_with('.') && sentence.len() < 260, "{sentence}");
                assert!(
                    pseudo_code(method, &instance.problem, &frame).1.is_some(),
                    "{method:?}: {sentence}"
                );
            }
        }
    }
}

#[test]
fn a_swap_names_both_towns_and_what_the_plan_really_saved() {
    let instance = EXAMPLES[0].instance();
    let mut swaps = 0;
    for (frame, sentence) in told(Method::Published, Grain::Action) {
        if let [Event::Moved { neighbourhood: Neighbourhood::Swap1, customers, .. }] =
            &frame.events[..]
        {
            let saved = frame.previous.as_ref().unwrap().cost() - frame.current.cost();
            let [one, other] = customers.each_ref().map(|who| instance.stop_name(who[0]));
            assert!(sentence.contains(&format!("{one} and {other} trade routes")), "{sentence}");
            assert!(
                sentence.contains(&text::cost(&instance.problem, saved.abs())),
                "{sentence} {saved}"
            );
            swaps += 1;
        }
    }
    assert!(swaps > 10);
}

#[test]
fn a_tuned_plan_that_breaks_a_rule_is_never_told_as_if_it_kept_them() {
    let problem = EXAMPLES[0].instance().problem;
    let told = told(Method::Tuned, Grain::Iteration);
    let broken: Vec<_> =
        told[1..].iter().filter(|(frame, _)| problem.check(&frame.current).is_err()).collect();
    assert!(broken.len() > 10);
    for (_, sentence) in broken {
        assert!(
            [" late", "over capacity", "to go"].iter().any(|flaw| sentence.contains(flaw)),
            "{sentence}"
        );
    }
}

#[test]
fn a_run_lights_every_line_of_the_published_method() {
    let problem = EXAMPLES[0].instance().problem;
    let frames = told(Method::Published, Grain::Action);
    let lit: BTreeSet<usize> = frames
        .iter()
        .filter_map(|(frame, _)| pseudo_code(Method::Published, &problem, frame).1)
        .collect();
    let (lines, _) = pseudo_code(Method::Published, &problem, &frames[0].0);
    for (index, line) in lines.iter().enumerate() {
        // So short a run need not find anything to recombine.
        assert!(lit.contains(&index) || line.statement == Statement::Recombine, "{}", line.text);
    }
}

#[test]
fn a_change_of_vehicle_is_a_step_of_its_own_that_names_the_new_vehicle() {
    let instance = with_mixed_fleet();
    for method in [Method::Published, Method::Tuned] {
        let (mut swaps, mut changes) = (0, 0);
        for (frame, sentence) in told_of(&instance, method, Grain::Action) {
            let name = |vehicle_type| instance.problem.type_name(vehicle_type);
            match &frame.events[..] {
                [Event::Moved { neighbourhood: Neighbourhood::SwapVehicles, customers, .. }] => {
                    let (route, _) = frame.current.locate(customers[0][0]).unwrap();
                    let vehicle = name(frame.current.routes[route].vehicle_type);
                    assert!(
                        sentence.contains(&format!("route {} changes to a {vehicle}", route + 1)),
                        "{sentence}"
                    );
                    assert_eq!(
                        frame.previous.as_ref().unwrap().locate(customers[0][0]).unwrap().0,
                        route
                    );
                    swaps += 1;
                }
                [Event::Perturbed { how: Perturbation::ChangeVehicles, vehicles, .. }] => {
                    assert!(
                        vehicles.iter().all(|&kind| sentence.contains(&name(kind))),
                        "{sentence}"
                    );
                    changes += 1;
                }
                _ => {}
            }
        }
        assert!(swaps > 0 && changes > 0, "{method:?}");
    }
}
