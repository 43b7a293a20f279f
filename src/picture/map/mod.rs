//! The map. [`MapContent`] says what to show, a [`Camera`] which part, and a [`MapGeometry`] draws it.

mod arcs;
mod basemap;
mod camera;
mod colouring;
mod content;
mod export;
mod focus;
mod geometry;
mod label_grid;
mod legend;
mod names;
mod relaxation;
mod stops;
#[cfg(test)]
mod tests;
mod tips;
mod vehicles;

pub use basemap::Basemap;
pub use camera::{Camera, Framing, Transform};
pub use colouring::{Colouring, speed_pen};
pub use content::{Change, MapContent, WeightedRoute};
pub use export::slide_of_map;
pub use focus::Focus;
pub use geometry::MapGeometry;
pub use names::short_name;
pub use relaxation::is_whole;
pub use tips::arc_tip;
pub use vehicles::{Activity, working_day};
