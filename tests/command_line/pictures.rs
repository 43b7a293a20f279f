//! `--map` and `--chart`.

use std::fs::read_to_string;

use crate::program::{greenroute, scratch};

fn picture(words: &str, input: &str) -> String {
    let path = scratch().join("picture.svg");
    greenroute(words).path(&path).input(input).output();
    read_to_string(path).unwrap()
}

#[test]
fn a_map_has_the_cost_the_speeds_and_names_as_text() {
    let sheet = "name,lat,lon,demand\nDepot,53.8,-1.5,0\n<b>x</b>,54,-1.1,5\n";
    let cost = greenroute("solve - --capacity 9").input(sheet).cost();
    let map = picture("solve - --capacity 9 --map", sheet);
    for words in [&format!("cost £{cost:.2}"), "Least cost, 75.5 km/h", "&lt;b&gt;x&lt;/b&gt;"] {
        assert!(map.contains(words), "{words} is not in {map}");
    }
    assert!(!map.contains("<b>"));
}

#[test]
fn a_checked_plan_is_drawn_in_the_colours_asked_for() {
    assert!(picture("check kite.vrp kite.sol --colour route --map", "").contains("Route 2"));
    assert!(!picture("check kite.vrp kite.sol --map", "").contains("Route 2"));
}

#[test]
fn each_study_has_its_chart() {
    for (command, words) in [
        ("solve", "Best cost"),
        ("compare partitioning", "Best cost"),
        ("compare shortest", "% above its best"),
        ("tradeoff --points 2", "Driver hours"),
    ] {
        let chart = picture(&format!("{command} example --iterations 200 --chart"), "");
        assert!(chart.contains(words), "{command}: {chart}");
    }
}

#[test]
fn another_kind_of_picture_is_wrong_usage() {
    greenroute("solve example --map plan.pdf").fails(2, "must end in .svg or .png");
}

#[test]
fn a_png_is_the_size_of_the_pages_and_has_its_title_and_arcs() {
    let path = scratch().join("picture.PNG");
    greenroute("solve example --iterations 200 --map").path(&path).output();
    let picture = resvg::tiny_skia::Pixmap::load_png(path).unwrap();
    assert_eq!((picture.width(), picture.height()), (2560, 1440));
    let (title, map) = picture.pixels().split_at(2560 * 100);
    assert!(title.iter().filter(|pixel| pixel.green() < 80).count() > 1000);
    assert!(map.iter().filter(|pixel| pixel.red() > 180 && pixel.green() < 80).count() > 1000);
}
