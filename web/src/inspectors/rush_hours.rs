//! What traffic adds to a time diagram: shaded rush hours, and arcs that bend in them.

use greenroute::internal::model::{Leg, Problem};

use crate::drawing::chart::Plot;
use crate::drawing::geometry::{Point, Rect, between};
use crate::drawing::legend::{LegendItem, Swatch};
use crate::drawing::map::TRAFFIC;
use crate::drawing::path::Path;
use crate::drawing::{Anchor, Pen, Scene, Text, Viewport};
use crate::text;

/// Solid, where a wait for a window is dotted.
pub const PAUSE: Pen = Pen::solid(TRAFFIC.faded(1.0), 3.0);
const SHADE: f64 = 0.13;

pub fn legend() -> [LegendItem; 2] {
    [
        LegendItem::new(Swatch::Line(PAUSE), "Waits for traffic"),
        LegendItem::new(Swatch::Block(TRAFFIC.faded(2.0 * SHADE)), "Rush hour"),
    ]
}

/// Shades each period of slow traffic, and gives its speed where there is room.
pub fn shade(scene: &mut Scene, viewport: &Viewport, plot: &Plot, problem: &Problem) {
    let Rect { min: [left, top], max: [right, bottom] } = plot.area;
    for period in problem.traffic.periods().iter().filter(|it| it.speed < problem.speed_limits.max)
    {
        let [from, until] =
            [period.from, period.until].map(|time| plot.x(time).max(left).min(right));
        scene.fill(
            Path::rect(Rect { min: [from, top], max: [until, bottom] }),
            TRAFFIC.faded(SHADE),
        );
        // A route runs from the top left to the bottom right, so the other corners are empty.
        let middle = f64::midpoint(from, until);
        let is_early = middle < f64::midpoint(left, right);
        let row = if is_early { bottom - 1.4 * viewport.em } else { top + 1.4 * viewport.em };
        let label = viewport.caption(text::speed_in(problem, period.speed), [middle, row]);
        let label =
            Text { size: 0.68 * viewport.em, colour: TRAFFIC, ..label.anchored(Anchor::Middle) };
        if viewport.width(&label) <= until - from + viewport.em && until > from {
            scene.write(label);
        }
    }
}

/// The way of a leg from one row to the next. It is flatter where the traffic holds it back.
pub fn way(plot: &Plot, problem: &Problem, leg: &Leg, [from, to]: [Point; 2]) -> Path {
    let (mut points, mut driven) = (vec![from], 0.0);
    problem.traffic.drive(leg.departure, leg.distance, leg.speed, |stretch| {
        driven += stretch.distance;
        let height = between(from, to, driven / leg.distance)[1];
        points.push(plot.area.nearest([plot.x(stretch.arrival), height]));
    });
    Path::line(points)
}
