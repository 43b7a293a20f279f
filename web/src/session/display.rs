//! Actions that change what is on the screen and leave the run alone.

use std::rc::Rc;

use yew::Html;

use super::{Experiments, PlanOverride, Session, Showing, SourceFile, View};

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
    /// Stays until it is dismissed, or another instance is opened.
    Error,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    pub severity: Severity,
    pub text: String,
}

/// The parts of the page that the user opens and closes.
#[derive(Clone, Default)]
pub struct Ui {
    /// Shown in place of the map.
    pub map_override: Option<Html>,
    pub panel: Option<Panel>,
    pub dialog: Option<Dialog>,
    /// A file that waits for the user's answers.
    pub pending_file: Option<Rc<SourceFile>>,
    pub lessons_open: bool,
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
        self.change(|state| state.ui.lessons_open = open);
    }

    /// Asks the user for what a file lacks, or with `None` stops asking.
    pub fn ask(&self, source: Option<Rc<SourceFile>>) {
        self.change(|state| state.ui.pending_file = source);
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
