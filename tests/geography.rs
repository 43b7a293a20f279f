//! Maps from coordinates, from names, and from distances alone.

use greenroute::internal::generate::{Area, Recipe, Windows, between_towns};
use greenroute::internal::geography::{Layout, LonLat, MapKind, great_circle, straight_line};
use greenroute::internal::model::{Coordinates, Instance, Matrix, Metric};

fn generate(customers: usize, seed: u64, area: Area) -> Instance {
    Recipe { customers, seed, area, windows: Windows::Loose }.generate().unwrap()
}

/// The instance as a PRPLIB file would have it, and where its towns really are.
fn without_coordinates(instance: &Instance) -> (Instance, Vec<LonLat>) {
    let (Coordinates::Globe(truth) | Coordinates::Plane(truth)) = instance.coordinates.clone()
    else {
        panic!("the generator gives coordinates");
    };
    (
        Instance { coordinates: Coordinates::Unknown, metric: Metric::Given, ..instance.clone() },
        truth,
    )
}

fn assert_within(metres: f64, layout: &Layout, truth: &[LonLat]) {
    assert_eq!(layout.kind, MapKind::Towns);
    for (stop, (&found, &real)) in layout.lon_lats().unwrap().iter().zip(truth).enumerate() {
        assert!(great_circle(found, real) < metres, "stop {stop} is at {found:?}, not {real:?}");
    }
}

/// The error of the map's distances as a share of the matrix's, both as root mean squares.
fn stress(layout: &Layout, distances: &Matrix) -> f64 {
    let (mut error, mut total) = (0.0, 0.0);
    for (from, &a) in layout.points.iter().enumerate() {
        for (&b, &distance) in layout.points.iter().zip(distances.row(from)) {
            error += (layout.estimate_distance(a, b) - distance).powi(2);
            total += distance.powi(2);
        }
    }
    (error / total).sqrt()
}

#[test]
fn names_and_distances_find_every_town_among_its_namesakes() {
    for (seed, customers) in (0..).zip([1, 2, 5, 10, 25, 100, 600]) {
        let (instance, truth) = without_coordinates(&generate(customers, seed, Area::Towns));
        let layout = Layout::of(&instance);
        assert_within(1.0, &layout, &truth);
        assert_eq!(layout.note(), None);
        assert!((layout.detour() - 1.25).abs() < 1e-6);
    }
}

#[test]
fn unknown_and_misleading_names_are_placed_by_their_distances() {
    let (mut instance, truth) = without_coordinates(&generate(20, 9, Area::Towns));
    instance.stop_names[0] = "Our warehouse".to_owned();
    instance.stop_names[7] = "Penzance".to_owned();
    let layout = Layout::of(&instance);
    assert_within(2000.0, &layout, &truth);
    let estimated: Vec<_> = (0..=20).filter(|&stop| layout.estimated[stop]).collect();
    assert_eq!(estimated, [0, 7]);
    assert!(layout.note().unwrap().starts_with("2 towns"));
}

#[test]
fn british_names_on_other_distances_make_a_schematic_map() {
    let (mut instance, _) = without_coordinates(&generate(30, 1, Area::Uniform));
    instance.stop_names = generate(30, 1, Area::Towns).stop_names;
    let layout = Layout::of(&instance);
    assert_eq!(layout.kind, MapKind::Schematic);
    assert!(layout.note().unwrap().starts_with("Schematic"));
    assert!(layout.land().shores.is_empty() && layout.lon_lats().is_none());
}

#[test]
fn a_schematic_map_recovers_distances_that_fit_a_plane() {
    for (customers, area) in [(1, Area::Uniform), (12, Area::Uniform), (500, Area::Clustered)] {
        let (instance, _) = without_coordinates(&generate(customers, 2, area));
        assert!(stress(&Layout::of(&instance), &instance.problem.distances) < 0.005);
    }
}

