//! The maps of the public PRPLIB files, which name their towns but do not place them.

#[path = "support/benchmark.rs"]
mod benchmark;

use greenroute::internal::formats::{ReadOptions, read_instance};
use greenroute::internal::geography::{Layout, MapKind, great_circle};

/// Towns that the gazetteer lacks or has only a namesake of, with where they are. An estimate is
/// worst, at 8 km, where all the other towns of the file lie to one side.
const AWKWARD_TOWNS: [(&str, [f64; 2]); 6] = [
    ("Wrecsam", [-2.99, 53.05]),
    ("Yr Wyddgrug", [-3.138, 53.17]),
    ("Hucknall Torkard", [-1.20, 53.03]),
    // PRPLIB's are the villages in Kent, not the towns in Sussex and Essex.
    ("Shoreham", [0.18, 51.33]),
    ("Halstead", [0.13, 51.33]),
    // And this is the one in Wiltshire.
    ("Mildenhall", [-1.70, 51.43]),
];

#[test]
fn every_file_is_placed_where_its_roads_allow() {
    let Some(folder) = benchmark::benchmark("") else { return };
    let (mut stops, mut estimated, mut awkward) = (0, 0, 0);
    for file in benchmark::standard_files().iter().filter_map(|path| path.strip_prefix("prplib/")) {
        let bytes = std::fs::read(folder.join("prplib").join(file)).unwrap();
        let instance = read_instance(&bytes, file, &ReadOptions::default()).unwrap().instance;
        let layout = Layout::of(&instance);
        assert_eq!(layout.kind, MapKind::Towns, "{file}");
        let places = layout.lon_lats().unwrap();

        for (from, name) in instance.stop_names.iter().enumerate() {
            for to in 0..from {
                let road =
                    instance.problem.distance(from, to).max(instance.problem.distance(to, from));
                let excess = great_circle(places[from], places[to]) - road;
                assert!(excess < 12_000.0, "{file}: {name} is {excess} m too far from stop {to}");
            }
            if let Some(&(_, real)) = AWKWARD_TOWNS.iter().find(|(town, _)| town == name) {
                assert!(great_circle(places[from], real) < 10_000.0, "{file}: {name}");
                awkward += 1;
            }
        }
        stops += places.len();
        estimated += layout.estimated.iter().filter(|&&estimated| estimated).count();
    }
    assert!(awkward > 0 && estimated * 50 < stops, "{estimated} of {stops} are estimated");
}
