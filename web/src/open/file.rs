//! What becomes of the files that the user brings.

use std::rc::Rc;

use greenroute::internal::formats::{Attachment, Choice, Document, Reading, SPREADSHEET_TEMPLATE};

use super::pending;
use super::solution::show_solution;
use crate::reader::read;
use crate::session::{Opening, Session, Severity, SourceFile};
use crate::widgets::download;

/// Opens files that came together. Distances go with the stops, and solutions come last, to be
/// checked against their instance. After a bad file, what is on the screen stays.
pub async fn open_sources(session: &Session, files: Vec<SourceFile>) {
    let (mut instances, mut solutions, mut distances) = (Vec::new(), Vec::new(), None);
    for file in files {
        let report = read(&file).await;
        match report.document {
            Ok(Document::Solution(solution)) => solutions.push((solution, file.name)),
            Ok(Document::Distances) => {
                distances = Some(Attachment { name: file.name, bytes: file.bytes })
            }
            _ => instances.push((file, report)),
        }
    }
    if let Some(distances) = distances {
        let state = session.now();
        let earlier =
            state.ui.pending_file.as_ref().map(|pending| &pending.file).or(state.source.as_ref());
        match instances.pop().map(|(file, _)| file).or(earlier.map(|file| SourceFile::clone(file)))
        {
            Some(mut file) => {
                file.options.distances = Some(distances);
                let report = read(&file).await;
                instances.push((file, report));
            }
            None => {
                let why = "holds only distances. Open it together with the table of its stops";
                session.notify(Severity::Error, format!("{} {why}.", distances.name));
            }
        }
    }
    for (file, report) in instances {
        let needs_user = report.table.is_some()
            || report.document.as_ref().is_err_and(|error| !error.questions.is_empty());
        match report.document {
            _ if needs_user => pending::begin(session, file, report).await,
            Ok(Document::Instance(reading)) => open_reading(session, file, *reading),
            Ok(_) => {}
            Err(error) => {
                session.notify(Severity::Error, format!("Cannot open {}: {error}.", file.name))
            }
        }
    }
    for (solution, name) in solutions {
        match session.now().ui.pending_file {
            Some(_) => session
                .notify(Severity::Info, format!("Open {name} again once its instance is open.")),
            None => show_solution(session, &solution, &name),
        }
    }
}

fn open_reading(session: &Session, file: SourceFile, Reading { instance, notes }: Reading) {
    session.set_pending_file(None);
    session.open(Opening { source: Some(Rc::new(file)), ..Opening::of(instance) });
    // The rounding and the detour are always on show, so they need no notice.
    let notes =
        notes.iter().filter(|note| !matches!(note.choice, Some(Choice::Rounding | Choice::Detour)));
    let notes: Vec<&str> = notes.map(|note| note.text.as_str()).collect();
    if !notes.is_empty() {
        session.notify(Severity::Info, notes.join(" "));
    }
}

/// Offers a spreadsheet of customers to fill in.
pub fn download_template() {
    download("greenroute-customers.csv", "text/csv", SPREADSHEET_TEMPLATE.as_bytes());
}
