//! A control for each thing that a file can leave open.

use greenroute::internal::formats::{
    DecimalMark, Depot, Question, ReadOptions, Role, TablePreview, Unit, UnitScale,
};
use yew::prelude::*;

use crate::widgets::{NumberField, Segmented, Setter, chosen_value, options};

/// The choices so far, and the way to change them.
#[derive(Clone)]
pub(super) struct Answers {
    pub options: ReadOptions,
    pub on_change: Setter<ReadOptions>,
}

impl Answers {
    /// A handler that changes one of the choices.
    pub fn setter<Value>(
        &self,
        write: impl Fn(&mut ReadOptions, Value) + 'static,
    ) -> Setter<Value> {
        let Self { options, on_change } = self.clone();
        Callback::from(move |value| {
            let mut options = options.clone();
            write(&mut options, value);
            on_change.emit(options)
        })
    }

    /// As [`setter`](Self::setter), for a control that has no room for a refusal.
    pub fn chooser<Value: 'static>(
        &self,
        write: impl Fn(&mut ReadOptions, Value) + 'static,
    ) -> Callback<Value> {
        let setter = self.setter(write);
        Callback::from(move |value| drop(setter.emit(value)))
    }

    pub fn control(&self, question: &Question, table: Option<&TablePreview>) -> Html {
        let ReadOptions { sheet, distances_sheet, .. } = &self.options;
        match question {
            Question::Capacity => self.capacity(table),
            Question::Depot { choices, on_globe } => {
                html! { <div class="fields">{self.depot(choices, *on_globe, None)}</div> }
            }
            &Question::Units { metres, seconds, kilograms } => {
                self.units([metres, seconds, kilograms])
            }
            Question::DecimalMark { example } => self.decimal_mark(example),
            Question::IgnoreColumn { name } => self.ignore(name),
            Question::WhichColumn { role } => self.which_column(*role, table),
            Question::WhatColumn { heading, guess } => self.what_column(heading, *guess),
            Question::ColumnUnit { heading, role, choices } => {
                self.column_unit(heading, *role, choices)
            }
            Question::Sheet { choices } => {
                let label = "Which sheet holds the stops?".to_owned();
                self.one_of(label, choices.clone(), sheet.as_ref(), |options, name| {
                    options.sheet = Some(name)
                })
            }
            Question::DistanceSheet { choices } => {
                let label = "Which sheet holds the distances?".to_owned();
                let write = |options: &mut ReadOptions, name| options.distances_sheet = Some(name);
                self.one_of(label, choices.clone(), distances_sheet.as_ref(), write)
            }
            Question::DurationSheet { choices } => {
                let label = "Which sheet holds the travel times?".to_owned();
                let write = |options: &mut ReadOptions, name| options.durations_sheet = Some(name);
                self.one_of(label, choices.clone(), self.options.durations_sheet.as_ref(), write)
            }
            Question::FleetSheet { choices } => {
                let label = "Which sheet holds the fleet?".to_owned();
                let write = |options: &mut ReadOptions, name| options.fleet_sheet = Some(name);
                self.one_of(label, choices.clone(), self.options.fleet_sheet.as_ref(), write)
            }
            Question::DistanceUnit => self.distance_unit(),
        }
    }

    /// A list of names to choose from.
    pub fn one_of(
        &self,
        label: String,
        names: Vec<String>,
        chosen: Option<&String>,
        write: impl Fn(&mut ReadOptions, String) + 'static,
    ) -> Html {
        let none = chosen.is_none().then(|| (String::new(), "Choose…".to_owned()));
        let choices = none.into_iter().chain(names.into_iter().map(|name| (name.clone(), name)));
        let onchange =
            self.chooser(move |options, event: Event| write(options, chosen_value(&event)));
        html! {
            <label class="row">{label}<select {onchange}>{options(choices, chosen.map_or("", String::as_str))}</select></label>
        }
    }

    pub fn checkbox(
        &self,
        label: String,
        checked: bool,
        write: impl Fn(&mut ReadOptions, bool) + 'static,
    ) -> Html {
        let onchange = self.chooser(move |options, _| write(options, !checked));
        html! { <label class="check"><input type="checkbox" {checked} {onchange} />{label}</label> }
    }

    pub fn capacity(&self, table: Option<&TablePreview>) -> Html {
        let demands =
            table.and_then(|table| table.columns.iter().find(|column| column.role == Role::Demand));
        let unit = match demands {
            Some(column) => column.unit.map(|unit| unit.word()).unwrap_or_default(),
            None if table.is_some() => String::new(),
            None => "in the unit of the demands".to_owned(),
        };
        html! {
            <NumberField label="Capacity of a vehicle" {unit}
                value={self.options.capacity.or(table.and_then(|table| table.capacity))}
                on_change={self.setter(|options, capacity| options.capacity = capacity)} />
        }
    }

    /// A choice of row, or of a place apart from the rows. `found` is the row that the reader took.
    pub fn depot(&self, rows: &[String], on_globe: bool, found: Option<usize>) -> Html {
        let elsewhere = rows.len();
        let onchange = self.chooser(move |options, event: Event| {
            let depot =
                |row| if row == elsewhere { Depot::At([f64::NAN; 2]) } else { Depot::Row(row) };
            options.depot = chosen_value(&event).parse().ok().map(depot);
        });
        let (chosen, place) = match self.options.depot {
            Some(Depot::Row(row)) => (Some(row), None),
            Some(Depot::At(place)) => (Some(elsewhere), Some(place)),
            _ => (found, None),
        };
        let rows = rows.iter().cloned().chain(["Somewhere else…".to_owned()]).enumerate();
        let none = chosen.is_none().then(|| (String::new(), "Choose a row…".to_owned()));
        let choices = none.into_iter().chain(rows.map(|(row, name)| (row.to_string(), name)));
        let axes = if on_globe { ["Latitude", "Longitude"] } else { ["x", "y"] };
        let coordinate = |place: [f64; 2], axis: usize| {
            let on_change = self.setter(move |options, value: Option<f64>| {
                let mut place = place;
                place[axis] = value.unwrap_or(f64::NAN);
                options.depot = Some(Depot::At(place));
            });
            let value = Some(place[axis]).filter(|value| value.is_finite());
            html! { <NumberField label={axes[axis]} {value} is_small={on_globe} {on_change} /> }
        };
        html! {
            <>
                <label class="field">
                    <span>{"Depot"}</span>
                    <select {onchange}>{options(choices, &chosen.map(|row| row.to_string()).unwrap_or_default())}</select>
                </label>
                if let Some(place) = place {
                    <div class="fields depot-place">{coordinate(place, 0)}{coordinate(place, 1)}</div>
                }
            </>
        }
    }

    fn units(&self, suggested: [f64; 3]) -> Html {
        type Part = fn(&mut UnitScale) -> &mut Option<f64>;
        let parts: [(&'static str, &'static str, Part); 3] = [
            ("Distance", "m", |scale| &mut scale.metres),
            ("Time", "s", |scale| &mut scale.seconds),
            ("Load", "kg", |scale| &mut scale.kilograms),
        ];
        let fields = parts.into_iter().zip(suggested).map(|((label, unit, part), suggested)| {
            let value = part(&mut self.options.units.unwrap_or_default()).or(Some(suggested));
            let on_change = self
                .setter(move |options, size| *part(options.units.get_or_insert_default()) = size);
            html! { <NumberField {label} {unit} {value} {on_change} /> }
        });
        html! {
            <fieldset class="answer">
                <legend>{"What does one unit in the file stand for?"}</legend>
                <div class="units">{for fields}</div>
            </fieldset>
        }
    }

    fn decimal_mark(&self, example: &str) -> Html {
        let options = vec![
            (Some(DecimalMark::Point), AttrValue::from("A point: 1,234.5")),
            (Some(DecimalMark::Comma), AttrValue::from("A comma: 1.234,5")),
        ];
        html! {
            <fieldset class="answer">
                <legend>{format!("What marks the decimals in numbers like {example}?")}</legend>
                <Segmented<Option<DecimalMark>> label="Decimal mark" {options}
                    value={self.options.decimal_mark}
                    on_change={self.chooser(|options, mark| options.decimal_mark = mark)} />
            </fieldset>
        }
    }

    fn distance_unit(&self) -> Html {
        let units = [Unit::METRES, Unit::KM, Unit::MILES];
        let label = "What are the distances written in?";
        let on_change =
            self.chooser(|options, metres| options.units.get_or_insert_default().metres = metres);
        html! {
            <div class="row">
                {label}
                <Segmented<Option<f64>> {label} value={self.options.units.and_then(|units| units.metres)}
                    options={units.map(|unit| (unit.size(), unit.word().into())).to_vec()} {on_change} />
            </div>
        }
    }

    fn ignore(&self, name: &str) -> Html {
        let (checked, name) =
            (self.options.ignored_columns.iter().any(|other| other == name), name.to_owned());
        self.checkbox(format!("Solve without “{name}”"), checked, move |options, is_ignored| {
            options.ignored_columns.retain(|other| *other != name);
            options.ignored_columns.extend(is_ignored.then(|| name.clone()));
        })
    }
}

/// Units that were left as the reader suggested them count as given.
pub(super) fn with_suggested_units(mut options: ReadOptions, asked: &[Question]) -> ReadOptions {
    for question in asked {
        if let &Question::Units { metres, seconds, kilograms } = question {
            let scale = options.units.get_or_insert_default();
            scale.metres.get_or_insert(metres);
            scale.seconds.get_or_insert(seconds);
            scale.kilograms.get_or_insert(kilograms);
        }
    }
    options
}

/// Whether a field of the form still shows an entry that was refused.
pub(super) fn has_refused_entry(event: &SubmitEvent) -> bool {
    let form = event.target_unchecked_into::<web_sys::Element>();
    form.query_selector("[aria-invalid=true]").is_ok_and(|field| field.is_some())
}
