//! What becomes of the files that the user brings.

use std::rc::Rc;

use greenroute::internal::formats::{
    Attachment, Choice, Document, ReadOptions, Reading, SPREADSHEET_TEMPLATE, write_json_instance,
};

use super::pending;
use super::solution::show_solution;
use crate::reader::{ReadReport, read};
use crate::session::{Opening, Session, Severity, SourceFile};
use crate::widgets::download;

/// The place in the options for one kind of second file.
pub(super) type Slot = fn(&mut ReadOptions) -> &mut Option<Attachment>;

/// Opens files that came together. Distances and a fleet go with the stops, and solutions come
/// last, to be checked against their instance. After a bad file, what is on the screen stays.
pub async fn open_sources(session: &Session, files: Vec<SourceFile>) {
    let (mut instances, mut solutions) = (Vec::new(), Vec::new());
    let mut attachments: Vec<(Slot, Attachment)> = Vec::new();
    for file in files {
        let report = read(&file).await;
        let attachment = Attachment { name: file.name.clone(), bytes: file.bytes.clone() };
        match report.document {
            Ok(Document::Solution(solution)) => solutions.push((solution, file.name)),
            Ok(Document::Distances) => {
                attachments.push((|options| &mut options.distances, attachment))
            }
            Ok(Document::Fleet) => attachments.push((|options| &mut options.fleet, attachment)),
            _ => instances.push((file, report)),
        }
    }
    let with_attachments = instances.pop_if(|_| !attachments.is_empty()).map(|(file, _)| file);
    for (file, report) in instances {
        open_report(session, file, report).await;
    }
    if !attachments.is_empty() {
        open_attached(session, with_attachments, attachments).await;
    }
    for (solution, name) in solutions {
        match session.now().ui.pending_file {
            Some(_) => session
                .notify(Severity::Info, format!("Open {name} again once its instance is open.")),
            None => show_solution(session, &solution, &name),
        }
    }
}

/// Reads a file of stops with second files. Without one, they go with the pending file, or else
/// with the instance on show.
pub(super) async fn open_attached(
    session: &Session,
    stops: Option<SourceFile>,
    attachments: Vec<(Slot, Attachment)>,
) {
    let state = session.now();
    let earlier =
        state.ui.pending_file.as_ref().map(|pending| &pending.file).or(state.source.as_ref());
    let mut file =
        stops.or(earlier.map(|file| SourceFile::clone(file))).unwrap_or_else(|| SourceFile {
            name: state.instance.name.clone(),
            bytes: write_json_instance(&state.instance).into_bytes().into(),
            options: ReadOptions::default(),
        });
    for (slot, attachment) in attachments {
        *slot(&mut file.options) = Some(attachment);
    }
    let report = read(&file).await;
    open_report(session, file, report).await;
}

async fn open_report(session: &Session, file: SourceFile, report: ReadReport) {
    let has_questions = report.document.as_ref().is_err_and(|error| !error.questions.is_empty());
    match report.document {
        _ if has_questions || report.table.is_some() => pending::begin(session, file, report).await,
        Ok(Document::Instance(reading)) => open_reading(session, file, *reading),
        Ok(_) => {}
        Err(error) => {
            session.notify(Severity::Error, format!("Cannot open {}: {error}.", file.name))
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
