//! A scene as an SVG document. Words stay text, so that they can be edited on the slide.

use super::colour::{Paint, Pen, Theme};
use super::geometry::Point;
use super::path::{Path, PathSegment};
use super::scene::{Anchor, FONT, Scene, Shape, Text};

pub fn document(scene: &Scene, [width, height]: Point, title: &str, theme: Theme) -> String {
    let mut writer = Writer { theme, body: String::new(), clips: 0 };
    writer.shapes(&scene.shapes);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"{FONT}\" stroke-linecap=\"round\" \
         stroke-linejoin=\"round\">\n<title>{}</title>\n{}</svg>\n",
        escape(title),
        writer.body
    )
}

struct Writer {
    theme: Theme,
    body: String,
    clips: usize,
}

impl Writer {
    fn shapes(&mut self, shapes: &[Shape]) {
        for shape in shapes {
            match shape {
                Shape::Fill(path, paint) => self.path(path, &self.paint("fill", *paint)),
                Shape::Stroke(path, pen) => self.path(path, &self.pen(*pen)),
                Shape::Text(text) => {
                    if let Some(rim) = text.rim() {
                        self.text(text, &format!("aria-hidden=\"true\" {}", self.pen(rim)));
                    }
                    self.text(text, &self.paint("fill", text.colour.into()));
                }
                Shape::Inset { window, shift, shapes } => {
                    self.clips += 1;
                    self.body += &format!(
                        "<clipPath id=\"window{id}\"><path d=\"{}\"/></clipPath>\n\
                         <g clip-path=\"url(#window{id})\"><g transform=\"translate({})\">\n",
                        outline(&Path::rect(*window)),
                        pair(*shift),
                        id = self.clips,
                    );
                    self.shapes(shapes);
                    self.body += "</g></g>\n";
                }
            }
        }
    }

    fn path(&mut self, path: &Path, look: &str) {
        self.body += &format!("<path d=\"{}\" {look}/>\n", outline(path));
    }

    fn text(&mut self, text: &Text, look: &str) {
        let anchor = match text.anchor {
            Anchor::Start => "start",
            Anchor::Middle => "middle",
            Anchor::End => "end",
        };
        self.body += &format!(
            "<text x=\"{:.1}\" y=\"{:.1}\" font-size=\"{:.1}\" font-weight=\"{}\" \
             text-anchor=\"{anchor}\" {look}>{}</text>\n",
            text.at[0],
            text.baseline(),
            text.size,
            if text.bold { "bold" } else { "normal" },
            escape(&text.words)
        );
    }

    fn paint(&self, part: &str, Paint { colour, opacity }: Paint) -> String {
        let colour = format!("{part}=\"{}\"", colour.css(self.theme));
        if opacity < 1.0 { format!("{colour} {part}-opacity=\"{opacity:.2}\"") } else { colour }
    }

    fn pen(&self, pen: Pen) -> String {
        let dashes =
            pen.pattern().map(|pattern| format!(" stroke-dasharray=\"{}\"", pair(pattern)));
        let paint = self.paint("stroke", pen.paint);
        format!(
            "fill=\"none\" {paint} stroke-width=\"{:.2}\"{}",
            pen.width,
            dashes.unwrap_or_default()
        )
    }
}

fn outline(path: &Path) -> String {
    let command = |segment: &PathSegment| match *segment {
        PathSegment::Move(to) => format!("M{}", pair(to)),
        PathSegment::Line(to) => format!("L{}", pair(to)),
        PathSegment::Bend { control, to } => format!("Q{} {}", pair(control), pair(to)),
        PathSegment::Circle { centre: [x, y], radius } => {
            let (west, east, radii) =
                (pair([x - radius, y]), pair([x + radius, y]), pair([radius; 2]));
            format!("M{west}A{radii} 0 0 1 {east}A{radii} 0 0 1 {west}Z")
        }
        PathSegment::Close => "Z".to_owned(),
    };
    path.0.iter().map(command).collect()
}

fn pair([x, y]: Point) -> String {
    format!("{x:.2} {y:.2}")
}

/// Names come from users' files. XML has no way at all to write most control characters.
fn escape(words: &str) -> String {
    let forbidden = |letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}');
    words.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace(forbidden, " ")
}

#[cfg(test)]
mod tests {
    use super::super::{Colour, Viewport};
    use super::*;

    #[test]
    fn names_stay_text() {
        let mut scene = Scene::default();
        scene.write(Viewport::estimating([9.0; 2], 16.0).caption("<b>x</b> & \u{1}y", [0.0; 2]));
        let svg = document(&scene, [9.0; 2], "</title><script>", Theme::Light);
        assert!(svg.contains(">&lt;b&gt;x&lt;/b&gt; &amp;  y</text>"), "{svg}");
        assert!(svg.contains("<title>&lt;/title&gt;&lt;script&gt;</title>"), "{svg}");
    }

    #[test]
    fn a_pen_keeps_its_colour_width_and_dashes() {
        let mut scene = Scene::default();
        let pen = Pen::new(Colour::OtherSpeed, 2.0).dashed().faded(0.5);
        scene.stroke(Path::line([[0.0, 1.0], [2.0, 3.0]]), pen);
        let path = "<path d=\"M0.00 1.00L2.00 3.00\" fill=\"none\" stroke=\"#1467e0\" \
                    stroke-opacity=\"0.50\" stroke-width=\"2.00\" stroke-dasharray=\"4.00 4.40\"/>";
        assert!(document(&scene, [9.0; 2], "", Theme::Light).contains(path));
    }
}
