//! The editor: add, move, change and delete stops, on this map or an empty one.

mod clock;
mod edit;
mod editable;
mod history;
mod stop_form;
#[cfg(test)]
mod tests;

pub use clock::{read_clock, write_clock};
use edit::{Edit, distance_rule, empty_map, free_point};
use gloo_events::{EventListener, EventListenerOptions};
use gloo_utils::document;
use greenroute::internal::model::{DEPOT, Instance};
use history::Action;
use stop_form::StopForm;
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::change::solve_button;
use crate::session::{
    Focus, Gesture, Opening, Same, Session, State, Tool, use_map_tool, use_session,
};
use crate::widgets::{Icon, chosen_value, icon, options};

#[component]
pub fn Editor() -> Html {
    let session = use_session();
    let refusal = use_state_eq(|| None::<(u64, String)>);
    let act = session.callback({
        let refusal = refusal.setter();
        move |session, action: Action| {
            refusal.set(action.perform(session).err().map(|why| (session.run.id, why)));
        }
    });
    use_map_tool(Some(Tool {
        hint: "Click to add, drag to move".into(),
        drags: true,
        on_gesture: session.callback({
            let act = act.clone();
            move |session, gesture| match gesture {
                Gesture::Click { target: stop @ Some(Focus::Stop(_)), .. } => session.select(stop),
                Gesture::Click { at, .. } => act.emit(Action::Edit(Edit::Add(at))),
                // A drag that is broken off ends where it began.
                Gesture::Drag { stop, to, .. } if session.layout.points.get(stop) == Some(&to) => {}
                Gesture::Drag { stop, to, done: true, .. } => {
                    act.emit(Action::Edit(Edit::Move(stop, to)))
                }
                Gesture::Drag { .. } => {}
            }
        }),
    }));
    use_memo((), |()| listen_for_keys(session.clone(), act.clone()));

    let selected = selected_stop(&session);
    let stops = use_memo((Same(session.instance.clone()), selected), |(instance, selected)| {
        stop_options(instance, *selected)
    });
    let select = session.callback(|session, event: Event| {
        session.select(chosen_value(&event).parse().ok().map(Focus::Stop));
    });
    let add = Action::Edit(Edit::Add(free_point(&session.layout)));
    let button = |action: Action| act.reform(move |_| action.clone());
    let experiments = &session.experiments;
    html! {
        <>
            <div class="row editor-tools">
                <select aria-label="Stop to change" onchange={select}>{(*stops).clone()}</select>
                <button onclick={button(add)}>{"Add"}</button>
                <button disabled={selected.is_none_or(|stop| stop == DEPOT)}
                    onclick={button(Action::Edit(Edit::Delete(selected.unwrap_or(DEPOT))))}>{"Delete"}</button>
                <button class="square" aria-label="Undo" title="Undo (Ctrl+Z)" onclick={button(Action::Undo)}
                    disabled={experiments.undo.is_empty()}>{icon(Icon::Undo)}</button>
                <button class="square" aria-label="Redo" title="Redo (Ctrl+Y)" onclick={button(Action::Redo)}
                    disabled={experiments.redo.is_empty()}>{icon(Icon::Redo)}</button>
            </div>
            if let Some((_, why)) = refusal.as_ref().filter(|(run, _)| *run == session.run.id) {
                <p class="error" role="alert">{format!("Not changed. {why}")}</p>
            }
            if let Some(index) = selected {
                {StopForm { session: &session, index, act: &act }.view()}
            } else {
                <p>{"Click the map to add a customer, or a stop to change its demand and window."}</p>
            }
            <p class="hint">{distance_rule(&session.instance, &session.layout)}</p>
            <div class="actions"><EmptyMap />{solve_button(&session)}</div>
        </>
    }
}

/// Starting afresh cannot be undone, so it asks first if there are edits to lose.
#[component]
fn EmptyMap() -> Html {
    let session = use_session();
    let asked_in = use_state_eq(|| None::<u64>);
    let is_asking = *asked_in == Some(session.run.id);
    let onclick = session.callback({
        let asked_in = asked_in.clone();
        move |session, _| {
            if is_asking || session.experiments.undo.is_empty() {
                session.open(Opening::of(empty_map()));
            } else {
                asked_in.set(Some(session.run.id));
            }
        }
    });
    html! {
        <button class={classes!(is_asking.then_some("bad"))} {onclick} onblur={move |_| asked_in.set(None)}>
            {if is_asking { "Discard your edits?" } else { "Start an empty map" }}
        </button>
    }
}

fn selected_stop(state: &State) -> Option<usize> {
    state.pointing.selection?.stop()
}

fn stop_options(instance: &Instance, selected: Option<usize>) -> Html {
    let stops =
        (0..instance.problem.stops.len()).map(|at| (at.to_string(), instance.stop_name(at)));
    let choices = [(String::new(), "Pick a stop".to_owned())].into_iter().chain(stops);
    options(choices, &selected.map(|stop| stop.to_string()).unwrap_or_default())
}

/// Undo, redo and delete, unless the keys are meant for a field or a dialog.
fn listen_for_keys(session: Session, act: Callback<Action>) -> EventListener {
    let on_key = move |event: &Event| {
        let Some(event) = event.dyn_ref::<KeyboardEvent>() else { return };
        let owner = event
            .target_dyn_into::<Element>()
            .map(|target| target.closest("input, textarea, dialog"));
        let command = event.ctrl_key() || event.meta_key();
        let action = match (event.key().to_lowercase().as_str(), selected_stop(&session.now())) {
            _ if matches!(owner, Some(Ok(Some(_)))) => return,
            ("z", _) if command && !event.shift_key() => Action::Undo,
            ("z" | "y", _) if command => Action::Redo,
            ("delete" | "backspace", Some(stop)) => Action::Edit(Edit::Delete(stop)),
            _ => return,
        };
        event.prevent_default();
        act.emit(action);
    };
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(&document(), "keydown", options, on_key)
}
