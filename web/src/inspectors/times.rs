//! A route's day, and how the SOA arrived at it.

use greenroute::internal::model::{DEPOT, Itinerary, Problem, Route, Totals};
use greenroute::internal::search::Event;
use yew::prelude::*;

use super::nothing_yet;
use super::route_choice::{inspected_leg, inspected_route, route_buttons};
use super::soa_stages::{SoaStage, stages};
use super::time_diagram::TimeDiagram;
use crate::drawing::chart::extent;
use crate::drawing::{Drawing, Figure};
use crate::session::{Focus, Same, Watch, use_session, use_watch};
use crate::text;
use crate::widgets::{Icon, NO_ROUTES, icon, prose};

const HOW_TO_READ: &str = "Time runs to the right, and the route downwards. Service must start inside \
                           each stop's window; a lorry that comes early waits.";

#[component]
pub fn Times() -> Html {
    let session = use_session();
    use_watch(Watch::SpeedSteps);
    let (plan, problem) = (session.plan(), &session.instance.problem);
    let index = inspected_route(&session);
    let route = index.map(|index| plan.routes[index].clone()).unwrap_or_default();
    let recursion = use_memo((Same(session.instance.clone()), route.trip()), |(instance, trip)| {
        stages(instance, trip.clone())
    });
    // The user's choice of stage lasts only as long as the route and the step that it was made for.
    let subject = (session.run.id, session.run.frame.position, route.customers.clone());
    let choice = use_state(|| None);
    let Some(index) = index else { return nothing_yet(NO_ROUTES) };

    let stepped = match session.run.frame.events.last() {
        Some(Event::SpeedStep { step, .. }) => {
            recursion.iter().position(|stage| stage.step.as_ref() == Some(step))
        }
        _ => None,
    };
    let chosen = choice.as_ref().filter(|(made_for, _)| *made_for == subject);
    let shown = chosen.map_or(stepped, |&(_, stage)| stage);
    let choose =
        Callback::from(move |stage: Option<usize>| choice.set(Some((subject.clone(), stage))));

    let driven =
        SoaStage { sentence: summary(problem, &route), ..SoaStage::of_route(problem, &route) };
    let times =
        recursion.iter().chain([&driven]).flat_map(|stage| stage.times.iter().flatten().copied());
    let span = extent(times).unwrap_or_default();
    let stage = shown.and_then(|shown| recursion.get(shown)).cloned().unwrap_or(driven);
    let (stops, sentence): (Vec<usize>, _) = (route.stops().collect(), stage.sentence.clone());
    let focus_of = {
        let stops = stops.clone();
        move |spot: usize| match spot % 2 {
            0 => Focus::Stop(stops[spot / 2]),
            _ => Focus::Arc { route: index, leg: spot / 2 },
        }
    };
    let on_hover = session.callback({
        let focus_of = focus_of.clone();
        move |session, spot: Option<usize>| session.hover(spot.map(&focus_of))
    });
    let on_pick = session.callback(move |session, spot| {
        // The depot is on every route, so selecting it would lose this one.
        let focus = Some(focus_of(spot)).filter(|&focus| focus != Focus::Stop(DEPOT));
        session.select(focus.or(Some(Focus::Route(index))));
    });
    let height = (3.0 + 1.2 * stops.len() as f64).clamp(11.0, 34.0);
    let (lit, clock) =
        (inspected_leg(&session, index), session.day_clock().filter(|_| shown.is_none()));
    let picture = Drawing::of(TimeDiagram {
        instance: session.instance.clone(),
        vehicle_type: route.vehicle_type,
        stops,
        stage,
        span,
        lit,
        clock,
    });
    html! {
        <>
            <div class="row spread">
                {route_buttons(&session, index)}
                if !recursion.is_empty() { {stage_buttons(shown, recursion.len(), &choose)} }
            </div>
            <p class={classes!("stage-sentence", shown.map(|_| "stepping"))} aria-live={if session.run.playing { "off" } else { "polite" }}
                aria-atomic="true">{prose(&sentence)}</p>
            <Figure title={format!("Time diagram of route {}", index + 1)} note={HOW_TO_READ} {picture} {height}
                caption={sentence.clone()} {on_hover} {on_pick} />
        </>
    }
}

/// The stages go round: after the last, and before the first, comes the route as it is on the map.
fn stage_buttons(shown: Option<usize>, count: usize, choose: &Callback<Option<usize>>) -> Html {
    let previous = shown.unwrap_or(count).checked_sub(1);
    let next = Some(shown.map_or(0, |shown| shown + 1)).filter(|&next| next < count);
    let label =
        shown.map_or("SOA steps".to_owned(), |shown| format!("SOA {} of {count}", shown + 1));
    html! {
        <div class="stepper" role="group" aria-label="Speed optimisation">
            <button class="quiet square" aria-label="Previous SOA step"
                onclick={choose.reform(move |_| previous)}>{icon(Icon::Back)}</button>
            <button class="quiet" aria-pressed={shown.is_some().to_string()} title="See how the speeds were found"
                onclick={choose.reform(move |_| shown.is_none().then_some(0))}>{label}</button>
            <button class="quiet square" aria-label="Next SOA step"
                onclick={choose.reform(move |_| next)}>{icon(Icon::Forward)}</button>
        </div>
    }
}

fn summary(problem: &Problem, route: &Route) -> String {
    let totals = Totals::of_route(problem, route);
    let legs = Itinerary::of(problem, route).legs;
    let pauses: f64 = legs.iter().map(|leg| leg.pause).sum();
    let verb = if legs.first().is_some_and(|leg| leg.pause > 1e-3) { "Starts" } else { "Leaves" };
    let (start, takes) =
        (text::clock(problem, route.departure), text::duration(problem, totals.duration));
    let day = format!(
        "{verb} at {start} and takes {takes} for {}",
        text::count(route.customers.len(), "customer")
    );
    if !route.is_on_time() {
        let late = text::duration(problem, totals.lateness);
        let warp = " After each late arrival the clock is turned back.";
        format!("{day}, {late} late in all.{}", if route.leave.is_empty() { warp } else { "" })
    } else if pauses > 1e-3 {
        let windows = Some(totals.waiting - pauses).filter(|&time| time > 1e-3);
        let windows =
            windows.map(|time| format!(" and {} for windows", text::duration(problem, time)));
        let pauses = text::duration(problem, pauses);
        format!("{day}. It waits {pauses} for the traffic{}.", windows.unwrap_or_default())
    } else if totals.waiting > 1e-3 {
        format!("{day}, with {} of waiting.", text::duration(problem, totals.waiting))
    } else {
        format!("{day}, and never waits.")
    }
}
