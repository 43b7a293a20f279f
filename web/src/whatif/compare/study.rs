//! The comparisons that take one click: two solves that differ in one thing.

use std::rc::Rc;

use greenroute::internal::model::{Instance, Problem};
use greenroute::internal::search::Settings;
use greenroute::internal::studies::{Comparison, Side};
use yew::prelude::*;

use super::convergence::convergence_of;
use crate::session::experiments::ComparedPlan;
use crate::session::{Same, State, use_session, use_session_effect};
use crate::whatif::background::{Task, quick_settings, use_solve};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Study {
    Of(Comparison),
    Departure,
}

impl Study {
    pub fn all() -> impl Iterator<Item = Self> {
        Comparison::ALL.into_iter().map(Self::Of).chain([Self::Departure])
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Of(comparison) => comparison.title(),
            Self::Departure => "Fixed against free departure",
        }
    }

    /// A question about the search uses the user's settings, and one about the problem the
    /// quickest method.
    pub fn sides(self, state: &State) -> Result<[Side; 2], String> {
        let (problem, quick) = (&state.instance.problem, quick_settings(&state.setup.settings));
        let own = Settings { workers: 1, ..(*state.setup.settings).clone() };
        match self {
            Self::Of(Comparison::Objective) => Comparison::Objective.sides(problem, &quick),
            Self::Of(Comparison::Method) => {
                Comparison::Method.sides(problem, &Settings { iterations: None, ..own })
            }
            Self::Of(comparison) => comparison.sides(problem, &own),
            Self::Departure if !problem.chooses_speeds() => {
                Err("only the PRP pays wages from the departure".to_owned())
            }
            Self::Departure => Ok([("Fixed departure", false), ("Free departure", true)].map(
                |(label, free_departure)| Side {
                    label,
                    problem: Problem { free_departure, ..problem.clone() },
                    settings: quick.clone(),
                },
            )),
        }
    }
}

/// A study under way on one instance.
pub struct RunningStudy {
    pub instance: Same<Instance>,
    labels: [&'static str; 2],
    tasks: [Rc<Task>; 2],
}

impl RunningStudy {
    pub fn new(instance: Rc<Instance>, sides: [Side; 2]) -> Self {
        let labels = sides.each_ref().map(|side| side.label);
        let tasks = sides.map(|Side { problem, settings, .. }| Rc::new(Task { problem, settings }));
        Self { instance: Same(instance), labels, tasks }
    }
}

pub enum StudyStatus {
    Idle,
    /// With the part that is done.
    Running(f64),
    Failed(String),
}

/// Runs both sides, and keeps the experiments's pair up to date as their plans improve.
#[hook]
pub fn use_study(running: Option<Rc<RunningStudy>>) -> StudyStatus {
    let session = use_session();
    let task = |side: usize| running.as_ref().map(|running| running.tasks[side].clone());
    let first = use_solve(task(0));
    let second = use_solve(task(1));
    let reports = [first, second];
    use_session_effect(
        (running.clone().map(Same), reports.clone()),
        move |session, (running, reports)| {
            let Some(running) = running else { return };
            let compared = |side: usize| {
                let (solved, report) = (&running.tasks[side].problem, &reports[side]);
                // Both are priced by the user's objective, but each keeps its own departures.
                let mut instance = (*running.instance).clone();
                instance.problem.free_departure = solved.free_departure;
                let price = |plan: &Rc<_>| Comparison::price(&instance.problem, plan);
                Rc::new(ComparedPlan {
                    label: format!(
                        "{}{}",
                        running.labels[side],
                        if report.finished { "" } else { " so far" }
                    ),
                    plan: Rc::new(report.best.as_ref().map(price).unwrap_or_default()),
                    instance: if instance == *running.instance {
                        running.instance.0.clone()
                    } else {
                        Rc::new(instance)
                    },
                    layout: session.layout.clone(),
                    convergence: convergence_of(&report.trace, u64::MAX),
                })
            };
            session.change_experiments(|experiments| experiments.pair = Some([0, 1].map(compared)));
        },
    );
    let failure = reports.iter().find_map(|report| report.error.as_ref());
    match failure {
        Some(failure) => StudyStatus::Failed(failure.explain(&session.instance)),
        None if running.is_none() || reports.iter().all(|report| report.finished) => {
            StudyStatus::Idle
        }
        None => StudyStatus::Running(reports[0].fraction.min(reports[1].fraction)),
    }
}
