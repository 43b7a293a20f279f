//! A file on its way in: it is read again after each of the user's choices, until they open it.

use std::mem::discriminant;
use std::rc::Rc;

use greenroute::internal::formats::{Depot, Document, Question, ReadError, ReadOptions};
use wasm_bindgen_futures::spawn_local;

use crate::reader::{ReadReport, read};
use crate::session::{Opening, PendingFile, Session, SourceFile, TableChoices};

/// Shows the dialog for a file. A table that was opened before gets the choices made for it then.
pub(super) async fn begin(session: &Session, mut file: SourceFile, mut report: ReadReport) {
    let (mut asked, mut reuses_choices) = (with_questions(Vec::new(), &report), false);
    let earlier = session.now().experiments.table_choices.clone();
    if let Some(earlier) = earlier.filter(|_| {
        report.table.as_ref().is_none_or(|table| TableChoices::of(&file, table).is_none())
    }) && let Some(options) = earlier.options_for(&file)
    {
        let as_before = SourceFile { options, ..file.clone() };
        let second = read(&as_before).await;
        if second.table.as_ref().is_some_and(|table| earlier.fit(table)) {
            asked = with_questions(asked, &second);
            (file, report, reuses_choices) = (as_before, second, true);
        }
    }
    let (file, report) = (Rc::new(file), Rc::new(report));
    session.set_pending_file(Some(PendingFile {
        file,
        report,
        is_reading: false,
        asked,
        reuses_choices,
    }));
}

/// Shows the dialog again for the file of the instance on show.
pub fn review_source(session: &Session) {
    let (session, source) = (session.clone(), session.now().source.clone());
    let Some(file) = source else { return };
    spawn_local(async move {
        let report = Rc::new(read(&file).await);
        let asked = with_questions(answered(&file.options), &report);
        session.open_dialog(None);
        session.set_pending_file(Some(PendingFile {
            file,
            report,
            is_reading: false,
            asked,
            reuses_choices: false,
        }));
    });
}

/// The questions that the reader no longer asks, but whose answers should stay open to change.
fn answered(options: &ReadOptions) -> Vec<Question> {
    let ignored =
        options.ignored_columns.iter().map(|name| Question::IgnoreColumn { name: name.clone() });
    let mark = options.decimal_mark.map(|_| Question::DecimalMark { example: "1,500".to_owned() });
    ignored.chain(mark).chain(options.capacity.map(|_| Question::Capacity)).collect()
}

/// Changes the choices, and reads the file with them.
pub(super) fn choose(session: &Session, change: impl FnOnce(&mut ReadOptions)) {
    let Some(mut pending) = session.now().ui.pending_file.clone() else { return };
    let sheet = pending.file.options.sheet.clone();
    let options = &mut Rc::make_mut(&mut pending.file).options;
    change(options);
    if options.sheet != sheet {
        (options.columns, options.depot) = (Vec::new(), None);
        pending.asked.retain(|question| matches!(question, Question::Sheet { .. }));
    }
    let (session, file) = (session.clone(), pending.file.clone());
    session.set_pending_file(Some(PendingFile { is_reading: true, ..pending }));
    spawn_local(async move {
        let report = Rc::new(read(&without_blanks(&file)).await);
        // The user may have chosen again meanwhile, or given up.
        let pending = session.now().ui.pending_file.clone();
        if let Some(pending) = pending.filter(|pending| Rc::ptr_eq(&pending.file, &file)) {
            let asked = with_questions(pending.asked, &report);
            session.set_pending_file(Some(PendingFile {
                report,
                is_reading: false,
                asked,
                ..pending
            }));
        }
    });
}

/// Says in the dialog why a second file could not be had. The next choice clears it.
pub(super) fn refuse(session: &Session, message: String) {
    let Some(pending) = session.now().ui.pending_file.clone() else { return };
    let document = Err(ReadError { line: None, message, questions: Vec::new() });
    let report = Rc::new(ReadReport { document, table: pending.report.table.clone(), stops: None });
    session.set_pending_file(Some(PendingFile { report, ..pending }));
}

/// Opens the file if its latest reading is an instance.
pub(super) fn confirm(session: &Session) {
    let Some(PendingFile { file, report, .. }) = session.now().ui.pending_file.clone() else {
        return;
    };
    let Ok(Document::Instance(reading)) = &report.document else { return };
    let file = Rc::new(without_blanks(&file));
    let choices = report.table.as_ref().and_then(|table| TableChoices::of(&file, table));
    session.set_pending_file(None);
    session.open(Opening { source: Some(file), ..Opening::of(reading.instance.clone()) });
    session.change_experiments(|experiments| experiments.table_choices = choices.map(Rc::new));
}

/// A depot whose place is not yet filled in is no choice.
fn without_blanks(file: &SourceFile) -> SourceFile {
    let mut file = file.clone();
    file.options
        .depot
        .take_if(|depot| matches!(depot, Depot::At([x, y]) if x.is_nan() || y.is_nan()));
    file
}

/// Adds a report's questions. One that is asked again takes its earlier place.
fn with_questions(mut asked: Vec<Question>, report: &ReadReport) -> Vec<Question> {
    for question in report.document.as_ref().err().iter().flat_map(|error| &error.questions) {
        match asked.iter_mut().find(|earlier| subject(earlier) == subject(question)) {
            Some(earlier) => *earlier = question.clone(),
            None => asked.push(question.clone()),
        }
    }
    asked
}

/// What a question is about, apart from the answers that it offers.
fn subject(question: &Question) -> impl PartialEq {
    let about = match question {
        Question::IgnoreColumn { name } => name,
        Question::WhatColumn { heading, .. } | Question::ColumnUnit { heading, .. } => heading,
        Question::WhichColumn { role } => role.word(),
        _ => "",
    };
    (discriminant(question), about)
}
