//! Whole maps of a small instance: what they draw and say.

use std::rc::Rc;

use super::vehicles::Activity;
use super::*;
use crate::geography::Layout;
use crate::model::{
    Coordinates, Instance, Matrix, Metric, Objective, Problem, Stop, Trip, VehicleType,
};
use crate::picture::colour::{Colour, Dash, Pen};
use crate::picture::geometry::{Point, between, straight_line};
use crate::picture::scene::{Picture, Shape, Viewport};
use crate::speed::optimal_plan;

/// The corners of a square of 36 km. Ely opens so late that the lorry waits, and York closes so
/// soon after that it has to hurry.
fn square(objective: Objective, routes: &[Vec<usize>]) -> MapContent {
    let points: Vec<Point> = vec![[0.0, 0.0], [0.0, 36.0], [36.0, 36.0], [36.0, 0.0]];
    let stop = |ready, due| Stop { demand: 100.0, ready, due, service: 0.0 };
    let stops = vec![Stop::default(), stop(3600.0, 3700.0), stop(0.0, 5200.0), stop(0.0, 9e4)];
    let distances = Matrix::from_fn(4, |from, to| 1000.0 * straight_line(points[from], points[to]));
    let instance = Instance {
        name: "Square".into(),
        problem: Problem { objective, ..Problem::prp(stops, distances, 300.0) },
        stop_names: ["Hull", "Ely", "York", ""].map(Into::into).into(),
        coordinates: Coordinates::Plane(points),
        metric: Metric::Given,
    };
    let (layout, plan) = (Layout::of(&instance), optimal_plan(&instance.problem, routes));
    MapContent::of(instance.into(), layout.into(), Rc::new(plan))
}

fn tour() -> MapContent {
    square(Objective::Prp, &[vec![1, 2, 3]])
}

fn geometry(content: &MapContent) -> MapGeometry<'_> {
    MapGeometry::new(
        content,
        &Camera::fitting(&content.layout.points),
        Viewport::estimating([800.0, 500.0], 16.0),
    )
}

fn pen_in(content: &MapContent, colour: Colour) -> Option<Pen> {
    geometry(content).scene(&[]).shapes.into_iter().find_map(|shape| match shape {
        Shape::Stroke(_, pen) if pen.paint.colour == colour => Some(pen),
        _ => None,
    })
}

#[test]
fn the_three_kinds_of_arc_differ_without_their_colours() {
    let colours = [Colour::LeastFuel, Colour::LeastCost, Colour::OtherSpeed];
    let [fuel, cost, other] = colours.map(|colour| pen_in(&tour(), colour).unwrap());
    assert_eq!([fuel.dash, cost.dash, other.dash], [Dash::Solid, Dash::Solid, Dash::Dashed]);
    assert!(fuel.width > 2.0 * cost.width);
}

#[test]
fn the_legend_gives_each_speed_and_its_share_of_the_distance() {
    let legend = tour().arc_legend();
    let legend: Vec<String> =
        legend.iter().map(|item| format!("{} {}", item.name, item.figure)).collect();
    assert_eq!(
        legend,
        ["Least fuel, 55.2 km/h 25%", "Least cost, 75.5 km/h 50%", "Other, 81 km/h 25%"]
    );
}

#[test]
fn without_a_speed_decision_the_colour_is_the_load() {
    let content = square(Objective::Distance, &[vec![1, 2, 3]]);
    assert_eq!(content.colouring, Colouring::Load);
    let [full, empty] = [1.0, 0.0].map(|share| pen_in(&content, Colour::ramp(share)).unwrap());
    assert!(full.width > empty.width);
}

#[test]
fn a_late_stop_and_a_customer_left_out_are_pointed_out() {
    let content = square(Objective::Prp, &[vec![3, 1]]);
    assert_eq!(geometry(&content).scene(&[]).words(), ["Hull", "Ely", "York", "3"]);
    assert_eq!(content.mark_legend()[0].name, "On no route");
    let late = square(Objective::Prp, &[vec![1, 3, 2]]);
    assert_eq!(geometry(&late).scene(&[]).words()[0], "York +31 min");
}

#[test]
fn a_lorry_drives_waits_and_goes_home() {
    let content = tour();
    let geometry = geometry(&content);
    let at = |clock| geometry.vehicles(clock).map(|(arc, doing)| (arc.index, doing)).next();
    assert_eq!(at(1000.0), Some((0, Activity::Driving)));
    assert_eq!(at(3000.0), Some((0, Activity::Waiting)));
    assert_eq!(geometry.arcs[1].driven_by(4400.0, &Default::default()), 0.5);
    let [_, home] = working_day(&content.instance.problem, &content.plan).unwrap();
    assert_eq!((at(home - 1.0), at(home)), (Some((3, Activity::Driving)), None));
}

#[test]
fn the_pointer_finds_a_stop_before_its_arcs() {
    let content = tour();
    let geometry = geometry(&content);
    let find = |point| geometry.focus_at(point, 8.0, None);
    let [hull, ely, york] = [0, 1, 2].map(|stop| geometry.points[stop]);
    assert_eq!(find(between(ely, york, 0.01)), Some(Focus::Stop(1)));
    assert_eq!(find(between(ely, york, 0.5)), Some(Focus::Arc { route: 0, leg: 1 }));
    assert_eq!(find(between(hull, york, 0.5)), None);
}

#[test]
fn a_poster_has_the_names_and_the_legend() {
    let export = slide_of_map(String::new(), tour(), None);
    let scene = export.scene(&Viewport::estimating([1200.0, 600.0], 16.0));
    for words in ["York", "Least fuel, 55.2 km/h", "50%"] {
        assert!(scene.words().contains(&words), "{words} is not in {:?}", scene.words());
    }
}

/// The square's round in a lorry, and then in a van whose two speeds are higher.
fn in_two_vehicles() -> MapContent {
    let mut instance = Instance::clone(&tour().instance);
    let mut van = VehicleType { name: "van".into(), ..VehicleType::new(100.0) };
    van.vehicle.drag_coefficient = 0.5;
    instance.problem.fleet.push(van);
    let trips = [Trip::from(vec![1, 2]), Trip { vehicle_type: 1, customers: vec![3] }];
    let (layout, plan) = (Layout::of(&instance), optimal_plan(&instance.problem, &trips));
    MapContent::of(instance.into(), layout.into(), plan.into())
}

#[test]
fn an_arc_is_coloured_by_the_speeds_of_its_own_vehicle() {
    let legend = in_two_vehicles().arc_legend();
    let legend: Vec<_> =
        legend.iter().map(|item| format!("{} {}", item.name, item.figure)).collect();
    // The van's 72 km are at its speed of least cost, which for the lorry would be another speed.
    let speeds = ["Least fuel 18%", "Least cost 63%", "Other, 81 km/h 18%"];
    assert_eq!(legend[..3], speeds);
    assert_eq!(legend[3..], ["type 1, 55.2 / 75.5 km/h ×1", "van, 61.7 / 84.5 km/h ×1"]);
}

#[test]
fn each_route_of_a_mixed_fleet_names_its_vehicle_at_rest_and_on_the_road() {
    for clock in [None, Some(1000.0)] {
        let scene = geometry(&MapContent { clock, ..in_two_vehicles() }).scene(&[]);
        assert!(scene.words().ends_with(&["type 1", "van"]), "{:?}", scene.words());
    }
}
