//! The dialog that opens an instance: the user's own, an example, or one that the site lists.

use gloo_utils::document;
use greenroute::internal::generate::EXAMPLES;
use serde::Deserialize;
use web_sys::{HtmlElement, HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

use super::files::{open_address, open_files, open_text};
use crate::open::{download_template, review_source};
use crate::persistence::RecentWork;
use crate::session::{Dialog, Opening, Session, use_session};
use crate::widgets::{Icon, icon};

/// An instance that was packaged with the site.
#[derive(Clone, Deserialize)]
struct Listed {
    name: String,
    url: String,
}

fn listed() -> Option<Vec<Listed>> {
    let list = document().get_element_by_id("greenroute-instances")?;
    serde_json::from_str(&list.text_content()?).ok()
}

#[component]
pub fn Chooser() -> Html {
    let session = use_session();
    let listed = use_memo((), |()| listed().unwrap_or_default());
    let listed_buttons = listed.iter().map(|listed| {
        let Listed { name, url } = listed.clone();
        let onclick =
            session.callback(move |session, _| open_address(session, name.clone(), url.clone()));
        html! { <button {onclick}>{&listed.name}</button> }
    });
    let generate = session.callback(|session, _| session.open_dialog(Some(Dialog::Generate)));
    html! {
        <div class="columns">
            <OwnFile />
            <div class="stack">
                <RecentWork />
                if !listed.is_empty() {
                    <h3>{"From this site"}</h3>
                    <div class="examples">{for listed_buttons}</div>
                }
                <h3>{"Examples"}</h3>
                <div class="examples">{for examples(&session)}</div>
                <button onclick={generate}>{"Generate another…"}</button>
            </div>
        </div>
    }
}

fn examples(session: &Session) -> impl Iterator<Item = Html> {
    let mut examples: Vec<_> = EXAMPLES.iter().collect();
    // Each title begins with its number of towns. The pairs of tight and loose windows come first.
    let towns = |title: &str| title.split(' ').next()?.parse::<usize>().ok();
    examples.sort_by_key(|example| (!example.title.ends_with("windows"), towns(example.title)));
    examples.into_iter().map(|example| {
        let onclick = session.callback(|session, _| {
            session.open_dialog(None);
            session.open(Opening::of(example.instance()));
        });
        let (size, kind) = example.title.split_once(", ").unwrap_or((example.title, ""));
        html! {
            <button aria-label={example.title} {onclick}><b>{size}</b><span class="hint">{kind}</span></button>
        }
    })
}

#[component]
fn OwnFile() -> Html {
    let session = use_session();
    let (picker, pasted) = (use_node_ref(), use_node_ref());
    let choose = {
        let picker = picker.clone();
        move |_| picker.cast::<HtmlElement>().iter().for_each(HtmlElement::click)
    };
    let onchange = session.callback(|session, event: Event| {
        open_files(session, event.target_unchecked_into::<HtmlInputElement>().files());
    });
    let read = session.callback({
        let pasted = pasted.clone();
        move |session, _| {
            pasted.cast::<HtmlTextAreaElement>().inspect(|area| open_text(session, &area.value()));
        }
    });
    html! {
        <div class="stack">
            <h3>{"Your own"}</h3>
            <div class="file-well">
                <button class="primary" onclick={choose}>{icon(Icon::Folder)}{"Choose a file"}</button>
                <input ref={picker} type="file" multiple=true hidden=true {onchange} />
                <p>{"or drop or paste it anywhere on the page"}</p>
                <p class="hint">{"A table of customers (CSV or a workbook) and its road distances, PRPLIB, \
                    Solomon, OR-Library, VRPLIB, GeoJSON, VROOM, a solution, or a file saved from here"}</p>
            </div>
            if let Some(source) = &session.source {
                <button class="review" onclick={session.callback(|session, _| review_source(session))}>
                    {format!("Change how {} is read…", source.name)}
                </button>
            }
            <label class="field">
                <span>{"Text or spreadsheet cells"}</span>
                <textarea ref={pasted} rows="4" spellcheck="false" />
            </label>
            <div class="row spread">
                <button onclick={read}>{"Read the text"}</button>
                <button class="quiet" onclick={|_| download_template()}>{icon(Icon::Download)}{"Spreadsheet template"}</button>
            </div>
        </div>
    }
}