#[test]
fn matrices_that_fit_no_plane_still_give_a_map() {
    let (mut instance, _) = without_coordinates(&generate(8, 1, Area::Uniform));
    let mut points_for = |distance: fn(usize, usize) -> f64| {
        instance.problem.distances =
            Matrix::from_fn(9, |from, to| if from == to { 0.0 } else { distance(from, to) });
        let layout = Layout::of(&instance);
        assert!(layout.points.as_flattened().iter().all(|value| value.abs() < 1000.0));
        assert!(layout.detour() > 0.0 && layout.detour().is_finite());
        layout.points
    };
    points_for(|_, _| 0.0);
    points_for(|from, to| if (from, to) == (2, 3) { 1e9 } else { from.abs_diff(to) as f64 });
    let equidistant = points_for(|_, _| 100.0);
    for (stop, &point) in equidistant.iter().enumerate() {
        assert!(equidistant[..stop].iter().all(|&other| straight_line(point, other) > 20.0));
    }
}

#[test]
fn coordinates_come_back_as_they_were_given() {
    for area in Area::ALL {
        let instance = generate(20, 4, area);
        let layout = Layout::of(&instance);
        assert_eq!(layout.coordinates(), instance.coordinates);
        assert!(stress(&layout, &instance.problem.distances) < 1e-9);
    }
}

#[test]
fn the_built_in_coast_serves_britain_and_nowhere_else() {
    let mut instance =
        between_towns("", "Birmingham", &[("Dover", 1.0), ("Belfast", 1.0)]).unwrap();
    let layout = Layout::of(&instance);
    let nearest_shore = |stop: usize| {
        let shore = layout.land().shores.concat().into_iter();
        shore.map(|point| straight_line(point, layout.points[stop])).fold(f64::INFINITY, f64::min)
    };
    assert!(nearest_shore(0) > 60.0 && nearest_shore(1) < 4.0 && nearest_shore(2) < 6.0);

    let (calais, dieppe, brussels) = ([1.86, 50.95], [1.08, 49.92], [4.35, 50.85]);
    for abroad in [calais, dieppe, brussels] {
        instance.coordinates = Coordinates::Globe(vec![abroad; 3]);
        assert!(Layout::of(&instance).needs_world(), "{abroad:?}");
    }
    assert!(!layout.needs_world());
}

/// The map of a depot at a place, and of one customer a little to its north.
fn map_at([longitude, latitude]: [f64; 2]) -> Layout {
    let mut instance = between_towns("", "Leeds", &[("York", 1.0)]).unwrap();
    instance.coordinates =
        Coordinates::Globe(vec![[longitude, latitude], [longitude, latitude + 0.3]]);
    Layout::of(&instance)
}

#[test]
fn land_and_sea_are_told_apart_all_round_the_world() {
    let places = [
        ("Campina Grande", [-35.88, -7.23], true),
        ("the Atlantic off Paraíba", [-34.0, -7.2], false),
        ("Ulaanbaatar", [106.9, 47.9], true),
        ("the Caspian Sea", [50.5, 42.0], false),
        ("Chukotka, east of the date line", [-177.0, 67.0], true),
        ("Chukotka, west of it", [178.0, 67.0], true),
        ("the Koro Sea", [179.9, -17.9], false),
        ("Viti Levu", [178.0, -17.8], true),
        ("Vostok Station", [106.8, -78.5], true),
    ];
    for (name, place, is_land) in places {
        let layout = map_at(place);
        let [x, y] = layout.points[0];
        let shores = layout.land().shores;
        let edges = shores.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
        let crossed = edges.filter(|(a, b)| {
            (a[1] > y) != (b[1] > y) && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0])
        });
        assert_eq!(crossed.count() % 2 == 1, is_land, "{name}");
    }
}

#[test]
fn a_map_abroad_has_its_borders_and_its_larger_towns() {
    let basel = map_at([7.59, 47.56]);
    let is_near = |point| straight_line(point, basel.points[0]) < 5.0;
    assert!(basel.land().borders.concat().into_iter().any(is_near));
    assert_eq!(basel.landmarks().find(|&(_, point)| is_near(point)).unwrap().0, "Basel");
}
