//! What if.

use yew::prelude::*;

#[component]
pub fn WhatIf() -> Html {
    Html::default()
}
