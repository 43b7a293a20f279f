//! Runs a search against the clock, with a progress bar and an ear for Ctrl-C.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, Once, PoisonError};
use std::time::Instant;

use greenroute::internal::formats::{HistoryPoint, Provenance};
use greenroute::internal::model::{Instance, Plan, Problem, Trip};
use greenroute::internal::picture::BestAtTime;
use greenroute::internal::search::{self, Control, Search, Settings, Step};
use indicatif::{ProgressBar, ProgressStyle};

use crate::failure::{Failure, Outcome};
use crate::files::Console;

const BAR_STEPS: u64 = 1000;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Whether the user has pressed Ctrl-C.
pub fn was_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

/// The first Ctrl-C ends the search, and a second one the program.
fn listen_for_interrupts() {
    static LISTENING: Once = Once::new();
    LISTENING.call_once(|| {
        // Without a handler, Ctrl-C still ends the program.
        let _ = ctrlc::set_handler(|| {
            if INTERRUPTED.swap(true, Ordering::Relaxed) {
                std::process::exit(130);
            }
        });
    });
}

/// One search to run, with its time limit and progress bar.
pub struct Job<'a> {
    /// For the names in messages.
    pub instance: &'a Instance,
    pub problem: &'a Problem,
    pub settings: Settings,
    pub start: Option<&'a [Trip]>,
    pub time_limit: Option<f64>,
    /// What the time limit counts from.
    pub began: Instant,
    /// Shown beside the bar.
    pub label: String,
}

/// What a search found, how long it took, and how its costs fell.
pub struct Run {
    pub plan: Plan,
    pub seconds: f64,
    pub provenance: Provenance,
    pub history: Vec<HistoryPoint>,
}

impl Run {
    /// Each fall of the best cost, and the end.
    pub fn convergence(&self) -> Vec<BestAtTime> {
        let points = self.history.iter().filter(|point| point.best.is_finite());
        let mut convergence: Vec<_> =
            points.map(|point| BestAtTime { seconds: point.seconds, cost: point.best }).collect();
        convergence.dedup_by_key(|point| point.cost);
        convergence
            .extend(convergence.last().map(|&last| BestAtTime { seconds: self.seconds, ..last }));
        convergence
    }
}

impl Job<'_> {
    /// Searches, and gives the plan only if it passes the checker.
    pub fn run(&self, console: Console) -> Outcome<Run> {
        listen_for_interrupts();
        let bar = self.progress_bar(console);
        let history = Mutex::new(Vec::new());
        let watch = |search: &Search, step: Step| {
            let seconds = self.began.elapsed().as_secs_f64();
            let spent = self.time_limit.map(|limit| seconds / limit);
            if step.improved || search.settings().worker == 0 {
                let mut history = history.lock().unwrap_or_else(PoisonError::into_inner);
                if let Some(point) = record(&mut history, search, step, seconds) {
                    let done = search.progress().fraction.max(spent.unwrap_or(0.0));
                    show(&bar, done, point.best);
                }
            }
            match spent {
                _ if was_interrupted() && search.best().is_some() => Control::Stop,
                // With no plan to show yet, the search ends as it does when time is up.
                _ if was_interrupted() => Control::TimeSpent(1.0),
                Some(fraction) => Control::TimeSpent(fraction),
                None => Control::Continue,
            }
        };
        let outcome = search::run(self.problem, &self.settings, self.start, watch);
        let seconds = self.began.elapsed().as_secs_f64();
        bar.finish_and_clear();
        let checked = outcome.and_then(|plan| self.problem.check(&plan).map(|()| plan));
        let plan = checked.map_err(|fault| {
            let when = if was_interrupted() { "before Ctrl-C, " } else { "" };
            Failure::Input(format!("{when}{}", self.instance.explain(&fault)))
        })?;
        let provenance = (self.settings.provenance(self.problem, seconds, self.time_limit))
            .remarking(self.start.is_some(), "from a given plan")
            .remarking(was_interrupted(), "stopped early");
        Ok(Run {
            plan,
            provenance,
            seconds,
            history: history.into_inner().unwrap_or_else(PoisonError::into_inner),
        })
    }

    /// It hides itself where standard error is not a terminal.
    fn progress_bar(&self, console: Console) -> ProgressBar {
        if console.quiet {
            return ProgressBar::hidden();
        }
        let style =
            ProgressStyle::with_template("{prefix} {bar:30} {percent:>3}% {elapsed:>3} {msg}");
        ProgressBar::new(BAR_STEPS)
            .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
            .with_prefix(self.label.replace(char::is_control, " "))
    }
}

fn show(bar: &ProgressBar, done: f64, best: f64) {
    if !bar.is_hidden() {
        bar.set_position((done.min(1.0) * BAR_STEPS as f64) as u64);
        bar.set_message(if best.is_finite() {
            format!("best {best:.2}")
        } else {
            "no plan yet".to_owned()
        });
    }
}

/// Keeps every new best cost, and otherwise a point so seldom that a long run stays small.
fn record(
    history: &mut Vec<HistoryPoint>,
    search: &Search,
    step: Step,
    seconds: f64,
) -> Option<HistoryPoint> {
    let last = history.last();
    let known = last.map_or(f64::INFINITY, |point| point.best);
    let best = search
        .best()
        .filter(|_| step.improved || last.is_none())
        .map_or(known, Plan::cost)
        .min(known);
    let is_due = last.is_none_or(|point| seconds >= point.seconds * 1.002 + 0.01);
    if best >= known && !is_due {
        return None;
    }
    let all_workers = search.progress().iterations * search.settings().workers as u64;
    let point = HistoryPoint {
        iteration: last.map_or(0, |point| point.iteration).max(all_workers),
        seconds: last.map_or(0.0, |point| point.seconds).max(seconds),
        current: search.current_cost(),
        best,
    };
    history.push(point);
    Some(point)
}
