//! The route being built, and a button for each customer that it can go on to.

use greenroute::internal::model::DEPOT;
use yew::prelude::*;

use super::score::Score;
use crate::session::{Focus, Session};
use crate::text;

/// The panel lists this many possible next stops; the map offers them all.
const MAX_CHOICES: usize = 30;

pub fn next_stops(session: &Session, score: &Score, visit: &Callback<usize>) -> Html {
    let (instance, routes) = (&session.instance, &session.experiments.attempt);
    let problem = &instance.problem;
    let building = routes.last().map_or(&[][..], Vec::as_slice);
    let choice = |&customer: &usize| {
        let stop = problem.stops[customer];
        let [ready, due] = [stop.ready, stop.due].map(|time| text::clock(problem, time));
        let window = stop.due.is_finite().then(|| format!("{ready}–{due} · "));
        let hover = |focus: Option<Focus>| session.callback(move |session, _| session.hover(focus));
        html! {
            <button onclick={visit.reform(move |_| customer)}
                onmouseenter={hover(Some(Focus::Stop(customer)))} onmouseleave={hover(None)}>
                <span>{instance.stop_name(customer)}</span>
                <small>{window}{text::load(problem, stop.demand)}</small>
            </button>
        }
    };
    let load = problem.load_of(building);
    html! {
        <div class="stack next-stops">
            <div class="row">
                <h3>{format!("Route {}", routes.len().max(1))}</h3>
                <meter max={score.capacity.to_string()} value={load.to_string()} aria-label="Load" />
                <span class="hint">{format!("{} free", text::load(problem, score.capacity - load))}</span>
                <button class={classes!(score.reachable.is_empty().then_some("primary"))}
                    onclick={visit.reform(|_| DEPOT)} disabled={building.is_empty()}>{"End route"}</button>
            </div>
            if score.reachable.is_empty() {
                <p class="hint">{"No other customer fits this vehicle’s load and day."}</p>
            }
            <div class="choices" role="group" aria-label="Possible next stops">
                {for score.reachable.iter().take(MAX_CHOICES).map(choice)}
            </div>
        </div>
    }
}
