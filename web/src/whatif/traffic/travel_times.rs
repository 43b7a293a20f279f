//! Giving the instance on show its roads' travel times, or taking them away.

use greenroute::internal::formats::{
    Attachment, Choice, Document, ReadOptions, write_json_instance,
};
use wasm_bindgen_futures::spawn_local;
use web_sys::{File, HtmlInputElement};
use yew::prelude::*;

use super::change;
use crate::open::receive;
use crate::reader::{SourceFile, read};
use crate::session::{Session, Severity};
use crate::text::sentence;
use crate::widgets::{Icon, icon};

/// `report` takes the outcome of a change.
pub fn travel_times(session: &Session, report: &Callback<Result<(), String>>) -> Html {
    let onclick = report.reform({
        let session = session.clone();
        move |_| change(&session, |problem| problem.durations = None)
    });
    let report = report.clone();
    let onchange = session.callback(move |session, event: Event| {
        let input = event.target_unchecked_into::<HtmlInputElement>();
        let Some(file) = input.files().and_then(|files| files.get(0)) else { return };
        input.set_value("");
        let (session, report) = (session.clone(), report.clone());
        spawn_local(async move { report.emit(load(&session, &file).await) });
    });
    html! {
        <div class="row spread">
            if session.instance.problem.durations.is_some() {
                <p class="hint">{"Roads have their own speeds."}</p>
                <button {onclick}>{"Drop them"}</button>
            } else {
                <p class="hint">{"For slow roads:"}</p>
                <label class="file-button">
                    {icon(Icon::Folder)}{"Travel times…"}
                    <input type="file" class="visually-hidden" {onchange} />
                </label>
            }
        </div>
    }
}

async fn load(session: &Session, file: &File) -> Result<(), String> {
    let instance = session.now().instance.clone();
    let durations = Some(Attachment::new(file.name(), &receive(file).await?));
    let options = ReadOptions { durations, keep_infeasible: true, ..ReadOptions::default() };
    let bytes = write_json_instance(&instance).into_bytes().into();
    let document = read(&SourceFile { name: String::new(), bytes, options }).await.document;
    match document.map_err(|error| sentence(&error.to_string()))? {
        Document::Instance(reading) if session.now().instance == instance => {
            change(session, |problem| {
                problem.durations.clone_from(&reading.instance.problem.durations)
            })?;
            let notes = reading
                .notes
                .into_iter()
                .filter(|note| !matches!(note.choice, Some(Choice::Rounding | Choice::Detour)));
            session
                .notify(Severity::Info, notes.map(|note| note.text).collect::<Vec<_>>().join(" "));
            Ok(())
        }
        _ => Err("The instance changed while the file was being read.".to_owned()),
    }
}
