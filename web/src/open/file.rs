//! What becomes of the files that the user brings.

use std::rc::Rc;

use greenroute::internal::formats::{
    Attachment, Choice, Document, ReadOptions, Reading, SPREADSHEET_TEMPLATE, write_json_instance,
};

use super::matrix::slot_for;
use super::pending;
use super::solution::show_solution;
use crate::reader::{ReadReport, read};
use crate::session::{Opening, Session, Severity, SourceFile};
use crate::widgets::download;

/// The place in the options for one kind of second file.
pub(super) type Slot = fn(&mut ReadOptions) -> &mut Option<Attachment>;

pub(super) const DISTANCES: Slot = |options| &mut options.distances;
pub(super) const DURATIONS: Slot = |options| &mut options.durations;
pub(super) const FLEET: Slot = |options| &mut options.fleet;

/// Opens files that came together. Matrices and a fleet go with the stops, and solutions come
/// last, to be checked against their instance. After a bad file, what is on the screen stays.
pub async fn open_sources(session: &Session, files: Vec<SourceFile>) {
    let (mut instances, mut solutions, mut matrices) = (Vec::new(), Vec::new(), Vec::new());
    let mut attachments: Vec<(Slot, Attachment)> = Vec::new();
    for file in files {
        let report = read(&file).await;
        let attachment = Attachment { name: file.name.clone(), bytes: file.bytes.clone() };
        match report.document {
            Ok(Document::Solution(solution)) => solutions.push((solution, file.name)),
            Ok(Document::Distances) => matrices.push(attachment),
            Ok(Document::Fleet) => attachments.push((FLEET, attachment)),
            _ => instances.push((file, report)),
        }
    }
    let stops = instances.pop_if(|_| attachments.len() + matrices.len() > 0).map(|(file, _)| file);
    for (file, report) in instances {
        open_report(session, file, report).await;
    }
    // The one matrix that comes with its stops is their distances, unless it says otherwise.
    let presumed = (stops.is_some() && matrices.len() == 1).then_some(DISTANCES);
    let mut unclear = Vec::new();
    for matrix in matrices {
        let stops = stops.clone().unwrap_or_else(|| stops_at_hand(session));
        match slot_for(&stops, &matrix).await.or(presumed) {
            Some(slot) => attachments.push((slot, matrix)),
            None => unclear.push(matrix),
        }
    }
    if stops.is_some() || !attachments.is_empty() {
        open_attached(session, stops, attachments).await;
    }
    session.ask_about_matrices(unclear);
    for (solution, name) in solutions {
        match session.now().ui.pending_file {
            Some(_) => session
                .notify(Severity::Info, format!("Open {name} again once its instance is open.")),
            None => show_solution(session, &solution, &name),
        }
    }
}

/// Reads a file of stops with second files. Without one, they go with the stops at hand.
pub(super) async fn open_attached(
    session: &Session,
    stops: Option<SourceFile>,
    attachments: Vec<(Slot, Attachment)>,
) {
    let mut file = stops.unwrap_or_else(|| stops_at_hand(session));
    for (slot, attachment) in attachments {
        *slot(&mut file.options) = Some(attachment);
    }
    let report = read(&file).await;
    open_report(session, file, report).await;
}

/// The pending file, or else the instance on show.
fn stops_at_hand(session: &Session) -> SourceFile {
    let state = session.now();
    let earlier =
        state.ui.pending_file.as_ref().map(|pending| &pending.file).or(state.source.as_ref());
    earlier.map(|file| SourceFile::clone(file)).unwrap_or_else(|| SourceFile {
        name: state.instance.name.clone(),
        bytes: write_json_instance(&state.instance).into_bytes().into(),
        options: ReadOptions::default(),
    })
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
