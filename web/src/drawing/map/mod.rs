//! The solver's map, brought to life.
//!
//! A `Hand` follows the pointer and the keys, in plain Rust. Only `view` and `controls` touch the
//! browser.

mod controls;
mod fingers;
mod hand;
mod view;

pub use greenroute::internal::picture::map::*;
pub use view::MapView;
