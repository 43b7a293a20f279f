//! What a first visit shows in place of the run's chart.

use yew::prelude::*;

use crate::session::{QuestionId, use_session, welcome_plan};
use crate::text;
use crate::widgets::{Icon, icon};

#[component]
pub fn Welcome() -> Html {
    let session = use_session();
    let problem = &session.instance.problem;
    let first = Some(QuestionId { lesson: 0, question: 0 });
    html! {
        <section class="welcome stack" aria-label="Welcome">
            <header class="row spread">
                <h2>{"New here?"}</h2>
                <button class="quiet square" aria-label="Close the welcome"
                    onclick={session.callback(|session, _| session.end_introduction())}>{icon(Icon::Close)}</button>
            </header>
            <p>
                {format!(
                    "The plan on the map costs {}. Red arcs are driven slowly, because a town \
                     ahead is not open yet. ",
                    text::cost(problem, welcome_plan(problem).cost())
                )}
                <b>{"Play"}</b>{" shows how the solver finds it, one move at a time."}
            </p>
            <p>{"Or begin with a question: is the shortest route the greenest?"}</p>
            <button onclick={session.callback(move |session, _| session.open_question(first))}>
                {"Take the first lesson"}
            </button>
        </section>
    }
}
