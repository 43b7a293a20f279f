//! The map.
//!
//! [`MapContent`] says what to show, a [`Camera`] which part, and a `Sketch` lays it out and draws
//! it. A `Hand` follows the pointer and the keys. All that is plain Rust; only `view` and `controls`
//! touch the browser.

mod arcs;
mod camera;
mod colouring;
mod content;
mod controls;
mod fingers;
mod hand;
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
mod view;

pub use camera::Camera;
pub use colouring::speed_pen;
pub use content::{MapContent, Share};
pub use lorries::{Activity, working_day};
pub use names::short_name;
pub use poster::Poster;
pub use tips::arc_tip;
pub use view::MapView;
