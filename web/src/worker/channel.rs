//! The connection from the page to one worker, for one run.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use gloo_utils::document;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{ErrorEvent, MessageEvent, Worker};
use yew::Callback;

use super::liveness;
use super::message::{BUILD, Message, Reply, Request, WorkerError};

thread_local! {
    /// Workers between runs. Using one again saves loading it, and works when the network is gone.
    static SPARE: RefCell<Vec<Rc<Thread>>> = const { RefCell::new(Vec::new()) };
    static HAS_SPAWNED: Cell<bool> = const { Cell::new(false) };
}

/// Starts the worker of this name, from the address that the page gives for it.
pub fn spawn(name: &str) -> Option<Worker> {
    let address = document().query_selector(&format!("meta[name=greenroute-{name}]")).ok()??;
    Worker::new(&address.get_attribute("content")?).ok()
}

struct Thread {
    worker: Worker,
    /// Messages are lost until the worker has said that it is ready, so they wait here.
    unsent: RefCell<Option<Vec<JsValue>>>,
    run: Cell<u32>,
    alive: Cell<bool>,
    on_reply: RefCell<Callback<Reply>>,
    listeners: RefCell<Vec<EventListener>>,
}

impl Thread {
    fn spawn() -> Option<Rc<Self>> {
        HAS_SPAWNED.set(true);
        let thread = Rc::new(Self {
            worker: spawn("worker")?,
            unsent: RefCell::new(Some(Vec::new())),
            run: Cell::new(0),
            alive: Cell::new(true),
            on_reply: RefCell::default(),
            listeners: RefCell::default(),
        });
        thread.listen("message", |thread, event| {
            thread.receive(event.unchecked_ref::<MessageEvent>().data());
        });
        thread.listen("error", |thread, event| {
            event.prevent_default();
            let started = thread.unsent.borrow().is_none();
            let cause = event.dyn_ref::<ErrorEvent>().filter(|_| started);
            thread.fail(
                cause.map_or(WorkerError::Unavailable, |error| WorkerError::Died(error.message())),
            );
        });
        Some(thread)
    }

    fn listen(self: &Rc<Self>, kind: &'static str, handle: fn(&Rc<Self>, &web_sys::Event)) {
        let (thread, options) =
            (Rc::downgrade(self), EventListenerOptions::enable_prevent_default());
        let listener = EventListener::new_with_options(&self.worker, kind, options, move |event| {
            thread.upgrade().inspect(|thread| handle(thread, event));
        });
        self.listeners.borrow_mut().push(listener);
    }

    fn receive(self: &Rc<Self>, message: JsValue) {
        if let Some(greeting) = message.as_string() {
            return self.greet(&greeting);
        }
        match Reply::decode(message) {
            Ok((run, reply)) if run == self.run.get() => self.report(reply),
            Ok(_) => {}
            Err(failure) => self.fail(failure),
        }
    }

    fn greet(self: &Rc<Self>, greeting: &str) {
        let Some(lock) = greeting.strip_prefix(BUILD) else {
            return self.fail(WorkerError::Outdated);
        };
        let thread = Rc::downgrade(self);
        liveness::watch(lock.trim().to_owned(), move || {
            thread.upgrade().inspect(|thread| thread.fail(WorkerError::Died(String::new())));
        });
        self.unsent.take().into_iter().flatten().for_each(|message| self.post(message));
    }

    fn post(&self, message: JsValue) {
        if let Some(unsent) = self.unsent.borrow_mut().as_mut() {
            return unsent.push(message);
        }
        if self.worker.post_message(&message).is_err() {
            self.fail(WorkerError::Died("it could not be reached".to_owned()));
        }
    }

    fn report(&self, reply: Reply) {
        // The listener may well drop this channel, so nothing may be borrowed while it runs.
        let on_reply = self.on_reply.borrow().clone();
        on_reply.emit(reply);
    }

    fn fail(&self, failure: WorkerError) {
        if self.alive.replace(false) {
            self.worker.terminate();
            self.report(Reply::Failed(failure));
        }
    }
}

pub struct Channel {
    thread: Rc<Thread>,
    /// Whether the worker may be in the middle of a long step when the run is dropped.
    slow_to_stop: bool,
}

impl Channel {
    /// Starts a worker before it is needed, so that the first Play answers at once.
    pub fn warm_up() {
        if !HAS_SPAWNED.get() {
            SPARE.with_borrow_mut(|spare| spare.extend(Thread::spawn()));
        }
    }

    pub fn open(slow_to_stop: bool, on_reply: Callback<Reply>) -> Option<Self> {
        let spare = SPARE.with_borrow_mut(|spare| {
            spare.retain(|thread| thread.alive.get());
            spare.pop()
        });
        let thread = spare.or_else(Thread::spawn)?;
        thread.run.set(thread.run.get() + 1);
        thread.on_reply.replace(on_reply);
        Some(Self { thread, slow_to_stop })
    }

    pub fn send(&self, request: &Request) {
        match request.encode(self.thread.run.get()) {
            Ok(message) => self.thread.post(message),
            Err(failure) => self.thread.fail(failure),
        }
    }
}

impl Drop for Channel {
    fn drop(&mut self) {
        self.thread.on_reply.take();
        if self.slow_to_stop {
            self.thread.worker.terminate();
        } else {
            self.send(&Request::Stop);
            SPARE.with_borrow_mut(|spare| spare.push(self.thread.clone()));
        }
    }
}
