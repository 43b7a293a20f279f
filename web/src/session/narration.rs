//! Stepping by action at the pace of a reader: in a lesson, and in a visitor's first minute.

use gloo_timers::callback::Timeout;
use greenroute::internal::model::{Plan, Problem, Trip};
use greenroute::internal::search::Event;
use greenroute::internal::speed::optimal_plan;
use yew::prelude::*;

use super::{Frame, Grain, Session, State, use_session, use_session_effect};

/// The introduction tells the first construction and the first iteration.
const INTRODUCED_STEPS: u64 = 2;

/// What the search ends on for the example that the page opens with. The page shows it before any
/// search has run.
pub fn welcome_plan(problem: &Problem) -> Plan {
    let routes = [[10, 4, 9, 14, 11], [7, 3, 1, 2, 15], [13, 5, 12, 6, 8]];
    optimal_plan(problem, &routes.map(|route| Trip::from(route.to_vec())))
}

impl State {
    /// Whether the visitor has yet to do anything.
    pub fn is_welcoming(&self) -> bool {
        let is_idle = self.run.frame.head == 0 && !self.playback.narrating;
        self.playback.introducing && is_idle && self.ui.panel.is_none() && !self.ui.lessons_open
    }
}

impl Session {
    /// Takes a step, and goes on by itself to the end of the iteration or of the introduction.
    pub fn narrate(&self) {
        let introducing = self.now().playback.introducing;
        self.set_grain(Grain::Action);
        self.forward();
        self.keep_narrating();
        self.change(|state| state.playback.introducing = introducing);
    }

    /// The same, from the step that is on show or on its way.
    pub fn keep_narrating(&self) {
        self.change(|state| state.playback.narrating = true);
    }

    pub fn end_introduction(&self) {
        self.change(|state| state.playback.introducing = false);
    }

    /// Plays the rest of the run as Play usually does.
    pub fn skip_introduction(&self) {
        self.set_grain(Grain::Iteration);
        self.play();
    }

    fn narrate_on(&self) {
        let (position, introducing) = (self.run.frame.position, self.playback.introducing);
        if position.action.is_some() || (introducing && position.step < INTRODUCED_STEPS) {
            self.narrate();
        } else if introducing {
            self.skip_introduction();
        } else {
            self.change(|state| state.playback.narrating = false);
        }
    }
}

/// Keeps time for the narration.
#[component]
pub fn Narration() -> Html {
    let session = use_session();
    let is_read = session.playback.narrating && !session.run.busy;
    use_session_effect(is_read.then_some(session.run.frame.position), |session, position| {
        let wait = reading_time(&session.run.frame);
        let timer = position.map(|_| Timeout::new(wait, move || session.fresh().narrate_on()));
        move || drop(timer)
    });
    Html::default()
}

/// In milliseconds. Insertions are all alike, so after the first few they go faster.
fn reading_time(frame: &Frame) -> u32 {
    match frame.events.last() {
        Some(Event::Inserted { .. }) if frame.course.waypoints.len() > 4 => 800,
        Some(Event::Perturbed { .. } | Event::SpeedsOptimised { .. } | Event::Judged { .. }) => {
            4000
        }
        _ => 2500,
    }
}

#[cfg(test)]
mod tests {
    use greenroute::internal::generate::EXAMPLES;
    use greenroute::internal::search::{Control, Settings, run};

    use super::*;

    #[test]
    fn the_page_opens_on_the_plan_that_play_then_finds() {
        let problem = EXAMPLES[0].instance().problem;
        let found = run(&problem, &Settings::default(), None, |_, _| Control::Continue).unwrap();
        assert_eq!(welcome_plan(&problem).arcs(), found.arcs());
    }
}
