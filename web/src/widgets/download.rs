//! Saving bytes as a file.

use gloo_timers::callback::Timeout;
use gloo_utils::document;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, BlobPropertyBag, HtmlAnchorElement, Url};

/// The browser reads the bytes some time after the click, so their address has to outlive it.
const KEEP_MILLISECONDS: u32 = 60_000;

/// Offers a file to the user.
pub fn download(name: &str, mime: &str, bytes: &[u8]) {
    if let Err(error) = offer(name, mime, bytes) {
        web_sys::console::error_1(&error);
    }
}

fn offer(name: &str, mime: &str, bytes: &[u8]) -> Result<(), JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(mime);
    // Without a byte order mark, Excel takes a CSV file for the system's old code page.
    let mark = if mime.starts_with("text/csv") { "\u{feff}" } else { "" };
    let parts = Array::of2(&Uint8Array::from(mark.as_bytes()), &Uint8Array::from(bytes));
    let blob = Blob::new_with_u8_array_sequence_and_options(&parts, &options)?;
    let url = Url::create_object_url_with_blob(&blob)?;
    let link: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    link.set_href(&url);
    link.set_download(name);
    link.click();
    Timeout::new(KEEP_MILLISECONDS, move || drop(Url::revoke_object_url(&url))).forget();
    Ok(())
}
