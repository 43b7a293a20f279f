//! Applying the solver's reports to the state.

use std::rc::Rc;

use gloo_utils::window;
use greenroute::internal::search::Refusal;
use wasm_bindgen::prelude::*;

use super::{PlanOverride, Session, Severity, State};
use crate::run::{Frame, Update};
use crate::text;
use crate::worker::{SolverEvent, WorkerError};

impl Session {
    pub(super) fn receive(&self, event: SolverEvent) {
        match event {
            SolverEvent::Update { update, current } => {
                self.change_quietly(|state| state.follow(*update, current));
                self.check_replay();
                self.paint_soon();
            }
            SolverEvent::Refused(refusal) => {
                self.change(|state| state.run.refusal = Some(state.explain_refusal(&refusal)));
            }
            SolverEvent::Failed(failure) => self.recover(&failure),
        }
    }

    /// Draws at the browser's next frame, and only then lets the worker send more.
    fn paint_soon(&self) {
        let store = self.store.clone();
        let paint = Closure::once_into_js(move || {
            store.solver.borrow().as_ref().inspect(|solver| solver.painted());
            Self::of(store).redraw();
        });
        window().request_animation_frame(paint.unchecked_ref()).ok();
    }

    /// Once the replay of a recording has ended, the search's own plan takes over if it is the same.
    fn check_replay(&self) {
        let idle = !self.now().run.busy;
        let Some((_, plan)) = self.store.expected.borrow_mut().take_if(|_| idle) else { return };
        self.change_quietly(|state| {
            // A panel may have put a plan of its own on show meanwhile.
            if state
                .playback
                .plan_override
                .take_if(|shown| Rc::ptr_eq(&shown.plan, &plan))
                .is_some()
                && state.plan().trips() != plan.trips()
            {
                let caption = "The saved plan. The search has not come to the same point.".into();
                state.playback.plan_override = Some(PlanOverride { plan, caption });
            }
        });
    }

    /// Says what went wrong, and sets up a new run from the best plan that the old one had.
    fn recover(&self, failure: &WorkerError) {
        let state = self.now();
        let shown = state.playback.plan_override.clone();
        self.begin_run(|state| state.setup.start = state.best().or(state.setup.start.take()));
        self.show_plan(shown);
        let outlook = match (failure, state.best()) {
            (WorkerError::Died(_), Some(_)) => {
                " The best plan so far is kept: Play goes on from it."
            }
            (WorkerError::Died(_), None) => " Play starts it again.",
            _ => "",
        };
        self.notify(Severity::Error, failure.explain(&state.instance) + outlook);
    }
}

impl State {
    fn follow(&mut self, update: Update, current: bool) {
        update.extend(&mut self.run.trace);
        (self.run.script, self.run.thinned) = (Rc::new(update.script), update.thinned);
        if current {
            (self.run.playing, self.run.busy) = (update.playing, update.busy);
            self.run.seeking &= update.busy;
        }
        if let Some(latest) = update.partition {
            self.run.partition = latest.partition;
        }
        let Some(mut frame) = update.frame else { return };
        let opening = || Frame::opening(&self.instance.problem, self.setup.start.clone());
        if frame.position.step == 0 {
            frame = Frame { head: frame.head, ..opening() };
        } else if frame.best.is_none() {
            frame.best = opening().best;
        }
        // Views tell a new plan by its address, and the best one seldom changes.
        if frame.best == self.run.frame.best {
            frame.best = self.best();
        }
        (self.run.frame, self.run.speed_matrix) = (Rc::new(frame), update.speed_matrix);
    }

    fn explain_refusal(&self, refusal: &Refusal) -> String {
        let Refusal::OverCapacity { route, load, capacity } = *refusal else {
            return format!("Refused: {refusal}.");
        };
        let [load, capacity] = [load, capacity].map(|kg| text::load(&self.instance.problem, kg));
        format!("Refused: route {} would carry {load}, over the capacity of {capacity}.", route + 1)
    }
}
