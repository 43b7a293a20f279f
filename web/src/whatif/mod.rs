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
use crate::widgets::Segmented;

const TABS: [(Tab, &str); 7] = [
    (Tab::Prices, "Prices"),
    (Tab::Fleet, "Fleet"),
    (Tab::Traffic, "Traffic"),
    (Tab::Edit, "Edit"),
    (Tab::Compete, "Beat it"),
    (Tab::Compare, "Compare"),
    (Tab::TradeOff, "Trade-off"),
];

#[component]
pub fn WhatIf() -> Html {
    let session = use_session();
    let tab = session.experiments.tab;
    let on_change = session
        .callback(|session, tab| session.change_experiments(|experiments| experiments.tab = tab));
    html! {
        <div class="whatif stack">
            <Segmented<Tab> label="Kind of question" value={tab} {on_change}
                options={TABS.map(|(tab, name)| (tab, name.into())).to_vec()} />
            {match tab {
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
