//! Runs the binary as a user would, in the folder of fixtures.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use serde_json::Value;

use crate::files::fixture;

pub struct Program {
    pub command: Command,
    input: String,
}

/// The words must hold no path that might have a space: those are added with `path`.
pub fn greenroute(words: &str) -> Program {
    let mut command = Command::new(env!("CARGO_BIN_EXE_greenroute"));
    command.current_dir(fixture("")).args(words.split_whitespace());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    Program { command, input: String::new() }
}

/// An empty folder of this test's own.
pub fn scratch() -> PathBuf {
    let test = std::thread::current().name().unwrap().replace("::", "-");
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(test);
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

impl Program {
    pub fn path(mut self, path: impl AsRef<Path>) -> Self {
        self.command.arg(std::path::absolute(path).unwrap());
        self
    }

    pub fn words(mut self, words: &str) -> Self {
        self.command.args(words.split_whitespace());
        self
    }

    pub fn input(self, input: &str) -> Self {
        Self { input: input.to_owned(), ..self }
    }

    /// Standard output and standard error, after checking the exit status.
    #[track_caller]
    pub fn exits(mut self, status: i32) -> (String, String) {
        let mut child = self.command.spawn().unwrap();
        child.stdin.take().unwrap().write_all(self.input.as_bytes()).unwrap();
        let Output { status: ended, stdout, stderr } = child.wait_with_output().unwrap();
        let [stdout, stderr] = [stdout, stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(ended.code(), Some(status), "{:?}\n{stderr}", self.command);
        (stdout, stderr)
    }

    #[track_caller]
    pub fn output(self) -> String {
        self.exits(0).0
    }

    #[track_caller]
    pub fn json(self) -> Value {
        serde_json::from_str(&self.words("--format json").output()).unwrap()
    }

    #[track_caller]
    pub fn cost(self) -> f64 {
        self.json()["cost"].as_f64().unwrap()
    }

    /// Checks that it prints no result, and an error that has this in it.
    #[track_caller]
    pub fn fails(self, status: i32, cause: &str) {
        let (stdout, stderr) = self.exits(status);
        assert_eq!(stdout, "");
        assert!(stderr.contains(cause), "{cause:?} not in: {stderr}");
    }
}

/// One column of a CSV table, as numbers.
pub fn column(table: &str, heading: &str) -> Vec<f64> {
    let mut reader = csv::Reader::from_reader(table.as_bytes());
    let at = reader.headers().unwrap().iter().position(|cell| cell == heading).unwrap();
    reader.records().map(|row| row.unwrap()[at].parse().unwrap()).collect()
}
