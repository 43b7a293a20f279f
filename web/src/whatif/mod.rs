//! The "What if" panel: change the problem, race the solver, and compare the answers.

mod background;
mod change;
mod compare;
mod contest;
mod controls;
mod editor;
mod fleet;
mod plan_override;
mod prices;
mod readout;
mod tile;
mod trade_off;
mod traffic;

use yew::prelude::*;

use crate::session::experiments::Tab;
use crate::session::use_session;
use crate::widgets::{chosen_value, options};

const TABS: [(Tab, &str, &str); 7] = [
    (Tab::Prices, "Prices", "fuel, wages, carbon"),
    (Tab::Fleet, "Fleet", "vans and lorries"),
    (Tab::Traffic, "Traffic", "rush hours, slow roads"),
    (Tab::Edit, "Edit", "add or move stops"),
    (Tab::Compete, "Beat it", "plan by hand"),
    (Tab::Compare, "Compare", "two plans at once"),
    (Tab::TradeOff, "Trade-off", "CO₂ against hours"),
];

/// Chooses what the panel holds. It stands beside the panel's title.
#[component]
pub fn TabMenu() -> Html {
    let session = use_session();
    let choices = TABS.map(|(_, name, about)| (name.to_owned(), format!("{name}: {about}")));
    let chosen = TABS.iter().find(|(tab, ..)| *tab == session.experiments.tab);
    let onchange = session.callback(|session, event: Event| {
        if let Some(&(tab, ..)) = TABS.iter().find(|(_, name, _)| *name == chosen_value(&event)) {
            session.change_experiments(|experiments| experiments.tab = tab);
        }
    });
    html! {
        <select aria-label="Kind of question" {onchange}>
            {options(choices, chosen.map_or("", |(_, name, _)| name))}
        </select>
    }
}

#[component]
pub fn WhatIf() -> Html {
    let session = use_session();
    html! {
        <div class="whatif stack">
            {match session.experiments.tab {
                Tab::Prices => html! { <prices::Prices /> },
                Tab::Fleet => html! { <fleet::Fleet /> },
                Tab::Traffic => html! { <traffic::RushHours /> },
                Tab::Edit => html! { <editor::Editor /> },
                Tab::Compete => html! { <contest::Contest /> },
                Tab::Compare => html! { <compare::Compare /> },
                Tab::TradeOff => html! { <trade_off::TradeOff /> },
            }}
        </div>
    }
}
