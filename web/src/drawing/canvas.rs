//! A scene as pixels.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::f64::consts::TAU;

use gloo_utils::document;
use js_sys::Array;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use super::colour::{Paint, Pen, Theme};
use super::geometry::Point;
use super::path::{Path, PathSegment};
use super::scene::{Anchor, FONT, Scene, Shape, Text};

/// The widths of this many texts are remembered: every name of the largest instance, and more.
const REMEMBERED_WIDTHS: usize = 8000;
const MEASURED_SIZE: f64 = 100.0;

/// Replaces what a canvas shows. It gets `density` pixels for each unit of `size`.
pub fn paint(canvas: &HtmlCanvasElement, scene: &Scene, size: Point, density: f64, theme: Theme) {
    let [width, height] = size.map(|side| (side * density).round().max(1.0));
    if [canvas.width(), canvas.height()] != [width as u32, height as u32] {
        canvas.set_width(width as u32);
        canvas.set_height(height as u32);
    }
    let Some(context) = context_of(canvas) else { return };
    context.set_transform(width / size[0], 0.0, 0.0, height / size[1], 0.0, 0.0).ok();
    context.clear_rect(0.0, 0.0, size[0], size[1]);
    context.set_line_cap("round");
    context.set_line_join("round");
    if let Err(error) = (Painter { context, theme }).shapes(&scene.shapes) {
        web_sys::console::error_1(&error);
    }
}

/// A canvas that is not on the page.
pub fn blank() -> Option<HtmlCanvasElement> {
    document().create_element("canvas").ok()?.dyn_into().ok()
}

/// The width of some words at size 1. Asking the browser is slow, and a map asks at every frame.
pub fn measure(words: &str, bold: bool) -> f64 {
    thread_local! {
        static RULER: Option<CanvasRenderingContext2d> = blank().as_ref().and_then(context_of);
        static WIDTHS: RefCell<[BTreeMap<String, f64>; 2]> = RefCell::default();
    }
    let ask = |ruler: &CanvasRenderingContext2d| {
        ruler.set_font(&font(MEASURED_SIZE, bold));
        ruler.measure_text(words).ok().map(|metrics| metrics.width() / MEASURED_SIZE)
    };
    WIDTHS.with_borrow_mut(|widths| {
        let widths = &mut widths[usize::from(bold)];
        if let Some(&width) = widths.get(words) {
            return width;
        }
        if widths.len() >= REMEMBERED_WIDTHS {
            widths.clear();
        }
        let width = RULER.with(|ruler| ruler.as_ref().and_then(ask)).unwrap_or_default();
        widths.insert(words.to_owned(), width);
        width
    })
}

fn context_of(canvas: &HtmlCanvasElement) -> Option<CanvasRenderingContext2d> {
    canvas.get_context("2d").ok()??.dyn_into().ok()
}

fn font(size: f64, bold: bool) -> String {
    format!("{} {size:.1}px {FONT}", if bold { "bold" } else { "normal" })
}

struct Painter {
    context: CanvasRenderingContext2d,
    theme: Theme,
}

impl Painter {
    fn shapes(&self, shapes: &[Shape]) -> Result<(), JsValue> {
        let context = &self.context;
        for shape in shapes {
            match shape {
                Shape::Fill(path, paint) => {
                    self.set_fill(*paint);
                    self.trace(path, || context.fill())?;
                }
                Shape::Stroke(path, pen) => {
                    self.set_stroke(*pen)?;
                    self.trace(path, || context.stroke())?;
                }
                Shape::Text(text) => self.write(text)?,
                Shape::Inset { window, shift, shapes } => {
                    context.save();
                    let painted = self
                        .trace(&Path::rect(*window), || context.clip())
                        .and_then(|()| context.translate(shift[0], shift[1]))
                        .and_then(|()| self.shapes(shapes));
                    context.restore();
                    painted?;
                }
            }
        }
        Ok(())
    }

    fn set_fill(&self, paint: Paint) {
        self.context.set_fill_style_str(&paint.colour.css(self.theme));
        self.context.set_global_alpha(paint.opacity);
    }

    fn set_stroke(&self, pen: Pen) -> Result<(), JsValue> {
        self.context.set_stroke_style_str(&pen.paint.colour.css(self.theme));
        self.context.set_global_alpha(pen.paint.opacity);
        self.context.set_line_width(pen.width);
        let pattern: Array = pen.pattern().into_iter().flatten().map(JsValue::from).collect();
        self.context.set_line_dash(&pattern)
    }

    fn trace(&self, path: &Path, finish: impl Fn()) -> Result<(), JsValue> {
        let context = &self.context;
        context.begin_path();
        for segment in &path.0 {
            match *segment {
                PathSegment::Move([x, y]) => context.move_to(x, y),
                PathSegment::Line([x, y]) => context.line_to(x, y),
                PathSegment::Bend { control, to } => {
                    context.quadratic_curve_to(control[0], control[1], to[0], to[1]);
                }
                PathSegment::Circle { centre: [x, y], radius } => {
                    context.move_to(x + radius, y);
                    context.arc(x, y, radius.max(0.0), 0.0, TAU)?;
                }
                PathSegment::Close => context.close_path(),
            }
        }
        finish();
        Ok(())
    }

    fn write(&self, text: &Text) -> Result<(), JsValue> {
        self.context.set_font(&font(text.size, text.bold));
        self.context.set_text_align(match text.anchor {
            Anchor::Start => "left",
            Anchor::Middle => "center",
            Anchor::End => "right",
        });
        if let Some(rim) = text.rim() {
            self.set_stroke(rim)?;
            self.context.stroke_text(&text.words, text.at[0], text.baseline())?;
        }
        self.set_fill(text.colour.into());
        self.context.fill_text(&text.words, text.at[0], text.baseline())
    }
}
