//! Maps and charts, apart from any screen.
//!
//! A [`Picture`] lays itself out as a [`Scene`]. `svg` writes a scene as a file, and the page paints
//! the same scene on a canvas.

pub mod chart;
mod descent;
mod front;
pub mod geometry;
pub mod ink;
pub mod legend;
pub mod map;
pub mod path;
mod same;
pub mod scene;
pub mod slide;
mod speed_chart;
pub mod svg;
mod tip;

pub use chart::{Axis, Chart, Series, Style};
pub use descent::{Foothold, descent_chart};
pub use front::{FRONT_TITLE, front_chart, front_figures};
pub use ink::{Ink, Pen, Theme};
pub use same::Same;
pub use scene::{Anchor, Drawing, Picture, Scene, Sheet, Spot, Text};
pub use slide::Slide;
pub use speed_chart::speed_chart;
pub use tip::Tip;
