//! The worker's main loop: a slice of work, a look at the messages, and again.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageChannel, MessageEvent, MessagePort, Performance};

use super::liveness;
use super::message::{BUILD, Message, Reply, Request, WorkerError};
use crate::run::{Helper, Job, Player, Rest};

/// While the solver is flat out, painting more often than this (in milliseconds) only slows it.
const BUSY_UPDATE_INTERVAL: f64 = 200.0;

enum WorkerRole {
    Spare,
    Player(Box<Player>),
    Helper(Box<Helper>),
}

struct Server {
    scope: DedicatedWorkerGlobalScope,
    performance: Performance,
    /// A message to itself comes back after the page's, and without a timer's 4 ms of delay.
    wake_port: MessagePort,
    is_waking: bool,
    timer: Option<Timeout>,
    run: u32,
    role: WorkerRole,
    /// Whether the page has yet to paint the last update.
    painting: bool,
    last_update: f64,
}

/// Answers the page for as long as the worker lives.
pub fn serve() {
    std::panic::set_hook(Box::new(|panic| web_sys::console::error_1(&panic.to_string().into())));
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    let channel = MessageChannel::new().unwrap_throw();
    let performance = js_sys::Reflect::get(&scope, &"performance".into()).unwrap_throw();
    let server = Rc::new(RefCell::new(Server {
        scope: scope.clone(),
        performance: performance.unchecked_into(),
        wake_port: channel.port2(),
        is_waking: false,
        timer: None,
        run: 0,
        role: WorkerRole::Spare,
        painting: false,
        last_update: 0.0,
    }));

    let listener = server.clone();
    EventListener::new(&scope, "message", move |event| {
        listener.borrow_mut().receive(event.unchecked_ref::<MessageEvent>().data());
    })
    .forget();
    EventListener::new(&channel.port1(), "message", move |_| server.borrow_mut().work()).forget();
    channel.port1().start();
    // The greeting is plain text, so that a page of any other version can still read it.
    liveness::hold(move |lock| {
        scope.post_message(&format!("{BUILD} {lock}").into()).unwrap_throw()
    });
}

impl Server {
    fn receive(&mut self, message: JsValue) {
        let (run, request) = match Request::decode(message) {
            Ok(decoded) => decoded,
            Err(failure) => return self.send(&Reply::Failed(failure)),
        };
        self.run = run;
        match (request, &mut self.role) {
            (Request::Start(job), _) => self.start(job.unpack()),
            (Request::Stop, role) => *role = WorkerRole::Spare,
            (Request::Painted, _) => self.painting = false,
            (Request::Command(command), WorkerRole::Player(player)) => player.command(command),
            (Request::Call { meeting }, WorkerRole::Helper(helper)) => helper.call(meeting),
            (Request::Convene { meeting, shared }, WorkerRole::Helper(helper)) => {
                helper.convene(meeting, shared);
            }
            _ => {}
        }
        self.wake();
    }

    fn start(&mut self, job: Job) {
        (self.role, self.painting) = (WorkerRole::Spare, false);
        let role = match job.settings.worker {
            0 => Player::new(job).map(Box::new).map(WorkerRole::Player),
            _ => Helper::new(&job).map(Box::new).map(WorkerRole::Helper),
        };
        match role {
            Ok(role) => self.role = role,
            Err(fault) => self.send(&Reply::Failed(WorkerError::Fault(fault))),
        }
    }

    fn wake(&mut self) {
        if !std::mem::replace(&mut self.is_waking, true) {
            self.wake_port.post_message(&JsValue::NULL).unwrap_throw();
        }
    }

    fn work(&mut self) {
        (self.is_waking, self.timer) = (false, None);
        let clock = || self.performance.now();
        let mut replies = Vec::new();
        let rest = match &mut self.role {
            WorkerRole::Spare => Rest::UntilTold,
            WorkerRole::Helper(helper) => {
                let rest = helper.work(&clock);
                if let Some((meeting, routes)) = helper.take_shared_routes() {
                    replies.push(Reply::Shared { meeting, routes: Box::new(routes) });
                }
                rest
            }
            WorkerRole::Player(player) => {
                let rest = player.work(&clock);
                replies.extend(player.take_signals().into_iter().map(Reply::Signal));
                let is_time =
                    rest != Rest::None || clock() - self.last_update >= BUSY_UPDATE_INTERVAL;
                // A hidden tab paints nothing, but must still hear how the run ended.
                if player.has_news() && (player.is_idle() || (is_time && !self.painting)) {
                    replies.push(Reply::Update(Box::new(player.update())));
                    (self.painting, self.last_update) = (true, clock());
                }
                rest
            }
        };
        replies.iter().for_each(|reply| self.send(reply));
        match rest {
            Rest::None => self.wake(),
            Rest::Milliseconds(delay) => {
                let wake_port = self.wake_port.clone();
                let wake = move || wake_port.post_message(&JsValue::NULL).unwrap_throw();
                self.timer = Some(Timeout::new(delay.ceil() as u32, wake));
            }
            Rest::UntilTold => {}
        }
    }

    fn send(&self, reply: &Reply) {
        let message = reply.encode(self.run).or_else(|why| Reply::Failed(why).encode(self.run));
        self.scope.post_message(&message.unwrap_or_default()).unwrap_throw();
    }
}
