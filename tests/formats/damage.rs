//! No damage to a file makes a reader panic, or lets a senseless instance through.
//!
//! For a long run, set `PROPTEST_CASES`, and `PROPTEST_RNG_SEED` for new cases.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use greenroute::internal::formats::{
    self, Attachment, Depot, Document, Named, PlanFormat, ReadOptions, UnitScale, unpack_workbook,
    write_json_instance, write_plan,
};
use greenroute::internal::model::{Instance, Objective, Trip};
use greenroute::internal::speed::{choose_vehicles, optimal_plan};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::files::fixture;
use crate::workbooks::{parts_of, zipped};
use crate::{read, text_of};

static TOWNS: LazyLock<Instance> = LazyLock::new(|| read(text_of("towns.txt")));

/// Every fixture, and a plan in every format.
static SAMPLES: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    let plan = optimal_plan(&TOWNS.problem, &[vec![1, 2], vec![3]].map(Trip::from));
    let written =
        PlanFormat::ALL.map(|format| write_plan(format, &TOWNS, &plan, 0.0).unwrap().into_bytes());
    let fixtures = files_under(&fixture("")).into_iter().map(|path| std::fs::read(path).unwrap());
    fixtures.chain(written).collect()
});

/// What the readers give a meaning to, between bars.
const PIECES: &str = "0|-1|1|3|0.5|1e308|1e-320|1e11|99999999999999999999|1,250|NaN|inf|-|,|;|\t| |\n|\r|\"|:|#|é|\u{2212}|\0|\
    {|}|[|]|null|(|```|08:30|25:61|4294967295:00|pm|2020-07-04T|Depot|Total|x|lat|lon|name|window|kg|min|EOF|CUSTOMER|\
    Route #1:|Cost|GEO|ATT|EXPLICIT|LOWER_ROW|\nSCALE: 1e-300\n|\nDISTANCE: |\nEDGE_WEIGHT_SECTION\n|\nDEPOT_SECTION\n|\
    \nTIME_WINDOW_SECTION\n|\nDISPLAY_DATA_SECTION\n|km|from|to|n/a|\"pickup\":|\"location_index\":1,|[]|XFD1048576|<|/>|PT1H";

