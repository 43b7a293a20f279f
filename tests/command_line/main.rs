//! The command line, through the real binary.

mod anywhere;
mod benchmark_files;
#[path = "../support/files.rs"]
mod files;
mod other_commands;
mod other_files;
mod own_tables;
mod pictures;
mod program;
mod saved_work;
mod seeds;
mod solve;
mod traffic;
