//! Pointing at the map: hover, selection, and tools that take over its gestures.

use greenroute::internal::geography::Point;

use yew::{AttrValue, Callback};

use super::{Focus, Session};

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

/// What the pointer and the keyboard have picked, on the map or in a view that is linked to it.
#[derive(Clone, Default)]
pub struct Pointing {
    pub hover: Option<Focus>,
    pub selection: Option<Focus>,
    /// The stops that a tool has picked.
    pub marked: Vec<usize>,
    pub tool: Option<Tool>,
}

impl Session {
    pub fn hover(&self, focus: Option<Focus>) {
        if self.now().pointing.hover != focus {
            self.change(|state| state.pointing.hover = focus);
        }
    }

    pub fn select(&self, focus: Option<Focus>) {
        self.change(|state| state.pointing.selection = focus);
    }

    pub fn mark(&self, stops: Vec<usize>) {
        if self.now().pointing.marked != stops {
            self.change(|state| state.pointing.marked = stops);
        }
    }

    pub fn claim_map(&self, tool: Option<Tool>) {
        self.change(|state| state.pointing.tool = tool);
    }
}
