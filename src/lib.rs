//! A solver for the Pollution-Routing Problem.

mod api;
mod formats;
mod generate;
mod geography;
mod model;
mod partition;
mod reference;
mod search;
mod speed;
mod studies;

pub use api::*;

/// What the command line, the page and the tests are built from. It may change in any release.
#[doc(hidden)]
pub mod internal {
    macro_rules! expose {
        ($($name:ident),*) => { $(pub mod $name { pub use crate::$name::*; })* };
    }
    expose!(formats, generate, geography, model, partition, reference, search, speed, studies);
}
