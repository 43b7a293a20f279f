//! A picture with its title, fit for a slide.

use super::geometry::Rect;
use super::ink::{Ink, Theme};
use super::path::Path;
use super::scene::{Drawing, Mark, Picture, Scene, Sheet, Text};
use super::svg;

#[derive(Clone, PartialEq)]
pub struct Slide {
    pub title: String,
    pub caption: String,
    pub picture: Drawing,
}

impl Picture for Slide {
    fn scene(&self, sheet: &Sheet) -> Scene {
        let (em, mut scene) = (sheet.em, Scene::default());
        let (margin, width) = (1.4 * em, sheet.size[0] - 2.8 * em);
        scene.fill(Path::rect(sheet.area()), Ink::Paper);
        let title = sheet.caption(&self.title, [margin, 1.6 * em]);
        let title = Text { size: 1.35 * em, ink: Ink::Text, bold: true, ..title };
        scene.write(sheet.shorten(title, width));

        let mut top = 2.9 * em;
        for line in wrap(&self.caption, |line| sheet.width(&sheet.caption(line, [0.0; 2])) <= width)
        {
            scene.write(sheet.caption(line, [margin, top + 0.1 * em]));
            top += 1.1 * em;
        }
        let size = [width, sheet.size[1] - top - 0.8 * em];
        let marks = self.picture.scene(&Sheet { size, ..*sheet }).marks;
        let window = Rect::new([margin, top], size);
        scene.marks.push(Mark::Inset { window, shift: window.min, marks });
        scene
    }
}

impl Slide {
    /// Its size and type, with text measured for want of a browser by an estimate.
    pub const SHEET: Sheet = Sheet::estimating([1280.0, 720.0], 22.0);

    /// It is always light, as most slides and all paper are.
    pub fn svg(&self, sheet: &Sheet) -> String {
        svg::document(&self.scene(sheet), sheet.size, &self.title, Theme::Light)
    }
}

fn wrap(words: &str, fits: impl Fn(&str) -> bool) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in words.split_whitespace() {
        match lines.last_mut() {
            Some(line) if fits(&format!("{line} {word}")) => *line += &format!(" {word}"),
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_caption_wraps_between_words() {
        assert_eq!(
            wrap("one two three four", |line| line.len() <= 9),
            ["one two", "three", "four"]
        );
    }
}
