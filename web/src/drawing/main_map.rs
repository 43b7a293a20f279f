//! The map of the run on show.

use greenroute::internal::search::Event;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::day::DayClock;
use super::ink::Theme;
use super::map::{MapContent, MapView, Share, poster_slide};
use super::slide::Slide;
use crate::session::{Colouring, Gesture, Session, State, Watch, use_session, use_watch};

#[component]
pub fn Map() -> Html {
    let session = use_session();
    let on_gesture = session.callback(|session, gesture| match (&session.tool, gesture) {
        (Some(tool), _) => tool.on_gesture.emit(gesture),
        (None, Gesture::Click { target, .. }) => session.select(target),
        (None, Gesture::Drag { .. }) => {}
    });
    let branching = matches!(
        session.frame.events.last(),
        Some(Event::Branched(_) | Event::PartitionBegan { .. })
    );
    html! {
        <MapView content={content_of(&session)} theme={Theme::of(session.dark)} {on_gesture}
            framing={session.view.framing}
            editing={session.tool.is_some()} drags={session.tool.as_ref().is_some_and(|tool| tool.drags)}
            on_hover={session.callback(|session, focus| session.hover(focus))}
            on_framing={session.callback(|session, framing| session.change_view(|view| view.framing = framing))}>
            if session.tool.is_none() {
                {colouring_menu(&session)}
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

fn colouring_menu(session: &Session) -> Html {
    let problem = &session.instance.problem;
    let chosen = session.view.colouring.suited_to(problem);
    let offered =
        Colouring::ALL.into_iter().filter(|&colouring| colouring.suited_to(problem) == colouring);
    // An option that the user has touched ignores `selected`, so its key has it made anew.
    let options = offered.map(|colouring| {
        let name = colouring.name();
        html! { <option key={format!("{name}{}", colouring == chosen)} value={name} selected={colouring == chosen}>{name}</option> }
    });
    let onchange = session.callback(|session, event: yew::Event| {
        let name = event.target_unchecked_into::<HtmlSelectElement>().value();
        let colouring = Colouring::ALL.into_iter().find(|colouring| colouring.name() == name);
        session.change_view(|view| view.colouring = colouring.unwrap_or_default());
    });
    html! {
        <label class="map-menu">
            <span>{"Colour by"}</span>
            <select {onchange}>{for options}</select>
        </label>
    }
}

fn content_of(state: &State) -> MapContent {
    let plan = state.plan();
    let content = MapContent::of(state.instance.clone(), state.layout.clone(), plan.clone());
    let (clock, shares) = (state.day_clock(), shares_of(state).unwrap_or_default());
    MapContent {
        colouring: state.view.colouring.suited_to(&state.instance.problem),
        change: state.change().filter(|_| clock.is_none() && shares.is_empty()).unwrap_or_default(),
        steady_plan: state.best().filter(|_| state.playing).unwrap_or(plan),
        shares,
        traced: traced_of(state).unwrap_or_default(),
        clock,
        hover: state.hover,
        selection: state.selection,
        marked: state.marked.clone(),
        ..content
    }
}

fn shares_of(state: &State) -> Option<Vec<Share>> {
    let (node, columns) = (state.node_on_map()?, &state.partition.as_ref()?.columns);
    let share = |&(column, weight): &(usize, f64)| {
        let customers = columns.get(column)?.customers.to_vec();
        Some(Share { customers, weight })
    };
    node.weights.iter().map(share).collect()
}

fn traced_of(state: &State) -> Option<Vec<usize>> {
    Some(state.partition.as_ref()?.columns.get(state.view.column?)?.customers.to_vec())
}

/// The map as it is on show.
pub fn map_slide(state: &State) -> Slide {
    poster_slide(state.instance.name.clone(), content_of(state), state.view.framing)
}
