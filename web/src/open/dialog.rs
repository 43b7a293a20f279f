//! The dialog that shows how a file was understood, and asks for what it lacks.

use greenroute::internal::formats::{Document, Question, TablePreview};
use greenroute::internal::model::{DEPOT, Instance};
use yew::prelude::*;

use super::answers::{Answers, has_refused_entry, with_suggested_units};
use super::attachments::attachments;
use super::columns::table_view;
use super::pending::{choose, confirm};
use crate::drawing::StopsMap;
use crate::drawing::chart::extent;
use crate::session::{PendingFile, Same, Session, TableChoices, use_session, use_session_effect};
use crate::text::{self, sentence};
use crate::widgets::Modal;

/// Shows itself while a file is pending.
#[component]
pub fn FileDialog() -> Html {
    let session = use_session();
    // Another file starts with a clean form.
    let key = session.ui.pending_file.as_ref().map(|pending| pending.file.bytes.as_ptr().addr());
    key.map(|key| html! { <Form {key} /> }).into_iter().collect()
}

#[component]
fn Form() -> Html {
    let session = use_session();
    // Open may be pressed while the last choice is still being read.
    let is_submitted = use_state_eq(|| false);
    let is_reading = session.ui.pending_file.as_ref().is_some_and(|pending| pending.is_reading);
    use_session_effect(
        (is_submitted.clone(), is_reading),
        |session, (is_submitted, is_reading)| {
            if **is_submitted && !is_reading {
                is_submitted.set(false);
                confirm(&session);
            }
        },
    );
    let report = session.ui.pending_file.as_ref().map(|pending| Same(pending.report.clone()));
    let stops = use_memo(report, |report| match &report.as_ref()?.document {
        Ok(Document::Instance(reading)) => Some(Same(reading.instance.clone().into())),
        _ => report.as_ref()?.stops.clone().map(|stops| Same(stops.into())),
    });
    let Some(pending) = &session.ui.pending_file else { return Html::default() };

    let table = pending.report.table.as_ref();
    let answers = Answers {
        options: pending.file.options.clone(),
        on_change: Callback::from({
            let session = session.clone();
            move |options| {
                choose(&session, |chosen| *chosen = options);
                Ok(())
            }
        }),
    };
    let onsubmit = session.callback(move |session, event: SubmitEvent| {
        event.prevent_default();
        let Some(PendingFile { file, asked, .. }) = &session.ui.pending_file else { return };
        let options = with_suggested_units(file.options.clone(), asked);
        if options.units != file.options.units {
            choose(session, |chosen| *chosen = options);
        }
        is_submitted.set(!has_refused_entry(&event));
    });
    let on_close = session.callback(|session, ()| session.set_pending_file(None));
    // A table's depot and capacity are always on show.
    let is_shown = |question: &&Question| {
        table.is_none() || !matches!(question, Question::Capacity | Question::Depot { .. })
    };
    let questions = pending.asked.iter().filter(is_shown);
    html! {
        <Modal title={format!("About {}", pending.file.name)} wide={table.is_some()} on_close={on_close.clone()}>
            <form class="file-form" aria-busy={is_reading.to_string()} {onsubmit}>
                <div class="stack">
                    <div role="status">{status(pending)}</div>
                    <div class="row questions">{for questions.map(|question| answers.control(question, table))}</div>
                    if let Some(table) = table {
                        {table_view(table, &answers)}
                    }
                    <div class="columns">
                        <div class="stack">
                            if let Some(table) = table {
                                {depot_and_capacity(table, &answers)}
                            }
                            {attachments(&session, pending)}
                            {notes(pending)}
                        </div>
                        if let Some(stops) = stops.as_ref().as_ref().filter(|_| table.is_some()) {
                            <div class="stops-summary"><StopsMap instance={stops.clone()} />{totals(stops)}</div>
                        }
                    </div>
                </div>
                <div class="row end">
                    if pending.reuses_choices {
                        {forget_button(&session)}
                    }
                    <button type="button" onclick={on_close.reform(|_| ())}>{"Cancel"}</button>
                    <button type="submit" class="primary" autofocus=true>{"Open"}</button>
                </div>
            </form>
        </Modal>
    }
}

/// What keeps the file from opening, if anything does.
fn status(pending: &PendingFile) -> Html {
    let Err(error) = &pending.report.document else {
        return html! { <p class="obstacle good">{"Ready to open."}</p> };
    };
    let class = classes!("obstacle", error.questions.is_empty().then_some("bad"));
    html! { <p {class}>{sentence(&error.to_string())}</p> }
}

fn notes(pending: &PendingFile) -> Html {
    let Ok(Document::Instance(reading)) = &pending.report.document else { return Html::default() };
    let notes = reading.notes.iter().map(|note| html! { <li>{&note.text}</li> });
    html! { <ul class="notes hint" aria-label="Notes">{for notes}</ul> }
}

fn depot_and_capacity(table: &TablePreview, answers: &Answers) -> Html {
    html! {
        <div class="fields">
            {answers.depot(&table.labels, table.on_globe, table.depot)}
            if answers.options.fleet.is_none() {
                {answers.capacity(Some(table))}
            }
        </div>
    }
}

fn totals(Instance { problem, .. }: &Instance) -> Html {
    let customers = &problem.stops[DEPOT + 1..];
    let windows = customers.iter().filter(|stop| stop.due.is_finite() || stop.ready > 0.0);
    let span = extent(windows.flat_map(|stop| [stop.ready, stop.due]));
    let span = span.map(|span| span.map(|time| text::clock(problem, time)).join("–"));
    let totals = [
        ("Customers", text::number(customers.len() as f64, 0)),
        ("Total load", text::load(problem, customers.iter().map(|stop| stop.demand).sum())),
        ("Windows", span.unwrap_or("none".to_owned())),
    ];
    let total = |(name, value)| html! { <div><dt class="hint">{name}</dt><dd>{value}</dd></div> };
    html! { <dl>{for totals.map(total)}</dl> }
}

fn forget_button(session: &Session) -> Html {
    let onclick = session.callback(|session, _| {
        let pending = session.ui.pending_file.clone();
        session.set_pending_file(
            pending.map(|pending| PendingFile { reuses_choices: false, ..pending }),
        );
        choose(session, TableChoices::clear);
    });
    html! {
        <p class="hint">
            {"Read with your earlier choices. "}
            <button type="button" class="quiet" {onclick}>{"Forget them"}</button>
        </p>
    }
}
