//! The parts of a map that turn the browser's events into [`Input`]s.

use web_sys::Element;
use yew::prelude::*;

use super::pointer::Input;
use crate::drawing::figure::leave_keys_to_page;
use crate::drawing::surface::pointer_on;

const KEYS: &str = "Arrows pan. + and − zoom, 0 fits. Full stop and comma go along the routes. \
                    Enter clicks, G grabs a stop.";

/// The canvases, one above the other.
pub fn map_canvases(
    node: &NodeRef,
    canvases: &[NodeRef; 2],
    summary: String,
    send: &Callback<Input>,
) -> Html {
    let on_pointer = |input: fn(&PointerEvent, [f64; 2]) -> Option<Input>| {
        let (node, send) = (node.clone(), send.clone());
        move |event: PointerEvent| {
            if let Some(input) = input(&event, pointer_on(&node, &event)) {
                send.emit(input);
            }
        }
    };
    let onpointerdown = on_pointer(|event, at| {
        (event.button() == 0).then(|| {
            // The drag goes on when the pointer leaves the map.
            event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id()).ok();
            Input::Press { id: event.pointer_id(), at, is_touch: event.pointer_type() == "touch" }
        })
    });
    let onpointermove = on_pointer(|event, to| Some(Input::Slide { id: event.pointer_id(), to }));
    let onpointerup = on_pointer(|event, at| Some(Input::Release { id: event.pointer_id(), at }));
    let onpointercancel = on_pointer(|event, _| Some(Input::Cancel { id: event.pointer_id() }));
    // A finger leaves as soon as it lifts, but its tip should stay to be read.
    let onpointerleave =
        on_pointer(|event, _| (event.pointer_type() != "touch").then_some(Input::Leave));
    let onwheel = {
        let node = node.clone();
        send.reform(move |event: WheelEvent| {
            event.prevent_default();
            Input::Wheel { at: pointer_on(&node, &event), factor: zoom_of(&event) }
        })
    };
    let onkeydown = {
        let send = send.clone();
        move |event: KeyboardEvent| {
            let plain = !(event.ctrl_key() || event.meta_key() || event.alt_key());
            if let Some(input) = Input::of_key(&event.key()).filter(|_| plain) {
                if input != Input::Escape {
                    event.prevent_default();
                }
                send.emit(input);
            }
        }
    };
    html! {
        <div ref={node} class="map-sheet" role="application" tabindex="0" aria-label={format!("{summary}. {KEYS}")}
            {onpointerdown} {onpointermove} {onpointerup} {onpointercancel} {onpointerleave} {onwheel}
            {onkeydown} onmousedown={leave_keys_to_page} onblur={send.reform(|_| Input::Leave)}>
            <canvas ref={&canvases[0]}  />
            <canvas ref={&canvases[1]} class="map-routes" />
            <p class="map-keyboard" aria-hidden="true">{KEYS}</p>
        </div>
    }
}

fn zoom_of(event: &WheelEvent) -> f64 {
    let pixels = event.delta_y()
        * if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 30.0 };
    // A pinch on a touchpad comes as a wheel with Ctrl, in much smaller steps.
    let rate = if event.ctrl_key() { 0.01 } else { 0.002 };
    (-rate * pixels).clamp(-0.5, 0.5).exp()
}

pub fn zoom_buttons(send: &Callback<Input>, at_home: bool) -> Html {
    let button = |name: &'static str, outline: &'static str, input: Input| {
        html! {
            <button class={classes!("square", (input == Input::Fit && at_home).then_some("idle"))}
                aria-label={name} title={name} onclick={send.reform(move |_| input)}>
                <svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d={outline} /></svg>
            </button>
        }
    };
    html! {
        <div class="map-corner map-zoom">
            {button("Zoom in", "M12 6v12M6 12h12", Input::ZoomIn)}
            {button("Zoom out", "M6 12h12", Input::ZoomOut)}
            {button("Show all stops", "M5 9V5h4M15 5h4v4M19 15v4h-4M9 19H5v-4", Input::Fit)}
        </div>
    }
}
