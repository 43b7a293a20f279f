//! The map's content as tables: every route, and the stops of the chosen one.

use greenroute::internal::model::{Instance, Itinerary, KMH, Leg, Route, Totals};
use yew::prelude::*;

use crate::drawing::vehicle_label;
use crate::session::{Focus, Session, use_session};
use crate::text;
use crate::widgets::NO_ROUTES;

#[component]
pub fn RouteTable() -> Html {
    let session = use_session();
    let plan = session.plan();
    if plan.routes.is_empty() {
        return html! { <p class="hint">{NO_ROUTES}</p> };
    }
    let [chosen, hovered] =
        [session.pointing.selection, session.pointing.hover].map(|focus| focus?.route_in(&plan));
    let rows = plan.routes.iter().enumerate().map(|(index, route)| {
        let is_chosen = chosen == Some(index);
        html! {
            <tbody>
                {route_row(&session, index, route, is_chosen, hovered == Some(index))}
                if is_chosen { <tr><td class="stops" colspan="6">{stops(&session, index, route)}</td></tr> }
            </tbody>
        }
    });
    html! {
        <table class="routes" onmouseleave={session.callback(|session, _| session.hover(None))}>
            <caption class="visually-hidden">{"Routes. Choose one to list its stops."}</caption>
            {heading(&["Route", "Stops", "Distance", "Load", "Back", "Cost"])}
            {for rows}
        </table>
    }
}

fn heading(columns: &[&'static str]) -> Html {
    let cells = columns.iter().map(|&name| html! { <th scope="col">{name}</th> });
    html! { <thead><tr>{for cells}</tr></thead> }
}

fn route_row(session: &Session, index: usize, route: &Route, chosen: bool, hovered: bool) -> Html {
    let problem = &session.instance.problem;
    let totals = Totals::of_route(problem, route);
    let focus = Focus::Route(index);
    html! {
        <tr class={classes!((chosen || hovered).then_some("lit"))}
            onmouseenter={session.callback(move |session, _| session.hover(Some(focus)))}
            onclick={session.callback(move |session, _| session.select((!chosen).then_some(focus)))}>
            <th scope="row">
                <button class="quiet" aria-label={format!("Route {}", index + 1)} aria-expanded={chosen.to_string()}>
                    {index + 1}
                </button>
                if problem.is_mixed() {
                    {vehicle_label(session, route.vehicle_type)}
                }
            </th>
            <td>{route.customers.len()}</td>
            <td>{text::distance(problem, totals.distance)}</td>
            <td>{text::load(problem, totals.load)}</td>
            if route.is_on_time() {
                <td>{text::clock(problem, route.departure + totals.duration)}</td>
            } else {
                <td class="bad">{"late"}</td>
            }
            <td>{text::cost(problem, route.cost)}</td>
        </tr>
    }
}

fn stops(session: &Session, index: usize, route: &Route) -> Html {
    let instance = &session.instance;
    let legs = Itinerary::of(&instance.problem, route).legs;
    let rows = legs.iter().enumerate().map(|(at, leg)| {
        let arc = Focus::Arc { route: index, leg: at };
        let is_lit = [session.pointing.hover, session.pointing.selection]
            .iter()
            .any(|&focus| focus == Some(arc) || focus == Some(Focus::Stop(leg.to)));
        html! {
            <tr class={classes!(is_lit.then_some("lit"))}
                onmouseenter={session.callback(move |session, _| session.hover(Some(arc)))}>
                {leg_cells(instance, leg)}
            </tr>
        }
    });
    let leaves = legs.first().map_or(route.departure, |leg| leg.departure);
    let drive = if instance.problem.chooses_speeds() { "km/h" } else { "Distance" };
    html! {
        <table>
            <caption class="hint">
                {format!("Leaves {} at {}", instance.stop_name(0), text::clock(&instance.problem, leaves))}
            </caption>
            {heading(&["To", drive, "Load", "Arrives", "Window"])}
            <tbody>{for rows}</tbody>
        </table>
    }
}

fn leg_cells(instance: &Instance, leg: &Leg) -> Html {
    let problem = &instance.problem;
    let clock = |time| text::clock(problem, time);
    let drive = match problem.chooses_speeds() {
        true => text::number(leg.mean_speed() * KMH, 1),
        false => text::distance(problem, leg.distance),
    };
    let is_late = leg.lateness > 0.0;
    html! {
        <>
            <th scope="row">{instance.stop_name(leg.to)}</th>
            <td>{drive}</td>
            <td>{text::load(problem, leg.load)}</td>
            <td class={classes!(is_late.then_some("bad"))}>{clock(leg.arrival)}{if is_late { " late" } else { "" }}</td>
            <td>{text::window(problem, leg.to)}</td>
        </>
    }
}
