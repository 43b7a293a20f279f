//! The frame of a chart: its legend, axes and grid, and where a value goes inside them.

use super::axis::Axis;
use crate::picture::colour::{Colour, Pen};
use crate::picture::geometry::{Point, Rect};
use crate::picture::legend::{LegendItem, draw_legend};
use crate::picture::path::Path;
use crate::picture::scene::{Anchor, Scene, Text, Viewport};

pub struct Plot {
    /// The room inside the axes.
    pub area: Rect,
    x: [f64; 2],
    y: [f64; 2],
}

impl Plot {
    /// Draws the frame. `left` is the room for the y axis in ems; without it, what its labels need.
    pub fn framed(
        scene: &mut Scene,
        viewport: &Viewport,
        [x, y]: [&Axis; 2],
        legend: &[LegendItem],
        left: Option<f64>,
    ) -> Self {
        let em = viewport.em;
        let mut title = Text { bold: true, ..viewport.caption(&y.title, [0.0, 0.6 * em]) };
        title.at[0] =
            left.map_or(0.0, |left| ((left - 0.35) * em - viewport.width(&title)).max(0.0));
        let legend_left =
            if y.title.is_empty() { 0.0 } else { title.at[0] + viewport.width(&title) + 0.7 * em };
        scene.write(title);
        let top = draw_legend(scene, viewport, legend, [legend_left, 0.0]) + 0.45 * em;
        let bottom = viewport.size[1] - em * if x.title.is_empty() { 1.2 } else { 2.3 };
        let bottom = bottom.max(top + 1.0);

        let y_ticks = y.ticks((bottom - top) / (1.7 * em));
        let widths =
            y_ticks.iter().map(|(_, label)| viewport.width(&viewport.caption(label, [0.0; 2])));
        let left =
            left.map_or_else(|| widths.fold(0.4 * em, f64::max) + 0.5 * em, |left| left * em);
        let right = (viewport.size[0] - 0.75 * em).max(left + 1.0);
        let plot = Self {
            area: Rect { min: [left, top], max: [right, bottom] },
            x: x.ends(),
            y: y.ends(),
        };

        let grid = Pen::new(Colour::Grid, viewport.unit());
        for (value, label) in y_ticks {
            let level = plot.y(value);
            scene.stroke(Path::line([[left, level], [right, level]]), grid);
            scene.write(viewport.caption(label, [left - 0.35 * em, level]).anchored(Anchor::End));
        }
        plot.draw_x_axis(scene, viewport, x);
        plot
    }

    fn draw_x_axis(&self, scene: &mut Scene, viewport: &Viewport, axis: &Axis) {
        let (em, Rect { min: [left, _], max: [right, bottom] }) = (viewport.em, self.area);
        let pen = Pen::new(Colour::Soft.faded(0.6), viewport.unit());
        scene.stroke(Path::line([[left, bottom], [right, bottom]]), pen);
        for (value, label) in axis.ticks((right - left) / (3.2 * em)) {
            let x = self.x(value);
            scene.stroke(Path::line([[x, bottom], [x, bottom + 0.2 * em]]), pen);
            let mut label =
                viewport.caption(label, [x, bottom + 0.75 * em]).anchored(Anchor::Middle);
            label.at[0] = x.min(viewport.size[0] - viewport.width(&label) / 2.0);
            scene.write(label);
        }
        let title = viewport.caption(&axis.title, [self.area.centre()[0], bottom + 1.8 * em]);
        scene.write(Text { bold: true, ..title.anchored(Anchor::Middle) });
    }

    pub fn x(&self, value: f64) -> f64 {
        self.area.min[0] + share(value, self.x) * self.area.size()[0]
    }

    pub fn y(&self, value: f64) -> f64 {
        self.area.max[1] - share(value, self.y) * self.area.size()[1]
    }

    pub fn at(&self, [x, y]: Point) -> Point {
        [self.x(x), self.y(y)]
    }

    /// A line from the bottom to the top.
    pub fn upright(&self, value: f64) -> Path {
        Path::line([[self.x(value), self.area.max[1]], [self.x(value), self.area.min[1]]])
    }
}

/// Values far outside the range, infinite ones too, are brought near enough to draw.
fn share(value: f64, [low, high]: [f64; 2]) -> f64 {
    ((value - low) / (high - low)).clamp(-100.0, 100.0)
}
