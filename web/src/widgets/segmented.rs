//! One of a few choices, side by side.

use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct SegmentedProps<T: PartialEq> {
    /// The group's name for screen readers.
    pub label: AttrValue,
    pub options: Vec<(T, AttrValue)>,
    pub value: T,
    pub on_change: Callback<T>,
}

#[component]
pub fn Segmented<T: Clone + PartialEq + 'static>(props: &SegmentedProps<T>) -> Html {
    let buttons = props.options.iter().map(|(option, name)| {
        let pressed = (*option == props.value).to_string();
        let option = option.clone();
        let onclick = props.on_change.reform(move |_| option.clone());
        html! { <button type="button" aria-pressed={pressed} {onclick}>{name}</button> }
    });
    html! { <div class="segmented" role="group" aria-label={&props.label}>{for buttons}</div> }
}
