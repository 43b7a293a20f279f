//! Play, step and pace.

use web_sys::{HtmlInputElement, Node};
use yew::prelude::*;

use crate::session::{Grain, Milestone, Pace, Session, use_session};
use crate::widgets::{Icon, Segmented, icon};

/// Stops the search if it is moving, and otherwise plays: from the beginning if it is at the end.
pub fn toggle_play(session: &Session) {
    if is_running(session) {
        return session.pause();
    }
    if session.playback.introducing {
        return session.narrate();
    }
    if session.run.frame.finished {
        session.seek(Default::default());
    }
    session.play();
}

/// Takes a step, after pausing the search if it is running.
pub fn step(session: &Session, direction: fn(&Session)) {
    if is_running(session) {
        session.pause();
    }
    direction(session);
}

fn is_running(session: &Session) -> bool {
    session.run.playing || session.run.seeking || session.playback.narrating
}

#[component]
pub fn Transport() -> Html {
    let session = use_session();
    let (picture, label) = match is_running(&session) {
        true => (Icon::Pause, "Pause"),
        false if session.run.frame.finished => (Icon::Play, "Replay"),
        false => (Icon::Play, "Play"),
    };
    let grains =
        [(Grain::Action, "Action"), (Grain::Phase, "Phase"), (Grain::Iteration, "Iteration")];
    html! {
        <div class="transport">
            <div class="cluster">
                <button class="quiet square" aria-label="Reset" title="Reset"
                    onclick={session.callback(|session, _| session.reset())}>{icon(Icon::Reset)}</button>
                <button class="square" aria-label="Step back" title="Step back (←)"
                    onclick={session.callback(|session, _| step(session, Session::back))}>{icon(Icon::Back)}</button>
                <button class="primary play" onclick={session.callback(|session, _| toggle_play(session))}>
                    {icon(picture)}{label}
                </button>
                <button class="square" aria-label="Step forward" title="Step forward (→)"
                    onclick={session.callback(|session, _| step(session, Session::forward))}>{icon(Icon::Forward)}</button>
            </div>
            <div class="cluster">
                <Segmented<Grain> label="Size of a step" value={session.playback.grain}
                    options={grains.map(|(grain, name)| (grain, AttrValue::from(name))).to_vec()}
                    on_change={session.callback(Session::set_grain)} />
                <RunTo />
            </div>
            <div class="cluster">
                <PaceSlider />
                <button title="Solve with the tuned method, on every core"
                    onclick={session.callback(|session, _| session.solve_fast())}>
                    {icon(Icon::Bolt)}{"Solve fast"}
                </button>
            </div>
        </div>
    }
}

#[component]
fn RunTo() -> Html {
    let session = use_session();
    let (open, menu, opener) = (use_state_eq(|| false), use_node_ref(), use_node_ref());
    let close = {
        let (open, opener) = (open.clone(), opener.clone());
        Callback::from(move |()| {
            open.set(false);
            opener.cast::<web_sys::HtmlElement>().map(|opener| opener.focus());
        })
    };
    let item = |milestone, name: &'static str, key: &'static str| {
        let close = close.clone();
        let onclick = session.callback(move |session, _| {
            session.pause();
            session.run_to(milestone);
            close.emit(());
        });
        // Safari gives a clicked button no focus, and the menu would close before the click.
        let onmousedown = |event: MouseEvent| event.prevent_default();
        html! { <button class="quiet" {onclick} {onmousedown}>{name}<kbd aria-hidden="true">{key}</kbd></button> }
    };
    let onfocusout = {
        let (open, menu) = (open.clone(), menu.clone());
        move |event: FocusEvent| {
            let next = event.related_target().map(wasm_bindgen::JsCast::unchecked_into::<Node>);
            open.set(*open && menu.get().is_some_and(|menu| menu.contains(next.as_ref())));
        }
    };
    let onkeydown = {
        let (is_open, close) = (*open, close.clone());
        move |event: KeyboardEvent| {
            if is_open && event.key() == "Escape" {
                event.prevent_default();
                close.emit(());
            }
        }
    };
    let onclick = {
        let open = open.clone();
        move |_| open.set(!*open)
    };
    html! {
        <div class="menu" ref={menu} {onfocusout} {onkeydown}>
            <button class="quiet" ref={opener} aria-expanded={open.to_string()} {onclick}>{"Run to…"}</button>
            if *open {
                <div class="menu-items">
                    {item(Milestone::Improvement, "Next improvement", "I")}
                    {item(Milestone::Restart, "Next restart", "R")}
                    {item(Milestone::Partition, "Set partitioning", "S")}
                    {item(Milestone::End, "The end", "End")}
                </div>
            }
        </div>
    }
}

fn pace_level(session: &Session) -> usize {
    let level = Pace::ALL.iter().position(|&pace| pace == session.pace());
    level.filter(|_| !session.playback.narrating).unwrap_or_default()
}

/// Moves the pace by this many notches.
pub fn shift_pace(session: &Session, by: isize) {
    let level = pace_level(session).saturating_add_signed(by);
    session.set_pace(Pace::ALL[level.min(Pace::ALL.len() - 1)]);
}

#[component]
fn PaceSlider() -> Html {
    let session = use_session();
    let oninput = session.callback(|session, event: InputEvent| {
        let level = event.target_unchecked_into::<HtmlInputElement>().value_as_number();
        shift_pace(session, level as isize - pace_level(session) as isize);
    });
    let words = match session.pace() {
        _ if session.playback.narrating => "Reading pace".to_owned(),
        Pace::PerSecond(steps) => format!("{steps} a second"),
        Pace::Full => "Full speed".to_owned(),
    };
    html! {
        <div class="pace">
            <span class="hint" aria-hidden="true">{&words}</span>
            <input type="range" min="0" max={(Pace::ALL.len() - 1).to_string()} aria-label="Pace"
                aria-valuetext={words} value={pace_level(&session).to_string()} {oninput} />
        </div>
    }
}
