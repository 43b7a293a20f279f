//! Getting the bytes of a file that the user chose, or that the site lists.

use gloo_utils::window;
use greenroute::internal::formats::MAX_FILE_BYTES;
use js_sys::{Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{File, Response};

use crate::reader::unpack;

/// A file's bytes, with a workbook unpacked, or a sentence that says why not.
pub async fn receive(file: &File) -> Result<Vec<u8>, String> {
    if file.size() > MAX_FILE_BYTES as f64 {
        let limit = MAX_FILE_BYTES / 1_000_000;
        return Err(format!("{} is larger than the limit of {limit} MB.", file.name()));
    }
    bytes_of(&file.name(), Ok(file.array_buffer())).await
}

/// As [`receive`], from an address.
pub async fn fetch(name: &str, address: &str) -> Result<Vec<u8>, String> {
    let response = JsFuture::from(window().fetch_with_str(address)).await;
    let buffer = response.map(Response::unchecked_from_js).and_then(|response| {
        if response.ok() { response.array_buffer() } else { Err(response.status().into()) }
    });
    bytes_of(name, buffer).await
}

async fn bytes_of(name: &str, buffer: Result<Promise, JsValue>) -> Result<Vec<u8>, String> {
    let buffer = async { JsFuture::from(buffer?).await }.await;
    let bytes =
        Uint8Array::new(&buffer.map_err(|_| format!("{name} could not be read."))?).to_vec();
    unpack(bytes).await.map_err(|error| format!("Cannot open {name}: {error}."))
}
