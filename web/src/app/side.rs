//! The column beside the map: key figures, one panel, and the run's progress.

use gloo_utils::window;
use yew::prelude::*;

use super::figures::Figures;
use super::method::MethodPanel;
use super::progress::RunProgress;
use super::routes::RouteTable;
use super::steer::Steer;
use super::timeline::Timeline;
use crate::session::{Panel, use_session};
use crate::widgets::{Icon, icon};
use crate::{drawing, inspectors, persistence, whatif};

/// How far down the screen the top of a panel may be when it opens.
const REVEALED_AT: f64 = 0.5;

pub const PANELS: [Panel; 6] =
    [Panel::Routes, Panel::Method, Panel::Steer, Panel::Inspect, Panel::WhatIf, Panel::Share];

pub fn title(panel: Panel) -> &'static str {
    match panel {
        Panel::Routes => "Routes",
        Panel::Method => "Method",
        Panel::Steer => "Steer",
        Panel::Inspect => "Inspect",
        Panel::WhatIf => "What if",
        Panel::Share => "Share",
    }
}

fn body(panel: Panel) -> Html {
    match panel {
        Panel::Routes => html! { <RouteTable /> },
        Panel::Method => html! { <MethodPanel /> },
        Panel::Steer => html! { <Steer /> },
        Panel::Inspect => html! { <inspectors::Inspectors /> },
        Panel::WhatIf => html! { <whatif::WhatIf /> },
        Panel::Share => html! { <persistence::Share /> },
    }
}

#[component]
pub fn Side() -> Html {
    let session = use_session();
    // On a phone the panel is below the map, where opening it would go unseen.
    let node = use_node_ref();
    use_effect_with((session.ui.panel, node.clone()), |(_, node)| reveal(node));
    let panel = session.ui.panel.map(|panel| {
        let onclick = session.callback(|session, _| session.open_panel(None));
        html! {
            <section key={title(panel)} ref={node} class="panel" aria-label={title(panel)}>
                <header>
                    <h2>{title(panel)}</h2>
                    <button class="quiet square" aria-label="Close the panel" {onclick}>{icon(Icon::Close)}</button>
                </header>
                // Focusable, so that it scrolls by keyboard even where it holds no control.
                <div class="panel-body" tabindex="0">{body(panel)}</div>
            </section>
        }
    });
    let is_unstarted = session.run.frame.head == 0;
    html! {
        <div class="side">
            <Figures />
            <>{for panel}</>
            <section class={classes!("course", is_unstarted.then_some("unstarted"))} aria-label="Course of the run">
                <RunProgress />
                <div class="convergence-box"><drawing::Convergence /></div>
                <Timeline />
                if is_unstarted { <p class="promise hint">{"The cost of each plan that the search tries will be plotted here."}</p> }
            </section>
        </div>
    }
}

/// Scrolls just far enough to show the top of an element, if that is out of sight.
fn reveal(node: &NodeRef) {
    let (Some(element), window) = (node.cast::<web_sys::Element>(), window()) else { return };
    let height = window.inner_height().ok().and_then(|height| height.as_f64()).unwrap_or_default();
    let below = element.get_bounding_client_rect().top() - height * REVEALED_AT;
    if below > 0.0 {
        window.scroll_by_with_x_and_y(0.0, below);
    }
}
