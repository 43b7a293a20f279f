//! The map of the run on show.

use greenroute::internal::search::Event;
use yew::prelude::*;

use super::colour::Theme;
use super::day::DayClock;
use super::map::{MapContent, MapView, WeightedRoute, slide_of_map};
use super::slide::Slide;
use crate::session::{
    Colouring, Gesture, Session, State, Watch, use_session, use_watch, welcome_plan,
};
use crate::widgets::{chosen_value, options};

#[component]
pub fn Map() -> Html {
    let session = use_session();
    let on_gesture = session.callback(|session, gesture| match (&session.pointing.tool, gesture) {
        (Some(tool), _) => tool.on_gesture.emit(gesture),
        (None, Gesture::Click { target, .. }) => session.select(target),
        (None, Gesture::Drag { .. }) => {}
    });
    let branching = matches!(
        session.run.frame.events.last(),
        Some(Event::Branched(_) | Event::PartitionBegan { .. })
    );
    let content = content_of(&session);
    let colouring = content.colouring;
    html! {
        <MapView {content} theme={Theme::of(session.ui.dark)} {on_gesture}
            framing={session.view.framing}
            editing={session.pointing.tool.is_some()} drags={session.pointing.tool.as_ref().is_some_and(|tool| tool.drags)}
            on_hover={session.callback(|session, focus| session.hover(focus))}
            on_framing={session.callback(|session, framing| session.change_view(|view| view.framing = framing))}>
            if session.pointing.tool.is_none() {
                {colouring_menu(&session, colouring)}
                <DayClock />
            }
            if branching { <PartitionWatch /> }
        </MapView>
    }
}

/// Asks for the pooled routes, which the map needs while the run is stepped through branch and bound.
#[component]
fn PartitionWatch() -> Html {
    use_watch(Watch::Partition);
    Html::default()
}

fn colouring_menu(session: &Session, chosen: Colouring) -> Html {
    let problem = &session.instance.problem;
    let offered =
        Colouring::ALL.into_iter().filter(|&colouring| colouring.suited_to(problem) == colouring);
    let choices = offered.map(|colouring| (colouring.name().into(), colouring.name().into()));
    let onchange = session.callback(|session, event: yew::Event| {
        let name = chosen_value(&event);
        let colouring = Colouring::ALL.into_iter().find(|colouring| colouring.name() == name);
        let is_in_move = shows_move(session);
        session.change_view(|view| {
            (view.colouring, view.colours_moves) = (colouring.unwrap_or_default(), is_in_move);
        });
    });
    html! {
        <label class="map-menu">
            <span>{"Colour by"}</span>
            <select {onchange}>{options(choices, chosen.name())}</select>
        </label>
    }
}

/// Whether a close-up shows stops changing their route or their vehicle.
fn shows_move(state: &State) -> bool {
    state.is_close_up()
        && state.day_clock().is_none()
        && state.change().is_some_and(|change| change.is_move() && !change.routes.is_empty())
}

fn content_of(state: &State) -> MapContent {
    let problem = &state.instance.problem;
    let plan = if state.is_welcoming() { welcome_plan(problem).into() } else { state.plan() };
    let content = MapContent::of(state.instance.clone(), state.layout.clone(), plan.clone());
    let (clock, relaxation) = (state.day_clock(), relaxation_of(state).unwrap_or_default());
    let change = state.change().filter(|_| clock.is_none() && relaxation.is_empty());
    let change = change.unwrap_or_default();
    // During a move the speeds are provisional, and what matters is which route is which.
    let is_in_move = shows_move(state);
    let colouring = match is_in_move && !state.view.colours_moves {
        true => Colouring::Route,
        false => state.view.colouring.suited_to(problem),
    };
    let restarts = state.run.frame.restarts_of(&plan).filter(|_| colouring == Colouring::Route);
    MapContent {
        colouring,
        change,
        restarts: restarts.filter(|_| !is_in_move).unwrap_or_default(),
        steady_plan: state.best().filter(|_| state.run.playing).unwrap_or(plan),
        relaxation,
        traced: traced_of(state).unwrap_or_default(),
        clock,
        hover: state.pointing.hover,
        selection: state.pointing.selection,
        marked: state.pointing.marked.clone(),
        ..content
    }
}

fn relaxation_of(state: &State) -> Option<Vec<WeightedRoute>> {
    let (node, columns) = (state.node_on_map()?, &state.run.partition.as_ref()?.columns);
    let share = |&(column, weight): &(usize, f64)| {
        let customers = columns.get(column)?.customers.to_vec();
        Some(WeightedRoute { customers, weight })
    };
    node.weights.iter().map(share).collect()
}

fn traced_of(state: &State) -> Option<Vec<usize>> {
    Some(state.run.partition.as_ref()?.columns.get(state.view.column?)?.customers.to_vec())
}

/// The map as it is on show.
pub fn map_slide(state: &State) -> Slide {
    slide_of_map(state.instance.name.clone(), content_of(state), state.view.framing)
}
