//! The column beside the map: one panel, and the course of the run or of its iteration.

use greenroute::internal::search::StepKind;
use yew::prelude::*;

use super::method::MethodPanel;
use super::progress::RunProgress;
use super::routes::RouteTable;
use super::steer::Steer;
use super::strips::Strips;
use super::timeline::Timeline;
use super::welcome::Welcome;
use crate::session::{Panel, State, use_session};
use crate::widgets::{Icon, icon, use_focus_while_open};
use crate::{drawing, inspectors, persistence, whatif};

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
    html! {
        <div class="side">
            <>{for session.ui.panel.map(|panel| html! { <OpenPanel key={title(panel)} {panel} /> })}</>
            if session.is_welcoming() { <Welcome /> } else { {course(&session)} }
        </div>
    }
}

fn course(state: &State) -> Html {
    let frame = &state.run.frame;
    let is_unstarted = frame.head == 0;
    let is_iterating = matches!(frame.kind, Some(StepKind::Restart | StepKind::Iteration));
    html! {
        <section class={classes!("course", is_unstarted.then_some("unstarted"))} aria-label="Course of the run">
            <RunProgress />
            <div class="convergence-box">
                if state.is_close_up() && is_iterating { <drawing::IterationChart /> } else { <drawing::Convergence /> }
            </div>
            if state.is_close_up() && state.ui.panel.is_none() { <Strips /> }
            <Timeline />
            if is_unstarted { <p class="promise hint">{"The cost of each plan that the search tries will be plotted here."}</p> }
        </section>
    }
}

#[derive(PartialEq, Properties)]
struct OpenPanelProps {
    panel: Panel,
}

#[component]
fn OpenPanel(&OpenPanelProps { panel }: &OpenPanelProps) -> Html {
    let session = use_session();
    // A lesson that opens an inspector keeps the focus on its question.
    let node =
        use_focus_while_open(session.question_on_show().is_none() || panel != Panel::Inspect);
    let onclick = session.callback(|session, _| session.open_panel(None));
    html! {
        <section class="panel" aria-label={title(panel)}>
            <header>
                <h2>{title(panel)}</h2>
                if panel == Panel::WhatIf { <whatif::TabMenu /> }
                <button class="quiet square" aria-label="Close the panel" {onclick}>{icon(Icon::Close)}</button>
            </header>
            // Focusable, so that it scrolls by keyboard even where it holds no control.
            <div ref={node} class="panel-body" tabindex="0">{body(panel)}</div>
        </section>
    }
}
