//! Gives the page and its worker one fingerprint of the sources that they were built from. Only
//! `scripts/package` gives the worker's files new names, so elsewhere a page may meet another's worker.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::{fs, io};

/// Whatever the two binaries have to agree on.
const SHARED: [&str; 4] = ["../src", "src/reader", "src/run", "src/worker"];

fn main() -> io::Result<()> {
    let mut hasher = DefaultHasher::new();
    for folder in SHARED {
        println!("cargo::rerun-if-changed={folder}");
        absorb(Path::new(folder), &mut hasher)?;
    }
    println!("cargo::rustc-env=GREENROUTE_BUILD={:016x}", hasher.finish());
    Ok(())
}

fn absorb(path: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    if !path.is_dir() {
        return fs::read(path).map(|bytes| bytes.hash(hasher));
    }
    let entries = fs::read_dir(path)?.map(|entry| entry.map(|entry| entry.path()));
    let mut paths = entries.collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    paths.iter().try_for_each(|path| absorb(path, hasher))
}
