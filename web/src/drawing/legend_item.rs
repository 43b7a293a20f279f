//! An item of a legend, as HTML.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use yew::prelude::*;

use super::legend::{LegendItem, Swatch};
use super::{Scene, Theme, svg};
use crate::session::State;
use crate::text;

/// A swatch as an image, to stand in a line of text.
fn swatch_image(swatch: Swatch, theme: Theme) -> Html {
    let size = [swatch.width(), 16.0];
    let mut scene = Scene::default();
    swatch.draw(&mut scene, [size[0] / 2.0, size[1] / 2.0], 1.0);
    let image = STANDARD.encode(svg::document(&scene, size, "", theme));
    html! {
        <img class="swatch" alt="" src={format!("data:image/svg+xml;base64,{image}")}
            style={format!("width:{}rem", size[0] / 16.0)} />
    }
}

/// A vehicle type's silhouette and name.
pub fn vehicle_label(state: &State, vehicle_type: usize) -> Html {
    let problem = &state.instance.problem;
    html! {
        <span class="vehicle">
            {swatch_image(Swatch::of_vehicle(problem, vehicle_type), Theme::of(state.ui.dark))}
            <span>{text::vehicle_name(problem, vehicle_type)}</span>
        </span>
    }
}

pub fn legend_item(item: &LegendItem, theme: Theme) -> Html {
    html! {
        <li>
            {swatch_image(item.swatch, theme)}
            <span>{&item.name}</span>
            if !item.figure.is_empty() { {" "}<b>{&item.figure}</b> }
        </li>
    }
}
