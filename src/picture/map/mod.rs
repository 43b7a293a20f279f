//! The map. [`MapContent`] says what to show, a [`Camera`] which part, and a [`MapGeometry`] draws it.

mod arcs;
mod basemap;
mod camera;
mod change;
mod colouring;
mod content;
mod driving;
mod export;
mod focus;
mod geometry;
mod label_grid;
#[cfg(test)]
mod label_tests;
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
pub use change::Change;
pub use colouring::Colouring;
pub use content::{MapContent, WeightedRoute};
pub use driving::{Driving, TRAFFIC, why_held_back};
pub use export::slide_of_map;
pub use focus::Focus;
pub use geometry::MapGeometry;
pub use names::short_name;
pub use relaxation::is_whole;
pub use tips::arc_tip;
pub use vehicles::working_day;
