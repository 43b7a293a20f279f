//! The second files that can be read with a file of stops.

use greenroute::internal::formats::{Attachment, ReadOptions};
use wasm_bindgen_futures::spawn_local;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::pending::{choose, refuse};
use super::receive::receive;
use crate::session::{PendingFile, Session};
use crate::widgets::{Icon, icon};

type Slot = fn(&mut ReadOptions) -> &mut Option<Attachment>;

pub(super) fn attachments(session: &Session, pending: &PendingFile) -> Html {
    let options = &pending.file.options;
    html! {
        <div class="row">
            {attachment(session, "Road distances", options.distances.as_ref(), |options| &mut options.distances)}
            {attachment(session, "Travel times", options.durations.as_ref(), |options| &mut options.durations)}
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
    let onchange = session.callback(move |session, event: Event| {
        let files = event.target_unchecked_into::<HtmlInputElement>().files();
        let (session, Some(file)) = (session.clone(), files.and_then(|files| files.get(0))) else {
            return;
        };
        spawn_local(async move {
            match receive(&file).await {
                Ok(bytes) => choose(&session, |options| {
                    *slot(options) = Some(Attachment::new(file.name(), &bytes))
                }),
                Err(why) => refuse(&session, why),
            }
        });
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
            <label class="file-button">
                {icon(Icon::Folder)}{format!("{what}…")}
                <input type="file" class="visually-hidden" {onchange} />
            </label>
        }
    }
}
