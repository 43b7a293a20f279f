//! No label of any example's map overlaps another or misleads, as judged from the scene alone.

use std::rc::Rc;

use super::names::LEADER;
use super::{Camera, Change, MapContent, MapGeometry};
use crate::generate::EXAMPLES;
use crate::geography::Layout;
use crate::model::{Instance, Trip};
use crate::picture::geometry::{Point, Rect, straight_line};
use crate::picture::path::PathSegment;
use crate::picture::scene::{Shape, Text, Viewport};
use crate::speed::optimal_plan;

/// The map on a phone, in a comparison, beside a lesson or a panel, at 1280×720 and at 1920×1080.
const SIZES: [(Point, f64); 6] = [
    ([390.0, 260.0], 16.0),
    ([424.0, 470.0], 16.0),
    ([540.0, 520.0], 16.0),
    ([848.0, 390.0], 16.0),
    ([944.0, 500.0], 16.0),
    ([1460.0, 790.0], 22.0),
];

/// An instance before its first plan, with one, at 11:00, and just after a swap. The plans are
/// often late.
fn maps(instance: Instance) -> [MapContent; 4] {
    let (layout, instance) = (Rc::new(Layout::of(&instance)), Rc::new(instance));
    let bearing = |&stop: &usize| {
        let ([x, y], [depot_x, depot_y]) = (layout.points[stop], layout.points[0]);
        (1e6 * (y - depot_y).atan2(x - depot_x)) as i64
    };
    let mut sweep: Vec<usize> = instance.problem.customers().collect();
    sweep.sort_by_key(bearing);
    let plan = |order: &[usize]| {
        let trips: Vec<Trip> = order.chunks(4).map(|route| route.to_vec().into()).collect();
        optimal_plan(&instance.problem, &trips)
    };
    let before = plan(&sweep);
    sweep.swap(1, 6);
    let after = plan(&sweep);
    let change = Change::between(&before, &after, vec![sweep[1], sweep[6]]);
    let map = |plan| MapContent::of(instance.clone(), layout.clone(), Rc::new(plan));
    let driven = MapContent { clock: Some(11.0 * 3600.0), ..map(before.clone()) };
    [map(plan(&[])), map(before), driven, MapContent { change, ..map(after) }]
}

/// Checks one map, and returns the stops that it names.
fn check(content: &MapContent, viewport: Viewport) -> Vec<usize> {
    let place = format!("{} at {:?}", content.instance.name, viewport.size);
    let geometry = MapGeometry::new(content, &Camera::fitting(&content.layout.points), viewport);
    let (mut labels, mut leaders) = (Vec::<(Text, Rect)>::new(), Vec::new());
    for shape in geometry.scene(&[]).shapes {
        match shape {
            Shape::Text(text) => {
                let area = Rect::centred(text.at, [viewport.width(&text), text.size]);
                labels.push((text, area));
            }
            Shape::Stroke(path, pen) if pen.paint == LEADER.paint => match path.0[..] {
                [PathSegment::Move(from), PathSegment::Line(to)] => leaders.push([from, to]),
                _ => panic!("a leader is one straight line"),
            },
            _ => {}
        }
    }

    let mut named = Vec::new();
    for (index, (Text { words, size, .. }, area)) in labels.iter().enumerate() {
        for (other, other_area) in &labels[..index] {
            assert!(!area.overlaps(*other_area), "{place}: {words} is over {}", other.words);
        }
        assert!(!geometry.points.iter().any(|&dot| area.contains(dot)), "{place}: {words}");
        let name = words.split(" +").next().unwrap();
        let Some(stop) = content.instance.stop_names.iter().position(|other| other == name) else {
            continue;
        };
        let own = geometry.points[stop];
        let gaps = |dot: Point| [area.nearest(dot), area.centre()].map(|to| straight_line(dot, to));
        let is_nearest = (geometry.points.iter())
            .all(|&dot| (0..2).all(|measure| gaps(own)[measure] <= gaps(dot)[measure]));
        let is_led = leaders.iter().any(|&[from, to]| {
            straight_line(from, own) <= geometry.marked_radii()[stop] + 0.01
                && area.grown(0.2 * size).contains(to)
        });
        assert!(is_nearest || is_led, "{place}: {words} is nearer to another town");
        named.push(stop);
    }
    named
}

#[test]
fn no_label_overlaps_another_or_stands_by_another_town_without_a_leader() {
    for example in EXAMPLES {
        for content in maps(example.instance()) {
            for (size, em) in SIZES {
                let named = check(&content, Viewport::estimating(size, em));
                // Leaving names out must not be how the test is passed.
                let (stops, is_projector) = (content.layout.points.len(), size[0] > 900.0);
                let wanted = match content.change.moved.is_empty() {
                    true if stops <= 26 && is_projector => (0..stops).collect(),
                    false if stops <= 51 && is_projector => content.change.moved.clone(),
                    _ => Vec::new(),
                };
                let missing: Vec<_> = wanted.iter().filter(|stop| !named.contains(stop)).collect();
                assert!(missing.is_empty(), "{} at {size:?} lacks {missing:?}", example.id);
                assert!(named.len() >= 3, "{} at {size:?} names only {named:?}", example.id);
            }
        }
    }
}
