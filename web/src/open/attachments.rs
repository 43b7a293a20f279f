//! The second files that can be read with a file of stops.

use greenroute::internal::formats::Attachment;
use wasm_bindgen_futures::spawn_local;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::file::{DISTANCES, DURATIONS, FLEET, Slot, open_attached};
use super::pending::{choose, refuse};
use super::receive::receive;
use crate::session::{PendingFile, Session, Severity};
use crate::widgets::{Icon, icon};

pub(super) fn attachments(session: &Session, pending: &PendingFile) -> Html {
    let options = &pending.file.options;
    html! {
        <div class="row">
            {attachment(session, "Road distances", options.distances.as_ref(), DISTANCES)}
            {attachment(session, "Fleet", options.fleet.as_ref(), FLEET)}
            {attachment(session, "Travel times", options.durations.as_ref(), DURATIONS)}
        </div>
    }
}

fn attachment(
    session: &Session,
    what: &'static str,
    file: Option<&Attachment>,
    slot: Slot,
) -> Html {
    let onclick =
        session.callback(move |session, _| choose(session, |options| *slot(options) = None));
    let on_file = session.callback(move |session, file: Result<Attachment, String>| match file {
        Ok(file) => choose(session, |options| *slot(options) = Some(file)),
        Err(why) => refuse(session, why),
    });
    html! {
        if let Some(file) = file {
            <p class="attached">
                <span>{format!("{what}: {}", file.name)}</span>
                <button type="button" class="quiet square" aria-label={format!("Remove {}", file.name)} {onclick}>
                    {icon(Icon::Close)}
                </button>
            </p>
        } else {
            {file_button(format!("{what}…"), on_file)}
        }
    }
}

/// Opens a table of vehicle types for the instance on show.
pub fn fleet_button(session: &Session) -> Html {
    let on_file = session.callback(|session, file: Result<Attachment, String>| {
        let session = session.clone();
        match file {
            Ok(file) => {
                spawn_local(async move { open_attached(&session, None, vec![(FLEET, file)]).await })
            }
            Err(why) => session.notify(Severity::Error, why),
        }
    });
    file_button("Open a fleet table…".to_owned(), on_file)
}

fn file_button(label: String, on_file: Callback<Result<Attachment, String>>) -> Html {
    let onchange = move |event: Event| {
        let (input, on_file) = (event.target_unchecked_into::<HtmlInputElement>(), on_file.clone());
        let Some(file) = input.files().and_then(|files| files.get(0)) else { return };
        // Otherwise the same file could not be chosen again once it is mended.
        input.set_value("");
        spawn_local(async move {
            on_file.emit(receive(&file).await.map(|bytes| Attachment::new(file.name(), &bytes)));
        });
    };
    html! {
        <label class="file-button">
            {icon(Icon::Folder)}{label}
            <input type="file" class="visually-hidden" {onchange} />
        </label>
    }
}
