//! The parts of a drop-down list.

use web_sys::HtmlSelectElement;
use yew::prelude::*;

/// An option for each value and its label.
pub fn options(choices: impl IntoIterator<Item = (String, String)>, chosen: &str) -> Html {
    let option = |(value, label): (String, String)| {
        // A browser ignores `selected` once the user has chosen, so the key has it made anew.
        let selected = value == chosen;
        html! { <option key={format!("{value} {selected}")} {value} {selected}>{label}</option> }
    };
    choices.into_iter().map(option).collect()
}

pub fn chosen_value(event: &Event) -> String {
    event.target_unchecked_into::<HtmlSelectElement>().value()
}
