//! Several searches that share their work, and the native threads that run them.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, Sender, channel};

use serde::{Deserialize, Serialize};

use super::context::Context;
use super::{Log, Search, Settings, Step, StepKind};
use crate::model::{Fault, Plan, Problem, Trip};
use crate::partition::Column;

/// The most routes that a worker brings to a meeting. In a browser, each is copied several times.
const MOST_SHARED: usize = 2_000;

/// What one worker shows the others: its best plan, and the routes of its cheapest plans.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SharedRoutes {
    best: Option<Plan>,
    columns: Vec<Column>,
}

impl SharedRoutes {
    pub(super) fn of(context: &Context) -> Self {
        let own = |column: &&Column| column.origin.worker == context.settings.worker;
        let mut columns: Vec<Column> = context.pool.columns().iter().filter(own).cloned().collect();
        columns.sort_by(|a, b| {
            b.permanent.cmp(&a.permanent).then(a.plan_cost.total_cmp(&b.plan_cost))
        });
        columns.truncate(MOST_SHARED);
        Self { best: context.best.clone(), columns }
    }

    pub(super) fn deliver(&self, context: &mut Context) {
        if let Some(best) = &self.best {
            context.offer(best);
        }
        for column in &self.columns {
            context.pool.add(
                column.vehicle_type,
                &column.customers,
                column.cost,
                column.plan_cost,
                column.origin,
            );
        }
    }
}

/// A watcher's answer to a step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Control {
    Continue,
    /// Go on, with this part of the time limit gone.
    TimeSpent(f64),
    /// End the run, on every thread, with the best plan so far.
    Stop,
}

/// Runs a search to its end, on one thread for each worker.
///
/// Each worker calls `watch` after every step that improves or takes long, and every so often.
///
/// # Panics
///
/// If `watch` does.
pub fn run(
    problem: &Problem,
    settings: &Settings,
    start: Option<&[Trip]>,
    watch: impl Fn(&Search, Step) -> Control + Sync,
) -> Result<Plan, Fault> {
    settings.validate()?;
    let stopped = AtomicBool::new(false);
    let work = |(worker, channels): (usize, Channels)| {
        let search = Search::new(problem, &Settings { worker, ..settings.clone() }, start)?;
        drive(search, &channels, &stopped, &watch)
    };
    let outcomes: Vec<Result<Plan, Fault>> = std::thread::scope(|scope| {
        let mut network = Channels::network(settings.workers).into_iter().enumerate();
        let first = network.next();
        let others: Vec<_> = network.map(|channels| scope.spawn(|| work(channels))).collect();
        let join = |thread: std::thread::ScopedJoinHandle<_>| {
            thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        };
        first.map(work).into_iter().chain(others.into_iter().map(join)).collect()
    });
    let better = |best: Result<Plan, Fault>, other: Result<Plan, Fault>| match (&best, &other) {
        (Ok(best), Ok(plan)) if plan.beats(best) => other,
        (Err(_), Ok(_)) => other,
        _ => best,
    };
    outcomes.into_iter().reduce(better).unwrap_or(Err(Fault::NoPlanFound { late: None }))
}

/// Steps one worker to the end.
fn drive(
    mut search: Search,
    channels: &Channels,
    stopped: &AtomicBool,
    watch: &impl Fn(&Search, Step) -> Control,
) -> Result<Plan, Fault> {
    let mut log = Log::off();
    // A tuned iteration is too short to be worth a look at the clock.
    let between_looks = if search.settings().method == super::Method::Tuned { 32 } else { 1 };
    for count in 0u64.. {
        let step = search.step(&mut log);
        if step.improved || step.kind != StepKind::Iteration || count % between_looks == 0 {
            match watch(&search, step) {
                Control::Continue => {}
                Control::TimeSpent(fraction) => search.set_time_spent(fraction),
                Control::Stop => stopped.store(true, Ordering::Relaxed),
            }
        }
        if step.kind == StepKind::Finished || stopped.load(Ordering::Relaxed) {
            break;
        }
        if step.kind == StepKind::Waiting {
            let Some(shared) = channels.exchange(&search.shared_routes()) else { break };
            search.meet(&shared, &mut log);
        }
    }
    search.outcome()
}

/// One worker's channels to and from every worker. Unlike a barrier, they tell when one has left.
#[derive(Default)]
struct Channels {
    outgoing: Vec<Sender<SharedRoutes>>,
    incoming: Vec<Receiver<SharedRoutes>>,
}

impl Channels {
    fn network(workers: usize) -> Vec<Self> {
        let mut network: Vec<Self> = (0..workers).map(|_| Self::default()).collect();
        for from in 0..workers {
            for to in 0..workers {
                let (sender, receiver) = channel();
                network[from].outgoing.push(sender);
                network[to].incoming.push(receiver);
            }
        }
        network
    }

    /// Everyone's routes, in the workers' order, unless someone has stopped.
    fn exchange(&self, shared_routes: &SharedRoutes) -> Option<Vec<SharedRoutes>> {
        self.outgoing.iter().try_for_each(|sender| sender.send(shared_routes.clone())).ok()?;
        self.incoming.iter().map(|receiver| receiver.recv().ok()).collect()
    }
}
