//! The page itself: what goes where, and the controls that belong to no one panel.

mod caption;
mod chooser;
mod figures;
mod files;
mod header;
mod help;
mod keys;
mod method;
mod notices;
mod page;
mod progress;
mod routes;
mod settings;
mod side;
mod steer;
mod strips;
mod theme;
mod timeline;
mod transport;
mod welcome;

use gloo_events::EventListener;
use gloo_utils::{body, document};
use yew::prelude::*;

use crate::session::SessionProvider;
use crate::worker::Channel;

/// Replaces the greeting in `index.html`, unless that says that the browser is too old.
pub fn start() {
    let Some(greeting) = document().get_element_by_id("greeting") else { return };
    if greeting.has_attribute("data-unsupported") {
        return;
    }
    greeting.remove();
    yew::set_custom_panic_hook(Box::new(move |panic| report_panic(&panic.to_string())));
    warm_up_at_first_touch();
    let Ok(root) = document().create_element("div") else { return };
    body().append_child(&root).ok();
    yew::Renderer::<App>::with_root(root).render();
}

/// The page opens without the solver, and fetches it as soon as someone begins to use it.
fn warm_up_at_first_touch() {
    for kind in ["pointerdown", "keydown"] {
        EventListener::once(&document(), kind, |_| Channel::warm_up()).forget();
    }
}

#[component]
fn App() -> Html {
    html! { <SessionProvider><page::Page /></SessionProvider> }
}

/// After a panic nothing in Rust can be relied on, so this writes straight into the document.
fn report_panic(cause: &str) {
    web_sys::console::error_1(&cause.into());

    let banner =
        r#"<p class="crash" role="alert">The page has hit a fault. Reload it to go on.</p>"#;
    body().insert_adjacent_html("afterbegin", banner).ok();
}
