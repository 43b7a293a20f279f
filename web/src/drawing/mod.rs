//! Maps and charts.
//!
//! A [`Picture`] lays itself out as a [`Scene`], in plain Rust. `canvas` paints a scene on the page
//! or into a PNG, and `svg` writes the same scene as a file.

mod canvas;
pub mod chart;
mod convergence;
mod day;
mod figure;
pub mod geometry;
mod ink;
pub mod legend;
mod main_map;
pub mod map;
pub mod path;
mod plan_map;
mod scene;
mod slide;
mod speed_chart;
mod surface;
mod svg;
mod tooltip;

pub use chart::{Axis, Chart, Series, Style};
pub use convergence::{Convergence, convergence_slide};
pub use figure::Figure;
pub use ink::{Ink, Pen};
pub use main_map::{Map, map_slide};
pub use plan_map::PlanMap;
pub use scene::{Anchor, Drawing, Picture, Scene, Sheet, Spot, Text};
pub use slide::{Format, Slide};
pub use speed_chart::speed_chart;
pub use tooltip::Tip;
