//! Fetches the world's shores, borders and towns when a map first needs them.

use gloo_utils::{document, window};
use greenroute::internal::geography::World;
use js_sys::Uint8Array;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::Response;

/// Says whether they can now be drawn.
pub async fn fetch_world() -> bool {
    fetch().await.is_some_and(|file| World::load(&file))
}

async fn fetch() -> Option<Vec<u8>> {
    let address = document().get_element_by_id("greenroute-world")?.get_attribute("content")?;
    let response: Response =
        JsFuture::from(window().fetch_with_str(&address)).await.ok()?.unchecked_into();
    let buffer = JsFuture::from(response.array_buffer().ok()?).await.ok()?;
    Some(Uint8Array::new(&buffer).to_vec())
}
