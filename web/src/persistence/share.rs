//! The Share panel: a link or a file that opens on this picture, and the exports.

use gloo_utils::window;
use greenroute::internal::saved::Limits;
use js_sys::Reflect;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::exports::{Exports, file_name};
use super::snapshot::{Fingerprint, PageSnapshot, fingerprint};
use super::stored::{to_file, to_text};
use crate::lessons::question_link;
use crate::session::use_session;
use crate::widgets::{Icon, download, icon, page_address};

#[derive(Clone, PartialEq)]
enum Link {
    Made { address: String, is_copied: bool },
    TooLong,
}

#[component]
pub fn Share() -> Html {
    let session = use_session();
    let link = use_state(|| None::<(Fingerprint, Link)>);
    let make_link = session.callback({
        let link = link.setter();
        move |session, _| {
            let (current, link) = (fingerprint(session), link.clone());
            let work = || to_text(&PageSnapshot::of(session).for_sharing(), Limits::LINK);
            let fragment = session.question_on_show().map(question_link).or_else(work);
            let Some(fragment) = fragment else {
                return link.set(Some((current, Link::TooLong)));
            };
            let address = format!("{}#{fragment}", page_address());
            let copying = copy(&address);
            spawn_local(async move {
                let is_copied =
                    if let Some(copying) = copying { copying.await.is_ok() } else { false };
                link.set(Some((current, Link::Made { address, is_copied })));
            });
        }
    });
    let save_file = session.callback(|session, _| {
        let file = to_file(&PageSnapshot::of(session).for_sharing());
        download(&file_name(&session.instance, "greenroute.json"), "application/json", &file);
    });

    let is_too_long =
        matches!(&*link, Some((current, Link::TooLong)) if *current == fingerprint(&session));
    html! {
        <div class="stack share">
            <div class="share-buttons">
                <button class={classes!((!is_too_long).then_some("primary"))} onclick={make_link}>
                    {icon(Icon::Share)}{"Copy a link"}
                </button>
                <button class={classes!(is_too_long.then_some("primary"))} onclick={save_file}>
                    {icon(Icon::Download)}{"Save a file"}
                </button>
            </div>
            <div role="status">
                {match &*link {
                    Some((current, Link::Made { address, is_copied })) => {
                        made(address, *is_copied, *current == fingerprint(&session))
                    }
                    _ if is_too_long => html! {
                        <p class="warning">{"This is too much for a link. Save a file instead: \
                            it holds the same, and opens when dropped on the page."}</p>
                    },
                    _ if session.question_on_show().is_some() => html! {
                        <p class="hint">{"The link opens at this question, and the file on this picture."}</p>
                    },
                    _ => html! {
                        <p class="hint">{"Both open on this picture, with the settings, \
                            your steering and the step. Nothing is sent to a server."}</p>
                    },
                }}
            </div>
            <Exports />
        </div>
    }
}

fn made(address: &str, is_copied: bool, is_current: bool) -> Html {
    let lead = if is_copied { "Copied." } else { "Copy it from here." };
    let what = match is_current {
        true if address.starts_with("file:") => "It opens only where this copy of the page is.",
        true if address.contains("#lesson=") => "It opens at this question.",
        true => "It opens on this picture.",
        false => "It opens on the picture as it was then.",
    };
    let select_all = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    html! {
        <label class="field">
            <span>{format!("{lead} {what}")}</span>
            <input class="link" readonly=true value={address.to_owned()} onfocus={select_all} />
        </label>
    }
}

/// A page that is not served securely has no clipboard.
fn copy(text: &str) -> Option<JsFuture> {
    let navigator = window().navigator();
    let has_clipboard = Reflect::get(&navigator, &"clipboard".into()).ok()?.is_object();
    has_clipboard.then(|| JsFuture::from(navigator.clipboard().write_text(text)))
}
