//! Offering a slide as a file.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use gloo_utils::window;
use yew::prelude::*;

use super::{Picture, Slide, Theme, Viewport, canvas};
use crate::widgets::download;

/// A PNG has this many pixels for each unit, which makes it 2560 by 1440.
const DENSITY: f64 = 2.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ImageFormat {
    Svg,
    Png,
}

pub fn save_slide(slide: &Slide, format: ImageFormat) {
    let (viewport, stem) =
        (Viewport { measure: canvas::measure, ..Slide::VIEWPORT }, file_stem(&slide.title));
    match format {
        ImageFormat::Svg => {
            download(&format!("{stem}.svg"), "image/svg+xml", slide.svg(&viewport).as_bytes())
        }
        ImageFormat::Png => match png(slide, &viewport) {
            Some(png) => download(&format!("{stem}.png"), "image/png", &png),
            None => {
                let advice = "This browser would not make a PNG. Save an SVG instead.";
                window().alert_with_message(advice).ok();
            }
        },
    }
}

/// A button for each format.
pub fn save_buttons(slide: &Slide) -> Html {
    let button = |(format, name): (ImageFormat, &'static str)| {
        let slide = slide.clone();
        let label = format!("Save “{}” as {name}", slide.title);
        html! {
            <button class="quiet" aria-label={label.clone()} title={label}
                onclick={move |_| save_slide(&slide, format)}>{name}</button>
        }
    };
    let formats = [(ImageFormat::Svg, "SVG"), (ImageFormat::Png, "PNG")];
    html! { <span class="save-buttons">{for formats.map(button)}</span> }
}

fn png(slide: &Slide, viewport: &Viewport) -> Option<Vec<u8>> {
    let canvas = canvas::blank()?;
    canvas::paint(&canvas, &slide.scene(viewport), viewport.size, DENSITY, Theme::Light);
    STANDARD.decode(canvas.to_data_url().ok()?.strip_prefix("data:image/png;base64,")?).ok()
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
}
