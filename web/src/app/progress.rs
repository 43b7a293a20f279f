//! How far the run has come, and its seed.

use greenroute::internal::search::Method;
use yew::prelude::*;

use super::settings::SeedField;
use crate::session::{State, use_session};
use crate::text;

#[component]
pub fn RunProgress() -> Html {
    let session = use_session();
    let fraction =
        if session.run.frame.finished { 1.0 } else { session.run.frame.progress.fraction };
    html! {
        <div class="run-progress">
            <div>
                <p class="stage-of-run">{words(&session, fraction)}</p>
                <progress aria-label="Progress of the run" max="1" value={fraction.to_string()} />
            </div>
            <SeedField />
        </div>
    }
}

fn words(state: &State, fraction: f64) -> String {
    let (frame, progress) = (&state.run.frame, state.run.frame.progress);
    if frame.position.step == 0 {
        "Not started".to_owned()
    } else if frame.fault.is_some() {
        "No plan found".to_owned()
    } else if frame.finished {
        let seconds = state.run.trace.samples.last().map_or(0.0, |sample| sample.seconds);
        format!("Solved in {} s", text::number(seconds, 1 + usize::from(seconds < 1.0)))
    } else if state.setup.settings.method == Method::Published {
        format!("Restart {} of {}", progress.restart + 1, progress.restarts)
    } else {
        format!("{:.0}% done", 100.0 * fraction)
    }
}
