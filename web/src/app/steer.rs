//! Choosing the next perturbation by hand.

use greenroute::internal::model::{DEPOT, Plan, Problem};
use greenroute::internal::search::Intervention;
use yew::prelude::*;

use crate::session::{
    Focus, Gesture, Grain, Session, Showing, Tool, use_map_tool, use_session, use_session_effect,
};
use crate::text;

/// What clicks on the map are choosing. The picks are the session's marked stops.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Picking {
    Customers,
    Routes,
}

/// Multiple Swap makes one or two swaps.
const MAX_SWAPPED: usize = 4;

#[component]
pub fn Steer() -> Html {
    let session = use_session();
    let picking = use_state_eq(|| None::<Picking>);
    let has_plan = session.run.frame.position.step > 0 && !session.run.frame.base.routes.is_empty();
    let can_steer = has_plan && !session.run.frame.partitioning;
    use_map_tool((can_steer && !session.run.playing).then(|| tool(&session, &picking)));
    use_session_effect((), move |session, ()| {
        if !session.run.playing && session.run.frame.position.action.is_none() && has_plan {
            session.show(Showing::Base);
        }
        move || {
            if session.now().playback.showing == Showing::Base {
                session.show(Showing::Current);
            }
        }
    });
    // Picks belong to one plan, so they end when the search moves.
    use_effect_with((session.run.id, session.run.frame.position), {
        let (session, picking) = (session.clone(), picking.clone());
        move |_| {
            move || {
                picking.set(None);
                session.mark(Vec::new());
            }
        }
    });

    let act = |label: String, intervention: Intervention| {
        let onclick = session.callback(move |session, _| steer(session, intervention.clone()));
        html! { <button {onclick}>{label}</button> }
    };
    let pick = |label: &'static str, what: Picking| {
        let (is_on, picking) = (*picking == Some(what), picking.clone());
        let onclick = session.callback(move |session, _| {
            session.pause();
            session.mark(Vec::new());
            session.show(Showing::Base);
            picking.set((!is_on).then_some(what));
        });
        html! { <button aria-pressed={is_on.to_string()} {onclick}>{label}</button> }
    };
    let problem = &session.instance.problem;
    let progress = session.run.frame.progress;
    let pool = text::count(progress.temporary_pool + progress.permanent_pool, "pooled route");
    html! {
        <div class="stack">
            {obstacle(&session, has_plan)}
            <fieldset class="steer" disabled={!can_steer}>
                <legend class="visually-hidden">{"The next step"}</legend>
                {choice("Multiple Swap", html! { <>
                    {act("By chance".into(), Intervention::MultipleSwap { pairs: Vec::new() })}
                    {pick("Pick customers", Picking::Customers)}
                    if *picking == Some(Picking::Customers) && session.pointing.marked.len() == 2 {
                        <button class="primary" onclick={session.callback(|session, _| swap(session, &session.pointing.marked))}>
                            {"Swap them"}
                        </button>
                    }
                </> })}
                {choice("Merge Routes", html! { <>
                    {act("The two lightest".into(), Intervention::MergeRoutes { routes: None })}
                    {pick("Pick routes", Picking::Routes)}
                </> })}
                if session.setup.settings.has_dynamic_speeds(problem) {
                    {choice("Reset Speed Matrix", html! { <>
                        {act("By chance".into(), Intervention::ResetSpeedMatrix { speed: None })}
                        {for matrix_speeds(problem).map(|speed| {
                            act(text::speed(speed), Intervention::ResetSpeedMatrix { speed: Some(speed) })
                        })}
                    </> })}
                }
                {choice("Set partitioning", html! { <>
                    {act("Run SP now".into(), Intervention::Partition)}
                    <span class="hint">{format!("on {pool}")}</span>
                </> })}
            </fieldset>
            <p class="hint">{"Then step forward to see how the search responds. Steering an earlier \
                step replaces all that came after it."}</p>
        </div>
    }
}

fn choice(name: &'static str, buttons: Html) -> Html {
    html! { <div role="group" aria-label={name}><h3>{name}</h3><div class="row">{buttons}</div></div> }
}

fn obstacle(session: &Session, has_plan: bool) -> Html {
    if !has_plan {
        let onclick =
            session.callback(|session, _| session.seek(crate::session::Position::after(1)));
        html! {
            <p class="row spread">{"There is no plan to steer yet."}
                <button class="primary" {onclick}>{"Build one"}</button>
            </p>
        }
    } else if session.run.frame.partitioning {
        html! { <p>{"Set partitioning has to finish first."}</p> }
    } else {
        Html::default()
    }
}

