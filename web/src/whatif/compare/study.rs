//! The comparisons that take one click: solves that differ in one thing.

use std::cell::RefCell;
use std::rc::Rc;

use greenroute::internal::model::{Instance, Problem};
use greenroute::internal::search::Settings;
use greenroute::internal::studies::{Comparison, Side};
use yew::prelude::*;

use super::convergence::convergence_of;
use crate::session::experiments::ComparedPlan;
use crate::session::{Same, State, use_session, use_session_effect};
use crate::text;
use crate::whatif::background::{Task, quick_settings, use_solve};
use crate::worker::Report;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Study {
    Of(Comparison),
    Departure,
    Fleet,
}

impl Study {
    pub fn all(problem: &Problem) -> impl Iterator<Item = Self> + use<> {
        let fleet = problem.is_mixed().then_some(Self::Fleet);
        let traffic = problem.has_traffic().then_some(Self::Of(Comparison::Traffic));
        let usual = Comparison::ALL.into_iter().filter(|&it| it != Comparison::Traffic);
        traffic.into_iter().chain(fleet).chain(usual.map(Self::Of)).chain([Self::Departure])
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Of(comparison) => comparison.title(),
            Self::Departure => "Fixed against free departure",
            Self::Fleet => "Best single type against mixed fleet",
        }
    }

    /// A question about the search uses the user's settings, and one about the problem the
    /// quickest method.
    pub fn start(self, state: &State) -> Result<RunningStudy, String> {
        let (problem, quick) = (&state.instance.problem, quick_settings(&state.setup.settings));
        let own = Settings { workers: 1, ..(*state.setup.settings).clone() };
        let solve = |label: &str, problem| {
            (label.to_owned(), Rc::new(Task { problem, settings: quick.clone() }))
        };
        let compare = |comparison: Comparison, settings| {
            let solve = |Side { label, problem, settings }| {
                (label.to_owned(), Rc::new(Task { problem, settings }))
            };
            comparison.sides(problem, settings).map(|sides| sides.map(solve).to_vec())
        };
        let solves = match self {
            Self::Of(it @ (Comparison::Objective | Comparison::Traffic)) => compare(it, &quick)?,
            Self::Of(Comparison::Method) => {
                compare(Comparison::Method, &Settings { iterations: None, ..own })?
            }
            Self::Of(comparison) => compare(comparison, &own)?,
            Self::Departure if !problem.chooses_speeds() => {
                return Err("only the PRP pays wages from the departure".to_owned());
            }
            Self::Departure => [("Fixed departure", false), ("Free departure", true)]
                .map(|(label, free_departure)| {
                    solve(label, Problem { free_departure, ..problem.clone() })
                })
                .to_vec(),
            Self::Fleet => {
                let singles = problem.single_type_problems().into_iter();
                let singles = singles.map(|single| {
                    solve(&format!("Only {}", text::vehicle_name(&single, 0)), single)
                });
                singles.chain([solve("Mixed fleet", problem.clone())]).collect()
            }
        };
        if solves.len() < 2 {
            return Err("no one vehicle type can serve every customer".to_owned());
        }
        Ok(RunningStudy { instance: Same(state.instance.clone()), solves })
    }
}

/// A study under way on one instance.
pub struct RunningStudy {
    pub instance: Same<Instance>,
    /// Each with its label. The last is set against the cheapest of the others, the baselines.
    solves: Vec<(String, Rc<Task>)>,
}

impl RunningStudy {
    /// A solve's plan, priced by the user's objective but with its own departures and vehicles.
    fn result(
        &self,
        state: &State,
        solve: usize,
        report: &Report,
        is_final: bool,
    ) -> Rc<ComparedPlan> {
        let (label, Task { problem: solved, .. }) = (&self.solves[solve].0, &*self.solves[solve].1);
        let mut instance = self.instance.0.clone();
        if (solved.free_departure, &solved.fleet)
            != (instance.problem.free_departure, &instance.problem.fleet)
        {
            Rc::make_mut(&mut instance).problem = solved.clone();
        }
        let price = |plan: &Rc<_>| Comparison::price(&instance.problem, solved, plan);
        Rc::new(ComparedPlan {
            label: format!("{label}{}", if is_final { "" } else { " so far" }),
            plan: Rc::new(report.best.as_ref().map(price).unwrap_or_default()),
            instance,
            layout: state.layout.clone(),
            // A search that ignored the traffic converged on a cost that no one will pay.
            convergence: match self.instance.problem.has_traffic() && !solved.has_traffic() {
                true => Vec::new(),
                false => convergence_of(&report.trace, u64::MAX),
            },
        })
    }
}

pub enum StudyStatus {
    Idle,
    /// With the part that is done.
    Running(f64),
    Failed(String),
}

/// Runs the baselines one after another beside the last solve, and keeps the pair on show up to
/// date as their plans improve.
#[hook]
pub fn use_study(study: Option<Rc<RunningStudy>>) -> StudyStatus {
    let (session, study) = (use_session(), study.map(Same));
    let count = study.as_ref().map_or(0, |study| study.solves.len() - 1);
    let finished = use_memo(study.clone(), |_| RefCell::new(Vec::<Report>::new()));
    let task = |solve: usize| study.as_ref().map(|study| study.solves[solve].1.clone());
    let mut baselines = finished.borrow().clone();
    let current = use_solve(task(baselines.len()));
    let last = use_solve(task(count));
    if current.finished && baselines.len() + 1 < count {
        // The effect below draws the page again, which starts the next baseline.
        finished.borrow_mut().push(current.clone());
    }
    baselines.push(current);
    let done = baselines.iter().map(|report| if report.finished { 1.0 } else { report.fraction });
    let done = done.sum::<f64>() / count as f64;
    let cost =
        |solve: &usize| baselines[*solve].best.as_ref().map_or(f64::INFINITY, |plan| plan.cost());
    let cheapest =
        (0..baselines.len()).min_by(|a, b| cost(a).total_cmp(&cost(b))).unwrap_or_default();
    let is_over = baselines.len() == count && baselines.iter().all(|report| report.finished);

    use_session_effect(
        (study.clone(), baselines.clone(), last.clone()),
        move |session, (study, baselines, last)| {
            let Some(study) = study else { return };
            let pair = [
                study.result(&session, cheapest, &baselines[cheapest], is_over),
                study.result(&session, count, last, last.finished),
            ];
            session.change_experiments(|experiments| experiments.pair = Some(pair));
        },
    );
    match last.error.as_ref().or(baselines[cheapest].error.as_ref().filter(|_| is_over)) {
        Some(failure) => StudyStatus::Failed(failure.explain(&session.instance)),
        None if study.is_none() || (is_over && last.finished) => StudyStatus::Idle,
        None => StudyStatus::Running(done.min(last.fraction)),
    }
}
