//! A parameter as a field, a slider or a switch.

use greenroute::internal::model::{Problem, Units};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::drawing::chart::round_step;
use crate::session::parameter::Parameter;
use crate::session::parameter::Values;
use crate::widgets::{NumberField, Setter};

pub struct Controls<'a> {
    pub problem: &'a Problem,

    pub originals: &'a Values,
    pub set_values: Setter<Values>,
}

/// The values that are worth sliding through. Any other can be typed.
#[derive(Clone, Copy, PartialEq)]
pub struct Slider {
    pub low: f64,
    pub high: f64,
    pub step: f64,
}

impl Slider {
    fn scaled(self, factor: f64) -> Self {
        Self { low: self.low * factor, high: self.high * factor, step: self.step * factor }
    }
}

impl Controls<'_> {
    fn shown(&self, parameter: &Parameter) -> Option<f64> {
        (parameter.read)(self.problem, 0).map(|value| value * parameter.scale)
    }

    fn setter(&self, parameter: &Parameter) -> Setter<Option<f64>> {
        let (key, scale) = (parameter.key, parameter.scale);
        self.set_values.reform(move |shown: Option<f64>| {
            Values::from([(key.to_owned(), shown.map(|shown| shown / scale))])
        })
    }

    fn class(&self, parameter: &Parameter) -> Classes {
        classes!("parameter", self.originals.contains_key(parameter.key).then_some("changed"))
    }

    pub fn field(&self, parameter: &Parameter) -> Html {
        let on_change = self.setter(parameter);
        html! { <div class={self.class(parameter)}>{number_field(self.problem, 0, parameter, on_change)}</div> }
    }

    /// The slider of a price is given in pounds, and suited here to the problem's currency.
    pub fn slider(&self, parameter: &Parameter, slider: Slider) -> Html {
        let is_price = parameter.unit.contains('¤');
        let slider = slider.scaled(if is_price { self.problem.currency.magnitude() } else { 1.0 });
        html! {
            <SliderRow label={parameter.label} unit={unit_of(self.problem, parameter)} {slider} {is_price} class={self.class(parameter)}
                value={self.shown(parameter).unwrap_or_default()} on_change={self.setter(parameter)} />
        }
    }

    pub fn switch(&self, parameter: &Parameter) -> Html {
        let (is_on, set) = (self.shown(parameter) == Some(1.0), self.setter(parameter));
        let onchange = move |_| drop(set.emit(Some(f64::from(u8::from(!is_on)))));
        html! {
            <label class="check"><input type="checkbox" checked={is_on} {onchange} />{parameter.label}</label>
        }
    }
}

fn unit_of(problem: &Problem, parameter: &Parameter) -> String {
    parameter.unit.replace('¤', problem.currency.symbol())
}

/// A field for a parameter of the problem, or of this vehicle type.
pub fn number_field(
    problem: &Problem,
    vehicle_type: usize,
    parameter: &Parameter,
    on_change: Setter<Option<f64>>,
) -> Html {
    let has_units = if parameter.unit == "¤" {
        problem.chooses_speeds()
    } else {
        problem.units == Units::Physical
    };
    let value = (parameter.read)(problem, vehicle_type).map(|value| value * parameter.scale);
    html! {
        <NumberField label={parameter.label} unit={if has_units { unit_of(problem, parameter) } else { String::new() }}
            {value} is_small={!matches!(parameter.unit, "kg" | "vehicles" | "¤")} {on_change}
            placeholder={if value.is_none() { "No limit" } else { "" }} />
    }
}

#[derive(PartialEq, Properties)]
struct SliderRowProps {
    label: &'static str,
    unit: AttrValue,
    slider: Slider,
    is_price: bool,
    class: Classes,
    value: f64,
    on_change: Setter<Option<f64>>,
}

/// The thumb stops at the last value that is possible, and the row says why.
#[component]
fn SliderRow(props: &SliderRowProps) -> Html {
    let &SliderRowProps { label, ref unit, slider, is_price, value, .. } = props;
    // A price that is typed off the slider stretches it. Sliding never does, or the thumb would jump.
    let stretch = use_mut_ref(|| 1.0);
    let Slider { low, high, .. } = slider.scaled(*stretch.borrow());
    if is_price && !(0.999 * low..=1.001 * high).contains(&value) {
        stretch.replace(if value > slider.high {
            round_step(2.0 * value / slider.high)
        } else {
            1.0
        });
    }
    let slider = slider.scaled(*stretch.borrow());
    let refusal = use_state(|| None::<(f64, String)>);
    let oninput = {
        let (refusal, on_change) = (refusal.clone(), props.on_change.clone());
        move |event: InputEvent| {
            let wanted = event.target_unchecked_into::<HtmlInputElement>().value_as_number();
            refusal.set(on_change.emit(Some(wanted)).err().map(|why| (value, why)));
        }
    };
    html! {
        <div class={classes!("slider", props.class.clone())}>
            <input type="range" aria-label={format!("{label} slider")} {oninput}
                min={slider.low.to_string()} max={slider.high.to_string()}
                step={slider.step.to_string()} value={value.to_string()}
                aria-valuetext={format!("{} {unit}", value as f32)} />
            <NumberField {label} {unit} value={Some(value)} is_small={props.slider.high < 1000.0} on_change={&props.on_change} />
            if let Some((_, why)) = refusal.as_ref().filter(|(at, _)| *at == value) {
                <p class="error" role="alert">{why}</p>
            }
        </div>
    }
}
