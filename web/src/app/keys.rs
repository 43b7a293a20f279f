//! The keyboard, and presenters' clickers, which send Page Up and Page Down.

use std::cell::Cell;
use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use gloo_utils::window;
use wasm_bindgen::JsCast;
use web_sys::{Element, Window};
use yew::prelude::*;

use super::transport::{shift_pace, step, toggle_play};
use crate::session::{Dialog, Grain, Milestone, Position, Session, Showing, use_session};

pub struct Shortcut {
    /// As `KeyboardEvent.key` gives them, letters in lower case.
    keys: &'static [&'static str],
    pub meaning: &'static str,
    act: fn(&Session),
}

impl Shortcut {
    /// The keys as they are printed on a keyboard.
    pub fn caps(&self) -> impl Iterator<Item = String> {
        self.keys.iter().map(|&key| match key {
            " " => "Space".to_owned(),
            "ArrowRight" => "→".to_owned(),
            "ArrowLeft" => "←".to_owned(),
            letter if letter.len() == 1 => letter.to_uppercase(),
            name => name.replace("Page", "Page "),
        })
    }
}

const fn shortcut(keys: &'static [&str], meaning: &'static str, act: fn(&Session)) -> Shortcut {
    Shortcut { keys, meaning, act }
}

fn run_to(session: &Session, milestone: Milestone) {
    session.pause();
    session.run_to(milestone);
}

pub const SHORTCUTS: &[Shortcut] = &[
    shortcut(&[" "], "Play or pause", toggle_play),
    shortcut(&["ArrowRight", "PageDown"], "Step forward", |session| {
        step(session, Session::forward)
    }),
    shortcut(&["ArrowLeft", "PageUp"], "Step back", |session| step(session, Session::back)),
    shortcut(&["1"], "Step by action", |session| session.set_grain(Grain::Action)),
    shortcut(&["2"], "Step by phase", |session| session.set_grain(Grain::Phase)),
    shortcut(&["3"], "Step by iteration", |session| session.set_grain(Grain::Iteration)),
    shortcut(&["["], "Slower", |session| shift_pace(session, -1)),
    shortcut(&["]"], "Faster", |session| shift_pace(session, 1)),
    shortcut(&["i"], "Run to the next improvement", |session| {
        run_to(session, Milestone::Improvement)
    }),
    shortcut(&["r"], "Run to the next restart", |session| run_to(session, Milestone::Restart)),
    shortcut(&["s"], "Run to set partitioning", |session| run_to(session, Milestone::Partition)),
    shortcut(&["End"], "Run to the end", |session| run_to(session, Milestone::End)),
    shortcut(&["Home"], "Go back to the beginning", |session| session.seek(Position::default())),
    shortcut(&["b"], "Show the best plan, or the current", |session| {
        session.show(if session.playback.showing == Showing::Best {
            Showing::Current
        } else {
            Showing::Best
        });
    }),
    shortcut(&["o"], "Open an instance", |session| session.open_dialog(Some(Dialog::Open))),
    shortcut(&["?"], "This help", |session| session.open_dialog(Some(Dialog::Help))),
];

/// Controls that need every key for themselves.
pub const TEXT_ENTRY: &str =
    "textarea, select, input:not([type=range], [type=checkbox], [type=radio], [type=file])";

#[hook]
pub fn use_keys() {
    let session = use_session();
    use_memo((), |()| listen(&window(), session));
}

fn listen(window: &Window, session: Session) -> [EventListener; 2] {
    let clicked = Rc::new(Cell::new(false));
    let pointer = clicked.clone();
    let on_key = move |event: &Event| {
        let Some(event) = event.dyn_ref::<KeyboardEvent>() else { return };
        let key = event.key();
        let key = if key.len() == 1 { key.to_lowercase() } else { key };
        clicked.set(clicked.get() && key != "Tab");
        // AltGr, which some keyboards need for brackets, arrives as Control with Alt.
        let modified = event.meta_key() || event.ctrl_key() != event.alt_key();
        let target = event.target_dyn_into::<Element>();
        let taken = target.is_some_and(|target| needs_key(&target, &key, clicked.get()));
        if modified || taken || event.default_prevented() {
            return;
        }
        if let Some(shortcut) = SHORTCUTS.iter().find(|shortcut| shortcut.keys.contains(&&*key)) {
            event.prevent_default();
            (shortcut.act)(&session.fresh());
        }
    };
    let options = EventListenerOptions::enable_prevent_default();
    [
        EventListener::new(window, "pointerdown", move |_| pointer.set(true)),
        EventListener::new_with_options(window, "keydown", options, on_key),
    ]
}

/// Whether the control in focus has its own use for a key. One that was merely clicked gives way,
/// so that Space plays and the arrows step whichever button the lecturer pressed last.
fn needs_key(control: &Element, key: &str, clicked: bool) -> bool {
    let is_in = |selector: &str| matches!(control.closest(selector), Ok(Some(_)));
    if is_in("dialog") {
        return true;
    }
    if is_in(TEXT_ENTRY) {
        // Letters find a menu's entries.
        return !(clicked && is_in("select")) || (key.len() == 1 && key != " ");
    }
    match key {
        " " => !clicked && is_in("button, summary, input:not([type=range])"),
        "ArrowLeft" | "ArrowRight" | "Home" | "End" => {
            is_in("input") && !is_in(".timeline") && !(clicked && is_in(".transport"))
        }
        _ => false,
    }
}
