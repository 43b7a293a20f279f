//! From values to pixels, and round numbers to mark the way.

use crate::model::write_clock;
use crate::text;

/// Seconds between the marks of a clock.
const CLOCK_STEPS: [f64; 10] =
    [60.0, 300.0, 600.0, 900.0, 1800.0, 3600.0, 7200.0, 10_800.0, 21_600.0, 43_200.0];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TickFormat {
    #[default]
    Decimal,
    /// A count, which has no marks between whole numbers.
    Whole,
    /// Seconds, shown as hours and minutes.
    Clock,
    /// Common logarithms, marked at the powers of ten.
    Decades,
    /// No marks at all.
    Bare,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Axis {
    pub title: String,
    /// Without one, a little more than the data covers.
    pub range: Option<[f64; 2]>,
    pub format: TickFormat,
}

impl Axis {
    pub fn titled(title: impl Into<String>) -> Self {
        Self { title: title.into(), ..Self::default() }
    }

    pub fn spanning(self, low: f64, high: f64) -> Self {
        Self { range: Some([low, high]), ..self }
    }

    pub fn with_format(self, format: TickFormat) -> Self {
        Self { format, ..self }
    }

    /// Takes the range from the values, unless it has one.
    pub fn fitted(self, values: impl Iterator<Item = f64>) -> Self {
        let fit = || {
            let [low, high] = extent(values)?;
            Some([low - 0.07 * (high - low), high + 0.07 * (high - low)])
        };
        Self { range: self.range.or_else(fit), ..self }
    }

    /// The range, made wide enough to divide by.
    pub fn ends(&self) -> [f64; 2] {
        let [low, high] = self.range.unwrap_or([0.0, 1.0]);
        if high - low > 1e-7 * high.abs() {
            return [low, high];
        }
        let margin = if high == 0.0 { 1.0 } else { 0.01 * high.abs() };
        [low - margin, high + margin]
    }

    /// Round values with their labels: at most about `count`, but two if at all possible, as one
    /// alone gives no scale.
    pub fn ticks(&self, count: f64) -> Vec<(f64, String)> {
        let ticks = self.ticks_apart(count.clamp(2.0, 12.0));
        if ticks.len() >= 2 { ticks } else { self.ticks_apart(count.clamp(2.0, 6.0) * 1.8) }
    }

    fn ticks_apart(&self, count: f64) -> Vec<(f64, String)> {
        let [low, high] = self.ends();
        let least = (high - low) / count;
        let step = match self.format {
            TickFormat::Bare => return Vec::new(),
            TickFormat::Decimal => round_step(least),
            TickFormat::Whole | TickFormat::Decades => round_step(least).max(1.0),
            TickFormat::Clock => (CLOCK_STEPS.into_iter().find(|&step| step >= least))
                .unwrap_or_else(|| 86_400.0 * round_step(least / 86_400.0).max(1.0)),
        };
        let first = (low / step - 1e-9).ceil();
        let values = (0..=12).map(|index| (first + f64::from(index)) * step);
        let values = values.take_while(|&value| value <= high + 1e-9 * step);
        values.map(|value| (value, self.label(value, step))).collect()
    }

    fn label(&self, value: f64, step: f64) -> String {
        let in_units = |unit: f64| {
            text::number(value / unit, (-(step / unit).log10() - 1e-9).ceil().max(0.0) as usize)
        };
        match self.format {
            TickFormat::Clock => write_clock(value, false),
            TickFormat::Decades => {
                text::number(10_f64.powf(value), (-value).round().max(0.0) as usize)
            }
            _ if value == 0.0 => "0".to_owned(),
            _ if step >= 1e5 => in_units(1e6) + "M",
            _ if step >= 1e4 || (step >= 100.0 && self.ends()[1] >= 1e5) => in_units(1e3) + "k",
            _ => in_units(1.0),
        }
    }
}

/// The least and the greatest of the finite values.
pub fn extent(values: impl Iterator<Item = f64>) -> Option<[f64; 2]> {
    let ranges = values.filter(|value| value.is_finite()).map(|value| [value; 2]);
    ranges.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])
}

/// The first of 1, 2, 5, 10, 20… (or their tenths) that is at least `least`.
pub fn round_step(least: f64) -> f64 {
    let power = 10_f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0]
        .map(|digit| digit * power)
        .into_iter()
        .find(|&step| step >= least)
        .unwrap_or(10.0 * power)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: Axis, count: f64) -> Vec<String> {
        axis.ticks(count).into_iter().map(|(_, label)| label).collect()
    }

    #[test]
    fn ticks_are_round_and_have_just_enough_digits() {
        let axis = |low, high| Axis::default().spanning(low, high);
        assert_eq!(labels(axis(0.13, 0.32), 4.0), ["0.15", "0.20", "0.25", "0.30"]);
        assert_eq!(labels(axis(0.0, 1.1e6), 3.0), ["0", "0.5M", "1.0M"]);
        assert_eq!(labels(axis(0.0, 2.0).with_format(TickFormat::Whole), 10.0), ["0", "1", "2"]);
        let decades = axis(-2.5, 1.2).with_format(TickFormat::Decades);
        assert_eq!(labels(decades, 6.0), ["0.01", "0.1", "1", "10"]);
        let morning = axis(28_000.0, 40_000.0).with_format(TickFormat::Clock);
        assert_eq!(labels(morning, 4.0), ["08:00", "09:00", "10:00", "11:00"]);
    }

    #[test]
    fn a_single_value_or_none_still_makes_an_axis() {
        assert_eq!(Axis::default().fitted([200.0, f64::NAN].into_iter()).ends(), [198.0, 202.0]);
        assert_eq!(Axis::default().fitted([0.0].into_iter()).ends(), [-1.0, 1.0]);
        assert_eq!(Axis::default().fitted([].into_iter()).ends(), [0.0, 1.0]);
    }
}
