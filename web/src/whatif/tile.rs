//! One large figure of a readout.

use yew::prelude::*;

/// The note's line is there even when empty, so that nothing jumps under a moving slider.
pub fn tile(name: Html, value: Html, note: Option<String>) -> Html {
    html! {
        <div>
            <dt>{name}</dt>
            <dd><strong>{value}</strong><span class="note">{note.unwrap_or_default()}</span></dd>
        </div>
    }
}
