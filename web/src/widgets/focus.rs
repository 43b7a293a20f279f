//! Moves the keyboard's focus into a part of the page that opens, and back when it closes.

use gloo_timers::callback::Timeout;
use gloo_utils::{body, document};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

/// The element to focus when the component is mounted, if that is `wanted`. On a phone, that also
/// scrolls it into sight.
#[hook]
pub fn use_focus_while_open(wanted: bool) -> NodeRef {
    let node = use_node_ref();
    use_effect_with(node.clone(), move |node| {
        let opener = focused().filter(|_| wanted);
        if let Some(element) = node.cast::<HtmlElement>().filter(|_| wanted) {
            element.focus().ok();
            element.scroll_into_view();
        }
        // Once the part is gone, so is the focus, unless the user has moved that elsewhere.
        let give_back = move || drop(opener.filter(|_| focused().is_none()).map(|it| it.focus()));
        move || drop(Timeout::new(0, give_back).forget())
    });
    node
}

fn focused() -> Option<HtmlElement> {
    document().active_element()?.dyn_into().ok().filter(|element| *element != body())
}
