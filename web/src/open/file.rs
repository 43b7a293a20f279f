//! What becomes of a file that the user brings.

use std::rc::Rc;

use greenroute::internal::formats::{
    Choice, Document, ReadError, Reading, SPREADSHEET_TEMPLATE, read,
};

use super::solution::show_solution;
use crate::session::{Opening, Session, Severity, SourceFile};
use crate::widgets::download;

/// Opens an instance or shows a solution. A file that lacks something leads to questions, and a
/// bad one to a message; in both cases what is on the screen stays.
pub fn read_source(session: &Session, source: Rc<SourceFile>) {
    match try_source(session, &source) {
        Ok(()) => {}
        Err(error) if error.questions.is_empty() => {
            session.notify(Severity::Error, format!("Cannot open {}: {error}.", source.name));
        }
        Err(_) => session.ask(Some(source)),
    }
}

pub(super) fn try_source(session: &Session, source: &Rc<SourceFile>) -> Result<(), ReadError> {
    match read(&source.bytes, &source.name, &source.options)? {
        Document::Solution(solution) => show_solution(session, &solution, &source.name),
        Document::Distances => {
            session
                .notify(Severity::Error, format!("{} holds distances, but no stops.", source.name));
        }
        Document::Instance(reading) => {
            let Reading { instance, notes } = *reading;
            session.open(Opening { source: Some(source.clone()), ..Opening::of(instance) });
            session.ask(None);
            // The rounding and the detour are always on show, so they need no notice.
            let news = notes
                .iter()
                .filter(|note| !matches!(note.choice, Some(Choice::Rounding | Choice::Detour)));
            let news: Vec<&str> = news.map(|note| note.text.as_str()).collect();
            if !news.is_empty() {
                session.notify(Severity::Info, news.join(" "));
            }
        }
    }
    Ok(())
}

/// Offers a spreadsheet of customers to fill in.
pub fn download_template() {
    download("greenroute-customers.csv", "text/csv", SPREADSHEET_TEMPLATE.as_bytes());
}
