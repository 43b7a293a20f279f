//! The bar along the top: the instance, the panels and the dialogs.

use yew::prelude::*;

use super::side::{PANELS, title};
use super::theme::ThemeButton;
use crate::open::DistanceChip;
use crate::persistence::BackToWork;
use crate::session::{Dialog, use_session};
use crate::widgets::{Icon, icon};

#[component]
pub fn Header() -> Html {
    let session = use_session();
    let opens = |dialog| session.callback(move |session, _| session.open_dialog(Some(dialog)));
    let tabs = PANELS.map(|panel| {
        let is_open = session.ui.panel == Some(panel);
        let onclick =
            session.callback(move |session, _| session.open_panel((!is_open).then_some(panel)));
        html! { <button class="quiet" aria-pressed={is_open.to_string()} {onclick}>{title(panel)}</button> }
    });
    let lessons = session.callback(|session, _| session.open_lessons(!session.ui.lessons_open));
    html! {
        <header class="top">
            <h1>
                <svg viewBox="0 0 24 24" aria-hidden="true">
                    <rect width="24" height="24" rx="6" />
                    <path d="M6 17l3-10 9 3-3 7z" />
                </svg>
                <span>{"greenroute"}</span>
            </h1>
            <div class="instance">
                <button class="opener" onclick={opens(Dialog::Open)}>
                    {icon(Icon::Folder)}
                    <span>{"Open"}</span>
                </button>
                <BackToWork />
                <span class="instance-name" title={session.instance.name.clone()}>{&session.instance.name}</span>
                <DistanceChip />
            </div>
            <nav aria-label="Panels">
                <button class="quiet" aria-pressed={session.ui.lessons_open.to_string()} onclick={lessons}>
                    {"Lessons"}
                </button>
                {for tabs}
            </nav>
            <div class="tools">
                <button class="quiet square" aria-label="Settings" title="Settings" onclick={opens(Dialog::Settings)}>
                    {icon(Icon::Settings)}
                </button>
                <ThemeButton />
                <button class="quiet square" aria-label="Help" title="Help (?)" onclick={opens(Dialog::Help)}>
                    {icon(Icon::Help)}
                </button>
            </div>
        </header>
    }
}
