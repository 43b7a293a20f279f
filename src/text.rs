//! Numbers and lists as people read them.

use crate::model::{Currency, KMH, Problem, Units, write_clock, write_duration};

/// A number with commas between its thousands, and a real minus sign.
pub fn number(value: f64, decimals: usize) -> String {
    if !value.is_finite() {
        return if value.is_nan() { "–" } else { "∞" }.to_owned();
    }
    let plain = format!("{:.decimals$}", value.abs());
    let (whole, fraction) = plain.split_at(plain.find('.').unwrap_or(plain.len()));
    let is_zero = plain.bytes().all(|digit| matches!(digit, b'0' | b'.'));
    let mut text = String::from(if value < 0.0 && !is_zero { "−" } else { "" });
    for (index, digit) in whole.chars().enumerate() {
        if index > 0 && (whole.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text + fraction
}

/// A number with at most this many decimals.
fn short_number(value: f64, decimals: usize) -> String {
    let text = number(value, decimals);
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').into() } else { text }
}

pub fn money(currency: Currency, amount: f64) -> String {
    let digits = number(amount, 2);
    let (sign, digits) = digits.strip_prefix('−').map_or(("", &*digits), |rest| ("−", rest));
    format!("{sign}{}", currency.before(digits))
}

/// An amount of the objective: money in the PRP, and otherwise a bare number.
pub fn cost(problem: &Problem, value: f64) -> String {
    if problem.chooses_speeds() { money(problem.currency, value) } else { number(value, 2) }
}

pub fn distance(problem: &Problem, value: f64) -> String {
    match problem.units {
        Units::Physical => format!("{} km", number(value / 1000.0, usize::from(value < 1e5))),
        Units::Plain => short_number(value, 1),
    }
}

pub fn load(problem: &Problem, value: f64) -> String {
    match problem.units {
        Units::Physical => format!("{} kg", short_number(value, 1)),
        Units::Plain => short_number(value, 2),
    }
}

/// A length of time, such as "1 h 05 min".
pub fn duration(problem: &Problem, value: f64) -> String {
    if problem.units == Units::Plain || !value.is_finite() {
        return short_number(value, 1);
    }
    write_duration(value)
}

/// A point in time, such as "08:30".
pub fn clock(problem: &Problem, value: f64) -> String {
    if problem.units == Units::Plain || !value.is_finite() {
        return short_number(value, 1);
    }
    write_clock(value, false)
}

/// When a stop can be served.
pub fn window(problem: &Problem, stop: usize) -> String {
    let stop = &problem.stops[stop];
    match [stop.ready, stop.due].map(|time| clock(problem, time)) {
        [ready, due] if stop.due.is_finite() => format!("{ready}–{due}"),
        [ready, _] if stop.ready > 0.0 => format!("from {ready}"),
        _ => "any time".to_owned(),
    }
}

/// A vehicle type's name, or "type 2" if it has only a number.
pub fn vehicle_name(problem: &Problem, vehicle_type: usize) -> String {
    let name = problem.type_name(vehicle_type);
    if name.parse::<usize>().is_ok() { format!("type {name}") } else { name }
}

pub fn speed(metres_per_second: f64) -> String {
    format!("{} km/h", number(metres_per_second * KMH, 1))
}

/// A speed in the problem's units.
pub fn speed_in(problem: &Problem, value: f64) -> String {
    match problem.units {
        Units::Physical => format!("{} km/h", short_number(value * KMH, 1)),
        Units::Plain => format!("speed {}", short_number(value, 3)),
    }
}

/// "1 route", "2 routes".
pub fn count(how_many: usize, noun: &str) -> String {
    format!("{} {noun}{}", number(how_many as f64, 0), if how_many == 1 { "" } else { "s" })
}

/// "Bath, Ely and York".
pub fn list(items: &[String]) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        [rest @ .., last] => format!("{} and {last}", rest.join(", ")),
    }
}

/// "Bath, Ely and 3 more". One more is named rather than counted.
pub fn some_of(names: impl ExactSizeIterator<Item = String>, most: usize) -> String {
    let named = if names.len() > most + 1 { most } else { names.len() };
    let others = (named < names.len()).then(|| format!("{} more", names.len() - named));
    list(&names.take(named).chain(others).collect::<Vec<_>>())
}

pub fn capitalised(words: &str) -> String {
    let mut letters = words.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// Makes a sentence of a clause, such as an error's message.
pub fn sentence(clause: &str) -> String {
    capitalised(clause) + if clause.ends_with('.') { "" } else { "." }
}

#[cfg(test)]
mod tests {
    use crate::model::Matrix;

    use super::*;

    #[test]
    fn numbers_group_their_thousands_and_zero_has_no_sign() {
        assert_eq!(number(1_234_567.891, 2), "1,234,567.89");
        assert_eq!(number(999.6, 0), "1,000");
        assert_eq!(money(Currency::POUND, -1200.0), "−£1,200.00");
        assert_eq!(money(Currency::POUND, -0.001), "£0.00");
        assert_eq!(short_number(100.0, 1), "100");
    }

    #[test]
    fn times_round_up_into_the_next_unit() {
        let problem = Problem::prp(Vec::new(), Matrix::from_fn(0, |_, _| 0.0), 1.0);
        assert_eq!(duration(&problem, 59.7), "1 min");
        assert_eq!(duration(&problem, 3599.0), "1 h 00 min");
        assert_eq!(clock(&problem, 30_599.0), "08:30");
        assert_eq!(clock(&problem, f64::INFINITY), "∞");
    }
}
