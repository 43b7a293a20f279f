//! A picture as a list of shapes, which the canvas and the SVG writer both follow.

use std::ops::Deref;
use std::rc::Rc;

use super::colour::{Colour, Paint, Pen};
use super::geometry::{Point, Rect, straight_line};
use super::path::Path;
use super::tip::Tip;

/// The page's font, so that pictures match it.
pub const FONT: &str = "-apple-system, BlinkMacSystemFont, 'Segoe UI', Roboto, 'Noto Sans', 'Liberation Sans', sans-serif";

/// The size at which a picture is drawn, and how to measure its text.
#[derive(Clone, Copy, Debug)]
pub struct Viewport {
    pub size: Point,
    /// The size of ordinary text. Everything else is in proportion to it.
    pub em: f64,
    /// The width of some words at size 1, plain or bold. Only a browser knows its fonts.
    pub measure: fn(&str, bool) -> f64,
}

/// A little more than most sans-serif fonts need.
fn estimated_width(words: &str, bold: bool) -> f64 {
    let width = |letter: char| match letter {
        ' ' | 'f' | 'i' | 'j' | 'l' | 'r' | 't' | 'I' | '.' | ',' | ':' | '-' | '\'' => 0.31,
        'm' | 'w' | 'M' | 'W' | '%' => 0.9,
        _ if letter.is_uppercase() => 0.72,
        _ => 0.57,
    };
    words.chars().map(width).sum::<f64>() * if bold { 1.08 } else { 1.0 }
}

impl Viewport {
    /// For where there is no browser to measure text.
    pub const fn estimating(size: Point, em: f64) -> Self {
        Self { size, em, measure: estimated_width }
    }

    pub fn area(&self) -> Rect {
        Rect::new([0.0; 2], self.size)
    }

    /// A pixel at the usual size of text.
    pub fn unit(&self) -> f64 {
        self.em / 16.0
    }

    /// Small words, as on an axis.
    pub fn caption(&self, words: impl Into<String>, at: Point) -> Text {
        let (size, colour, anchor) = (0.8 * self.em, Colour::Soft, Anchor::Start);
        Text { words: words.into(), at, size, colour, anchor, bold: false, halo: None }
    }

    pub fn width(&self, text: &Text) -> f64 {
        text.size * (self.measure)(&text.words, text.bold)
    }

    /// Cuts a text short, with an ellipsis, if it is wider than `room`.
    pub fn shorten(&self, mut text: Text, room: f64) -> Text {
        let mut letters = text.words.chars().count();
        while letters > 1 && self.width(&text) > room {
            letters = (letters - 1).min((letters as f64 * room / self.width(&text)) as usize + 1);
            text.words = text.words.chars().take(letters).chain(['…']).collect();
        }
        text
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    pub words: String,
    /// Halfway up the capitals, at the anchor.
    pub at: Point,
    pub size: f64,
    pub colour: Colour,
    pub anchor: Anchor,
    pub bold: bool,
    /// A rim that keeps the words legible over lines.
    pub halo: Option<Colour>,
}

impl Text {
    pub fn anchored(self, anchor: Anchor) -> Self {
        Self { anchor, ..self }
    }

    /// Bold, in this colour, and with a rim of paper.
    pub fn stressed(self, colour: Colour) -> Self {
        Self { colour, bold: true, halo: Some(Colour::Paper), ..self }
    }

    /// Worked out here, since programs that show slides ignore SVG's own ways to centre text.
    pub fn baseline(&self) -> f64 {
        self.at[1] + 0.35 * self.size
    }

    pub fn rim(&self) -> Option<Pen> {
        self.halo.map(|colour| Pen::new(colour.faded(0.92), 0.3 * self.size))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Fill(Path, Paint),
    Stroke(Path, Pen),
    Text(Text),
    /// Shapes that are moved by `shift` and then show only inside `window`.
    Inset {
        window: Rect,
        shift: Point,
        shapes: Vec<Shape>,
    },
}

/// An area that shows a tip, and can be picked by pointer or keyboard.
#[derive(Clone, Debug, PartialEq)]
pub struct Hotspot {
    pub area: Rect,
    /// Identifies it to the picture's owner.
    pub id: usize,
    pub tip: Tip,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    /// From the back to the front.
    pub shapes: Vec<Shape>,
    pub hotspots: Vec<Hotspot>,
}

impl Scene {
    pub fn fill(&mut self, path: Path, paint: impl Into<Paint>) {
        if !path.0.is_empty() {
            self.shapes.push(Shape::Fill(path, paint.into()));
        }
    }

    pub fn stroke(&mut self, path: Path, pen: Pen) {
        if !path.0.is_empty() {
            self.shapes.push(Shape::Stroke(path, pen));
        }
    }

    pub fn outlined(&mut self, path: Path, paint: impl Into<Paint>, pen: Pen) {
        self.fill(path.clone(), paint);
        self.stroke(path, pen);
    }

    pub fn write(&mut self, text: Text) {
        self.shapes.push(Shape::Text(text));
    }

    /// Adds another scene, cut to a window.
    pub fn clipped(&mut self, window: Rect, scene: Self) {
        self.shapes.push(Shape::Inset { window, shift: [0.0; 2], shapes: scene.shapes });
        self.hotspots.extend(scene.hotspots);
    }

    /// The index of the nearest hotspot, if any is within `reach`.
    pub fn hotspot_near(&self, point: Point, reach: f64) -> Option<usize> {
        let distances =
            self.hotspots.iter().map(|spot| straight_line(point, spot.area.nearest(point)));
        nearest(distances.enumerate(), reach)
    }

    #[cfg(test)]
    pub fn words(&self) -> Vec<&str> {
        fn of(shape: &Shape) -> Vec<&str> {
            match shape {
                Shape::Text(text) => vec![&text.words],
                Shape::Inset { shapes, .. } => shapes.iter().flat_map(of).collect(),
                _ => Vec::new(),
            }
        }
        self.shapes.iter().flat_map(of).collect()
    }
}

/// Of things and their distances, the nearest one within `reach`.
pub fn nearest<Thing>(things: impl Iterator<Item = (Thing, f64)>, reach: f64) -> Option<Thing> {
    let in_reach = things.filter(|(_, distance)| *distance <= reach);
    in_reach.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(thing, _)| thing)
}

/// Whatever can lay itself out at any size: in a panel, or on a slide.
pub trait Picture {
    fn scene(&self, viewport: &Viewport) -> Scene;
}

/// A shared picture of any kind. Two are equal if they are the same one.
#[derive(Clone)]
pub struct Drawing(Rc<dyn Picture>);

impl Drawing {
    pub fn of(picture: impl Picture + 'static) -> Self {
        Self(Rc::new(picture))
    }
}

impl Deref for Drawing {
    type Target = dyn Picture;

    fn deref(&self) -> &Self::Target {
        &*self.0
    }
}

impl PartialEq for Drawing {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_name_is_cut_to_its_room_and_a_short_one_is_not() {
        let measure = |words: &str, _| 0.55 * words.chars().count() as f64;
        let viewport = Viewport { size: [100.0; 2], em: 16.0, measure };
        let cut =
            |words: &str, room| viewport.shorten(viewport.caption(words, [0.0; 2]), room).words;
        assert_eq!(cut("Ely", 60.0), "Ely");
        assert_eq!(cut("Llanfairpwllgwyngyll", 60.0), "Llanfai…");
        assert_eq!(cut(&"é".repeat(10_000), 0.0), "é…");
    }
}
