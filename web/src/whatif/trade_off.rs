//! The trade-off between CO₂ and drivers' hours: a sweep of solves, and a plot to pick plans from.

use std::rc::Rc;

use greenroute::internal::model::{Instance, Plan, Problem};
use greenroute::internal::search::{Settings, default_iterations};
use greenroute::internal::studies::tradeoff::{
    CAVEAT, FrontPoint, at_own_prices, non_dominated, sweep,
};
use yew::prelude::*;

use super::background::{Task, quick_settings, use_solve};
use super::compare::relative_change;
use crate::drawing::{Drawing, FRONT_TITLE, Figure, front_chart, front_figures};
use crate::session::{PlanOverride, Same, Session, Severity, use_session};
use crate::text::sentence;
use crate::worker::cores;

const POINTS: usize = 10;

/// Each point gets this part of a solve's usual budget, so that a sweep costs about two solves.
const BUDGET_SHARE: u64 = 5;

/// The solves that are still to finish, and the instance that they are for.
#[derive(Clone, Default)]
struct Queue(Option<Same<Instance>>, Vec<Same<Task>>);

#[component]
pub fn TradeOff() -> Html {
    let session = use_session();
    let queue = use_mut_ref(Queue::default);
    let redraw = use_force_update();
    if queue.borrow().0 != Some(Same(session.instance.clone())) {
        queue.take();
    }
    let start_or_stop = session.callback({
        let queue = queue.clone();
        move |session, _| {
            if queue.take().1.is_empty() {
                queue.replace(Queue(Some(Same(session.instance.clone())), tasks(session)));
                session.change_experiments(|experiments| experiments.sweep.clear());
            }
            redraw.force_update();
        }
    });
    let on_done = session.callback({
        let queue = queue.clone();
        move |session, (task, plan): (Same<Task>, Option<Rc<Plan>>)| {
            queue.borrow_mut().1.retain(|other| *other != task);
            let plan = plan.map(|plan| Rc::new(at_own_prices(&session.instance.problem, &plan)));
            session.change_experiments(|experiments| experiments.sweep.extend(plan));
        }
    });

    let problem = &session.instance.problem;
    if let Err(why) = sweep(problem, 2) {
        return html! { <p>{sentence(&why)}{" Choose it under Prices."}</p> };
    }
    let waiting = queue.borrow().1.clone();
    let solves = waiting.iter().take(cores()).map(|task| {
        html! { <SweepPoint key={Rc::as_ptr(&task.0).addr()} task={task.clone()} on_done={&on_done} /> }
    });
    let is_fresh = session.experiments.sweep.is_empty();
    let label = match (waiting.is_empty(), is_fresh) {
        (false, _) => "Stop",
        (true, true) => "Plot the trade-off",
        (true, false) => "Plot again",
    };
    html! {
        <>
            <>{for solves}</>
            if is_fresh && waiting.is_empty() {
                <h3>{"What does an hour cost in CO₂?"}</h3>
                <p>{format!(
                    "Slower driving burns less fuel and takes longer. This solves the instance \
                     {POINTS} times, from caring only for CO₂ to caring most for the drivers’ hours."
                )}</p>
                <p class="hint">{CAVEAT}</p>
            } else {
                {front(&session)}
            }
            <div class="actions">
                if !waiting.is_empty() {
                    <progress max={POINTS.to_string()} value={(POINTS - waiting.len()).to_string()}
                        aria-label="Progress of the sweep" />
                } else if !is_fresh {
                    <p class="hint">{"Click a point to see its routes."}</p>
                }
                <button class={classes!((is_fresh && waiting.is_empty()).then_some("primary"))}
                    onclick={start_or_stop} disabled={problem.customer_count() == 0}>
                    {label}
                </button>
            </div>
        </>
    }
}

/// The two ends go first, so that the plot has its scale from the start.
fn tasks(session: &Session) -> Vec<Same<Task>> {
    let problem = &session.instance.problem;
    let iterations = Some((default_iterations(problem, 1) / BUDGET_SHARE).max(1));
    let settings = Settings { iterations, ..quick_settings(&session.setup.settings) };
    let mut problems = sweep(problem, POINTS).unwrap_or_default();
    problems.rotate_right(1);
    let task = |problem| Same(Rc::new(Task { problem, settings: settings.clone() }));
    problems.into_iter().map(task).collect()
}

#[derive(PartialEq, Properties)]
struct SweepPointProps {
    task: Same<Task>,
    on_done: Callback<(Same<Task>, Option<Rc<Plan>>)>,
}

/// Solves for one weight while it is mounted.
#[component]
fn SweepPoint(SweepPointProps { task, on_done }: &SweepPointProps) -> Html {
    let session = use_session();
    let report = use_solve(Some(task.0.clone()));
    let (task, on_done) = (task.clone(), on_done.clone());
    use_effect_with(report.finished, move |&finished| {
        if let Some(failure) = &report.error {
            session.notify(Severity::Error, failure.explain(&session.instance));
        }
        if finished {
            on_done.emit((task, report.best));
        }
    });
    Html::default()
}

fn front(session: &Session) -> Html {
    let problem = &session.instance.problem;
    // The sweep's solves are short, and none is at the user's prices, so the user's own may be better.
    let pin = session.experiments.pin.iter().filter(|pin| pin.instance.problem == *problem);
    let own = session.best().into_iter().chain(pin.map(|pin| pin.plan.clone()));
    let own = own.filter(|plan| problem.check(plan).is_ok());
    let front = front_of(problem, session.experiments.sweep.iter().cloned().chain(own).collect());
    let chosen = front.iter().position(|plan| *plan == session.plan());
    let picture = Drawing::of(front_chart(problem, &front, chosen));
    let on_pick = session.callback(move |session, point: usize| {
        let Some(plan) = front.get(point).cloned() else { return };
        let caption = caption(&session.instance.problem, &plan, &front[0]);
        session.pause();
        session.show_plan(Some(PlanOverride { plan, caption }));
    });
    html! { <Figure title={FRONT_TITLE} note={CAVEAT} {picture} height={19.0} {on_pick} /> }
}

/// The plans that none beats in both aims, and the cheapest even if one does, the greenest first.
fn front_of(problem: &Problem, plans: Vec<Rc<Plan>>) -> Vec<Rc<Plan>> {
    let outcomes: Vec<_> = plans.iter().map(|plan| FrontPoint::of(problem, plan)).collect();
    let mut front = non_dominated(&outcomes);
    let is_cheaper = |&at: &usize| front.iter().all(|&kept| plans[at].beats(&plans[kept]));
    let cheapest = (0..plans.len()).min_by(|&a, &b| plans[a].cost().total_cmp(&plans[b].cost()));
    if let Some(cheapest) = cheapest.filter(is_cheaper) {
        front.insert(
            front.partition_point(|&at| outcomes[at].co2 <= outcomes[cheapest].co2),
            cheapest,
        );
    }
    front.into_iter().map(|at| plans[at].clone()).collect()
}

fn caption(problem: &Problem, plan: &Plan, greenest: &Plan) -> String {
    let (this, least) = (FrontPoint::of(problem, plan), FrontPoint::of(problem, greenest));
    let figures = front_figures(problem, plan);
    match relative_change(least.co2, this.co2).zip(relative_change(least.hours, this.hours)) {
        Some((co2, hours)) => {
            format!("{figures}. Against the greenest plan: {co2} CO₂ for {hours} hours.")
        }
        None if plan == greenest => format!("The greenest plan found: {figures}."),
        None => format!("{figures}."),
    }
}
