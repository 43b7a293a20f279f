//! The routes that a step changed, as strips of stops before and after it. A stop keeps the colour
//! of the route that it was on, so that a swap looks like a swap.

use greenroute::internal::model::{Plan, Route};
use yew::prelude::*;

use crate::drawing::map::short_name;
use crate::drawing::{Colour, Theme, vehicle_label};
use crate::session::{Change, State, use_session};

/// Of a longer route, only the stops beside a change are named.
const SHORT_ROUTE: usize = 4;

#[derive(Debug, PartialEq, Eq)]
enum StripItem {
    Stop(usize),
    /// This many stops in a row, with nothing new among them.
    Unchanged(usize),
}

#[component]
pub fn Strips() -> Html {
    let session = use_session();
    let change = session.change().filter(Change::is_move);
    let frame = &session.run.frame;
    let body = match change.zip(frame.previous.as_ref()) {
        None => html! { <p class="hint">{"When stops move, their routes are listed here."}</p> },
        Some((change, _)) if change.routes.is_empty() && change.replaced.is_empty() => {
            html! { <p class="hint">{"This step changes too many routes to list."}</p> }
        }
        Some((change, before)) => html! {
            <>
                {side(&session, &change, before, "Before", before, &change.replaced)}
                {side(&session, &change, before, "After", &frame.current, &change.routes)}
            </>
        },
    };
    html! { <section class="strips" aria-label="Stops that moved" tabindex="0">{body}</section> }
}

fn side(
    state: &State,
    change: &Change,
    before: &Plan,
    title: &'static str,
    plan: &Plan,
    routes: &[usize],
) -> Html {
    let colour = |route| format!("--route:{}", Colour::route(route).css(Theme::of(state.ui.dark)));
    let piece = |piece: StripItem| match piece {
        StripItem::Stop(stop) => {
            let style = before.locate(stop).map(|(route, _)| colour(route));
            let class = classes!("stop", change.moved.contains(&stop).then_some("moved"));
            html! { <li {class} {style}>{short_name(&state.instance, stop)}</li> }
        }
        StripItem::Unchanged(stops) => {
            html! { <li class="unchanged">{format!("{stops} more")}</li> }
        }
    };
    let strip = |&route: &usize| {
        html! {
            <div class="strip" style={colour(route)}>
                <b aria-hidden="true">{route + 1}</b>
                if state.instance.problem.is_mixed() { {vehicle_label(state, plan.routes[route].vehicle_type)} }
                <ol aria-label={format!("Stops of route {}", route + 1)}>
                    {for pieces(&plan.routes[route], change).into_iter().map(piece)}
                </ol>
            </div>
        }
    };
    html! {
        <div role="group" aria-label={title}>
            <h3>{title}</h3>
            {for routes.iter().map(strip)}
            if routes.is_empty() { <p class="hint">{"No route"}</p> }
        </div>
    }
}

fn pieces(route: &Route, change: &Change) -> Vec<StripItem> {
    let is_named = |stop: usize| {
        let mut arcs = change.added.iter().chain(&change.removed);
        route.customers.len() <= SHORT_ROUTE
            || change.moved.contains(&stop)
            || arcs.any(|&(from, to)| from == stop || to == stop)
    };
    let runs = route.customers.chunk_by(|&one, &next| !is_named(one) && !is_named(next));
    runs.map(|run| {
        if let [stop] = *run { StripItem::Stop(stop) } else { StripItem::Unchanged(run.len()) }
    })
    .collect()
}

#[cfg(test)]
mod tests {
    use super::StripItem::{Stop, Unchanged};
    use super::*;

    #[test]
    fn a_long_route_is_cut_down_to_the_stops_beside_the_change() {
        let route = Route { customers: (1..=9).collect(), ..Route::default() };
        let change = Change { added: vec![(4, 5), (5, 6)], moved: vec![5], ..Change::default() };
        assert_eq!(
            pieces(&route, &change),
            [Unchanged(3), Stop(4), Stop(5), Stop(6), Unchanged(3)]
        );
    }
}
