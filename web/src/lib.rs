//! The greenroute page and its worker.
//!
//! Imports run one way, down this list:
//!
//! - [`app`] lays out the page.
//! - [`inspectors`], [`whatif`], [`keep`] and [`lessons`] fill its panels.
//! - [`open`] brings in an instance.
//! - [`drawing`] paints maps and charts.
//! - [`session`] holds the state that they all share, and the actions that change it.
//! - [`story`] tells a step of the search in words.
//! - [`worker`] carries commands to the solver's workers and their answers back.
//! - [`run`] steps a search forward and back. It knows nothing of the browser.
//! - [`widgets`] are small tools for every view.

pub mod app;
pub mod drawing;
pub mod inspectors;
pub mod keep;
pub mod lessons;
pub mod open;
pub mod run;
pub mod session;
pub mod story;

pub mod whatif;
pub mod widgets;
pub mod worker;

use greenroute::internal::text;
