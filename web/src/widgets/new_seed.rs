//! A button that draws a seed.

use yew::prelude::*;

/// Six digits can be read out to a class.
const SEEDS: u32 = 1_000_000;

pub fn new_seed_button(on_draw: Callback<u64>) -> Html {
    let onclick = move |_| {
        if let Ok(drawn) = getrandom::u32() {
            on_draw.emit((drawn % SEEDS).into());
        }
    };
    html! { <button type="button" class="quiet new-seed" {onclick}>{"New seed"}</button> }
}
