//! Rush hours on the clock. The routes on show take their best schedules after each change.

mod clock_strip;
mod placing;
mod travel_times;

use clock_strip::ClockStrip;
use greenroute::internal::model::{
    Instance, KMH, MAX_RUSH_HOURS, Problem, RushHour, Traffic, Units,
};
use yew::prelude::*;

use super::change::{Changed, routes_on_show, show_changed, solve_button};
use super::editor::{read_clock, write_clock};
use super::readout::readout;
use crate::session::{Same, Session, use_session};
use crate::widgets::{Icon, NumberField, Setter, TextField, error_line, icon};

#[component]
pub fn RushHours() -> Html {
    let session = use_session();
    let problem = &session.instance.problem;
    let refusal = use_state_eq(|| None::<(u64, String)>);
    // Takes the outcome of a change that has no field of its own to explain a refusal.
    let report = session.callback({
        let refusal = refusal.setter();
        move |session, outcome: Result<(), String>| {
            refusal.set(outcome.err().map(|why| (session.now().run.id, why)))
        }
    });
    let on_drag = report.reform({
        let session = session.clone();
        move |(index, rush)| set_rush_hour(&session, index, Some(rush))
    });
    let add = report.reform({
        let session = session.clone();
        move |_| add_rush_hour(&session)
    });
    let rush_hours = problem.traffic.rush_hours();
    let hint = match rush_hours {
        [] => "In a rush hour nothing moves faster than the traffic, on any road.",
        _ if !problem.has_traffic() => "No rush hour slows the working day, so nothing changes.",
        _ => "Drag a rush hour, or one of its ends.",
    };
    html! {
        <>
            {readout(&session)}
            <ClockStrip instance={Same(session.instance.clone())} plan={Same(session.plan())} {on_drag} />
            <div class="rush-forms">{for (0..rush_hours.len()).map(|index| form(&session, index, &report))}</div>
            <p class="hint">{hint}</p>
            {travel_times::travel_times(&session, &report)}
            <div class="actions">
                {error_line(refusal.as_ref().filter(|(run, _)| *run == session.run.id).map(|(_, why)| why))}
                <button onclick={add} disabled={rush_hours.len() >= MAX_RUSH_HOURS}>{"+ Rush hour"}</button>
                {solve_button(&session)}
            </div>
        </>
    }
}

/// The fields of one rush hour.
fn form(session: &Session, index: usize, report: &Callback<Result<(), String>>) -> Html {
    let problem = &session.instance.problem;
    let (rush, is_physical) =
        (problem.traffic.rush_hours()[index], problem.units == Units::Physical);
    let time_field = |label: &'static str, time: f64, with: fn(RushHour, f64) -> RushHour| {
        let session = session.clone();
        let on_change: Setter<String> = Callback::from(move |entry: String| {
            let plain = || entry.trim().parse().map_err(|_| "Write a number.".to_owned());
            let changed = with(rush, if is_physical { read_clock(&entry) } else { plain() }?);
            if changed.until <= changed.from {
                return Err("A rush hour must end after it begins.".to_owned());
            }
            set_rush_hour(&session, index, Some(changed))
        });
        let value = if is_physical { write_clock(time) } else { time.to_string() };
        html! { <TextField {label} {value} {on_change} /> }
    };
    let (scale, unit) = if is_physical { (KMH, "km/h") } else { (1.0, "") };
    let on_change: Setter<Option<f64>> = Callback::from({
        let session = session.clone();
        move |speed: Option<f64>| {
            let speed = speed.ok_or("Write the traffic’s speed.")? / scale;
            set_rush_hour(&session, index, Some(RushHour { speed, ..rush }))
        }
    });
    let remove = report.reform({
        let session = session.clone();
        move |_| set_rush_hour(&session, index, None)
    });
    let number = index + 1;
    html! {
        <div class="fields rush-form" role="group" aria-label={format!("Rush hour {number}")}>
            {time_field("From", rush.from, |rush, from| RushHour { from, ..rush })}
            {time_field("Until", rush.until, |rush, until| RushHour { until, ..rush })}
            <NumberField label="Speed" {unit} value={Some(rush.speed * scale)} is_small=true {on_change} />
            <button class="quiet square" aria-label={format!("Remove rush hour {number}")} onclick={remove}>
                {icon(Icon::Close)}
            </button>
        </div>
    }
}

fn add_rush_hour(session: &Session) -> Result<(), String> {
    let state = session.now();
    let problem = &state.instance.problem;
    let rush = placing::next_rush_hour(problem, &state.plan());
    set_rush_hour(session, problem.traffic.rush_hours().len(), Some(rush))
}

/// Replaces or removes a rush hour, or adds one past the last.
fn set_rush_hour(session: &Session, index: usize, rush: Option<RushHour>) -> Result<(), String> {
    change(session, |problem| {
        let mut all = problem.traffic.rush_hours().to_vec();
        all.splice(index.min(all.len())..(index + 1).min(all.len()), rush);
        problem.traffic = Traffic::new(all);
    })
}

fn change(session: &Session, write: impl FnOnce(&mut Problem)) -> Result<(), String> {
    let state = session.now();
    let mut instance = Instance::clone(&state.instance);
    write(&mut instance.problem);
    let changed =
        Changed { instance, layout: state.layout.clone(), routes: routes_on_show(&state) };
    show_changed(session, changed, |_| ())
}
