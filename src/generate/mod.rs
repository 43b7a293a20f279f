//! Random instances. A seed fixes each one, on every platform.

mod area;
mod examples;
mod fleet;
mod paraiba;
mod recipe;
mod windows;

pub use area::Area;
pub use examples::{EXAMPLES, Example, from_eight};
pub use fleet::example_fleet;
pub use recipe::{Recipe, between_towns};
pub use windows::{Windows, with_windows};

use crate::model::MAX_CUSTOMERS;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum GenerateError {
    #[error("the number of customers is {0}, but must be from 1 to {MAX_CUSTOMERS}")]
    Size(usize),
    #[error(
        "no depot has {0} towns within a day's round trip: ask for fewer customers or another layout"
    )]
    TooFewTowns(usize),
    #[error("windows need a working day, and this instance has neither units nor a closing time")]
    NoWorkingDay,
    #[error("no window fits {0}: going there, serving it and coming back takes more than the day")]
    TooFar(String),
}

type Rng = rand::rngs::Xoshiro256PlusPlus;
