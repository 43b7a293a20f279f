//! What the user was looking at. None of it changes an answer, so what is not understood is
//! left at its default.

use greenroute::internal::geography::Layout;
use greenroute::internal::model::DEPOT;
use serde::{Deserialize, Serialize};

use crate::persistence::snapshot::ViewState;
use crate::session::StoredNames;
use crate::session::{Colouring, Focus, Framing, Inspector, Pace, Panel, View};

const PANELS: StoredNames<Panel> = StoredNames(&[
    (Panel::Routes, "routes"),
    (Panel::Method, "method"),
    (Panel::Steer, "steer"),
    (Panel::Inspect, "inspect"),
    (Panel::WhatIf, "what_if"),
    (Panel::Share, "share"),
]);
const COLOURINGS: StoredNames<Colouring> = StoredNames(&[
    (Colouring::Speed, "speed"),
    (Colouring::Route, "route"),
    (Colouring::Load, "load"),
    (Colouring::Co2, "co2"),
    (Colouring::Vehicle, "vehicle"),
]);
const INSPECTORS: StoredNames<Inspector> = StoredNames(&[
    (Inspector::Times, "times"),
    (Inspector::Fuel, "fuel"),
    (Inspector::Matrix, "matrix"),
    (Inspector::Partition, "partition"),
    (Inspector::Operators, "operators"),
]);

#[derive(Serialize, Deserialize)]
pub struct StoredView {
    panel: Option<String>,
    colouring: String,
    inspector: String,
    /// The zoom, and how far right of the depot and above it the centre of the map is.
    framing: Option<[f64; 3]>,
    selection: Option<StoredFocus>,
    /// None for full speed.
    steps_per_second: Option<u32>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum StoredFocus {
    Stop(usize),
    Arc(usize, usize),
    Route(usize),
}

impl StoredView {
    pub fn of(ViewState { panel, view, selection, pace }: &ViewState, layout: &Layout) -> Self {
        let depot = layout.points[DEPOT];
        let from_depot =
            |Framing { centre, zoom }| [zoom, centre[0] - depot[0], centre[1] - depot[1]];
        Self {
            panel: panel.map(|panel| PANELS.name(panel)),
            colouring: COLOURINGS.name(view.colouring),
            inspector: INSPECTORS.name(view.inspector),
            framing: view.framing.map(from_depot),
            selection: selection.map(|focus| match focus {
                Focus::Stop(stop) => StoredFocus::Stop(stop),
                Focus::Arc { route, leg } => StoredFocus::Arc(route, leg),
                Focus::Route(route) => StoredFocus::Route(route),
            }),
            steps_per_second: match *pace {
                Pace::PerSecond(steps) => Some(steps),
                Pace::Full => None,
            },
        }
    }

    pub fn open(self, layout: &Layout) -> ViewState {
        let depot = layout.points[DEPOT];
        let is_sane = |[zoom, right, up]: &[f64; 3]| {
            (0.1..=1000.0).contains(zoom) && right.hypot(*up) <= 1e12
        };
        let framing = self.framing.filter(is_sane);
        let pace = self.steps_per_second.map(Pace::PerSecond);
        ViewState {
            panel: self.panel.and_then(|name| PANELS.choice(&name)),
            view: View {
                colouring: COLOURINGS.choice(&self.colouring).unwrap_or_default(),
                inspector: INSPECTORS.choice(&self.inspector).unwrap_or_default(),
                framing: framing.map(|[zoom, right, up]| Framing {
                    centre: [depot[0] + right, depot[1] + up],
                    zoom,
                }),
                ..View::default()
            },
            selection: self.selection.map(|focus| match focus {
                StoredFocus::Stop(stop) => Focus::Stop(stop),
                StoredFocus::Arc(route, leg) => Focus::Arc { route, leg },
                StoredFocus::Route(route) => Focus::Route(route),
            }),
            pace: pace.filter(|pace| Pace::ALL.contains(pace)).unwrap_or(Pace::Full),
        }
    }
}
