//! A picture on the page, with tips, picking by pointer or keyboard, and buttons to save it.

use gloo_utils::document;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::colour::Theme;
use super::saving::save_buttons;
use super::scene::Drawing;
use super::slide::Slide;
use super::surface::{pointer_on, use_surface};
use super::tooltip::tooltip;
use crate::session::use_session;

#[derive(PartialEq, Properties)]
pub struct FigureProps {
    pub title: AttrValue,
    /// A hint on how to read the picture.
    #[prop_or_default]
    pub note: AttrValue,
    /// What a slide says under the title, if not the note.
    #[prop_or_default]
    pub caption: Option<AttrValue>,
    pub picture: Drawing,
    /// In rem.
    #[prop_or(14.0)]
    pub height: f64,
    /// Called with the id of the hotspot that the user picks.
    #[prop_or_default]
    pub on_pick: Callback<usize>,
    #[prop_or_default]
    pub on_hover: Callback<Option<usize>>,
    /// Controls or words that go between the title and the picture.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn Figure(props: &FigureProps) -> Html {
    let FigureProps { title, note, caption, picture, height, on_pick, on_hover, children } = props;
    let slide = Slide {
        title: title.to_string(),
        caption: caption.as_ref().unwrap_or(note).to_string(),
        picture: picture.clone(),
    };
    html! {
        <figure class="figure">
            <figcaption><strong>{title}</strong>{save_buttons(&slide)}</figcaption>
            {children.clone()}
            <div class="figure-box" style={format!("--height:{height}rem")}>
                <PictureView label={title} picture={picture.clone()} {on_pick} {on_hover} />
            </div>
            if !note.is_empty() { <p class="hint">{note}</p> }
        </figure>
    }
}

#[derive(PartialEq, Properties)]
pub struct PictureViewProps {
    pub label: AttrValue,
    pub picture: Drawing,
    #[prop_or_default]
    pub on_pick: Callback<usize>,
    #[prop_or_default]
    pub on_hover: Callback<Option<usize>>,
}

/// A bare picture that fills its box.
#[component]
pub fn PictureView(props: &PictureViewProps) -> Html {
    let theme = Theme::of(use_session().ui.dark);
    let (frame, canvas) = (use_node_ref(), use_node_ref());
    let surface = use_surface(&frame);
    let inputs = (props.picture.clone(), surface);
    let scene = use_memo(inputs.clone(), |(picture, surface)| {
        surface.map(|surface| picture.scene(&surface.viewport())).unwrap_or_default()
    });
    use_effect_with((inputs, theme), {
        let (canvas, scene) = (canvas.clone(), scene.clone());
        move |_| surface.into_iter().for_each(|surface| surface.paint(&canvas, &scene, theme))
    });

    let lit = use_state_eq(|| None::<usize>);
    let light = Callback::from({
        let (lit, scene, on_hover) = (lit.clone(), scene.clone(), props.on_hover.clone());
        move |spot: Option<usize>| {
            if *lit != spot {
                lit.set(spot);
                on_hover.emit(spot.map(|spot| scene.hotspots[spot].id));
            }
        }
    });
    let spot_under = {
        let (frame, scene) = (frame.clone(), scene.clone());
        move |event: &MouseEvent| {
            scene.hotspot_near(pointer_on(&frame, event), surface?.viewport().em)
        }
    };
    let onpointermove = light.reform({
        let spot_under = spot_under.clone();
        move |event: PointerEvent| spot_under(&event)
    });
    let onclick = {
        let (light, scene, on_pick) = (light.clone(), scene.clone(), props.on_pick.clone());
        move |event: MouseEvent| {
            let spot = spot_under(&event);
            light.emit(spot);
            spot.into_iter().for_each(|spot| on_pick.emit(scene.hotspots[spot].id));
        }
    };
    let spot = lit.and_then(|spot| scene.hotspots.get(spot));
    let onkeydown = {
        let (light, on_pick) = (light.clone(), props.on_pick.clone());
        let (now, id, count) = (*lit, spot.map(|spot| spot.id), scene.hotspots.len().max(1));
        let reach = scene.hotspots.len();
        move |event: KeyboardEvent| {
            let go = |spot: usize| light.emit(Some(spot % count).filter(|&spot| spot < reach));
            match (event.key().as_str(), id) {
                ("ArrowRight" | "ArrowDown", _) => go(now.map_or(0, |now| now + 1)),
                ("ArrowLeft" | "ArrowUp", _) => go(now.unwrap_or(0) + count - 1),
                ("Enter", Some(id)) => on_pick.emit(id),
                ("Escape", Some(_)) => light.emit(None),
                _ => return,
            }
            event.prevent_default();
        }
    };

    let interactive = !scene.hotspots.is_empty();
    let help =
        if interactive { ". Arrow keys go through its points, and Enter picks one." } else { "" };
    let size = surface.map(|surface| surface.viewport().size).unwrap_or_default();
    html! {
        <div class={classes!("picture", spot.map(|_| "pointing"))} ref={frame}>
            <canvas ref={canvas} role={if interactive { "application" } else { "img" }}
                aria-label={format!("{}{help}", props.label)} tabindex={interactive.then_some("0")}
                {onpointermove} {onclick} {onkeydown} onmousedown={leave_keys_to_page}
                onmouseleave={light.reform(|_| None)} onblur={light.reform(|_| None)} />
            {tooltip(spot.map(|spot| (&spot.tip, spot.area.centre())), size)}
        </div>
    }
}

/// A click on a picture must not give it the focus, or the arrow keys would stop stepping the search.
pub fn leave_keys_to_page(event: MouseEvent) {
    event.prevent_default();
    let focused = document().active_element();
    if let Some(focused) = focused.and_then(|element| element.dyn_into::<HtmlElement>().ok()) {
        focused.blur().ok();
    }
}
