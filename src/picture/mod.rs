//! Maps and charts, apart from any screen.
//!
//! A [`Picture`] lays itself out as a [`Scene`]. `svg` writes a scene as a file, and the page paints
//! the same scene on a canvas.

pub mod chart;
pub mod colour;
mod convergence;
mod front;
pub mod geometry;
pub mod legend;
pub mod map;
pub mod path;
mod same;
pub mod scene;
mod silhouette;
pub mod slide;
mod speed_chart;
pub mod svg;
mod tip;

pub use chart::{Axis, Chart, Series, Style};
pub use colour::{Colour, Pen, Theme};
pub use convergence::{BestAtTime, convergence_chart};
pub use front::{FRONT_TITLE, front_chart, front_figures};
pub use same::Same;
pub use scene::{Anchor, Drawing, Hotspot, Picture, Scene, Text, Viewport};
pub use slide::Slide;
pub use speed_chart::{fleet_chart, speed_chart};
pub use tip::Tip;
