//! One run as the page sees it: a player, and the helpers whose shared routes the page passes to and fro.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use gloo_utils::window;
use greenroute::internal::search::{Refusal, Settings, SharedRoutes};
use yew::Callback;

use super::channel::Channel;
use super::message::{PackedJob, Reply, Request, WorkerError};
use crate::run::{Command, Job, Signal, Update};

/// Above this size a step can take long and a worker holds much memory, so it is not used again.
const MAX_CUSTOMERS_FOR_REUSE: usize = 400;
/// The most workers of one run, whatever a link may ask for.
pub const MAX_WORKERS: usize = 16;

/// How many workers are worth starting.
pub fn cores() -> usize {
    (window().navigator().hardware_concurrency() as usize).clamp(1, MAX_WORKERS / 2)
}

pub enum SolverEvent {
    /// Call [`SolverHandle::painted`] to get the next.
    Update {
        update: Box<Update>,
        /// Whether it answers every command so far.
        current: bool,
    },
    Refused(Refusal),
    Failed(WorkerError),
}

/// The page's handle on a run. Dropping the handle stops the run's workers.
pub struct SolverHandle(Rc<Workers>);

struct Workers {
    /// The player, then the helpers.
    channels: OnceCell<Vec<Channel>>,
    /// The meeting that has been called, and each helper's shared routes as it arrives.
    gathering: RefCell<(usize, Vec<Option<SharedRoutes>>)>,
    commands: Cell<u64>,
    on_event: Callback<SolverEvent>,
}

impl SolverHandle {
    /// `on_event` is never called before this returns.
    pub fn start(job: Job, on_event: Callback<SolverEvent>) -> Self {
        let team = Rc::new(Workers {
            channels: OnceCell::new(),
            gathering: RefCell::default(),
            commands: Cell::new(0),
            on_event,
        });
        let workers = job.settings.workers.clamp(1, MAX_WORKERS);
        let start_worker = |worker: usize| {
            let team = Rc::downgrade(&team);
            let on_reply = Callback::from(move |reply| {
                team.upgrade().inspect(|team| team.handle(worker, reply));
            });
            let large = job.problem.customer_count() > MAX_CUSTOMERS_FOR_REUSE;
            let channel = Channel::open(large, on_reply)?;
            let settings = Settings { worker, workers, ..job.settings.clone() };
            channel.send(&Request::Start(PackedJob::pack(Job { settings, ..job.clone() })));
            Some(channel)
        };
        if let Some(channels) = (0..workers).map(start_worker).collect() {
            team.channels.get_or_init(|| channels);
        } else {
            let team = Rc::downgrade(&team);
            let failed = SolverEvent::Failed(WorkerError::Unavailable);
            Timeout::new(0, move || {
                drop(team.upgrade().inspect(|team| team.on_event.emit(failed)))
            })
            .forget();
        }
        Self(team)
    }

    pub fn command(&self, command: Command) {
        self.0.command(command);
    }

    pub fn painted(&self) {
        self.0.to_player(&Request::Painted);
    }

    /// A way to say [`painted`](Self::painted) that does not keep the run alive.
    pub(super) fn painter(&self) -> impl Fn() + use<> {
        let team = Rc::downgrade(&self.0);
        move || drop(team.upgrade().inspect(|team| team.to_player(&Request::Painted)))
    }
}

impl Workers {
    fn channels(&self) -> &[Channel] {
        self.channels.get().map_or(&[], Vec::as_slice)
    }

    fn to_player(&self, request: &Request) {
        self.channels().iter().take(1).for_each(|channel| channel.send(request));
    }

    fn to_helpers(&self, request: &Request) {
        self.channels().iter().skip(1).for_each(|channel| channel.send(request));
    }

    fn command(&self, command: Command) {
        self.commands.set(self.commands.get() + 1);
        self.to_player(&Request::Command(command));
    }

    fn handle(&self, worker: usize, reply: Reply) {
        match reply {
            Reply::Update(update) => {
                let current = update.commands == self.commands.get();
                self.on_event.emit(SolverEvent::Update { update, current });
            }
            Reply::Failed(failure) => self.on_event.emit(SolverEvent::Failed(failure)),
            Reply::Signal(Signal::Refused(refusal)) => {
                self.on_event.emit(SolverEvent::Refused(refusal))
            }
            Reply::Signal(Signal::Calls { meeting }) => {
                self.gathering.replace((meeting, vec![None; self.channels().len() - 1]));
                self.to_helpers(&Request::Call { meeting });
            }
            Reply::Signal(Signal::Convened { meeting, shared }) => {
                self.to_helpers(&Request::Convene { meeting, shared });
            }
            Reply::Shared { meeting, routes } => {
                if let Some(shared) = self.gather(meeting, worker - 1, *routes) {
                    self.command(Command::Shared { meeting, shared });
                }
            }
        }
    }

    /// Returns all helpers' shared routes once the last has come.
    fn gather(
        &self,
        meeting: usize,
        helper: usize,
        routes: SharedRoutes,
    ) -> Option<Vec<SharedRoutes>> {
        let (called, shared) = &mut *self.gathering.borrow_mut();
        *shared.get_mut(helper).filter(|_| *called == meeting)? = Some(routes);
        shared.iter().all(Option::is_some).then(|| shared.drain(..).flatten().collect())
    }
}
