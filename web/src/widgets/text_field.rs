//! A labelled entry that says beside itself why a value was refused.

use web_sys::HtmlInputElement;
use yew::prelude::*;

/// Takes a new value, or says why it is refused.
pub type Setter<Value> = Callback<Value, Result<(), String>>;

/// Why something was refused, if it was.
pub fn error_line(why: Option<&String>) -> Html {
    why.map(|why| html! { <p class="error" role="alert">{why}</p> }).unwrap_or_default()
}

#[derive(PartialEq, Properties)]
pub struct TextFieldProps {
    pub label: AttrValue,
    #[prop_or_default]
    pub unit: AttrValue,
    pub value: AttrValue,
    /// What an empty field stands for.
    #[prop_or_default]
    pub placeholder: AttrValue,
    /// Whether a phone should offer its keypad.
    #[prop_or_default]
    pub numeric: bool,
    /// Called with each finished entry. The text of an `Err` is shown, and the entry stays.
    pub on_change: Setter<String>,
}

#[component]
pub fn TextField(props: &TextFieldProps) -> Html {
    let input = use_node_ref();
    let error = use_state_eq(|| None::<String>);
    // Only a new value may overwrite the text: the page redraws many times while the user types.
    use_effect_with(props.value.clone(), {
        let (input, error) = (input.clone(), error.clone());
        move |value| {
            input.cast::<HtmlInputElement>().inspect(|input| input.set_value(value));
            error.set(None);
        }
    });
    let onchange = {
        let (error, on_change) = (error.clone(), props.on_change.clone());
        move |event: Event| {
            let entry = event.target_unchecked_into::<HtmlInputElement>().value();
            error.set(on_change.emit(entry).err());
        }
    };
    html! {
        <div class="field-with-error">
            <label class="field">
                <span>{&props.label}</span>
                <span class="entry">
                    <input ref={input} inputmode={props.numeric.then_some("decimal")} autocomplete="off"
                        placeholder={&props.placeholder} aria-invalid={error.is_some().to_string()} {onchange} />
                    if !props.unit.is_empty() { <span class="hint">{&props.unit}</span> }
                </span>
            </label>
            {error_line(error.as_ref())}
        </div>
    }
}
