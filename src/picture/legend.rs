//! What the marks of a picture mean.

use super::colour::{Colour, Paint, Pen, RAMP_TOP};
use super::geometry::{Point, Rect};
use super::path::Path;
use super::scene::{Scene, Text, Viewport};
use super::silhouette::Silhouette;
use crate::model::Problem;

/// The sample of a line or symbol in a legend. Its sizes are for text of 16 pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Swatch {
    Line(Pen),
    Dot(Paint),
    Ring(Colour),
    Diamond(Colour),
    Cross(Colour),
    Upright(Pen),
    Block(Paint),
    Ramp,
    Vehicle(Silhouette, Colour),
}

impl Swatch {
    /// A vehicle type, in the shape and colour that it has everywhere.
    pub fn of_vehicle(problem: &Problem, vehicle_type: usize) -> Self {
        Self::Vehicle(Silhouette::of(problem, vehicle_type), Colour::route(vehicle_type))
    }

    pub fn width(self) -> f64 {
        match self {
            Self::Ramp => 72.0,
            Self::Line(_) | Self::Vehicle(..) => 28.0,
            Self::Upright(_) => 6.0,
            _ => 14.0,
        }
    }

    /// Draws the swatch. Charts draw their points with this too, so that they match the legend.
    pub fn draw(self, scene: &mut Scene, centre: Point, unit: f64) {
        let area = Rect::centred(centre, [self.width() * unit, 12.0 * unit]);
        let rim = Pen::new(Colour::Paper, unit);
        match self {
            Self::Line(pen) => {
                let reach = (self.width() - pen.width) / 2.0 * unit;
                let ends = [-reach, reach].map(|end| [centre[0] + end, centre[1]]);
                scene.stroke(Path::line(ends), pen.scaled(unit));
            }
            Self::Dot(paint) => scene.outlined(Path::circle(centre, 5.0 * unit), paint, rim),
            Self::Ring(colour) => {
                scene.stroke(Path::circle(centre, 5.5 * unit), Pen::new(colour, 2.0 * unit))
            }
            Self::Diamond(colour) => scene.outlined(Path::diamond(centre, 6.5 * unit), colour, rim),
            Self::Cross(colour) => {
                scene.stroke(Path::cross(centre, 3.5 * unit), Pen::new(colour, 2.0 * unit))
            }
            Self::Upright(pen) => {
                let ends = [area.min[1], area.max[1]].map(|end| [centre[0], end]);
                scene.stroke(Path::line(ends), pen.scaled(unit));
            }
            Self::Vehicle(shape, colour) => shape.draw(scene, centre, 9.0 * unit, 1.0, colour),
            Self::Block(paint) => scene.fill(Path::rect(area), paint),
            Self::Ramp => {
                let step = area.size()[0] / f64::from(RAMP_TOP + 1);
                for level in 0..=RAMP_TOP {
                    let min = [area.min[0] + f64::from(level) * step, area.min[1]];
                    scene.fill(Path::rect(Rect { min, ..area }), Colour::Ramp(level));
                }
            }
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct LegendItem {
    pub swatch: Swatch,
    pub name: String,
    /// A share or a range, which follows the name in bold.
    pub figure: String,
}

impl LegendItem {
    pub fn new(swatch: Swatch, name: impl Into<String>) -> Self {
        Self { swatch, name: name.into(), figure: String::new() }
    }

    pub fn with_figure(self, figure: String) -> Self {
        Self { figure, ..self }
    }
}

/// Draws the items in rows from `start`, wrapping to the left edge. Returns the y below the last.
pub fn draw_legend(
    scene: &mut Scene,
    viewport: &Viewport,
    legend: &[LegendItem],
    start: Point,
) -> f64 {
    let (gap, row) = (0.3 * viewport.em, 1.2 * viewport.em);
    let [mut x, mut top] = start;
    for item in legend {
        let swatch = item.swatch.width() * viewport.unit();
        let name = Text { colour: Colour::Text, ..viewport.caption(&item.name, start) };
        let name = viewport.shorten(name, viewport.size[0] - swatch - gap);
        let figure = Text { words: item.figure.clone(), bold: true, ..name.clone() };
        let name_ends = swatch + gap + viewport.width(&name);
        let width =
            name_ends + if item.figure.is_empty() { 0.0 } else { gap + viewport.width(&figure) };
        if x > 0.0 && x + width > viewport.size[0] {
            (x, top) = (0.0, top + row);
        }
        let middle = top + row / 2.0;
        item.swatch.draw(scene, [x + swatch / 2.0, middle], viewport.unit());
        scene.write(Text { at: [x + swatch + gap, middle], ..name });
        if !item.figure.is_empty() {
            scene.write(Text { at: [x + name_ends + gap, middle], ..figure });
        }
        x += width + 2.5 * gap;
    }
    top + row
}
