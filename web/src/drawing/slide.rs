//! A picture with its title, saved as a file that is fit for a slide.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use yew::prelude::*;

use super::geometry::{Point, Rect};
use super::ink::{Ink, Theme};
use super::path::Path;
use super::scene::{Drawing, Mark, Picture, Scene, Sheet, Text};
use super::{canvas, svg};
use crate::widgets::download;

const SIZE: Point = [1280.0, 720.0];
const EM: f64 = 22.0;
/// A PNG has this many pixels for each unit, which makes it 2560 by 1440.
const DENSITY: f64 = 2.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Svg,
    Png,
}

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
    /// Offers the slide as a download. It is always light, as most slides and all paper are.
    pub fn save(&self, format: Format) {
        let scene = self.scene(&Sheet { size: SIZE, em: EM, measure: canvas::measure });
        let stem = file_stem(&self.title);
        match format {
            Format::Svg => {
                let svg = svg::document(&scene, SIZE, &self.title, Theme::Light);
                download(&format!("{stem}.svg"), "image/svg+xml", svg.as_bytes());
            }
            Format::Png => match png(&scene) {
                Some(png) => download(&format!("{stem}.png"), "image/png", &png),
                None => {
                    let advice = "This browser would not make a PNG. Save an SVG instead.";
                    web_sys::window().map(|window| window.alert_with_message(advice));
                }
            },
        }
    }

    /// A button for each format.
    pub fn buttons(&self) -> Html {
        let button = |(format, name): (Format, &'static str)| {
            let slide = self.clone();
            let label = format!("Save “{}” as {name}", self.title);
            html! {
                <button class="quiet" aria-label={label.clone()} title={label}
                    onclick={move |_| slide.save(format)}>{name}</button>
            }
        };
        let formats = [(Format::Svg, "SVG"), (Format::Png, "PNG")];
        html! { <span class="save-buttons">{for formats.map(button)}</span> }
    }
}

fn png(scene: &Scene) -> Option<Vec<u8>> {
    let canvas = canvas::blank()?;
    canvas::paint(&canvas, scene, SIZE, DENSITY, Theme::Light);
    STANDARD.decode(canvas.to_data_url().ok()?.strip_prefix("data:image/png;base64,")?).ok()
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

fn file_stem(title: &str) -> String {
    let title: String = title.to_lowercase().replace('₂', "2").chars().take(60).collect();
    let words =
        title.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
    ["greenroute"].into_iter().chain(words).collect::<Vec<_>>().join("-")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_title_makes_a_plain_file_name() {
        assert_eq!(file_stem("../UK10_01: CO₂ <b>"), "greenroute-uk10-01-co2-b");
        assert_eq!(file_stem(""), "greenroute");
    }

    #[test]
    fn a_caption_wraps_between_words() {
        assert_eq!(
            wrap("one two three four", |line| line.len() <= 9),
            ["one two", "three", "four"]
        );
    }
}
