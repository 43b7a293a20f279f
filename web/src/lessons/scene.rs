//! What a lesson puts on the map, and what came of it.

use std::rc::Rc;

use greenroute::internal::model::{Instance, Itinerary, Leg, Plan, Tariff, Totals};
use greenroute::internal::search::{Event, Intervention, Settings};
use greenroute::internal::speed::optimal_plan;

use crate::session::{
    Colouring, Exhibit, Frame, Grain, Inspector, Milestone, Opening, Panel, Session, Showing,
};

/// Something that a user could have asked of the search.
#[derive(Clone, Debug)]
pub enum Cue {
    RunTo(Milestone),
    Intervene(Intervention),
}

/// Each scene begins a run of its own, so it comes out the same whatever the user did before.
#[derive(Clone)]
pub struct Scene {
    pub instance: Rc<Instance>,
    pub settings: Settings,
    pub start: Option<Plan>,
    pub cues: Vec<Cue>,
    /// A given plan to show, in a scene where the search does not move.
    pub exhibit: Option<Exhibit>,
    pub showing: Showing,
    pub colouring: Colouring,
    pub inspector: Option<Inspector>,
    pub marked: Vec<usize>,
}

impl Scene {
    /// The published method's whole run.
    pub fn solved(instance: &Instance) -> Self {
        Self {
            instance: Rc::new(instance.clone()),
            settings: Settings::default(),
            start: None,
            cues: vec![Cue::RunTo(Milestone::End)],
            exhibit: None,
            showing: Showing::Current,
            colouring: Colouring::Speed,
            inspector: None,
            marked: Vec::new(),
        }
    }

    pub fn of_plan(instance: &Instance, plan: Plan, caption: &str) -> Self {
        let exhibit = Exhibit { plan: Rc::new(plan.clone()), caption: caption.to_owned() };
        Self {
            start: Some(plan),
            cues: Vec::new(),
            exhibit: Some(exhibit),
            ..Self::solved(instance)
        }
    }

    /// These routes at their optimal speeds.
    pub fn of_routes(instance: &Instance, routes: &[&[usize]], caption: &str) -> Self {
        let routes: Vec<_> = routes.iter().map(|route| route.to_vec()).collect();
        Self::of_plan(instance, optimal_plan(&instance.problem, &routes), caption)
    }

    pub fn coloured_by(self, colouring: Colouring) -> Self {
        Self { colouring, ..self }
    }

    pub fn inspecting(self, inspector: Inspector) -> Self {
        Self { inspector: Some(inspector), ..self }
    }

    pub fn marking(self, stops: &[usize]) -> Self {
        Self { marked: stops.to_vec(), ..self }
    }

    /// Begins the scene. It is over when the session is no longer busy.
    pub fn begin(&self, session: &Session) {
        let (settings, start) = (Some(self.settings.clone()), self.start.clone());
        session.open(Opening { settings, start, ..Opening::of(self.instance.clone()) });
        session.set_grain(Grain::Iteration);
        // An inspector left open would give the next answer away.
        session.open_panel(self.inspector.map(|_| Panel::Inspect));
        session.change_view(|view| {
            view.colouring = self.colouring;
            view.inspector = self.inspector.unwrap_or(view.inspector);
        });
        for cue in &self.cues {
            match cue.clone() {
                Cue::RunTo(milestone) => session.run_to(milestone),
                Cue::Intervene(intervention) => session.intervene(intervention),
            }
        }
        session.show(self.showing);
        session.show_plan(self.exhibit.clone());
        session.mark(self.marked.clone());
    }

    /// What the scene came to, if its run stopped at this frame.
    pub fn seen(&self, frame: &Frame) -> Seen {
        let best = frame.best.as_ref().filter(|_| self.showing == Showing::Best);
        let given = self.exhibit.as_ref().map(|exhibit| &exhibit.plan);
        Seen {
            instance: self.instance.clone(),
            plan: given.or(best).unwrap_or(&frame.current).clone(),
            events: frame.events.clone(),
        }
    }
}

/// The end of a scene.
#[derive(Clone, Debug, PartialEq)]
pub struct Seen {
    pub instance: Rc<Instance>,
    pub plan: Rc<Plan>,
    /// What the search's last step did.
    pub events: Vec<Event>,
}

impl Seen {
    pub fn totals(&self) -> Totals {
        Totals::of_plan(&self.instance.problem, &self.plan)
    }

    pub fn tariff(&self) -> Tariff {
        Tariff::of(&self.instance.problem)
    }

    /// The day of the only lorry.
    pub fn legs(&self) -> Option<Vec<Leg>> {
        let [route] = self.plan.routes.as_slice() else { return None };
        Some(Itinerary::of(&self.instance.problem, route).legs)
    }
}
