//! A text field for a number.

use yew::prelude::*;

use super::{Setter, TextField};

#[derive(PartialEq, Properties)]
pub struct NumberFieldProps {
    pub label: AttrValue,
    #[prop_or_default]
    pub unit: AttrValue,
    /// `None` leaves the field empty.
    pub value: Option<f64>,
    /// What an empty field stands for.
    #[prop_or_default]
    pub placeholder: AttrValue,
    /// Whether the number is never in the thousands, so that "1,405" can only have a decimal comma.
    #[prop_or_default]
    pub is_small: bool,
    pub on_change: Setter<Option<f64>>,
}

#[component]
pub fn NumberField(props: &NumberFieldProps) -> Html {
    let (on_change, is_small) = (props.on_change.clone(), props.is_small);
    let on_change =
        move |entry: String| on_change.emit(parse(&entry, is_small || locale_has_decimal_comma())?);
    html! {
        <TextField label={&props.label} unit={&props.unit} placeholder={&props.placeholder} numeric=true
            value={props.value.map(without_noise).unwrap_or_default()} {on_change} />
    }
}

/// Hides the last digits of a converted unit, as in 90.00000000000001 km/h.
fn without_noise(value: f64) -> String {
    let rounded = format!("{value:.11e}").parse().unwrap_or(value);
    if value.fract() == 0.0 { value } else { rounded }.to_string()
}

fn locale_has_decimal_comma() -> bool {
    let language = gloo_utils::window().navigator().language().unwrap_or("en".to_owned());
    String::from(js_sys::Number::from(1.5).to_locale_string(&language)).contains(',')
}

/// A point or a comma marks the decimals. "1,500" could also mean 1500, and is refused unless
/// `comma_is_decimal`.
fn parse(entry: &str, comma_is_decimal: bool) -> Result<Option<f64>, String> {
    let entry = entry.trim().replace('−', "-");
    if entry.is_empty() {
        return Ok(None);
    }
    if let Some((whole, rest)) = entry.trim_start_matches(['+', '-']).split_once(',')
        && matches!((whole.len(), rest.len()), (1..=3, 3))
        && !(whole.starts_with('0') || comma_is_decimal)
    {
        return Err(format!(
            "Write {whole}{rest} or {whole}.{rest}: with a comma it could be either."
        ));
    }
    let number = entry.replace(',', ".").parse::<f64>().ok().filter(|value| value.is_finite());
    number.map(Some).ok_or_else(|| "Enter a number.".to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_comma_is_a_decimal_point_unless_it_could_mark_thousands() {
        for (entry, value) in
            [(" 1,5 ", 1.5), ("0,125", 0.125), ("−0,125", -0.125), ("3650,500", 3650.5)]
        {
            assert_eq!(parse(entry, false), Ok(Some(value)));
        }
        assert_eq!(parse("", false), Ok(None));
        assert_eq!(parse("-1,549", true), Ok(Some(-1.549)));
        assert!(parse("1,500", false).is_err());
        for entry in ["inf", "x", "1,500.5", "1,500,000"] {
            assert!(parse(entry, true).is_err(), "{entry}");
        }
    }

    #[test]
    fn converted_units_show_no_noise() {
        assert_eq!(without_noise(0.1 + 0.2), "0.3");
        assert_eq!(without_noise(9_007_199_254_740_991.0), "9007199254740991");
    }
}
