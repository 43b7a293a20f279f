//! "Drive the day": the clock that the lorries on the map keep to.

use gloo_timers::callback::Interval;
use gloo_utils::window;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::map::working_day;
use crate::session::{Day, Session, use_session, use_session_effect};
use crate::text;
use crate::widgets::{Icon, icon};

/// How long the whole day takes to watch.
const SECONDS: f64 = 20.0;
const TICK_MILLISECONDS: u32 = 16;
/// The slider's positions.
const NOTCHES: f64 = 500.0;

#[component]
pub fn DayClock() -> Html {
    let session = use_session();
    let (problem, plan) = (&session.instance.problem, session.plan());
    let clock = session.day_clock();
    let running = clock.is_some() && session.view.day.is_some_and(|day| day.running);
    use_session_effect(running, move |session, &running| {
        let mut last = js_sys::Date::now();
        let tick = move || {
            let before = std::mem::replace(&mut last, js_sys::Date::now());
            advance(&session.fresh(), (last - before) / 1000.0);
        };
        let ticker = running.then(|| Interval::new(TICK_MILLISECONDS, tick));
        move || drop(ticker)
    });

    let Some((clock, [first, last])) =
        clock.and_then(|clock| Some((clock, working_day(problem, &plan)?)))
    else {
        let onclick = session.callback(|session, _| {
            session.pause();
            set(session, 0.0, !prefers_stillness());
        });
        return html! { if !plan.routes.is_empty() { <button {onclick}>{"Drive the day"}</button> } };
    };
    let share = (clock - first) / (last - first).max(f64::MIN_POSITIVE);
    let toggle = session
        .callback(move |session, _| set(session, if share < 1.0 { share } else { 0.0 }, !running));
    let oninput = session.callback(|session, event: InputEvent| {
        set(
            session,
            event.target_unchecked_into::<HtmlInputElement>().value_as_number() / NOTCHES,
            false,
        );
    });
    let close = session.callback(|session, _| session.change_view(|view| view.day = None));
    let time = text::clock(problem, clock);
    let traffic =
        Some(problem.traffic.speed_at(clock)).filter(|&speed| speed < problem.speed_limits.max);
    let rush = traffic.map(|speed| format!("Rush hour, {}", text::speed_in(problem, speed)));
    html! {
        <div class="day" role="group" aria-label="Drive the day">
            <button class="quiet square" aria-label={if running { "Stop the clock" } else { "Start the clock" }}
                onclick={toggle}>{icon(if running { Icon::Pause } else { Icon::Play })}</button>
            <strong role="timer">{&time}</strong>
            if let Some(rush) = rush { <span class="rush-note">{rush}</span> }
            <input type="range" aria-label="Time of day" aria-valuetext={time.clone()} min="0"
                max={NOTCHES.to_string()} value={(share * NOTCHES).round().to_string()} {oninput} />
            <button class="quiet square" aria-label="End the day" onclick={close}>{icon(Icon::Close)}</button>
        </div>
    }
}

/// Sets the clock to a share of the working day.
fn set(session: &Session, share: f64, running: bool) {
    let Some([first, last]) = working_day(&session.instance.problem, &session.plan()) else {
        return;
    };
    let clock = if share < 1.0 { first + share * (last - first) } else { last };
    let day = Day { run: session.run.id, clock, running: running && share < 1.0 };
    session.change_view(|view| view.day = Some(day));
}

fn advance(session: &Session, seconds: f64) {
    let day = working_day(&session.instance.problem, &session.plan());
    if let Some((clock, [first, last])) = session.day_clock().zip(day) {
        set(session, (clock - first) / (last - first) + seconds / SECONDS, true);
    }
}

fn prefers_stillness() -> bool {
    let query = window().match_media("(prefers-reduced-motion: reduce)").ok().flatten();
    query.is_some_and(|query| query.matches())
}
