//! The instance and run that a lesson sets up for a question, and their result.

use std::rc::Rc;

use greenroute::internal::model::{CostCoefficients, Instance, Itinerary, Leg, Plan, Totals};
use greenroute::internal::search::{Event, Intervention, Settings};
use greenroute::internal::speed::optimal_plan;

use crate::run::Course;
use crate::session::{
    Colouring, Frame, Grain, Inspector, Milestone, Opening, Panel, PlanOverride, Session, Showing,
};

/// A command that a lesson gives to the search, as a user could.
#[derive(Clone, Debug)]
pub enum Instruction {
    RunTo(Milestone),
    Intervene(Intervention),
}

/// Each setup begins a run of its own, so it comes out the same whatever the user did before.
#[derive(Clone)]
pub struct Setup {
    pub instance: Rc<Instance>,
    pub settings: Settings,
    pub start: Option<Plan>,
    pub instructions: Vec<Instruction>,
    /// Whether the last instruction's iteration is played action by action.
    pub unfolds: bool,
    /// A given plan to show, in a setup where the search does not move.
    pub plan_override: Option<PlanOverride>,
    pub showing: Showing,
    pub colouring: Colouring,
    pub inspector: Option<Inspector>,
    pub marked: Vec<usize>,
}

impl Setup {
    /// The published method's whole run.
    pub fn solved(instance: &Instance) -> Self {
        Self {
            instance: Rc::new(instance.clone()),
            settings: Settings::default(),
            start: None,
            instructions: vec![Instruction::RunTo(Milestone::End)],
            unfolds: false,
            plan_override: None,
            showing: Showing::Current,
            colouring: Colouring::Speed,
            inspector: None,
            marked: Vec::new(),
        }
    }

    pub fn of_plan(instance: &Instance, plan: Plan, caption: &str) -> Self {
        let plan_override =
            PlanOverride { plan: Rc::new(plan.clone()), caption: caption.to_owned() };
        Self {
            start: Some(plan),
            instructions: Vec::new(),
            plan_override: Some(plan_override),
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

    /// Begins the setup.
    pub fn begin(&self, session: &Session) {
        let (settings, start) = (Some(self.settings.clone()), self.start.clone());
        session.open(Opening { settings, start, ..Opening::of(self.instance.clone()) });
        session.set_grain(if self.unfolds { Grain::Action } else { Grain::Iteration });
        // An inspector left open would give the next answer away.
        session.open_panel(self.inspector.map(|_| Panel::Inspect));
        session.change_view(|view| {
            view.colouring = self.colouring;
            view.inspector = self.inspector.unwrap_or(view.inspector);
        });
        for instruction in &self.instructions {
            match instruction.clone() {
                Instruction::RunTo(milestone) => session.run_to(milestone),
                Instruction::Intervene(intervention) => session.intervene(intervention),
            }
        }
        session.show(self.showing);
        session.show_plan(self.plan_override.clone());
        session.mark(self.marked.clone());
        if self.unfolds {
            session.keep_narrating();
        }
    }

    /// Whether a run that has come to rest at this frame has nothing more to show.
    pub fn is_over(&self, frame: &Frame) -> bool {
        !self.unfolds || frame.position.action.is_none()
    }

    /// What the setup came to, if its run stopped at this frame.
    pub fn observed(&self, frame: &Frame) -> Observed {
        let best = frame.best.as_ref().filter(|_| self.showing == Showing::Best);
        let given = self.plan_override.as_ref().map(|plan_override| &plan_override.plan);
        let plan = given.or(best).unwrap_or(&frame.current).clone();
        Observed {
            instance: self.instance.clone(),
            restarts: frame.restarts_of(&plan),
            plan,
            course: frame.course.clone(),
            events: frame.events.clone(),
        }
    }
}

/// The result of a [`Setup`], from which the texts take their figures.
#[derive(Clone, Debug, PartialEq)]
pub struct Observed {
    pub instance: Rc<Instance>,
    pub plan: Rc<Plan>,
    /// What the search's last step did.
    pub events: Vec<Event>,
    pub course: Course,
    /// The restart that each route is from, if that step put the plan together from the pool.
    pub restarts: Option<Vec<usize>>,
}

impl Observed {
    pub fn totals(&self) -> Totals {
        Totals::of_plan(&self.instance.problem, &self.plan)
    }

    pub fn costs(&self) -> CostCoefficients {
        self.instance.problem.costs(0)
    }

    /// The day of the only lorry.
    pub fn legs(&self) -> Option<Vec<Leg>> {
        let [route] = self.plan.routes.as_slice() else { return None };
        Some(Itinerary::of(&self.instance.problem, route).legs)
    }
}
