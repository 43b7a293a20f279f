//! Pointing at the map: hover, selection, and tools that take over its gestures.

use greenroute::internal::geography::Point;
use greenroute::internal::model::Plan;
use yew::{AttrValue, Callback};

use super::Session;

/// A part of the plan on show.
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

/// What the user did on the map. Points are in the layout's plane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gesture {
    Click { at: Point, target: Option<Focus> },
    Drag { stop: usize, to: Point, over: Option<Focus>, done: bool },
}

/// While there is a tool, the map reports gestures to it instead of selecting.
#[derive(Clone, Debug, PartialEq)]
pub struct Tool {
    /// Tells the user what to do.
    pub hint: AttrValue,
    /// Whether a drag that begins on a stop carries the stop, and does not pan.
    pub drags: bool,
    pub on_gesture: Callback<Gesture>,
}

impl Session {
    pub fn hover(&self, focus: Option<Focus>) {
        if self.now().hover != focus {
            self.change(|state| state.hover = focus);
        }
    }

    pub fn select(&self, focus: Option<Focus>) {
        self.change(|state| state.selection = focus);
    }

    pub fn mark(&self, stops: Vec<usize>) {
        if self.now().marked != stops {
            self.change(|state| state.marked = stops);
        }
    }

    pub fn claim_map(&self, tool: Option<Tool>) {
        self.change(|state| state.tool = tool);
    }
}
