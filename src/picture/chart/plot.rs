//! The frame of a chart: its legend, axes and grid, and where a value goes inside them.

use super::axis::Axis;
use crate::picture::geometry::{Point, Rect};
use crate::picture::ink::{Ink, Pen};
use crate::picture::legend::{Key, draw_keys};
use crate::picture::path::Path;
use crate::picture::scene::{Anchor, Scene, Sheet, Text};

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
        sheet: &Sheet,
        [x, y]: [&Axis; 2],
        keys: &[Key],
        left: Option<f64>,
    ) -> Self {
        let em = sheet.em;
        let mut title = Text { bold: true, ..sheet.caption(&y.title, [0.0, 0.6 * em]) };
        title.at[0] = left.map_or(0.0, |left| ((left - 0.35) * em - sheet.width(&title)).max(0.0));
        let keys_begin =
            if y.title.is_empty() { 0.0 } else { title.at[0] + sheet.width(&title) + 0.7 * em };
        scene.write(title);
        let top = draw_keys(scene, sheet, keys, [keys_begin, 0.0]) + 0.45 * em;
        let bottom = sheet.size[1] - em * if x.title.is_empty() { 1.2 } else { 2.3 };
        let bottom = bottom.max(top + 1.0);

        let y_ticks = y.ticks((bottom - top) / (1.7 * em));
        let widths = y_ticks.iter().map(|(_, label)| sheet.width(&sheet.caption(label, [0.0; 2])));
        let left =
            left.map_or_else(|| widths.fold(0.4 * em, f64::max) + 0.5 * em, |left| left * em);
        let right = (sheet.size[0] - 0.75 * em).max(left + 1.0);
        let plot = Self {
            area: Rect { min: [left, top], max: [right, bottom] },
            x: x.ends(),
            y: y.ends(),
        };

        let grid = Pen::new(Ink::Grid, sheet.unit());
        for (value, label) in y_ticks {
            let level = plot.y(value);
            scene.stroke(Path::line([[left, level], [right, level]]), grid);
            scene.write(sheet.caption(label, [left - 0.35 * em, level]).anchored(Anchor::End));
        }
        plot.draw_x_axis(scene, sheet, x);
        plot
    }

    fn draw_x_axis(&self, scene: &mut Scene, sheet: &Sheet, axis: &Axis) {
        let (em, Rect { min: [left, _], max: [right, bottom] }) = (sheet.em, self.area);
        let pen = Pen::new(Ink::Soft.faded(0.6), sheet.unit());
        scene.stroke(Path::line([[left, bottom], [right, bottom]]), pen);
        for (value, label) in axis.ticks((right - left) / (3.2 * em)) {
            let x = self.x(value);
            scene.stroke(Path::line([[x, bottom], [x, bottom + 0.2 * em]]), pen);
            let mut label = sheet.caption(label, [x, bottom + 0.75 * em]).anchored(Anchor::Middle);
            label.at[0] = x.min(sheet.size[0] - sheet.width(&label) / 2.0);
            scene.write(label);
        }
        let title = sheet.caption(&axis.title, [self.area.centre()[0], bottom + 1.8 * em]);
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
