//! Seeded attempts to make a link misread, or to get one past the checks that would break the page.

use greenroute::internal::model::Totals;
use greenroute::internal::saved::{Limits, SavedRun};
use greenroute::internal::search::{Log, Search};
use greenroute::internal::speed::optimal_plan;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

use super::snapshot::PageSnapshot;
use super::stored::{from_file, from_text, to_file};
use super::tests::{FILE_1, LINK_1, packed};

fn pointers(value: &Value, path: &str) -> Vec<String> {
    let children: Vec<(String, &Value)> = match value {
        Value::Object(fields) => fields.iter().map(|(key, child)| (key.clone(), child)).collect(),
        // The first items of a list stand for the rest, or stops and speeds would crowd out all else.
        Value::Array(items) => {
            items.iter().take(3).enumerate().map(|(at, child)| (at.to_string(), child)).collect()
        }
        _ => Vec::new(),
    };
    let below =
        children.into_iter().flat_map(|(key, child)| pointers(child, &format!("{path}/{key}")));
    below.chain([path.to_owned()]).collect()
}

fn awkward_value() -> impl Strategy<Value = Value> {
    let edges = json!([
        null,
        true,
        "",
        "tuned",
        [],
        [[]],
        [0],
        {},
        -1,
        1e-300,
        1e-9,
        1e12,
        1e308,
        u32::MAX,
        u64::MAX
    ]);
    prop_oneof![
        prop::sample::select(edges.as_array().unwrap().clone()),
        (0..12).prop_map(Value::from),
        (-100.0..40_000.0).prop_map(Value::from),
    ]
}

/// Does with a snapshot what the page and its worker would.
fn use_fully(snapshot: &PageSnapshot) {
    let experiments = &snapshot.experiments;
    let sides = experiments.pin.iter().chain(experiments.pair.iter().flatten());
    let plans = sides
        .map(|side| (&side.instance, &side.plan))
        .chain([(&snapshot.work.instance, &snapshot.work.plan)]);
    for (instance, plan) in plans {
        assert!(Totals::of_plan(&instance.problem, plan).cost.is_finite());
    }
    assert!(snapshot.work.layout.points.as_flattened().iter().all(|along| along.is_finite()));
    let (problem, SavedRun { settings, start, interventions, .. }) =
        (&snapshot.work.instance.problem, &snapshot.work.run);
    optimal_plan(problem, &experiments.attempt);
    assert!(from_file(&to_file(snapshot), Limits::FILE).is_ok());
    if let Ok(mut search) = Search::new(problem, settings, start.as_deref()) {
        for (_, intervention) in interventions {
            search.step(&mut Log::off());
            search.intervene(intervention.clone()).ok();
        }
    }
}

// `PROPTEST_CASES` makes these a longer run.
proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn a_damaged_link_is_refused_and_never_misread(at: prop::sample::Index, letter in "[ -~é]{0,2}", is_cut: bool) {
        let whole = LINK_1.trim();
        let at = at.index(whole.len());
        let damaged = [&whole[..at], &letter, if is_cut { "" } else { &whole[at + 1..] }].concat();
        if let Ok(snapshot) = from_text(&damaged, Limits::LINK) {
            prop_assert_eq!(Ok(snapshot), from_text(whole, Limits::LINK));
        }
    }

    #[test]
    fn a_link_with_any_values_is_refused_or_safe_to_use(
        changes in prop::collection::vec((any::<prop::sample::Index>(), awkward_value()), 1..4),
    ) {
        let mut file: Value = serde_json::from_str(FILE_1).unwrap();
        for (place, value) in changes {
            let pointer = place.get(&pointers(&file, "")).clone();
            *file.pointer_mut(&pointer).unwrap() = value;
        }
        from_text(&packed(file.to_string().as_bytes()), Limits::LINK).iter().for_each(use_fully);
    }
}
