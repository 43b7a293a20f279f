//! Reading files in workers. That keeps the readers out of the page's first load, and the page
//! alive while a large file is read.

mod call;

use std::sync::Arc;

use call::{CallError, call, serve};
use greenroute::internal::formats::{
    self, Document, Question, ReadError, ReadOptions, TablePreview,
};
use greenroute::internal::model::Instance;
use serde::{Deserialize, Serialize};

/// A file, and the choices that it is read with. A workbook has been through [`unpack`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SourceFile {
    pub name: String,
    pub bytes: Arc<[u8]>,
    pub options: ReadOptions,
}

/// What the reader made of a file.
#[derive(Serialize, Deserialize)]
pub struct ReadReport {
    pub document: Result<Document, ReadError>,
    /// How its columns were understood, if it is a table.
    pub table: Option<TablePreview>,
    /// The stops of a table that lacks only a capacity or a feasible plan, to be drawn meanwhile.
    pub stops: Option<Instance>,
}

impl From<CallError> for ReadError {
    fn from(error: CallError) -> Self {
        Self { line: None, message: error.to_string(), questions: Vec::new() }
    }
}

pub async fn read(file: &SourceFile) -> ReadReport {
    let failed =
        |error: CallError| ReadReport { document: Err(error.into()), table: None, stops: None };
    call("reader", file).await.unwrap_or_else(failed)
}

/// Turns a workbook into its sheets as text, and leaves any other file as it is.
pub async fn unpack(bytes: Vec<u8>) -> Result<Vec<u8>, ReadError> {
    if formats::is_workbook(&bytes) { call("workbook", &bytes).await? } else { Ok(bytes) }
}

pub fn serve_reader() {
    serve(|SourceFile { name, bytes, mut options }| {
        let document = formats::read(&bytes, &name, &options);
        let table = formats::preview(&bytes, &options);
        let stops = document.as_ref().err().filter(|_| table.is_some()).and_then(|error| {
            options.keep_infeasible = true;
            if error.questions.contains(&Question::Capacity) {
                options.capacity = Some(1.0);
            }
            Some(formats::read_instance(&bytes, &name, &options).ok()?.instance)
        });
        ReadReport { document, table, stops }
    });
}

pub fn serve_workbooks() {
    serve(|bytes: Vec<u8>| formats::unpack_workbook(&bytes).map(|sheets| sheets.to_vec()));
}
