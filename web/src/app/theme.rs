//! Light or dark: as the system has it, until the user chooses.

use gloo_events::EventListener;
use gloo_utils::window;
use web_sys::{MediaQueryList, Storage};
use yew::prelude::*;

use crate::session::{Session, use_session, use_session_effect};
use crate::widgets::{Icon, icon};

const STORAGE_KEY: &str = "greenroute-theme";

#[component]
pub fn ThemeButton() -> Html {
    let session = use_session();
    use_session_effect((), move |session, ()| {
        apply(&session, wants_dark());
        let follow = move |_: &Event| apply(&session, wants_dark());
        let listener = system().map(|query| EventListener::new(&query, "change", follow));
        move || drop(listener)
    });
    let onclick = session.callback(|session, _| {
        let dark = !session.ui.dark;
        // Without storage the choice lasts only as long as the page, which is no great loss.
        storage().map(|storage| storage.set_item(STORAGE_KEY, name(dark)));
        apply(session, dark);
    });
    let (label, picture) =
        if session.ui.dark { ("Light theme", Icon::Sun) } else { ("Dark theme", Icon::Moon) };
    html! { <button class="quiet square" aria-label={label} title={label} {onclick}>{icon(picture)}</button> }
}

fn apply(session: &Session, dark: bool) {
    gloo_utils::document_element().set_attribute("data-theme", name(dark)).ok();
    session.set_dark(dark);
}

fn name(dark: bool) -> &'static str {
    if dark { "dark" } else { "light" }
}

fn wants_dark() -> bool {
    match storage().and_then(|storage| storage.get_item(STORAGE_KEY).ok()?) {
        Some(chosen) => chosen == name(true),
        None => system().is_some_and(|query| query.matches()),
    }
}

fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}

fn system() -> Option<MediaQueryList> {
    window().match_media("(prefers-color-scheme: dark)").ok()?
}
