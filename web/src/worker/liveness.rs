//! Noticing a worker that ends without a word, as when the browser reclaims its memory.
//!
//! A heartbeat could not tell that from one long step. Instead the worker holds a Web Lock for as
//! long as it lives, and the page queues for the same lock. Where there are no locks (on plain
//! HTTP, for one) only a crash is noticed.

use js_sys::{Function, Promise, Reflect};
use wasm_bindgen::prelude::*;

/// Takes a lock for good, and then calls back with its name: empty if there are no locks.
pub fn hold(then: impl Fn(&str) + Clone + 'static) {
    let name = format!("greenroute-{}", js_sys::Math::random());
    let granted = Closure::once_into_js({
        let (name, then) = (name.clone(), then.clone());
        move || {
            then(&name);
            Promise::new(&mut |_, _| {})
        }
    });
    wasm_bindgen_futures::spawn_local(async move {
        request(&name, &granted).await.ok();
        then("");
    });
}

/// Calls back when the holder of this lock is gone.
pub fn watch(name: String, gone: impl FnOnce() + 'static) {
    wasm_bindgen_futures::spawn_local(async move {
        if !name.is_empty() && request(&name, &Closure::once_into_js(|| {})).await.is_ok() {
            gone();
        }
    });
}

/// `navigator.locks.request`, which web-sys offers only as an unstable interface.
async fn request(name: &str, granted: &JsValue) -> Result<JsValue, JsValue> {
    let navigator = Reflect::get(&js_sys::global(), &"navigator".into())?;
    let locks = Reflect::get(&navigator, &"locks".into())?;
    let request: Function = Reflect::get(&locks, &"request".into())?.dyn_into()?;
    let released: Promise = request.call2(&locks, &name.into(), granted)?.dyn_into()?;
    wasm_bindgen_futures::JsFuture::from(released).await
}
