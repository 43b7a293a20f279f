//! A key of a legend, as part of the page.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use yew::prelude::*;

use super::legend::Key;
use super::{Scene, Theme, svg};

pub fn key_item(key: &Key, theme: Theme) -> Html {
    let size = [key.swatch.width(), 16.0];
    let mut scene = Scene::default();
    key.swatch.draw(&mut scene, [size[0] / 2.0, size[1] / 2.0], 1.0);
    let image = STANDARD.encode(svg::document(&scene, size, "", theme));
    html! {
        <li>
            <img class="swatch" alt="" src={format!("data:image/svg+xml;base64,{image}")}
                style={format!("width:{}rem", size[0] / 16.0)} />
            <span>{&key.name}</span>
            if !key.figure.is_empty() { {" "}<b>{&key.figure}</b> }
        </li>
    }
}
