//! The interactive map: panning, zooming, pointing and dragging.
//!
//! `pointer` and `presses` interpret the input in plain Rust. Only the other files touch the
//! browser.

mod controls;
mod pointer;
mod presses;
mod view;
mod world;

pub use greenroute::internal::picture::map::*;
pub use view::MapView;
