//! The inspectors.

use yew::prelude::*;

#[component]
pub fn Inspectors() -> Html {
    Html::default()
}
