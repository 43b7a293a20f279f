//! The layout of the page.

use yew::prelude::*;

use super::caption::Caption;
use super::chooser::Chooser;
use super::figures::Figures;
use super::files::FileTarget;
use super::header::Header;
use super::help::Help;
use super::keys::use_keys;
use super::notices::Notices;
use super::settings::SettingsForm;
use super::side::Side;
use super::strips::Strips;
use super::transport::Transport;
use crate::session::{Dialog, Narration, Session, use_session};
use crate::widgets::Modal;
use crate::{drawing, lessons, open, persistence};

#[component]
pub fn Page() -> Html {
    let session = use_session();
    use_keys();
    let position = session.run.frame.position;
    let action = position.action.map(|action| format!(".{action}")).unwrap_or_default();
    let (has_panel, is_close_up) = (session.ui.panel.is_some(), session.is_close_up());
    let class = classes!(
        "app",
        has_panel.then_some("with-panel"),
        is_close_up.then_some("close-up"),
        session.is_presenting().then_some("presenting"),
        (has_panel || is_close_up || session.is_presenting()).then_some("brief"),
    );
    html! {
        <div {class}
            data-customers={session.instance.problem.customer_count().to_string()}
            data-busy={(session.run.busy || session.ui.reading > 0).to_string()}
            data-playing={(session.run.playing || session.playback.narrating).to_string()}
            data-finished={session.run.frame.finished.to_string()}
            data-position={format!("{}{action}", position.step)}>
            <Header />
            <main>
                <div class="lesson-column"><lessons::Lessons /></div>
                <section class="stage" aria-label="Map">
                    if let Some(stage) = &session.ui.map_override { {stage.clone()} } else { <drawing::Map /> }
                    if let Some(tool) = session.pointing.tool.as_ref().filter(|tool| !tool.hint.is_empty()) {
                        <p class="tool-hint" role="status">{&tool.hint}</p>
                    }
                </section>
                if is_close_up && has_panel { <Strips /> }
                <section class="deck" aria-label="Search">
                    <Caption />
                    <Transport />
                </section>
                <Figures />
                <Side />
                <Notices />
            </main>
            <>{for session.ui.dialog.map(|which| dialog(&session, which))}</>
            <open::FileDialog />
            <open::MatrixDialog />
            <FileTarget />
            <Narration />
            <persistence::Autosave />
        </div>
    }
}

fn dialog(session: &Session, dialog: Dialog) -> Html {
    let (title, wide, body) = match dialog {
        Dialog::Open => ("Open an instance", true, html! { <Chooser /> }),
        Dialog::Generate => ("Generate an instance", false, html! { <open::Generator /> }),
        Dialog::Settings => ("Settings", true, html! { <SettingsForm /> }),
        Dialog::Help => ("Help", true, html! { <Help /> }),
    };
    let on_close = session.callback(|session, ()| session.open_dialog(None));
    html! { <Modal key={title} {title} {wide} {on_close}>{body}</Modal> }
}
