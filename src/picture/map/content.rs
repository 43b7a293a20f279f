//! All that a map can be asked to show.

use std::rc::Rc;

use super::{Change, Colouring, Focus};
use crate::geography::Layout;
use crate::model::{Instance, Plan};
use crate::picture::Same;

#[derive(Clone, PartialEq)]
pub struct MapContent {
    pub instance: Same<Instance>,
    pub layout: Same<Layout>,
    /// It may be late, or miss customers.
    pub plan: Rc<Plan>,
    pub colouring: Colouring,
    pub change: Change,
    /// Where set partitioning found each route, counted from 0, if that is to be its colour.
    pub restarts: Vec<usize>,
    /// Arcs that this plan has too are faded, so that the differences stand out.
    pub other: Option<Rc<Plan>>,
    /// Labels avoid this plan's arcs. It changes less often than `plan`, so that they stay put.
    pub steady_plan: Rc<Plan>,
    /// Pooled routes that are shown in place of the plan.
    pub relaxation: Vec<WeightedRoute>,
    /// The customers of a pooled route that is pointed out.
    pub traced: Vec<usize>,
    /// The time of day at which the lorries are shown.
    pub clock: Option<f64>,
    pub hover: Option<Focus>,
    pub selection: Option<Focus>,
    /// The stops that a tool has picked.
    pub marked: Vec<usize>,
}

/// A route, and how much of it the linear relaxation takes.
#[derive(Clone, Debug, PartialEq)]
pub struct WeightedRoute {
    pub customers: Vec<usize>,
    pub weight: f64,
}

impl MapContent {
    pub fn of(instance: Rc<Instance>, layout: Rc<Layout>, plan: Rc<Plan>) -> Self {
        Self {
            colouring: Colouring::Speed.suited_to(&instance.problem),
            instance: Same(instance),
            layout: Same(layout),
            steady_plan: plan.clone(),
            plan,
            change: Change::default(),
            restarts: Vec::new(),
            other: None,
            relaxation: Vec::new(),
            traced: Vec::new(),
            clock: None,
            hover: None,
            selection: None,
            marked: Vec::new(),
        }
    }

    /// The routes that are brought forward and numbered, while the others fade: the one that the
    /// user has singled out, or else those that the last step changed.
    pub fn routes_in_front(&self) -> Vec<usize> {
        let hovered = self.hover.filter(|focus| matches!(focus, Focus::Route(_)));
        match hovered.or(self.selection).and_then(|focus| focus.route_in(&self.plan)) {
            _ if !self.relaxation.is_empty() => Vec::new(),
            Some(route) => vec![route],
            None => self.change.routes.clone(),
        }
    }
}
