//! Solving beside the run on show, for as long as a view wants the answer.

use std::rc::Rc;

use greenroute::internal::model::Problem;
use greenroute::internal::search::{Method, Settings};
use yew::prelude::*;

use crate::session::Same;
use crate::worker::{Report, solve};

#[derive(Clone, Debug, PartialEq)]
pub struct Task {
    pub problem: Problem,
    pub settings: Settings,
}

/// The tuned method on one worker, with its usual budget and the user's seed.
pub fn quick_settings(user: &Settings) -> Settings {
    Settings { method: Method::Tuned, seed: user.seed, ..Settings::default() }
}

/// The latest report on a task. Another task, or none, cancels it, and so does leaving the view.
#[hook]
pub fn use_solve(task: Option<Rc<Task>>) -> Report {
    let task = task.map(Same);
    let latest = use_state(|| None::<(Same<Task>, Report)>);
    use_effect_with(task.clone(), {
        let latest = latest.setter();
        move |task| {
            let solver = task.clone().map(|task| {
                let (Task { problem, settings }, about) = (&*task, task.clone());
                let on_report = move |report| latest.set(Some((about.clone(), report)));
                solve(problem, settings.clone(), on_report.into())
            });
            move || drop(solver)
        }
    });
    let current = latest.as_ref().filter(|(about, _)| Some(about) == task.as_ref());
    current.map(|(_, report)| report.clone()).unwrap_or_default()
}
