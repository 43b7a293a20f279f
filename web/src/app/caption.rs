//! The one sentence under the map.

use yew::prelude::*;

use super::figures::cost_change;
use crate::session::{Showing, State, use_session};
use crate::story::Narrator;
use crate::text;
use crate::widgets::prose;

/// With more letters than this, a sentence needs smaller type to fit its two lines.
const LONG_SENTENCE: usize = 160;

#[component]
pub fn Caption() -> Html {
    let session = use_session();
    let narrator = Narrator {
        instance: &session.instance,
        settings: &session.setup.settings,
        frame: &session.run.frame,
    };
    let is_fresh = session.run.frame.position.step == 0;
    let whereabouts = match is_fresh && session.instance.problem.chooses_speeds() {
        true if session.is_welcoming() => "The Pollution-Routing Problem".to_owned(),
        true => format!("The Pollution-Routing Problem · {}", narrator.whereabouts()),
        false => narrator.whereabouts(),
    };
    let sentence = aside(&session).unwrap_or_else(|| narrator.sentence());
    // A screen reader could not keep up with play, so it hears only where the search comes to rest.
    let live = if session.run.playing || session.run.busy { "off" } else { "polite" };
    let is_long = sentence.chars().count() > LONG_SENTENCE;
    let class = classes!(
        "sentence",
        is_long.then_some("long"),
        session.run.refusal.as_ref().map(|_| "bad")
    );
    let is_introducing = session.playback.introducing && session.playback.narrating;
    let skip = session.callback(|session, _| session.skip_introduction());
    html! {
        <div class={classes!("caption", session.playback.plan_override.as_ref().map(|_| "of-plan"))}>
            <div class="caption-head">
                <p class="whereabouts">{whereabouts}</p>
                {cost_change(&session)}
                if is_introducing { <button class="quiet" onclick={skip}>{"Skip ahead"}</button> }
            </div>
            <p {class} aria-live={live} aria-atomic="true">{prose(&sentence)}</p>
        </div>
    }
}

/// A sentence that takes the place of the last step's, if there is one.
fn aside(state: &State) -> Option<String> {
    let cost = || text::cost(&state.instance.problem, state.plan().cost());
    let is_fresh = state.run.frame.position.step == 0;
    let is_at_rest = !is_fresh && !state.run.frame.finished && state.run.frame.kind.is_some();
    match (&state.run.refusal, &state.playback.plan_override) {
        (Some(refusal), _) => Some(refusal.clone()),
        (None, Some(plan_override)) => Some(plan_override.caption.clone()),
        _ if state.is_welcoming() => Some(format!(
            "Lorries must reach {} towns, each within its time window. Speed saves wages but burns \
             fuel, so which routes and speeds cost least?",
            state.instance.problem.customer_count()
        )),
        _ if is_fresh && (state.run.playing || state.playback.narrating) => {
            Some("Building the first plan…".to_owned())
        }
        _ if !is_fresh && state.playback.showing == Showing::Base => {
            Some(format!("The next perturbation starts from this plan, which costs {}.", cost()))
        }
        _ if state.playback.showing == Showing::Best && is_at_rest && state.best().is_some() => {
            Some(format!(
                "The best plan so far costs {}. Choose Current to follow the search.",
                cost()
            ))
        }
        _ => None,
    }
}
