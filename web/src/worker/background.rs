//! A solve beside the one on show, for comparisons and sweeps.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use greenroute::internal::model::{Plan, Problem};
use greenroute::internal::search::Settings;
use yew::Callback;

use super::{SolverEvent, SolverHandle, WorkerError};
use crate::run::{Command, Job, Trace, Update};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Report {
    pub best: Option<Rc<Plan>>,
    pub trace: Rc<Trace>,
    /// From 0 to 1.
    pub fraction: f64,
    /// The time that the solver has worked.
    pub seconds: f64,
    /// Whether this is the last report, with or without an error.
    pub finished: bool,
    pub error: Option<WorkerError>,
}

impl Report {
    fn follow(&mut self, update: Update) {
        update.extend(&mut self.trace);
        self.seconds = self.trace.samples.last().map_or(0.0, |sample| sample.seconds);
        if let Some(frame) = update.frame {
            (self.best, self.fraction) = (frame.best, frame.progress.fraction);
            (self.finished, self.error) = (frame.finished, frame.fault.map(WorkerError::Fault));
        }
    }
}

/// Solves at full speed in a worker of its own. Dropping the result cancels it.
pub fn solve(problem: &Problem, settings: Settings, on_report: Callback<Report>) -> SolverHandle {
    let report = RefCell::new(Report::default());
    let painted = Rc::new(OnceCell::<Box<dyn Fn()>>::new());
    let ask_for_more = painted.clone();
    let on_event = Callback::from(move |event| {
        let mut next = report.borrow().clone();
        match event {
            _ if next.finished => return,
            SolverEvent::Update { update, .. } => next.follow(*update),
            SolverEvent::Failed(failure) => (next.finished, next.error) = (true, Some(failure)),
            SolverEvent::Refused(_) => {}
        }
        report.replace(next.clone());
        ask_for_more.get().inspect(|painted| painted());
        on_report.emit(next);
    });
    let job =
        Job { problem: problem.clone(), settings, start: None, script: Vec::new(), memory: 0 };
    let solver = SolverHandle::start(job, on_event);
    painted.get_or_init(|| Box::new(solver.painter()));
    solver.command(Command::Play);
    solver
}