#[derive(Clone, Debug)]
enum Damage {
    Byte(u8),
    Insert(&'static str),
    ReplaceWord(&'static str),
    Delete(usize),
    DeleteLine,
    RepeatLine,
}

fn damage() -> impl Strategy<Value = Damage> {
    let piece = || select(PIECES.split('|').collect::<Vec<_>>());
    prop_oneof![
        1 => any::<u8>().prop_map(Damage::Byte),
        2 => piece().prop_map(Damage::Insert),
        4 => piece().prop_map(Damage::ReplaceWord),
        1 => (1..40_usize).prop_map(Damage::Delete),
        1 => Just(Damage::DeleteLine),
        1 => Just(Damage::RepeatLine),
    ]
}

fn apply(bytes: &mut Vec<u8>, at: Index, damage: &Damage) {
    let at = at.index(bytes.len() + 1);
    let around = |is_edge: fn(&u8) -> bool| {
        let start = bytes[..at].iter().rposition(is_edge).map_or(0, |edge| edge + 1);
        start..bytes[at..].iter().position(is_edge).map_or(bytes.len(), |edge| at + edge)
    };
    let line = around(|&byte| byte == b'\n');
    let (range, replacement) = match *damage {
        Damage::Byte(byte) => (at..bytes.len().min(at + 1), vec![byte]),
        Damage::Insert(piece) => (at..at, piece.into()),
        Damage::ReplaceWord(piece) => (around(|byte| b" \t\n,[]}".contains(byte)), piece.into()),
        Damage::Delete(length) => (at..bytes.len().min(at + length), Vec::new()),
        Damage::DeleteLine => (line, Vec::new()),
        Damage::RepeatLine => (line.end..line.end, [b"\n", &bytes[line]].concat()),
    };
    bytes.splice(range, replacement);
}

fn damaged(mut bytes: Vec<u8>, damages: &[(Index, Damage)]) -> Vec<u8> {
    damages.iter().for_each(|(at, damage)| apply(&mut bytes, *at, damage));
    bytes
}

fn options() -> impl Strategy<Value = ReadOptions> {
    let depots = vec![None, None, None, Some(Depot::Row(1)), Some(Depot::At([53.0, -1.0]))];
    let objective = proptest::option::weighted(0.3, select(Objective::all()));
    (objective, select(depots), any::<bool>()).prop_map(|(objective, depot, has_capacity)| {
        ReadOptions {
            objective,
            depot,
            capacity: has_capacity.then_some(4000.0),
            units: Some(UnitScale::default()),
            ..ReadOptions::default()
        }
    })
}

/// Whatever is read must be fit to use.
fn examine(bytes: &[u8], options: &ReadOptions) {
    match unpack_workbook(bytes).and_then(|bytes| formats::read(&bytes, "damaged", options)) {
        Ok(Document::Instance(reading)) => {
            let instance = reading.instance;
            assert_eq!(read(write_json_instance(&instance)), instance);
            let alone: Vec<Vec<usize>> =
                instance.problem.customers().map(|stop| vec![stop]).collect();
            let plan = optimal_plan(&instance.problem, &choose_vehicles(&instance.problem, &alone));
            assert!(plan.cost().is_finite());
            for format in [PlanFormat::Text, PlanFormat::Json, PlanFormat::Csv] {
                let text = write_plan(format, &instance, &plan, 0.0).unwrap();
                let solution = formats::read_solution(text.as_bytes()).unwrap();
                assert_eq!(solution.visits(), alone);
            }
        }
        Ok(Document::Solution(solution)) => {
            assert!(solution.verify(&TOWNS).map_or(true, |plan| plan.cost().is_finite()));
        }
        Ok(_) => {}
        Err(error) => assert!((1..500).contains(&error.message.chars().count()), "{error}"),
    }
}

fn configuration() -> ProptestConfig {
    let usual = ProptestConfig::default();
    let cases = if std::env::var_os("PROPTEST_CASES").is_some() { usual.cases } else { 5000 };
    let rng_seed =
        if usual.rng_seed == RngSeed::Random { RngSeed::Fixed(1) } else { usual.rng_seed };
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..usual }
}

proptest! {
    #![proptest_config(configuration())]

    #[test]
    fn mutated_files_are_read_or_refused(
        sample in any::<Index>(),
        damages in proptest::collection::vec((any::<Index>(), damage()), 1..5),
        options in options(),
    ) {
        examine(&damaged(sample.get(&SAMPLES).clone(), &damages), &options);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: configuration().cases / 5, ..configuration() })]

    #[test]
    fn mutated_matrices_are_read_or_refused(
        matrix in select(&["towns-km.csv", "towns-list.csv", "towns-osrm.json", "towns-bare.txt"][..]),
        stops in select(&["towns.csv", "towns.txt", "towns-vroom.json"][..]),
        damages in proptest::collection::vec((any::<Index>(), damage()), 1..5),
        options in options(),
    ) {
        let bytes = damaged(text_of(matrix).into_bytes(), &damages);
        let distances = Some(Attachment::new(matrix, &bytes));
        examine(text_of(stops).as_bytes(), &ReadOptions { distances, ..options });
    }

    #[test]
    fn mutated_fleets_are_read_or_refused(
        stops in select(&["towns.csv", "kite.vrp"][..]),
        damages in proptest::collection::vec((any::<Index>(), damage()), 1..5),
        options in options(),
    ) {
        let bytes = damaged(text_of("fleet.csv").into_bytes(), &damages);
        let fleet = Some(Attachment::new("fleet", &bytes));
        examine(text_of(stops).as_bytes(), &ReadOptions { fleet, ..options });
    }

    /// Damage to the archive itself seldom gets past its checksums.
    #[test]
    fn workbooks_with_mutated_parts_are_read_or_refused(
        workbook in select(&["towns.xlsx", "towns.ods"][..]),
        damages in proptest::collection::vec((any::<Index>(), any::<Index>(), damage()), 1..4),
    ) {
        let mut parts = parts_of(workbook);
        for (part, at, damage) in &damages {
            apply(&mut part.get_mut(&mut parts).1, *at, damage);
        }
        examine(&zipped(&parts), &ReadOptions::default());
    }
}

#[test]
fn files_cut_anywhere_are_read_or_refused() {
    for sample in SAMPLES.iter() {
        (0..=sample.len()).for_each(|length| examine(&sample[..length], &ReadOptions::default()));
    }
}

/// The files in a folder and below it, in order.
fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<PathBuf> = entries
        .flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] })
        .collect();
    files.sort();
    files
}
