//! Calling a function in a worker that is loaded when it is first needed.

use std::cell::RefCell;

use gloo_events::EventListener;
use js_sys::{Promise, Uint8Array};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent, Worker};

use crate::worker::{BUILD, spawn};

/// A worker never gives memory back, so one that has passed more bytes than this is not kept.
const MAX_BYTES_FOR_REUSE: usize = 4_000_000;

thread_local! {
    /// Workers between calls, each with its name.
    static IDLE: RefCell<Vec<(&'static str, Worker)>> = const { RefCell::new(Vec::new()) };
}

/// Why a call has no answer. Each message says so of the file that was to be read.
#[derive(Debug, thiserror::Error)]
pub enum CallError {
    #[error("the reader could not be loaded. Check the connection, and reload the page")]
    Unavailable,
    #[error("the site has been updated. Reload the page to go on")]
    Outdated,
    #[error("it is damaged, or too large for this browser's memory")]
    Crashed,
}

/// Sends a request to the worker of this name, which must [`serve`] requests of that type.
pub async fn call<Reply: DeserializeOwned>(
    name: &'static str,
    request: &impl Serialize,
) -> Result<Reply, CallError> {
    let idle = IDLE.with_borrow_mut(|idle| {
        idle.iter().position(|(other, _)| *other == name).map(|at| idle.swap_remove(at).1)
    });
    let worker = match idle {
        Some(worker) => worker,
        None => start(name).await?,
    };
    let request = postcard::to_allocvec(request).map_err(|_| CallError::Crashed)?;
    worker.post_message(&Uint8Array::from(&*request)).map_err(|_| CallError::Crashed)?;
    let reply = Uint8Array::new(&next_message(&worker).await.ok_or(CallError::Crashed)?).to_vec();
    if request.len() + reply.len() <= MAX_BYTES_FOR_REUSE {
        IDLE.with_borrow_mut(|idle| idle.push((name, worker)));
    } else {
        worker.terminate();
    }
    postcard::from_bytes(&reply).map_err(|_| CallError::Crashed)
}

async fn start(name: &str) -> Result<Worker, CallError> {
    let worker = spawn(name).ok_or(CallError::Unavailable)?;
    if next_message(&worker).await.ok_or(CallError::Unavailable)? != BUILD {
        worker.terminate();
        return Err(CallError::Outdated);
    }
    Ok(worker)
}

/// `None` if the worker fails instead, which ends it.
async fn next_message(worker: &Worker) -> Option<JsValue> {
    let promise = Promise::new(&mut |resolve, reject| {
        worker.set_onmessage(Some(&resolve));
        worker.set_onerror(Some(&reject));
    });
    let event = JsFuture::from(promise).await.inspect_err(|_| worker.terminate()).ok()?;
    Some(event.unchecked_into::<MessageEvent>().data())
}

/// The worker's side: says which build it is, and then answers each request.
pub fn serve<Request: DeserializeOwned + 'static, Reply: Serialize + 'static>(
    answer: fn(Request) -> Reply,
) {
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    scope.post_message(&BUILD.into()).unwrap_throw();
    let page = scope.clone();
    EventListener::new(&scope, "message", move |event| {
        let bytes = Uint8Array::new(&event.unchecked_ref::<MessageEvent>().data()).to_vec();
        let reply = answer(postcard::from_bytes(&bytes).unwrap_throw());
        let bytes = postcard::to_allocvec(&reply).unwrap_throw();
        page.post_message(&Uint8Array::from(&*bytes)).unwrap_throw();
    })
    .forget();
}
