//! "Beat the solver": the student chooses the routes, and the SOA their speeds.

mod attempt;
mod next_stops;
mod standing;

use std::rc::Rc;

use attempt::{Routes, click, take_back};
use greenroute::internal::model::{DEPOT, Plan};
use next_stops::next_stops;
use standing::{Standing, scoreboard};
use yew::prelude::*;

use super::background::{Task, quick_settings, use_solve};
use super::compare::{descent_of, on_show};
use super::exhibit::use_exhibit;
use crate::session::notebook::{Contender, Tab};
use crate::session::{Exhibit, Focus, Gesture, Same, Session, Tool, use_map_tool, use_session};
use crate::text::sentence;
use crate::widgets::{Icon, icon};
use crate::worker::Report;

#[component]
pub fn Contest() -> Html {
    let session = use_session();
    let (instance, routes) = (&session.instance, &session.notebook.attempt);
    let task = use_memo(Same(instance.clone()), |instance| Task {
        problem: instance.problem.clone(),
        settings: quick_settings(&session.settings),
    });
    let rival = use_solve((instance.problem.customer_count() > 0).then_some(task));
    let standing = use_memo((Same(instance.clone()), routes.clone()), |(instance, routes)| {
        Standing::of(instance, routes)
    });
    let caption = standing.verdict(instance, &rival);
    use_exhibit(Some(Exhibit { plan: standing.plan.clone(), caption }));
    use_effect_with(routes.last().and_then(|route| route.last()).copied(), {
        let session = session.clone();
        move |&last| {
            if session.now().playing {
                session.pause();
            }
            session.mark(vec![last.unwrap_or(DEPOT)]);
            move || session.mark(Vec::new())
        }
    });

    let refusal = use_state_eq(|| None::<String>);
    let set = session.callback({
        let refusal = refusal.clone();
        move |session, routes: Result<Routes, String>| {
            refusal.set(routes.as_ref().err().map(|why| sentence(why)));
            routes
                .into_iter()
                .for_each(|routes| session.change_notebook(|book| book.attempt = routes));
        }
    });
    let act = |change: fn(&Routes) -> Routes| {
        let session = session.clone();
        set.reform(move |_: MouseEvent| Ok(change(&session.now().notebook.attempt)))
    };
    let visit = set.reform({
        let session = session.clone();
        move |stop| click(&session.now().instance, &session.now().notebook.attempt, stop)
    });
    use_map_tool(Some(Tool {
        hint: "Click customers, then the depot".into(),
        drags: false,
        on_gesture: Callback::from({
            let visit = visit.clone();
            move |gesture| {
                if let Gesture::Click { target: Some(Focus::Stop(stop)), .. } = gesture {
                    visit.emit(stop);
                }
            }
        }),
    }));

    let is_blank = standing.plan.routes.is_empty();
    let compare = session.callback({
        let (rival, plan) = (rival.clone(), standing.plan.clone());
        move |session, _| compare(session, &plan, &rival)
    });
    html! {
        <>
            {scoreboard(instance, &standing, &rival)}
            if let Some(why) = refusal.as_ref().or(standing.fault.as_ref()) {
                <p class="error" role="alert">{why}</p>
            }
            if standing.left > 0 { {next_stops(&session, &standing, &visit)} }
            <div class="actions">
                <button onclick={act(take_back)} disabled={is_blank}>{icon(Icon::Undo)}{"Take back"}</button>
                <button onclick={act(|_| Routes::new())} disabled={is_blank}>{"Start again"}</button>
                if standing.is_complete() {
                    <button class="primary" onclick={compare} disabled={rival.best.is_none()}>
                        {"See both"}
                    </button>
                }
            </div>
        </>
    }
}

fn compare(session: &Session, yours: &Rc<Plan>, rival: &Report) {
    let side =
        |label, plan, descent| Rc::new(Contender { plan, descent, ..on_show(session, label) });
    let pair = [
        side(
            "The solver",
            rival.best.clone().unwrap_or_default(),
            descent_of(&rival.trace, u64::MAX),
        ),
        side("Your plan", yours.clone(), Vec::new()),
    ];
    session.change_notebook(|notebook| (notebook.pair, notebook.tab) = (Some(pair), Tab::Compare));
}
