//! An item of a legend, as HTML.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use yew::prelude::*;

use super::legend::LegendItem;
use super::{Scene, Theme, svg};

pub fn legend_item(item: &LegendItem, theme: Theme) -> Html {
    let size = [item.swatch.width(), 16.0];
    let mut scene = Scene::default();
    item.swatch.draw(&mut scene, [size[0] / 2.0, size[1] / 2.0], 1.0);
    let image = STANDARD.encode(svg::document(&scene, size, "", theme));
    html! {
        <li>
            <img class="swatch" alt="" src={format!("data:image/svg+xml;base64,{image}")}
                style={format!("width:{}rem", size[0] / 16.0)} />
            <span>{&item.name}</span>
            if !item.figure.is_empty() { {" "}<b>{&item.figure}</b> }
        </li>
    }
}
