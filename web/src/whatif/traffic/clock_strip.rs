//! The day from left to right: a line for each route, under rush hours that can be dragged.

use greenroute::internal::model::{Instance, Itinerary, Plan, Problem, Route, RushHour, Units};
use web_sys::Element;
use yew::prelude::*;

use super::placing::{Dial, Grip};
use crate::session::Same;
use crate::text;

/// More routes than this would crowd out the fields.
const MOST_LINES: usize = 8;

/// What a line shows: each one's class and its name in the key.
const DOINGS: [(&str, &str); 5] = [
    ("drives", "Drives"),
    ("crawls", "In traffic"),
    ("pauses", "Waits for it"),
    ("waits", "Early"),
    ("serves", "Serves"),
];

#[derive(PartialEq, Properties)]
pub struct ClockStripProps {
    pub instance: Same<Instance>,
    pub plan: Same<Plan>,
    /// Called with a rush hour's index, and where it has been dragged to.
    pub on_drag: Callback<(usize, RushHour)>,
}

/// A drag under way. The dial keeps still until it ends, whatever becomes of the plan.
#[derive(Clone, Copy)]
struct Drag {
    index: usize,
    grip: Grip,
    rush: RushHour,
    dial: Dial,
    start: i32,
}

#[component]
pub fn ClockStrip(ClockStripProps { instance, plan, on_drag }: &ClockStripProps) -> Html {
    let (problem, strip) = (&instance.problem, use_node_ref());
    let drag = use_state(|| None::<Drag>);
    let dial = drag.map_or_else(|| Dial::of(problem, plan), |drag| drag.dial);
    let onpointermove = {
        let (drag, strip, instance, on_drag) =
            (*drag, strip.clone(), instance.clone(), on_drag.clone());
        move |event: PointerEvent| {
            let Some((drag, strip)) = drag.zip(strip.cast::<Element>()) else { return };
            let share = f64::from(event.client_x() - drag.start) / f64::from(strip.client_width());
            let rush = drag.dial.dragged(drag.rush, drag.grip, share);
            if instance.problem.traffic.rush_hours().get(drag.index).is_some_and(|&now| now != rush)
            {
                on_drag.emit((drag.index, rush));
            }
        }
    };
    let release = Callback::from({
        let drag = drag.setter();
        move |_: PointerEvent| drag.set(None)
    });
    let block = |(index, &rush): (usize, &RushHour)| {
        let grip = |grip: Grip, class: &'static str| {
            let drag = drag.setter();
            let onpointerdown = move |event: PointerEvent| {
                event.prevent_default();
                drop(
                    event
                        .target_unchecked_into::<Element>()
                        .set_pointer_capture(event.pointer_id()),
                );
                drag.set(Some(Drag { index, grip, rush, dial, start: event.client_x() }));
            };
            html! { <span {class} {onpointerdown} /> }
        };
        let is_in_sight = dial.share(rush.from) < dial.share(rush.until);
        html! {
            <div class="rush" hidden={!is_in_sight} style={extent(dial, rush.from, rush.until)}>
                <b>{index + 1}</b>
                {grip(Grip::Whole, "whole")}{grip(Grip::Start, "start")}{grip(Grip::End, "end")}
            </div>
        }
    };
    let more = plan.routes.len().saturating_sub(MOST_LINES);
    html! {
        <figure class="clock-strip" role="img" aria-label="The routes’ days, and the rush hours">
            <div class="lines" ref={strip} {onpointermove} onpointerup={release.clone()} onpointercancel={release}>
                <div>{for plan.routes.iter().take(MOST_LINES).map(|route| line(problem, route, dial))}</div>
                <div>{for problem.traffic.rush_hours().iter().enumerate().map(block)}</div>
            </div>
            <div class="ticks">{for ticks(problem, dial)}</div>
            if !plan.routes.is_empty() {
                <figcaption>
                    {for DOINGS.map(|(class, name)| html! { <span><i {class} />{name}</span> })}
                    if more > 0 { <span>{format!("{} not shown", text::count(more, "route"))}</span> }
                </figcaption>
            }
        </figure>
    }
}

fn extent(dial: Dial, from: f64, until: f64) -> String {
    let [from, until] = [from, until].map(|time| 100.0 * dial.share(time));
    format!("left: {from:.2}%; width: {:.2}%", until - from)
}

/// One route's day.
fn line(problem: &Problem, route: &Route, dial: Dial) -> Html {
    let [drives, crawls, pauses, waits, serves] = DOINGS.map(|(class, _)| class);
    let mut parts = Vec::new();
    for leg in Itinerary::of(problem, route).legs {
        parts.push((pauses, leg.departure - leg.pause, leg.departure));
        problem.traffic.drive(leg.departure, leg.distance, leg.speed, |stretch| {
            let class = if stretch.speed < leg.speed { crawls } else { drives };
            parts.push((class, stretch.departure, stretch.arrival));
        });
        let serves = if leg.lateness > 0.0 { "late" } else { serves };
        parts.extend([(waits, leg.arrival, leg.start), (serves, leg.start, leg.finish)]);
    }
    parts.retain(|&(class, from, until)| until > from + 1e-3 || class == "late");
    let part = |(class, from, until): (&'static str, _, _)| html! { <i {class} style={extent(dial, from, until)} /> };
    html! { <div class="line">{for parts.into_iter().map(part)}</div> }
}

/// About five round times.
fn ticks(problem: &Problem, dial: Dial) -> impl Iterator<Item = Html> {
    let unit = if problem.units == Units::Physical { 3600.0 } else { dial.step * 10.0 };
    let apart = unit * ((dial.until - dial.from) / unit / 5.0).ceil();
    let times =
        (0..6).map(move |count| (dial.from / unit).ceil() * unit + f64::from(count) * apart);
    times.filter(move |&time| dial.share(time) < 0.9).map(move |time| {
        let style = format!("left: {:.2}%", 100.0 * dial.share(time));
        html! { <span {style}>{text::clock(problem, time)}</span> }
    })
}
