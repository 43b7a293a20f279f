//! Actions that change what is on the screen and leave the run alone.

use std::rc::Rc;

use greenroute::internal::formats::{Attachment, Question};
use yew::Html;

use super::{Experiments, PlanOverride, Session, Showing, SourceFile, View};
use crate::reader::ReadReport;

/// Older notices give way to newer ones.
const MAX_NOTICES: usize = 3;

/// What the side column can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Panel {
    Routes,
    Method,
    Steer,
    Inspect,
    WhatIf,
    Share,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialog {
    Open,
    Generate,
    Settings,
    Help,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// A notice that goes away by itself.
    Info,
    /// Stays until the work that it tells of is done.
    Progress,
    /// Stays until it is dismissed, or another instance is opened.
    Error,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    pub severity: Severity,
    pub text: String,
}

/// A file that waits for the user to answer the reader's questions, or to confirm its reading.
#[derive(Clone)]
pub struct PendingFile {
    pub file: Rc<SourceFile>,
    /// The latest report. While `is_reading`, it is for earlier choices.
    pub report: Rc<ReadReport>,
    pub is_reading: bool,
    /// Every question so far, since a later error may be due to an earlier answer.
    pub asked: Vec<Question>,
    /// Whether it began with the choices that were made for the work on show.
    pub reuses_choices: bool,
}

/// A question of a lesson, both counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct QuestionId {
    pub lesson: usize,
    pub question: usize,
}

/// The parts of the page that the user opens and closes.
#[derive(Clone, Default)]
pub struct Ui {
    /// Shown in place of the map.
    pub map_override: Option<Html>,
    pub panel: Option<Panel>,
    pub dialog: Option<Dialog>,
    pub pending_file: Option<PendingFile>,
    /// Files that wait for the user to say whether they hold distances or travel times.
    pub unclear_matrices: Vec<Attachment>,
    /// How many sets of files are being read.
    pub reading: usize,
    pub lessons_open: bool,
    pub question: Option<QuestionId>,
    /// Whether the user has asked for the solver's controls in a lesson.
    pub lesson_has_controls: bool,
    pub notices: Vec<Notice>,
    pub dark: bool,
}

impl Session {
    pub fn notify(&self, severity: Severity, text: impl Into<String>) {
        let notice = Notice { severity, text: text.into() };
        self.change(|state| {
            state.ui.notices.retain(|other| *other != notice);
            state.ui.notices.push(notice);
            state.ui.notices.drain(..state.ui.notices.len().saturating_sub(MAX_NOTICES));
        });
    }

    pub fn dismiss(&self, notice: &Notice) {
        self.change(|state| state.ui.notices.retain(|other| other != notice));
    }

    /// Says why a move of the user's cannot be made, until the search moves again.
    pub fn refuse(&self, why: impl Into<String>) {
        self.change(|state| state.run.refusal = Some(why.into()));
    }

    pub fn show(&self, showing: Showing) {
        self.change(|state| {
            (state.playback.showing, state.playback.plan_override, state.run.refusal) =
                (showing, None, None)
        });
    }

    pub fn show_plan(&self, plan_override: Option<PlanOverride>) {
        self.change(|state| state.playback.plan_override = plan_override);
    }

    /// Puts something in the map's place, or with `None` gives the map its place back.
    pub fn replace_map(&self, view: Option<Html>) {
        self.change(|state| state.ui.map_override = view);
    }

    pub fn open_panel(&self, panel: Option<Panel>) {
        self.change(|state| state.ui.panel = panel);
    }

    pub fn open_dialog(&self, dialog: Option<Dialog>) {
        self.change(|state| state.ui.dialog = dialog);
    }

    pub fn open_lessons(&self, open: bool) {
        self.change(|state| {
            (state.ui.lessons_open, state.ui.question, state.ui.lesson_has_controls) =
                (open, None, false);
        });
    }

    /// Opens the lessons at a question, or with `None` at their list.
    pub fn open_question(&self, question: Option<QuestionId>) {
        self.change(|state| (state.ui.lessons_open, state.ui.question) = (true, question));
    }

    pub fn show_lesson_controls(&self, shown: bool) {
        self.change(|state| state.ui.lesson_has_controls = shown);
    }

    pub fn set_pending_file(&self, pending: Option<PendingFile>) {
        self.change(|state| state.ui.pending_file = pending);
    }

    pub fn ask_about_matrices(&self, matrices: Vec<Attachment>) {
        self.change(|state| state.ui.unclear_matrices = matrices);
    }

    pub fn take_unclear_matrix(&self) -> Option<Attachment> {
        let mut matrices = self.now().ui.unclear_matrices.clone().into_iter();
        let first = matrices.next();
        self.ask_about_matrices(matrices.collect());
        first
    }

    pub fn count_reading(&self, by: isize) {
        self.change(|state| state.ui.reading = state.ui.reading.saturating_add_signed(by));
    }

    pub fn set_dark(&self, dark: bool) {
        self.change(|state| state.ui.dark = dark);
    }

    pub fn change_view(&self, change: impl FnOnce(&mut View)) {
        self.change(|state| change(&mut state.view));
    }

    pub fn change_experiments(&self, change: impl FnOnce(&mut Experiments)) {
        self.change(|state| change(Rc::make_mut(&mut state.experiments)));
    }
}
