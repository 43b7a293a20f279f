//! The ways in for a file: by button, by drop, by paste or from the site's own list.

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use gloo_utils::window;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;
use web_sys::{ClipboardEvent, DataTransfer, Element, File, Window};
use yew::prelude::*;

use super::keys::TEXT_ENTRY;
use crate::session::{Notice, Session, Severity, SourceFile, use_session};
use crate::{open, persistence};

/// If reading takes longer than this many milliseconds, the page says what it is doing.
const PATIENCE: u32 = 300;

/// A file's name, and its bytes or why they could not be had.
type Received = (String, Result<Vec<u8>, String>);

pub fn open_text(session: &Session, text: &str) {
    let pasted = ("Pasted text".to_owned(), Ok(text.into()));
    open_all(session, "the text".to_owned(), async { vec![pasted] });
}

pub fn open_files(session: &Session, files: Option<web_sys::FileList>) {
    let listed = files.iter().flat_map(|files| (0..files.length()).filter_map(|at| files.get(at)));
    let files: Vec<File> = listed.collect();
    let Some(first) = files.first() else { return };
    open_all(session, first.name(), async move {
        let mut received = Vec::new();
        for file in files {
            received.push((file.name(), open::receive(&file).await));
        }
        received
    });
}

pub fn open_address(session: &Session, name: String, address: String) {
    open_all(session, name.clone(), async move {
        vec![(name.clone(), open::fetch(&name, &address).await)]
    });
}

fn open_all(session: &Session, what: String, files: impl Future<Output = Vec<Received>> + 'static) {
    let (session, text) = (session.clone(), format!("Reading {what}…"));
    let timer = Timeout::new(PATIENCE, {
        let (session, text) = (session.clone(), text.clone());
        move || session.notify(Severity::Progress, text)
    });
    session.open_dialog(None);
    session.count_reading(1);
    spawn_local(async move {
        let mut sources = Vec::new();
        for (name, bytes) in files.await {
            match bytes {
                Err(why) => session.notify(Severity::Error, why),
                Ok(bytes) if persistence::open_saved(&session, &bytes) => {}
                Ok(bytes) => sources.push(SourceFile {
                    name,
                    bytes: bytes.into(),
                    options: Default::default(),
                }),
            }
        }
        open::open_sources(&session, sources).await;
        drop(timer);
        session.dismiss(&Notice { severity: Severity::Progress, text });
        session.count_reading(-1);
    });
}

/// Makes the whole window take drops and pastes.
#[component]
pub fn FileTarget() -> Html {
    let session = use_session();
    let hovering = use_state_eq(|| false);
    use_memo((), |()| listen(&window(), session, hovering.setter()));
    html! { if *hovering { <div class="drop-zone"><p>{"Drop an instance or a solution"}</p></div> } }
}

fn listen(window: &Window, session: Session, hovering: UseStateSetter<bool>) -> [EventListener; 4] {
    type Handler = fn(&Session, &Event) -> Option<bool>;
    // Each handler says whether files are being dragged over the page now.
    let on = |kind: &'static str, handler: Handler| {
        let (session, hovering) = (session.clone(), hovering.clone());
        let options = EventListenerOptions::enable_prevent_default();
        EventListener::new_with_options(window, kind, options, move |event| {
            hovering.set(handler(&session, event).unwrap_or_default());
        })
    };
    [
        on("dragover", |_, event| dragged_files(event).map(|_| true)),
        on("dragleave", |_, event| {
            let has_left = event.dyn_ref::<DragEvent>()?.related_target().is_none();
            dragged_files(event).map(|_| !has_left)
        }),
        on("drop", |session, event| {
            open_files(session, dragged_files(event)?.files());
            None
        }),
        on("paste", paste),
    ]
}

/// Keeps the browser from leaving the page to show the files itself.
fn dragged_files(event: &Event) -> Option<DataTransfer> {
    let transfer = event.dyn_ref::<DragEvent>()?.data_transfer()?;
    transfer.types().includes(&"Files".into(), 0).then(|| event.prevent_default())?;
    Some(transfer)
}

fn paste(session: &Session, event: &Event) -> Option<bool> {
    let target = event.target_dyn_into::<Element>();
    if target.is_some_and(|target| matches!(target.closest(TEXT_ENTRY), Ok(Some(_)))) {
        return None;
    }
    let clipboard = event.dyn_ref::<ClipboardEvent>()?.clipboard_data()?;
    let text = clipboard.get_data("text/plain").unwrap_or_default();
    // Copied cells come with a picture of themselves, and a copied file with its name as text.
    let has_files = clipboard.files().is_some_and(|files| files.length() > 0);
    if has_files && !text.trim().contains('\n') {
        open_files(session, clipboard.files());
    } else if !text.trim().is_empty() {
        open_text(session, &text);
    }
    None
}