/// `v_F*`, `v_FD*` and `v_max`, which the limits may make one and the same.
/// Only the last is common to a mixed fleet.
fn matrix_speeds(problem: &Problem) -> impl Iterator<Item = f64> + use<> {
    let costs = problem.costs(0);
    let mut speeds = vec![costs.fuel_speed, costs.cruise_speed, costs.top_speed];
    speeds.retain(|&speed| speed == costs.top_speed || !problem.is_mixed());
    speeds.dedup();
    speeds.into_iter()
}

/// A whole iteration would go by at once, so the grain becomes fine enough to watch the response.
fn steer(session: &Session, intervention: Intervention) {
    if session.playback.grain == Grain::Iteration {
        session.set_grain(Grain::Phase);
    }
    session.mark(Vec::new());
    session.pause();
    session.intervene(intervention);
}

fn swap(session: &Session, customers: &[usize]) {
    let pairs = customers.chunks_exact(2).map(|pair| (pair[0], pair[1])).collect();
    steer(session, Intervention::MultipleSwap { pairs });
}

fn tool(session: &Session, picking: &Option<Picking>) -> Tool {
    let hint = match (picking, session.pointing.marked.len()) {
        (None, _) if session.run.frame.position.action.is_some() => {
            "Step forward to see what comes of it"
        }
        (None, _) => "Drag a customer into another route",
        (Some(Picking::Customers), 0) => "Click a customer",
        (Some(Picking::Customers), 2) => "Press “Swap them”, or click a second pair",
        (Some(Picking::Customers), _) => "Click a customer of another route",
        (Some(Picking::Routes), 0) => "Click the route that goes first",
        (Some(Picking::Routes), _) => "Click the route to append to it",
    };
    let picking = *picking;
    let on_gesture = session.callback(move |session, gesture| match (gesture, picking) {
        (Gesture::Click { target, .. }, None) => session.select(target),
        (Gesture::Click { target: Some(Focus::Stop(stop)), .. }, Some(Picking::Customers)) => {
            pick_customer(session, stop);
        }
        (Gesture::Click { target: Some(target), .. }, Some(Picking::Routes)) => {
            pick_route(session, target);
        }
        (Gesture::Click { .. } | Gesture::Drag { stop: DEPOT, .. }, _) => {}
        // A drag that was broken off ends where it began.
        (Gesture::Drag { stop, to, .. }, _) if to == session.layout.points[stop] => {}
        (Gesture::Drag { stop, over, done, .. }, _) => drag(session, stop, over, done),
    });
    Tool { hint: hint.into(), drags: picking.is_none(), on_gesture }
}

fn pick_customer(session: &Session, stop: usize) {
    let mut picked = session.pointing.marked.clone();
    match picked.iter().position(|&other| other == stop) {
        Some(at) => drop(picked.remove(at)),
        None => picked.extend((stop != DEPOT).then_some(stop)),
    }
    if picked.len() == MAX_SWAPPED { swap(session, &picked) } else { session.mark(picked) }
}

fn pick_route(session: &Session, target: Focus) {
    let base = &session.run.frame.base;
    let Some(route) = target.route_in(base).filter(|&route| route < base.routes.len()) else {
        return;
    };
    match session.pointing.marked.first().and_then(|&customer| base.locate(customer)) {
        None => session.mark(base.routes[route].customers.clone()),
        Some((first, _)) => {
            steer(session, Intervention::MergeRoutes { routes: Some((first, route)) })
        }
    }
}

fn drag(session: &Session, customer: usize, over: Option<Focus>, done: bool) {
    // The map may have been showing a rejected plan, whose routes are not the ones to change.
    let shown = session.plan();
    if session.playback.showing != Showing::Base {
        session.show(Showing::Base);
    }
    if done {
        let over =
            over.filter(|over| matches!(over, Focus::Stop(_)) || shown == session.run.frame.base);
        match relocation(&session.run.frame.base, customer, over) {
            Some(intervention) => steer(session, intervention),
            None => session.refuse(format!(
                "Drop {} on a customer or an arc of another route.",
                session.instance.stop_name(customer)
            )),
        }
    }
}

/// Dropped on an arc, a customer goes just there; on another customer, wherever it fits that route best.
fn relocation(plan: &Plan, customer: usize, over: Option<Focus>) -> Option<Intervention> {
    let (over, (home, _)) = (over?, plan.locate(customer)?);
    let route = over.route_in(plan).filter(|&route| route != home)?;
    let position = if let Focus::Arc { leg, .. } = over { Some(leg) } else { None };
    Some(Intervention::Relocate { customer, route, position })
}
