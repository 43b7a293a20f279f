//! Getting a file's bytes: by button, by drop, by paste or from the site's own list.

use std::rc::Rc;
use std::time::Duration;

use gloo_events::{EventListener, EventListenerOptions};
use gloo_utils::window;
use greenroute::internal::formats::{MAX_FILE_BYTES, read_solution};
use js_sys::{Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{ClipboardEvent, DataTransfer, Element, File, Response, Window};
use yew::prelude::*;

use super::keys::TEXT_ENTRY;
use crate::session::{Notice, Session, Severity, SourceFile, use_session};
use crate::{open, persistence};

/// A larger file may take a noticeable time to read, so the page first says what it is doing.
const QUICKLY_READ_BYTES: usize = 1 << 20;
const TIME_TO_PAINT: Duration = Duration::from_millis(50);

pub fn open_text(session: &Session, text: &str) {
    open_bytes(session, "Pasted text".to_owned(), text.as_bytes());
}

fn open_bytes(session: &Session, name: String, bytes: &[u8]) {
    let session = session.fresh();
    session.open_dialog(None);
    if !persistence::open_saved(&session, bytes) {
        let source = SourceFile { name, bytes: bytes.into(), options: Default::default() };
        open::read_source(&session, Rc::new(source));
    }
}

/// Opens files one after the other. Solutions come last, to be checked against their instance.
pub fn open_files(session: &Session, files: Option<web_sys::FileList>) {
    let listed = files.iter().flat_map(|files| (0..files.length()).filter_map(|at| files.get(at)));
    let (files, session): (Vec<File>, _) = (listed.collect(), session.clone());
    spawn_local(async move {
        let mut received = Vec::new();
        for file in files {
            if file.size() > MAX_FILE_BYTES as f64 {
                let limit = MAX_FILE_BYTES / 1_000_000;
                fail(&session, format!("{} is larger than the limit of {limit} MB.", file.name()));
            } else if let Some(bytes) =
                receive(&session, &file.name(), Ok(file.array_buffer())).await
            {
                received.push((file.name(), bytes));
            }
        }
        received.sort_by_cached_key(|(_, bytes)| read_solution(bytes).is_ok());
        for (name, bytes) in received {
            announce_and_open(&session, name, &bytes).await;
        }
    });
}

pub fn open_address(session: &Session, name: String, address: String) {
    let session = session.clone();
    spawn_local(async move {
        if let Some(bytes) = receive(&session, &name, fetch(&address).await).await {
            announce_and_open(&session, name, &bytes).await;
        }
    });
}

async fn fetch(address: &str) -> Result<Promise, JsValue> {
    let request = window().fetch_with_str(address);
    let response: Response = JsFuture::from(request).await?.unchecked_into();
    if response.ok() { response.array_buffer() } else { Err(response.status().into()) }
}

async fn receive(
    session: &Session,
    name: &str,
    buffer: Result<Promise, JsValue>,
) -> Option<Vec<u8>> {
    let buffer = async { JsFuture::from(buffer?).await }.await;
    let buffer =
        buffer.inspect_err(|_| fail(session, format!("{name} could not be read."))).ok()?;
    Some(Uint8Array::new(&buffer).to_vec())
}

async fn announce_and_open(session: &Session, name: String, bytes: &[u8]) {
    let notice = Notice { severity: Severity::Info, text: format!("Reading {name}…") };
    if bytes.len() > QUICKLY_READ_BYTES {
        session.open_dialog(None);
        session.notify(notice.severity, &notice.text);
        yew::platform::time::sleep(TIME_TO_PAINT).await;
    }
    open_bytes(session, name, bytes);
    session.dismiss(&notice);
}

fn fail(session: &Session, why: String) {
    session.open_dialog(None);
    session.notify(Severity::Error, why);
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
