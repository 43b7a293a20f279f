//! A part of a plan that can be pointed at.

use crate::model::Plan;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Focus {
    Stop(usize),
    Arc { route: usize, leg: usize },
    Route(usize),
}

impl Focus {
    pub fn stop(self) -> Option<usize> {
        if let Self::Stop(stop) = self { Some(stop) } else { None }
    }

    /// The route of the plan that this is, or is part of. The depot belongs to no one route.
    pub fn route_in(self, plan: &Plan) -> Option<usize> {
        match self {
            Self::Stop(stop) => plan.locate(stop).map(|(route, _)| route),
            Self::Arc { route, .. } | Self::Route(route) => Some(route),
        }
    }

    pub fn exists(self, plan: &Plan, stops: usize) -> bool {
        match self {
            Self::Stop(stop) => stop < stops,
            Self::Arc { route, leg } => {
                plan.routes.get(route).is_some_and(|route| leg <= route.customers.len())
            }
            Self::Route(route) => route < plan.routes.len(),
        }
    }
}
