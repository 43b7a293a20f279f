//! Links, saved files and exports.

use yew::prelude::*;

#[component]
pub fn Share() -> Html {
    Html::default()
}

#[component]
pub fn Keeper() -> Html {
    Html::default()
}

pub fn open_saved(_: &crate::session::Session, _: &[u8]) -> bool {
    false
}
