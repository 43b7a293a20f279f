//! The map. [`MapContent`] says what to show, a [`Camera`] which part, and a [`Sketch`] draws it.

mod arcs;
mod camera;
mod colouring;
mod content;
mod focus;
mod keys;
mod land;
mod lorries;
mod names;
mod placement;
mod poster;
mod shares;
mod sketch;
mod stops;
#[cfg(test)]
mod tests;
mod tips;

pub use camera::{Camera, Framing, Lens};
pub use colouring::{Colouring, speed_pen};
pub use content::{Change, MapContent, Share};
pub use focus::Focus;
pub use land::Land;
pub use lorries::{Activity, working_day};
pub use names::short_name;
pub use poster::poster_slide;
pub use shares::is_whole;
pub use sketch::Sketch;
pub use tips::arc_tip;
