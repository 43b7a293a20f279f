//! Running a search.

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::time::Duration;

// The standard one, but for WebAssembly in JavaScript, where that would panic.
use web_time::Instant;

use super::{Error, ErrorKind, Instance, Progress, Solution};
use crate::search::{self, Control, Search, Settings};

/// Which search to run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Kramer's ILS-SP-SOA, with the paper's parameters.
    Published,
    /// The same outline, with whatever measured best. This is the default.
    Tuned,
}

/// How to search. Without a time limit, the same settings always give the same solution.
///
/// ```
/// use greenroute::{Instance, Method, Objective, ReadOptions, Solver};
///
/// let sheet = "x,y,demand\n0,0,0\n3,0,4\n3,4,4\n";
/// let options = ReadOptions::default().capacity(8.0).vehicles(1).objective(Objective::Fcvrp);
/// let instance = Instance::read(sheet, &options)?;
/// let solution = Solver::default().method(Method::Published).seed(7).solve(&instance)?;
///
/// // The nearer customer comes first, so that the full load travels least.
/// assert_eq!(solution.routes().next().unwrap().customers(), [1, 2]);
/// assert_eq!(solution.cost(), 3.0 * 2.0 + 4.0 * 1.5 + 5.0);
/// # Ok::<(), greenroute::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Solver {
    settings: Settings,
    time_limit: Option<Duration>,
}

impl Default for Solver {
    fn default() -> Self {
        Self { settings: Settings::default(), time_limit: None }.method(Method::Tuned)
    }
}

impl Solver {
    /// Which search to run.
    pub fn method(mut self, method: Method) -> Self {
        self.settings.method = match method {
            Method::Published => search::Method::Published,
            Method::Tuned => search::Method::Tuned,
        };
        self
    }

    /// The seed of every random choice. The default is 1.
    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.seed = seed;
        self
    }

    /// The iterations of all threads together. The default suits the instance's size.
    pub fn iterations(mut self, iterations: u64) -> Self {
        self.settings.iterations = Some(iterations);
        self
    }

    /// How many searches share the work. The default is 1, which is all that WebAssembly allows.
    pub fn threads(mut self, threads: usize) -> Self {
        self.settings.workers = threads;
        self
    }

    /// The tuned method uses all of this time; the published one may finish sooner.
    /// The first plan is always completed.
    pub fn time_limit(mut self, limit: Duration) -> Self {
        (self.settings.timed, self.time_limit) = (true, Some(limit));
        self
    }

    /// Searches until the budget is spent.
    ///
    /// # Errors
    ///
    /// If a setting is out of range, or no feasible plan is found.
    pub fn solve(&self, instance: &Instance) -> Result<Solution, Error> {
        self.run(instance, |_, _| ControlFlow::Continue(()))
    }

    /// As [`solve`](Self::solve), but calls `watch` at each improvement and every few iterations.
    /// If that breaks, the search ends with the best plan so far. Watching changes nothing else.
    ///
    /// # Errors
    ///
    /// If a setting is out of range, or the search ends before it has a feasible plan.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    /// # use greenroute::{Instance, ReadOptions, Solver};
    /// # let sheet = "x,y,demand\n0,0,0\n3,0,4\n3,4,4\n";
    /// # let instance = Instance::read(sheet, &ReadOptions::default().capacity(8.0))?;
    ///
    /// let solution = Solver::default().solve_watching(&instance, |progress| {
    ///     match progress.best_cost() {
    ///         Some(cost) if cost <= 12.0 => ControlFlow::Break(()),
    ///         _ => ControlFlow::Continue(()),
    ///     }
    /// })?;
    /// assert_eq!(solution.cost(), 12.0);
    /// # Ok::<(), greenroute::Error>(())
    /// ```
    pub fn solve_watching(
        &self,
        instance: &Instance,
        watch: impl FnMut(&Progress) -> ControlFlow<()> + Send,
    ) -> Result<Solution, Error> {
        // The threads take turns to report, until `watch` has broken off or panicked.
        let watcher =
            Mutex::new((Progress::new(&instance.inner), watch, ControlFlow::Continue(())));
        self.run(instance, |search, seconds| {
            let Ok(mut watcher) = watcher.lock() else { return ControlFlow::Break(()) };
            let (progress, watch, answer) = &mut *watcher;
            if answer.is_continue() {
                progress.update(search, seconds);
                *answer = watch(progress);
            }
            *answer
        })
    }

    /// Runs the search, and shows `watch` each thread's part of it with the seconds gone.
    fn run(
        &self,
        instance: &Instance,
        watch: impl Fn(&Search, f64) -> ControlFlow<()> + Sync,
    ) -> Result<Solution, Error> {
        if cfg!(target_family = "wasm") && self.settings.workers > 1 {
            return Err(Error::new(ErrorKind::InvalidValue, "WebAssembly has only one thread"));
        }
        let (instance, began) = (&instance.inner, Instant::now());
        let control = |search: &Search, _| {
            let spent = began.elapsed();
            match (watch(search, spent.as_secs_f64()), self.time_limit) {
                (ControlFlow::Break(()), _) => Control::Stop,
                (_, Some(Duration::ZERO)) => Control::TimeSpent(1.0),
                (_, Some(limit)) => Control::TimeSpent(spent.div_duration_f64(limit)),
                (_, None) => Control::Continue,
            }
        };
        let plan = search::run(&instance.problem, &self.settings, None, control)
            .map_err(|fault| Error::of_fault(instance, &fault))?;
        let (seconds, limit) =
            (began.elapsed().as_secs_f64(), self.time_limit.map(|limit| limit.as_secs_f64()));
        let provenance = self.settings.provenance(&instance.problem, seconds, limit);
        Ok(Solution { instance: instance.clone(), plan, provenance })
    }
}
