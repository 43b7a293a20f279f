//! A dialog over the page.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::{Icon, icon};

#[derive(PartialEq, Properties)]
pub struct ModalProps {
    pub title: AttrValue,
    pub on_close: Callback<()>,
    #[prop_or_default]
    pub wide: bool,
    pub children: Html,
}

/// Open for as long as it is mounted. The browser keeps the focus inside and closes it on Escape.
#[component]
pub fn Modal(props: &ModalProps) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        let dialog = node.cast::<HtmlDialogElement>();
        if let Some(dialog) = &dialog {
            dialog.show_modal().ok();
        }
        // Closing, unlike mere removal, gives the focus back to the control that had it.
        move || dialog.iter().for_each(HtmlDialogElement::close)
    });
    html! {
        <dialog ref={node} class={classes!(props.wide.then_some("wide"))} aria-label={&props.title}
            oncancel={props.on_close.reform(|_| ())}>
            <header>
                <h2>{&props.title}</h2>
                <button class="quiet square" aria-label="Close" onclick={props.on_close.reform(|_| ())}>
                    {icon(Icon::Close)}
                </button>
            </header>
            {props.children.clone()}
        </dialog>
    }
}
