//! A picture with its title, fit for a slide.

use super::colour::{Colour, Theme};
use super::geometry::Rect;
use super::path::Path;
use super::scene::{Drawing, Picture, Scene, Shape, Text, Viewport};
use super::svg;

#[derive(Clone, PartialEq)]
pub struct Slide {
    pub title: String,
    pub caption: String,
    pub picture: Drawing,
}

impl Picture for Slide {
    fn scene(&self, viewport: &Viewport) -> Scene {
        let (em, mut scene) = (viewport.em, Scene::default());
        let (margin, width) = (1.4 * em, viewport.size[0] - 2.8 * em);
        scene.fill(Path::rect(viewport.area()), Colour::Paper);
        let title = viewport.caption(&self.title, [margin, 1.6 * em]);
        let title = Text { size: 1.35 * em, colour: Colour::Text, bold: true, ..title };
        scene.write(viewport.shorten(title, width));

        let mut top = 2.9 * em;
        for line in
            wrap(&self.caption, |line| viewport.width(&viewport.caption(line, [0.0; 2])) <= width)
        {
            scene.write(viewport.caption(line, [margin, top + 0.1 * em]));
            top += 1.1 * em;
        }
        let size = [width, viewport.size[1] - top - 0.8 * em];
        let shapes = self.picture.scene(&Viewport { size, ..*viewport }).shapes;
        let window = Rect::new([margin, top], size);
        scene.shapes.push(Shape::Inset { window, shift: window.min, shapes });
        scene
    }
}

impl Slide {
    /// A slide's size and text size. Text widths are estimates, as there may be no browser.
    pub const VIEWPORT: Viewport = Viewport::estimating([1280.0, 720.0], 22.0);

    /// It is always light, as most slides and all paper are.
    pub fn svg(&self, viewport: &Viewport) -> String {
        svg::document(&self.scene(viewport), viewport.size, &self.title, Theme::Light)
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
