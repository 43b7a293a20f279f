//! Files in and out. Bytes come in, the format is told from their content, and text goes out.
//!
//! Start at `reading.rs`. Each reader makes a `Draft` of what its file says; `adjust` then applies
//! the user's choices and checks the result. No file here imports from this one.

mod adjust;
mod clock;
mod columns;
mod detect;
mod distances;
mod draft;
mod durations;
mod error;
mod fleet;
mod fleet_file;
mod history;
mod json;
mod lines;
mod matrix;
mod metric;
mod names;
mod number;
mod options;
mod orlib;
mod points;
mod prplib;
mod reading;
mod solomon;
mod solution;
mod table;
mod text;
mod tsv;
mod vroom;
mod vrplib;
mod workbook;

pub use adjust::adjust;
pub use clock::clock_time;
pub use columns::{ColumnChoice, Role, Unit};
pub use error::{Question, ReadError};
pub use history::{HistoryPoint, write_history};
pub use json::{StoredInstance, explain_json_error, write_json_instance};
pub use metric::{DEFAULT_DETOUR, metric_distance, metric_matrix};
pub use names::Named;
pub use number::DecimalMark;
pub use options::{Attachment, Choice, Depot, Note, ReadOptions, Reading, UnitScale};
pub use prplib::write_prplib;
pub use reading::{Document, adjust_with_files, preview, read, read_instance, read_solution};
pub use solution::{
    MadeBy, PlanFormat, Provenance, Solution, csv_cell, write_json_plan, write_plan,
};
pub use table::{ColumnPreview, SPREADSHEET_TEMPLATE, TablePreview, preview_table};
pub use text::{MAX_FILE_BYTES, check_file_size};
pub use workbook::{is_workbook, unpack_workbook};
