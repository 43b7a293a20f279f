//! The fields of the selected stop.

use greenroute::internal::model::{DEPOT, Stop, Units};
use yew::prelude::*;

use super::clock::{read_clock, write_clock};
use super::edit::{Edit, extent};
use super::history::Action;
use crate::session::Session;
use crate::widgets::{NumberField, Setter, TextField};

type Part = fn(&mut Stop) -> &mut f64;

pub struct StopForm<'a> {
    pub session: &'a Session,
    pub index: usize,
    /// For buttons, whose refusals the editor shows. A field shows its own.
    pub act: &'a Callback<Action>,
}

impl StopForm<'_> {
    pub fn view(&self) -> Html {
        let (instance, index) = (&self.session.instance, self.index);
        let is_physical = instance.problem.units == Units::Physical;
        let unit = |unit| if is_physical { unit } else { "" };
        let minute = if is_physical { 60.0 } else { 1.0 };
        let session = self.session.clone();
        let rename = move |name: String| {
            Action::Edit(Edit::Rename(index, name.trim().to_owned())).perform(&session)
        };
        html! {
            <div class="stop-form" key={index}>
                <TextField label="Name" value={instance.stop_names[index].clone()}
                    placeholder={instance.stop_name(index)} on_change={Setter::from(rename)} />
                if index != DEPOT {
                    {self.number("Demand", unit("kg"), |stop| &mut stop.demand, 1.0)}
                    {self.number("Service", unit("min"), |stop| &mut stop.service, minute)}
                }
                {self.nudges()}
                {self.time("Opens", |stop| &mut stop.ready, 0.0)}
                {self.time("Closes", |stop| &mut stop.due, f64::INFINITY)}
            </div>
        }
    }

    fn value(&self, part: Part) -> f64 {
        *part(&mut self.session.instance.problem.stops[self.index].clone())
    }

    fn setter(&self, part: Part) -> Setter<f64> {
        let (session, index) = (self.session.clone(), self.index);
        Callback::from(move |value| {
            let stop = session.now().instance.problem.stops.get(index).copied();
            let Some(mut stop) = stop else { return Ok(()) };
            *part(&mut stop) = value;
            Action::Edit(Edit::Order(index, stop)).perform(&session)
        })
    }

    fn number(&self, label: &'static str, unit: &'static str, part: Part, scale: f64) -> Html {
        let on_change =
            self.setter(part).reform(move |shown: Option<f64>| shown.unwrap_or(0.0) * scale);
        let shown = (self.value(part) / scale * 100.0).round() / 100.0;
        let value = if scale == 1.0 { self.value(part) } else { shown };
        html! { <NumberField {label} {unit} value={Some(value)} {on_change} /> }
    }

    /// An empty field stands for `blank`.
    fn time(&self, label: &'static str, part: Part, blank: f64) -> Html {
        let (value, set) =
            (Some(self.value(part)).filter(|time| time.is_finite()), self.setter(part));
        if self.session.instance.problem.units == Units::Plain {
            let on_change = set.reform(move |time: Option<f64>| time.unwrap_or(blank));
            return html! { <NumberField {label} {value} placeholder="Never" {on_change} /> };
        }
        let on_change = Setter::from(move |entry: String| {
            set.emit(if entry.trim().is_empty() { blank } else { read_clock(&entry)? })
        });
        let value = value.map(write_clock).unwrap_or_default();
        html! { <TextField {label} {value} placeholder="Never" {on_change} /> }
    }

    /// For those who cannot drag.
    fn nudges(&self) -> Html {
        let (layout, index) = (&self.session.layout, self.index);
        let ([across, up], stride) = (layout.points[index], extent(layout) / 12.0);
        let ways = [
            ("left", "←", -1.0, 0.0),
            ("up", "↑", 0.0, 1.0),
            ("down", "↓", 0.0, -1.0),
            ("right", "→", 1.0, 0.0),
        ];
        let buttons = ways.map(|(way, arrow, right, upward)| {
            let to = [across + stride * right, up + stride * upward];
            let onclick = self.act.reform(move |_| Action::Edit(Edit::Move(index, to)));
            html! { <button aria-label={format!("Move {way}")} {onclick}>{arrow}</button> }
        });
        html! {
            <div class="field">
                <span>{"Move"}</span>
                <span class="nudges">{for buttons}</span>
            </div>
        }
    }
}
