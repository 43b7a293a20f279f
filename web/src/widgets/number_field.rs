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
    pub on_change: Setter<Option<f64>>,
}

#[component]
pub fn NumberField(props: &NumberFieldProps) -> Html {
    let on_change = props.on_change.clone();
    let on_change = move |entry: String| on_change.emit(parse(&entry)?);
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

fn parse(entry: &str) -> Result<Option<f64>, String> {
    let entry = entry.trim();
    if entry.is_empty() {
        return Ok(None);
    }
    // A phone's keypad may offer only a comma, but "1,500" could mean either of two numbers.
    if entry.split_once(',').is_some_and(|(whole, rest)| whole != "0" && rest.len() == 3) {
        return Err("Leave out the comma, or write a point for decimals.".to_owned());
    }
    let number = entry.replace(',', ".").parse::<f64>().ok().filter(|value| value.is_finite());
    number.map(Some).ok_or_else(|| "Enter a number.".to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_comma_is_a_decimal_point_unless_it_could_mark_thousands() {
        assert_eq!(parse(" 1,5 "), Ok(Some(1.5)));
        assert_eq!(parse("0,125"), Ok(Some(0.125)));
        assert_eq!(parse(""), Ok(None));
        assert!(parse("1,500").is_err() && parse("inf").is_err() && parse("x").is_err());
    }

    #[test]
    fn converted_units_show_no_noise() {
        assert_eq!(without_noise(0.1 + 0.2), "0.3");
        assert_eq!(without_noise(9_007_199_254_740_991.0), "9007199254740991");
    }
}
