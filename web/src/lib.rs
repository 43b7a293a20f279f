//! The greenroute page and its worker.
//!
//! Imports run one way, down this list:
//!
//! - `app` lays out the page.
//! - `inspectors`, `whatif`, `persistence` and `lessons` fill its panels.
//! - `open` brings in an instance.
//! - `drawing` paints maps and charts.
//! - `session` holds the state that they all share, and the actions that change it.
//! - `story` tells a step of the search in words.
//! - `reader` reads files, in workers that are loaded when they are needed.
//! - `worker` carries commands to the solver's workers and their answers back.
//! - `run` steps a search forward and back. It knows nothing of the browser.
//! - `widgets` are small tools for every view.

mod app;
mod drawing;
mod inspectors;
mod lessons;
mod open;
mod persistence;
mod reader;
mod run;
mod session;
pub mod story;
mod whatif;
mod widgets;
mod worker;

use greenroute::internal::text;

pub use app::start;
pub use reader::{serve_reader, serve_workbooks};
pub use worker::serve;
