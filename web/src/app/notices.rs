//! Messages over the map.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use crate::session::{Notice, Severity, use_session};
use crate::widgets::{Icon, icon};

/// A notice stays for this many milliseconds, and longer for each of its letters.
const TIME_TO_NOTICE: u32 = 5000;
const TIME_PER_LETTER: u32 = 60;

#[component]
pub fn Notices() -> Html {
    let session = use_session();
    let notices = session.ui.notices.iter();
    let toasts =
        notices.map(|notice| html! { <Toast key={&*notice.text} notice={notice.clone()} /> });
    html! { <div class="notices" aria-live="polite">{for toasts}</div> }
}

#[derive(PartialEq, Properties)]
struct ToastProps {
    notice: Notice,
}

#[component]
fn Toast(ToastProps { notice }: &ToastProps) -> Html {
    let dismiss = {
        let notice = notice.clone();
        use_session().callback(move |session, ()| session.dismiss(&notice))
    };
    use_effect_with(notice.clone(), {
        let dismiss = dismiss.clone();
        move |notice| {
            let stay = TIME_TO_NOTICE + TIME_PER_LETTER * notice.text.len().min(400) as u32;
            let timer = (notice.severity == Severity::Info)
                .then(|| Timeout::new(stay, move || dismiss.emit(())));
            move || drop(timer)
        }
    });
    let is_error = notice.severity == Severity::Error;
    html! {
        <div class={classes!("notice", is_error.then_some("trouble"))} role={if is_error { "alert" } else { "status" }}>
            <p>{&notice.text}</p>
            <button class="quiet square" aria-label="Dismiss" onclick={dismiss.reform(|_| ())}>{icon(Icon::Close)}</button>
        </div>
    }
}
