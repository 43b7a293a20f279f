//! "Beat the solver": the student chooses the routes, and the SOA their speeds.

mod attempt;
mod next_stops;
mod score;

use std::rc::Rc;

use attempt::{Routes, click, take_back};
use greenroute::internal::model::{DEPOT, Plan};
use next_stops::next_stops;
use score::{Score, scoreboard};
use yew::prelude::*;

use super::background::{Task, quick_settings, use_solve};
use super::compare::{convergence_of, on_show};
use super::plan_override::use_plan_override;
use crate::session::experiments::{ComparedPlan, Tab};
use crate::session::{
    Focus, Gesture, PlanOverride, Same, Session, Tool, use_map_tool, use_session,
    use_session_effect,
};
use crate::text::sentence;
use crate::widgets::{Icon, error_line, icon};
use crate::worker::Report;

#[component]
pub fn Contest() -> Html {
    let session = use_session();
    let (instance, routes) = (&session.instance, &session.experiments.attempt);
    let task = use_memo(Same(instance.clone()), |instance| Task {
        problem: instance.problem.clone(),
        settings: quick_settings(&session.setup.settings),
    });
    let solver = use_solve((instance.problem.customer_count() > 0).then_some(task));
    let score = use_memo((Same(instance.clone()), routes.clone()), |(instance, routes)| {
        Score::of(instance, routes)
    });
    let caption = score.verdict(instance, &solver);
    use_plan_override(Some(PlanOverride { plan: score.plan.clone(), caption }));
    use_session_effect(
        routes.last().and_then(|route| route.last()).copied(),
        move |session, &last| {
            if session.now().run.playing {
                session.pause();
            }
            session.mark(vec![last.unwrap_or(DEPOT)]);
            move || session.mark(Vec::new())
        },
    );

    let refusal = use_state_eq(|| None::<String>);
    let set = session.callback({
        let refusal = refusal.clone();
        move |session, routes: Result<Routes, String>| {
            refusal.set(routes.as_ref().err().map(|why| sentence(why)));
            routes.into_iter().for_each(|routes| {
                session.change_experiments(|experiments| experiments.attempt = routes)
            });
        }
    });
    let act = |change: fn(&Routes) -> Routes| {
        let session = session.clone();
        set.reform(move |_: MouseEvent| Ok(change(&session.now().experiments.attempt)))
    };
    let visit = set.reform({
        let session = session.clone();
        move |stop| click(&session.now().instance, &session.now().experiments.attempt, stop)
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

    let is_blank = score.plan.routes.is_empty();
    let compare = session.callback({
        let (solver, plan) = (solver.clone(), score.plan.clone());
        move |session, _| compare(session, &plan, &solver)
    });
    html! {
        <>
            {scoreboard(instance, &score, &solver)}
            {error_line(refusal.as_ref().or(score.fault.as_ref()))}
            if score.left > 0 { {next_stops(&session, &score, &visit)} }
            <div class="actions">
                <button onclick={act(take_back)} disabled={is_blank}>{icon(Icon::Undo)}{"Take back"}</button>
                <button onclick={act(|_| Routes::new())} disabled={is_blank}>{"Start again"}</button>
                if score.is_complete() {
                    <button class="primary" onclick={compare} disabled={solver.best.is_none()}>
                        {"See both"}
                    </button>
                }
            </div>
        </>
    }
}

fn compare(session: &Session, yours: &Rc<Plan>, solver: &Report) {
    let side = |label, plan, convergence| {
        Rc::new(ComparedPlan { plan, convergence, ..on_show(session, label) })
    };
    let pair = [
        side(
            "The solver",
            solver.best.clone().unwrap_or_default(),
            convergence_of(&solver.trace, u64::MAX),
        ),
        side("Your plan", yours.clone(), Vec::new()),
    ];
    session.change_experiments(|experiments| {
        (experiments.pair, experiments.tab) = (Some(pair), Tab::Compare)
    });
}
