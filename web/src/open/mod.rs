//! Getting an instance onto the page: reading a file, asking for what it lacks, or making one up.

mod answers;
mod chip;
mod file;
mod generator;
mod objective;
mod questions;
mod reading;
mod solution;

pub use chip::ReadingChip;
pub use file::{download_template, read_source};
pub use generator::Generator;
pub use questions::Questions;
pub use reading::Reading;
