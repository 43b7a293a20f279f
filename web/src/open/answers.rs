//! A control for each thing that a file can leave open.

use greenroute::internal::formats::{DecimalMark, Depot, Question, ReadOptions, UnitScale};
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

use crate::widgets::{NumberField, Segmented, Setter};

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

    pub fn control(&self, question: &Question) -> Html {
        match question {
            Question::Capacity => self.capacity(),
            Question::Depot { choices, on_globe } => self.depot(choices, *on_globe),
            &Question::Units { metres, seconds, kilograms } => {
                self.units([metres, seconds, kilograms])
            }
            Question::DecimalMark { example } => self.decimal_mark(example),
            Question::IgnoreColumn { name } => self.ignore(name),
            _ => Html::default(),
        }
    }

    fn capacity(&self) -> Html {
        html! {
            <fieldset class="answer">
                <legend>{"How much does one vehicle carry?"}</legend>
                <NumberField label="Capacity" unit="in the unit of the demands"
                    value={self.options.capacity}
                    on_change={self.setter(|options, capacity| options.capacity = capacity)} />
            </fieldset>
        }
    }

    fn depot(&self, choices: &[String], on_globe: bool) -> Html {
        let elsewhere = choices.len();
        let onchange = self.chooser(move |options, event: Event| {
            let chosen = event.target_unchecked_into::<HtmlSelectElement>().value().parse().ok();
            let depot =
                |row| if row == elsewhere { Depot::At([f64::NAN; 2]) } else { Depot::Row(row) };
            options.depot = chosen.map(depot);
        });
        let (chosen, place) = match self.options.depot {
            Some(Depot::Row(row)) => (Some(row), None),
            Some(Depot::At(place)) => (Some(elsewhere), Some(place)),
            _ => (None, None),
        };
        let rows = choices.iter().map(String::as_str).chain(["Somewhere else…"]).enumerate();
        let rows = rows.map(|(row, name)| {
            html! { <option value={row.to_string()} selected={chosen == Some(row)}>{name}</option> }
        });
        let axes = if on_globe { ["Latitude", "Longitude"] } else { ["x", "y"] };
        let coordinate = |place: [f64; 2], axis: usize| {
            let on_change = self.setter(move |options, value: Option<f64>| {
                let mut place = place;
                place[axis] = value.unwrap_or(f64::NAN);
                options.depot = Some(Depot::At(place));
            });
            let value = Some(place[axis]).filter(|value| value.is_finite());
            html! { <NumberField label={axes[axis]} {value} {on_change} /> }
        };
        html! {
            <fieldset class="answer">
                <legend>{"Where do the vehicles start?"}</legend>
                <label class="field">
                    <span>{"Depot"}</span>
                    <select {onchange}>
                        <option value="" selected={chosen.is_none()}>{"Choose a row…"}</option>
                        {for rows}
                    </select>
                </label>
                if let Some(place) = place {
                    <div class="fields">{coordinate(place, 0)}{coordinate(place, 1)}</div>
                }
            </fieldset>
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

    fn ignore(&self, name: &str) -> Html {
        let checked = self.options.ignored_columns.iter().any(|ignored| ignored == name);
        let column = name.to_owned();
        let onchange = self.chooser(move |options, event: Event| {
            options.ignored_columns.retain(|ignored| *ignored != column);
            if event.target_unchecked_into::<HtmlInputElement>().checked() {
                options.ignored_columns.push(column.clone());
            }
        });
        html! {
            <label class="check">
                <input type="checkbox" {checked} {onchange} />
                {format!("Solve without “{name}”")}
            </label>
        }
    }
}

/// The choices to read with: units that were left as suggested count as given, and a depot whose
/// place is not yet filled in does not.
pub(super) fn completed(mut options: ReadOptions, asked: &[Question]) -> ReadOptions {
    for question in asked {
        if let &Question::Units { metres, seconds, kilograms } = question {
            let scale = options.units.get_or_insert_default();
            scale.metres.get_or_insert(metres);
            scale.seconds.get_or_insert(seconds);
            scale.kilograms.get_or_insert(kilograms);
        }
    }
    options.depot.take_if(|depot| matches!(depot, Depot::At([x, y]) if x.is_nan() || y.is_nan()));
    options
}

/// Whether a field of the form still shows an entry that was refused.
pub(super) fn has_refused_entry(event: &SubmitEvent) -> bool {
    let form = event.target_unchecked_into::<web_sys::Element>();
    form.query_selector("[aria-invalid=true]").is_ok_and(|field| field.is_some())
}
