//! Maps and charts.

use yew::prelude::*;

#[component]
pub fn Map() -> Html {
    Html::default()
}

#[component]
pub fn Convergence() -> Html {
    Html::default()
}
