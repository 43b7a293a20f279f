//! The page's address, and the fragment after its `#`, which is where a link holds its content.

use gloo_events::EventListener;
use gloo_utils::window;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::HashChangeEvent;

/// The address of the page itself, without a fragment.
pub fn page_address() -> String {
    split(&current()).0.to_owned()
}

pub fn fragment() -> String {
    split(&current()).1.to_owned()
}

/// Takes the fragment out of the address, and leaves no trace of it in the history.
pub fn forget_fragment() {
    if let Ok(history) = window().history() {
        history.replace_state_with_url(&JsValue::NULL, "", Some(&page_address())).ok();
    }
}

/// Hears of each link that is opened in this tab. The browser tells of it a while after changing
/// the address, which may have been forgotten by then, so the fragment comes from the event.
pub fn on_new_fragment(follow: impl Fn(&str) + 'static) -> EventListener {
    EventListener::new(&window(), "hashchange", move |event| {
        if let Some(event) = event.dyn_ref::<HashChangeEvent>() {
            follow(split(&event.new_url()).1);
        }
    })
}

fn current() -> String {
    window().location().href().unwrap_or_default()
}

fn split(address: &str) -> (&str, &str) {
    address.split_once('#').unwrap_or((address, ""))
}
