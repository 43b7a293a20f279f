//! A file with a number for each road, which may hold distances or travel times.

use greenroute::internal::formats::Attachment;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::file::{DISTANCES, DURATIONS, Slot, open_attached};
use crate::reader::{SourceFile, read};
use crate::session::use_session;
use crate::widgets::Modal;

/// What the matrix is to these stops, or `None` if it could be either. One that is neither is tried
/// as distances, so that the user hears what is wrong with it.
pub(super) async fn slot_for(stops: &SourceFile, matrix: &Attachment) -> Option<Slot> {
    let can_be = async |slot: Slot| {
        let mut file = stops.clone();
        *slot(&mut file.options) = Some(matrix.clone());
        read(&file).await.document.err().is_none_or(|error| !error.questions.is_empty())
    };
    if !can_be(DURATIONS).await {
        return Some(DISTANCES);
    }
    (!can_be(DISTANCES).await).then_some(DURATIONS)
}

/// Asks about each matrix that could be either.
#[component]
pub fn MatrixDialog() -> Html {
    let session = use_session();
    let Some(matrix) = session.ui.unclear_matrices.first() else { return Html::default() };
    let answer = |slot: Option<Slot>| {
        session.callback(move |session, ()| {
            if let Some(attachment) = slot.zip(session.take_unclear_matrix()) {
                let session = session.clone();
                spawn_local(async move { open_attached(&session, None, vec![attachment]).await });
            }
        })
    };
    html! {
        <Modal title={format!("What is in {}?", matrix.name)} on_close={answer(None)}>
            <div class="stack">
                <p>{"It has a number for each road, and can be read in two ways."}</p>
                <div class="row end">
                    <button onclick={answer(Some(DISTANCES)).reform(|_| ())}>{"Road distances"}</button>
                    <button onclick={answer(Some(DURATIONS)).reform(|_| ())}>{"Travel times"}</button>
                </div>
            </div>
        </Modal>
    }
}
