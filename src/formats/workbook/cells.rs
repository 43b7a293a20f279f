//! A workbook's cell as the text that a person would have typed.

use calamine::{Data, ExcelDateTime};

use crate::formats::tsv::{number_cell, text_cell};
use crate::model::write_clock;

/// Stands for a formula that was saved without its value, which must not pass for an empty cell.
pub(super) const NOT_CALCULATED: &str = "#NOT CALCULATED";

const DAY: f64 = 86_400.0;

pub(super) fn cell_text(value: &Data) -> String {
    match value {
        Data::Float(number) => number_cell(*number),
        Data::DateTime(time) => excel_time(time),
        Data::DurationIso(text) => iso_duration(text).map_or_else(|| text_cell(text), elapsed),
        Data::DateTimeIso(text) => iso_date(text),
        other => text_cell(&other.to_string()),
    }
}

/// Excel counts days. A time alone falls on its first day, or just after if it is past midnight.
fn excel_time(time: &ExcelDateTime) -> String {
    const LAST_DAY: f64 = 2_958_466.0;
    match time.as_f64() {
        days if !(0.0..LAST_DAY).contains(&days) => number_cell(days),
        days if time.is_duration() || days < 10.0 => elapsed(days * DAY),
        days => {
            let (year, month, day, ..) = time.to_ymd_hms_milli();
            let date = format!("{year:04}-{month:02}-{day:02}");
            if days.fract() == 0.0 {
                date
            } else {
                format!("{date} {}", elapsed(days.fract() * DAY))
            }
        }
    }
}

fn elapsed(seconds: f64) -> String {
    write_clock(seconds, true)
}

/// OpenDocument puts a time that is formatted as a date on its first day.
fn iso_date(text: &str) -> String {
    match text.split_once('T') {
        Some(("1899-12-30", time)) => text_cell(time),
        _ => text_cell(&text.replacen('T', " ", 1)),
    }
}

/// The seconds in the likes of `PT09H50M00S` or `P1DT2H`.
fn iso_duration(text: &str) -> Option<f64> {
    let (mut rest, mut seconds) = (text.strip_prefix('P')?, 0.0);
    for (unit, size) in [('D', DAY), ('H', 3600.0), ('M', 60.0), ('S', 1.0)] {
        if let Some((number, after)) = rest.split_once(unit) {
            seconds += number.trim_start_matches('T').parse::<f64>().ok()? * size;
            rest = after;
        }
    }
    (rest.is_empty() && (0.0..1e12).contains(&seconds)).then_some(seconds)
}

#[cfg(test)]
mod tests {
    use calamine::ExcelDateTimeType::{DateTime, TimeDelta};

    use super::*;

    #[test]
    fn times_come_out_as_people_write_them() {
        let excel = |days, kind| cell_text(&Data::DateTime(ExcelDateTime::new(days, kind, false)));
        assert_eq!(excel(0.409_722_222_222_222_2, DateTime), "09:50:00");
        assert_eq!(excel(1.0, DateTime), "24:00:00");
        assert_eq!(excel(1.25, TimeDelta), "30:00:00");
        assert_eq!(excel(45_352.0, DateTime), "2024-03-01");
        assert_eq!(excel(45_352.354_166_666_664, DateTime), "2024-03-01 08:30:00");
        let open = |text: &str| cell_text(&Data::DurationIso(text.to_owned()));
        assert_eq!(open("PT09H50M00S"), "09:50:00");
        assert_eq!(open("P1DT2H"), "26:00:00");
        assert_eq!(open("PT07H59M59.9999S"), "08:00:00");
    }

    #[test]
    fn numbers_have_one_reading_and_no_noise() {
        assert_eq!(cell_text(&Data::Float(1.125)), "1.1250");
        assert_eq!(cell_text(&Data::Float(0.1 + 0.2)), "0.3");
        assert_eq!(cell_text(&Data::Float(2500.0)), "2500");
    }
}
