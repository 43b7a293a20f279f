//! Parsers for flags' values, so that a senseless one counts as wrong usage.

use std::ops::RangeBounds;

use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use greenroute::internal::formats::{ColumnChoice, Named, Role};

pub fn positive(text: &str) -> Result<f64, &'static str> {
    within(text, 1e-9..=1e12).ok_or("it must be a number above 0")
}

pub fn not_negative(text: &str) -> Result<f64, &'static str> {
    within(text, 0.0..=1e12).ok_or("it must be a number, 0 or more")
}

pub fn fraction(text: &str) -> Result<f64, &'static str> {
    within(text, 0.0..=1.0).ok_or("it must be a number from 0 to 1")
}

pub fn detour(text: &str) -> Result<f64, &'static str> {
    within(text, 1.0..=100.0).ok_or("it must be a number from 1 to 100")
}

/// A number, or `random` for a new one from the system. That is shown even with `--quiet`, since
/// the run could not be repeated without it.
pub fn seed(text: &str) -> Result<u64, String> {
    if !text.eq_ignore_ascii_case("random") {
        return text.parse().map_err(|_| "it must be a whole number, 0 or more, or random".into());
    }
    let seed = getrandom::u32().map_err(|error| format!("no seed could be drawn: {error}"))?;
    crate::files::tell(&format!("The seed is {seed}."));
    Ok(seed.into())
}

/// `due=Gate 2`, or with a unit, `due(hhmm)=Gate 2`.
pub fn column(text: &str) -> Result<ColumnChoice, String> {
    let (field, heading) = text.split_once('=').ok_or("it must be like demand=Weight")?;
    let (word, unit) =
        field.split_once('(').map_or((field, None), |(word, unit)| (word, Some(unit)));
    let role = Role::named(word.trim())
        .ok_or_else(|| format!("the fields are {}", Role::ALL.map(|(_, word)| word).join(", ")))?;
    let units = || match role.units().iter().map(|unit| unit.word()).collect::<Vec<_>>().join(", ")
    {
        words if words.is_empty() => format!("{} has no unit", role.word()),
        words => format!("the units of {} are {words}", role.word()),
    };
    let unit =
        unit.map(|unit| role.unit_named(unit.trim().trim_end_matches(')')).ok_or_else(units));
    Ok(ColumnChoice { heading: heading.to_owned(), role, unit: unit.transpose()? })
}

fn within(text: &str, range: impl RangeBounds<f64>) -> Option<f64> {
    text.parse().ok().filter(|number| range.contains(number))
}

pub fn count() -> RangedU64ValueParser<usize> {
    between(1, 1_000_000_000)
}

pub fn between(least: usize, most: usize) -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(least as u64..=most as u64)
}

/// A parser for the words of a [`Named`] choice.
pub fn named<T: Named + Clone + Send + Sync + 'static>() -> impl TypedValueParser<Value = T> {
    one_of(T::all().into_iter().map(|choice| (choice.name(), choice)))
}

/// A parser for one of these words, in any case.
pub fn one_of<T: Clone + Send + Sync + 'static>(
    choices: impl IntoIterator<Item = (&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let choices: Vec<_> = choices.into_iter().collect();
    PossibleValuesParser::new(choices.iter().map(|&(word, _)| word)).try_map(move |given| {
        let found = choices.iter().find(|(word, _)| word.eq_ignore_ascii_case(&given));
        found.map(|(_, choice)| choice.clone()).ok_or("it is not one of the choices")
    })
}
