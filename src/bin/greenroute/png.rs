//! A slide as a PNG.

use greenroute::internal::picture::Slide;
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::fontdb::Database;
use resvg::usvg::{FontdbResolver, Options, Resolvers, Tree};

/// Pixels for each unit of the slide, as in the page's own PNGs.
const SHARPNESS: f32 = 2.0;

/// The font that comes with the program has no "₂" for CO₂, so it is made from a "2".
const LOWERED_TWO: &str = r#"<tspan baseline-shift="-15%" font-size="65%">2</tspan>"#;

pub fn png(slide: &Slide) -> Option<Vec<u8>> {
    // A server may have no fonts at all, so one comes with the program. The system's add other scripts.
    let mut fonts = own_fonts();
    fonts.load_system_fonts();
    draw(slide, fonts)?.encode_png().ok()
}

fn own_fonts() -> Database {
    let mut fonts = Database::new();
    fonts.load_font_data(notosans::REGULAR_TTF.to_vec());
    fonts.load_font_data(notosans::BOLD_TTF.to_vec());
    fonts
}

fn draw(slide: &Slide, fonts: Database) -> Option<Pixmap> {
    let svg = slide.svg(&Slide::VIEWPORT).replace('₂', LOWERED_TWO);
    let resolvers = Resolvers { font: &FontdbResolver::new(|| fonts), ..Resolvers::default() };
    let tree = Tree::from_str(&svg, &Options::default(), &resolvers).ok()?;
    let size = tree.size().to_int_size().scale_by(SHARPNESS)?;
    let mut pixels = Pixmap::new(size.width(), size.height())?;
    resvg::render(&tree, Transform::from_scale(SHARPNESS, SHARPNESS), &mut pixels.as_mut());
    Some(pixels)
}

#[cfg(test)]
mod tests {
    use greenroute::internal::picture::Drawing;
    use greenroute::internal::picture::chart::Chart;

    use super::*;

    #[test]
    fn co2_is_not_drawn_as_a_missing_letter_where_the_system_has_no_fonts() {
        let titled = |title: &str| {
            let picture = Drawing::of(Chart::default());
            let slide = Slide { title: title.to_owned(), caption: String::new(), picture };
            draw(&slide, own_fonts()).unwrap()
        };
        let missing = titled("CO₃");
        assert!(titled("CO₄") == missing && titled("CO₂") != missing);
    }
}
