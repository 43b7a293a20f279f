//! A presenter's clicker, which moves through a lesson and leaves the solver alone.

use gloo_events::{EventListener, EventListenerOptions};
use gloo_utils::document;
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use crate::session::use_session;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Click {
    Forward,
    Back,
}

/// Takes Page Down and Page Up for as long as the component is mounted. Some clickers send arrows
/// or Space instead, so it takes those too while the solver's controls are hidden.
#[hook]
pub fn use_clicker(on_click: Callback<Click>) {
    let session = use_session();
    let latest = use_mut_ref(Callback::default);
    latest.replace(on_click);
    use_memo((), |()| {
        // The document hears a key before the window, where the solver's keys are.
        let options = EventListenerOptions::enable_prevent_default();
        EventListener::new_with_options(&document(), "keydown", options, move |event| {
            let key = event.dyn_ref::<KeyboardEvent>();
            if let Some(click) = key.and_then(|key| click_of(key, session.now().is_presenting())) {
                event.prevent_default();
                let on_click = latest.borrow().clone();
                on_click.emit(click);
            }
        })
    });
}

fn click_of(event: &KeyboardEvent, is_presenting: bool) -> Option<Click> {
    let target = event.target_dyn_into::<Element>();
    let is_in =
        |selector| target.as_ref().is_some_and(|at| matches!(at.closest(selector), Ok(Some(_))));
    let is_modified = event.ctrl_key() || event.alt_key() || event.meta_key();
    if is_modified || event.default_prevented() || is_in("dialog, textarea") {
        return None;
    }
    match event.key().as_str() {
        "PageDown" => Some(Click::Forward),
        "PageUp" => Some(Click::Back),
        _ if !is_presenting || is_in("input, select") => None,
        "ArrowRight" => Some(Click::Forward),
        "ArrowLeft" => Some(Click::Back),
        " " if !is_in("button, summary") => Some(Click::Forward),
        _ => None,
    }
}
