//! Files and the standard streams.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use greenroute::internal::formats::{
    MAX_FILE_BYTES, PlanFormat, Provenance, check_file_size, is_workbook, unpack_workbook,
    write_plan,
};
use greenroute::internal::model::{Instance, Plan};

use crate::failure::{Failure, Outcome};

/// Standard error, unless the user wants quiet.
#[derive(Clone, Copy)]
pub struct Console {
    pub quiet: bool,
}

impl Console {
    pub fn note(self, text: &str) {
        if !self.quiet {
            tell(text);
        }
    }
}

/// Writes a line to standard error. A name in it must not steer the terminal.
pub fn tell(text: &str) {
    let text = text.replace(|c: char| c.is_control() && c != '\n', " ");
    // With standard error closed, there is nowhere left to complain.
    let _ = writeln!(io::stderr(), "{text}");
}

/// Reads a file, or standard input for `-`, but never much more than a file may hold. A
/// workbook comes back as the text of its sheets.
pub fn read(path: &Path) -> Outcome<Vec<u8>> {
    let failed = |error: io::Error| Failure::in_file(path, error);
    let source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else {
        let file = File::open(path).map_err(failed)?;
        let size = file.metadata().map_err(failed)?.len();
        check_file_size(size).map_err(|error| Failure::in_file(path, error))?;
        Box::new(file)
    };
    let mut bytes = Vec::new();
    source.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(failed)?;
    if is_workbook(&bytes) {
        bytes = unpack_workbook(&bytes).map_err(|error| Failure::in_file(path, error))?.into();
    }
    Ok(bytes)
}

/// Writes to standard output.
pub fn print(text: &str) -> Outcome {
    let mut out = io::stdout().lock();
    out.write_all(text.as_bytes()).and_then(|()| out.flush()).map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::OutputClosed,
        _ => Failure::Input(format!("cannot write the result: {error}")),
    })
}

pub fn write(path: &Path, content: impl AsRef<[u8]>) -> Outcome {
    fs::write(path, content)
        .map_err(|error| Failure::in_file(path, format!("cannot write: {error}")))
}

/// Writes to a file if one is named. If that fails, the result is printed, so that it is not lost.
pub fn deliver(path: Option<&Path>, text: &str) -> Outcome {
    match path {
        Some(path) => write(path, text).or_else(|failure| print(text).and(Err(failure))),
        None => print(text),
    }
}

/// Where a command that makes several plans keeps them, if anywhere.
pub struct Folder<'a>(Option<&'a Path>);

impl<'a> Folder<'a> {
    /// Makes the folder now, so that a mistake shows before the search and not after it.
    pub fn make(path: Option<&'a Path>) -> Outcome<Self> {
        if let Some(path) = path {
            fs::create_dir_all(path).map_err(|error| Failure::in_file(path, error))?;
        }
        Ok(Self(path))
    }

    /// Writes a file in the folder, if there is a folder.
    pub fn keep(&self, name: &str, text: &str) -> Outcome {
        self.0.map_or(Ok(()), |folder| write(&folder.join(name), text))
    }

    pub fn keep_plan(
        &self,
        stem: &str,
        instance: &Instance,
        plan: &Plan,
        provenance: &Provenance,
    ) -> Outcome {
        let text = write_plan(PlanFormat::Json, instance, plan, provenance.clone())
            .map_err(Failure::input)?;
        self.keep(&format!("{stem}.json"), &text)
    }
}
