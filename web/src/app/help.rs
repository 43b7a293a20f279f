//! What the page shows, and its keys.

use yew::prelude::*;

use super::keys::SHORTCUTS;

const MAP_KEYS: &[(&[&str], &str)] = &[
    (&["←", "↑", "→", "↓"], "Pan"),
    (&["+", "−", "0"], "Zoom in, zoom out, fit"),
    (&[".", ","], "Next and previous stop"),
    (&["Enter"], "Choose the stop"),
    (&["G"], "Grab the stop; Enter drops it"),
];

#[component]
pub fn Help() -> Html {
    let keys = SHORTCUTS.iter().map(|shortcut| entry(shortcut.caps(), shortcut.meaning));
    let map_keys =
        MAP_KEYS.iter().map(|(caps, meaning)| entry(caps.iter().map(|&cap| cap.into()), meaning));
    html! {
        <div class="columns">
            <div class="stack">
                <h3>{"What this is"}</h3>
                <p>{"Lorries leave a depot, serve every customer within a time window, and come back. \
                    Driving faster burns more fuel but pays the driver for less time, so the solver \
                    chooses each arc's speed as well as the routes."}</p>
                <p>{"Each iteration shakes the plan, mends it by local search, sets its speeds and keeps it \
                    if it is cheaper. Step by action to see every move, and open Steer to shake it yourself."}</p>
                <h3>{"On the map, after Tab has reached it"}</h3>
                <dl class="keys">{for map_keys}</dl>
                <p class="hint">{"The method is ILS-SP-SOA, by Kramer, Subramanian, Vidal and Cabral. \
                    It runs in this browser, and your files never leave it."}</p>
            </div>
            <div class="stack">
                <h3>{"Keys"}</h3>
                <dl class="keys">{for keys}</dl>
            </div>
        </div>
    }
}

fn entry(caps: impl Iterator<Item = String>, meaning: &str) -> Html {
    html! {
        <div>
            <dt>{meaning}</dt>
            <dd>{for caps.map(|cap| html! { <kbd>{cap}</kbd> })}</dd>
        </div>
    }
}
