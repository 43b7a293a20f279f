//! Getting an instance onto the page: reading a file, asking for what it lacks, or making one up.

mod answers;
mod attachments;
mod chip;
mod columns;
mod dialog;
mod file;
mod generator;
mod matrix;
mod model_form;
mod objective;
mod pending;
mod receive;
mod solution;

pub use attachments::fleet_button;
pub use chip::DistanceChip;
pub use dialog::FileDialog;
pub use file::{download_template, open_sources};
pub use generator::Generator;
pub use matrix::MatrixDialog;
pub use model_form::ModelForm;
pub use pending::review_source;
pub use receive::{fetch, receive};
