//! A slide as a PNG.

use greenroute::internal::picture::Slide;
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{FontdbResolver, Options, Resolvers, Tree, fontdb};

/// Pixels for each unit of the slide, as in the page's own PNGs.
const SHARPNESS: f32 = 2.0;

pub fn png(slide: &Slide) -> Option<Vec<u8>> {
    // A server may have no fonts at all, so one comes with the program. The system's add other scripts.
    let mut fonts = fontdb::Database::new();
    fonts.load_font_data(notosans::REGULAR_TTF.to_vec());
    fonts.load_font_data(notosans::BOLD_TTF.to_vec());
    fonts.load_system_fonts();
    let resolvers = Resolvers { font: &FontdbResolver::new(|| fonts), ..Resolvers::default() };
    let tree = Tree::from_str(&slide.svg(&Slide::SHEET), &Options::default(), &resolvers).ok()?;
    let size = tree.size().to_int_size().scale_by(SHARPNESS)?;
    let mut pixels = Pixmap::new(size.width(), size.height())?;
    resvg::render(&tree, Transform::from_scale(SHARPNESS, SHARPNESS), &mut pixels.as_mut());
    pixels.encode_png().ok()
}
