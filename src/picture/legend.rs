//! What the marks of a picture mean.

use super::geometry::{Point, Rect};
use super::ink::{Ink, Paint, Pen, RAMP_TOP};
use super::path::Path;
use super::scene::{Scene, Sheet, Text};

/// Sizes are those at the usual size of text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Swatch {
    Line(Pen),
    Dot(Paint),
    Ring(Ink),
    Diamond(Ink),
    Cross(Ink),
    Upright(Pen),
    Block(Paint),
    Ramp,
}

impl Swatch {
    pub fn width(self) -> f64 {
        match self {
            Self::Ramp => 72.0,
            Self::Line(_) => 28.0,
            Self::Upright(_) => 6.0,
            _ => 14.0,
        }
    }

    /// Draws one of it. Charts draw their points this way too, so they match their keys.
    pub fn draw(self, scene: &mut Scene, centre: Point, unit: f64) {
        let area = Rect::centred(centre, [self.width() * unit, 12.0 * unit]);
        let rim = Pen::new(Ink::Paper, unit);
        match self {
            Self::Line(pen) => {
                let reach = (self.width() - pen.width) / 2.0 * unit;
                let ends = [-reach, reach].map(|end| [centre[0] + end, centre[1]]);
                scene.stroke(Path::line(ends), pen.scaled(unit));
            }
            Self::Dot(paint) => scene.outlined(Path::circle(centre, 5.0 * unit), paint, rim),
            Self::Ring(ink) => {
                scene.stroke(Path::circle(centre, 5.5 * unit), Pen::new(ink, 2.0 * unit))
            }
            Self::Diamond(ink) => scene.outlined(Path::diamond(centre, 6.5 * unit), ink, rim),
            Self::Cross(ink) => {
                scene.stroke(Path::cross(centre, 3.5 * unit), Pen::new(ink, 2.0 * unit))
            }
            Self::Upright(pen) => {
                let ends = [area.min[1], area.max[1]].map(|end| [centre[0], end]);
                scene.stroke(Path::line(ends), pen.scaled(unit));
            }
            Self::Block(paint) => scene.fill(Path::rect(area), paint),
            Self::Ramp => {
                let step = area.size()[0] / f64::from(RAMP_TOP + 1);
                for level in 0..=RAMP_TOP {
                    let min = [area.min[0] + f64::from(level) * step, area.min[1]];
                    scene.fill(Path::rect(Rect { min, ..area }), Ink::Ramp(level));
                }
            }
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Key {
    pub swatch: Swatch,
    pub name: String,
    /// A share or a range, which follows the name in bold.
    pub figure: String,
}

impl Key {
    pub fn new(swatch: Swatch, name: impl Into<String>) -> Self {
        Self { swatch, name: name.into(), figure: String::new() }
    }

    pub fn with_figure(self, figure: String) -> Self {
        Self { figure, ..self }
    }
}

/// Sets keys in rows from `start`, wrapping to the sheet's left edge. Returns where they end below.
pub fn draw_keys(scene: &mut Scene, sheet: &Sheet, keys: &[Key], start: Point) -> f64 {
    let (gap, row) = (0.3 * sheet.em, 1.2 * sheet.em);
    let [mut x, mut top] = start;
    for key in keys {
        let swatch = key.swatch.width() * sheet.unit();
        let name = Text { ink: Ink::Text, ..sheet.caption(&key.name, start) };
        let name = sheet.shorten(name, sheet.size[0] - swatch - gap);
        let figure = Text { words: key.figure.clone(), bold: true, ..name.clone() };
        let name_ends = swatch + gap + sheet.width(&name);
        let width =
            name_ends + if key.figure.is_empty() { 0.0 } else { gap + sheet.width(&figure) };
        if x > 0.0 && x + width > sheet.size[0] {
            (x, top) = (0.0, top + row);
        }
        let middle = top + row / 2.0;
        key.swatch.draw(scene, [x + swatch / 2.0, middle], sheet.unit());
        scene.write(Text { at: [x + swatch + gap, middle], ..name });
        if !key.figure.is_empty() {
            scene.write(Text { at: [x + name_ends + gap, middle], ..figure });
        }
        x += width + 2.5 * gap;
    }
    top + row
}
