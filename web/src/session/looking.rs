//! Actions that change what is on the screen and leave the run alone.

use std::rc::Rc;

use yew::Html;

use super::{Exhibit, Notebook, Session, Showing, Source, View};

/// Older notices give way to newer ones.
const MOST_NOTICES: usize = 3;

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
pub enum Tone {
    /// Goes away by itself.
    Info,
    /// Stays until it is dismissed, or another instance is opened.
    Error,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    pub tone: Tone,
    pub text: String,
}

impl Session {
    pub fn notify(&self, tone: Tone, text: impl Into<String>) {
        let notice = Notice { tone, text: text.into() };
        self.change(|state| {
            state.notices.retain(|other| *other != notice);
            state.notices.push(notice);
            state.notices.drain(..state.notices.len().saturating_sub(MOST_NOTICES));
        });
    }

    pub fn dismiss(&self, notice: &Notice) {
        self.change(|state| state.notices.retain(|other| other != notice));
    }

    /// Says why a move of the user's cannot be made, until the search moves again.
    pub fn refuse(&self, why: impl Into<String>) {
        self.change(|state| state.refusal = Some(why.into()));
    }

    pub fn show(&self, showing: Showing) {
        self.change(|state| (state.showing, state.exhibit, state.refusal) = (showing, None, None));
    }

    pub fn show_plan(&self, exhibit: Option<Exhibit>) {
        self.change(|state| state.exhibit = exhibit);
    }

    /// Puts something in the map's place, or with `None` gives the map its place back.
    pub fn take_stage(&self, stage: Option<Html>) {
        self.change(|state| state.stage = stage);
    }

    pub fn open_panel(&self, panel: Option<Panel>) {
        self.change(|state| state.panel = panel);
    }

    pub fn open_dialog(&self, dialog: Option<Dialog>) {
        self.change(|state| state.dialog = dialog);
    }

    pub fn open_lessons(&self, open: bool) {
        self.change(|state| state.lessons_open = open);
    }

    /// Asks the user for what a file lacks, or with `None` stops asking.
    pub fn ask(&self, source: Option<Rc<Source>>) {
        self.change(|state| state.asking = source);
    }

    pub fn set_dark(&self, dark: bool) {
        self.change(|state| state.dark = dark);
    }

    pub fn change_view(&self, change: impl FnOnce(&mut View)) {
        self.change(|state| change(&mut state.view));
    }

    pub fn change_notebook(&self, change: impl FnOnce(&mut Notebook)) {
        self.change(|state| change(Rc::make_mut(&mut state.notebook)));
    }
}
