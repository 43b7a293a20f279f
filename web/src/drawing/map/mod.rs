//! The interactive map: panning, zooming, pointing and dragging.
//!
//! `pointer` and `presses` interpret the input in plain Rust. Only `view` and `controls` touch the
//! browser.

mod controls;
mod pointer;
mod presses;
mod view;

pub use greenroute::internal::picture::map::*;
pub use view::MapView;
