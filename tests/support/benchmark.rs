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

/// The files of the standard sets that the tests know. The folder may hold others too.
pub fn standard_files() -> Vec<String> {
    let mut files = Vec::new();
    for size in [10, 15, 20, 25, 50, 75, 100, 150, 200] {
        for number in 1..=if size % 100 == 0 { 14 } else { 20 } {
            let name = format!("UK{size}_{number:02}");
            files.push(format!("prplib/{name}.txt"));
            if matches!(size, 10 | 100 | 200) {
                files.extend(["B", "C"].map(|set| format!("kramer/{name}-{set}.txt")));
            }
        }
    }
    for (family, last) in [("C1", 9), ("C2", 8), ("R1", 12), ("R2", 11), ("RC1", 8), ("RC2", 8)] {
        files.extend((1..=last).map(|number| format!("solomon/{family}{number:02}.txt")));
    }
    files.extend((1..=14).map(|number| format!("cmt/CMT{number}.vrp")));
    files.extend((1..=20).map(|number| format!("golden/Golden_{number}.vrp")));
    let large = ["X-n101-k25", "X-n200-k36", "X-n502-k39", "X-n1001-k43", "C1_10_1", "R1_10_1"];
    files.extend(large.map(|name| format!("large/{name}.vrp")));
    files
}
