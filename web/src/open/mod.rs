//! Getting an instance onto the page: reading a file, asking for what it lacks, or making one up.

mod answers;
mod file;
mod generator;
mod objective;
mod questions;
mod reading;
mod solution;

pub use file::{download_template, read_source};
pub use generator::Generator;
pub use questions::Questions;
pub use reading::{Reading, ReadingChip};
