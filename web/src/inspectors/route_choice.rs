//! Which route the inspectors of a single route look at.

use greenroute::internal::search::Event;
use yew::prelude::*;

use crate::drawing::vehicle_label;
use crate::session::{Focus, Session, State};
use crate::widgets::{Icon, icon};

/// The route that the SOA has just been stepped to, or else the selected one, or else the first.
pub fn inspected_route(state: &State) -> Option<usize> {
    let plan = state.plan();
    let stepped = match state.run.frame.events.last() {
        Some(Event::SpeedStep { route, .. }) if state.shows_last_event() => Some(*route),
        _ => None,
    };
    let route = stepped.or_else(|| state.pointing.selection?.route_in(&plan)).unwrap_or(0);
    (route < plan.routes.len()).then_some(route)
}

/// The arc of that route that is pointed at or selected. A customer stands for the arc into it.
pub fn inspected_leg(state: &State, route: usize) -> Option<usize> {
    let plan = state.plan();
    [state.pointing.hover, state.pointing.selection].into_iter().flatten().find_map(|focus| {
        let place = match focus {
            Focus::Arc { route, leg } => Some((route, leg)),
            Focus::Stop(stop) => plan.locate(stop),
            Focus::Route(_) => None,
        };
        place.filter(|place| place.0 == route).map(|(_, leg)| leg)
    })
}

/// Buttons that go through the routes, and one that singles this one out on the map.
pub fn route_buttons(session: &Session, route: usize) -> Html {
    let plan = session.plan();
    let routes = plan.routes.len();
    let choose = |route: Option<usize>| {
        session.callback(move |session, _| session.select(route.map(Focus::Route)))
    };
    let lit = session.pointing.selection.and_then(|focus| focus.route_in(&plan)) == Some(route);
    html! {
        <div class="stepper" role="group" aria-label="Route">
            <button class="quiet square" aria-label="Previous route"
                onclick={choose(Some((route + routes - 1) % routes))}>{icon(Icon::Back)}</button>
            <button class="quiet" aria-pressed={lit.to_string()} title="Single it out on the map"
                onclick={choose((!lit).then_some(route))}>{format!("Route {} of {routes}", route + 1)}</button>
            <button class="quiet square" aria-label="Next route"
                onclick={choose(Some((route + 1) % routes))}>{icon(Icon::Forward)}</button>
            if session.instance.problem.is_mixed() {
                {vehicle_label(session, plan.routes[route].vehicle_type)}
            }
        </div>
    }
}
