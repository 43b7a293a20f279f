//! The pseudo-code with its current line lit, and what RVND has left to try.

use greenroute::internal::search::{Method, Neighbourhood};
use yew::prelude::*;

use crate::session::{State, Watch, use_session, use_watch};
use crate::story::{pseudo_code, untried};
use crate::text;

#[component]
pub fn MethodPanel() -> Html {
    let session = use_session();
    use_watch(Watch::Neighbourhoods);
    let (lines, lit) =
        pseudo_code(session.setup.settings.method, &session.instance.problem, &session.run.frame);
    let lines = lines.iter().enumerate().map(|(index, line)| {
        html! {
            <li style={format!("--depth: {}", line.depth)} aria-current={(lit == Some(index)).then_some("step")}>
                {line.text}
            </li>
        }
    });
    html! {
        <div class="stack method">
            <ol class="pseudo-code">{for lines}</ol>
            if session.setup.settings.method == Method::Published { {neighbourhoods(&session)} }
            if session.run.frame.position.step > 0 { <p class="hint">{counters(&session)}</p> }
        </div>
    }
}

fn neighbourhoods(state: &State) -> Html {
    let problem = &state.instance.problem;
    let untried = untried(problem, &state.run.frame);
    let chips = Neighbourhood::between_routes(problem).iter().map(|neighbourhood| {
        match untried.map(|untried| untried.contains(neighbourhood)) {
            Some(true) => html! { <li class="untried">{neighbourhood.name()}</li> },
            Some(false) => html! {
                <li><s>{neighbourhood.name()}</s><span class="visually-hidden">{" (tried)"}</span></li>
            },
            None => html! { <li>{neighbourhood.name()}</li> },
        }
    });
    html! {
        <div>
            <h3 class="hint">{"Neighbourhoods that RVND still has to try"}</h3>
            <ul class="neighbourhoods">{for chips}</ul>
        </div>
    }
}

fn counters(state: &State) -> String {
    let progress = state.run.frame.progress;
    let pool = text::count(progress.temporary_pool + progress.permanent_pool, "route");
    match state.setup.settings.method {
        Method::Published => {
            format!("Patience used: {} of {} · Pool: {pool}", progress.idle, progress.patience)
        }
        Method::Tuned => {
            let temperature = text::cost(&state.instance.problem, progress.temperature);
            format!("Temperature: {temperature} · Pool: {pool}")
        }
    }
}
