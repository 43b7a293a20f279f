//! The public benchmark files, which are not part of the project.

use std::io::Write;
use std::path::{Path, PathBuf};

/// A path from the folder of public benchmark files. Without that folder, it reports a skip.
pub fn benchmark(path: &str) -> Option<PathBuf> {
    let folder = std::env::var_os("GREENROUTE_INSTANCES").filter(|folder| !folder.is_empty());
    if folder.is_none() {
        // The test harness would hide what `eprintln!` writes.
        let test = std::thread::current().name().unwrap_or_default().to_owned();
        let _ = writeln!(std::io::stderr(), "skipped {test}: GREENROUTE_INSTANCES is not set");
    }
    folder.map(|folder| Path::new(&folder).join(path))
}
