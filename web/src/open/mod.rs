//! Getting an instance onto the page: reading a file, asking for what it lacks, or making one up.

mod answers;
mod chip;
mod file;
mod generator;
mod model_form;
mod objective;
mod questions;
mod solution;

pub use chip::DistanceChip;
pub use file::{download_template, read_source};
pub use generator::Generator;
pub use model_form::ModelForm;
pub use questions::Questions;
