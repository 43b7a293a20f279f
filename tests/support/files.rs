//! Where the tests find their files.

mod benchmark;

use std::path::{Path, PathBuf};

pub use benchmark::{benchmark, standard_files};

pub fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(name)
}
