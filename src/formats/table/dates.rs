//! Dates and time zones, as far as it takes to put times in order.

/// A date as written, which may not say whether the day or the month comes first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Date {
    fields: [i64; 3],
    /// Seconds ahead of UTC, if the cell says.
    pub offset: Option<f64>,
}

#[derive(Clone, Copy)]
pub(super) enum Order {
    DayFirst,
    MonthFirst,
}

impl Date {
    /// A count of days, for taking differences; `None` if there is no such date.
    pub fn day_number(self, order: Order) -> Option<i64> {
        let (year, month, day) = match (self.fields, order) {
            ([year, month, day], _) if year >= 1000 => (year, month, day),
            ([day, month, year], Order::DayFirst) | ([month, day, year], Order::MonthFirst) => {
                (year, month, day)
            }
        };
        // Counting from March puts the leap day last.
        let (year, months) = if month > 2 { (year, month - 3) } else { (year - 1, month + 9) };
        let days = 365 * year + year / 4 - year / 100 + year / 400 + (153 * months + 2) / 5 + day;
        ((1..=12).contains(&month) && (1..=31).contains(&day)).then_some(days)
    }

    pub fn is_same_day(self, other: Self) -> bool {
        self.fields == other.fields
    }
}

/// Splits `2020-07-04T08:30+02:00` or `4/7/2020 8:30 am` into the date and the time of day, which
/// may be empty.
pub(super) fn split_date(cell: &str) -> Option<(Date, &str)> {
    let (date, time) = cell.split_once(['T', 't', ' ']).unwrap_or((cell, ""));
    let date = date.trim_end_matches([',', '日']);
    let parts: Vec<&str> = date.splitn(4, ['-', '/', '.', '年', '月']).collect();
    let [first, second, third] = parts[..] else { return None };
    let field = |text: &str| text.parse::<u16>().ok().filter(|_| text.len() != 3).map(i64::from);
    let fields = [field(first)?, field(second)?, field(third)?];
    let (time, zone) = time.split_at(time.find(['Z', 'z', 'U', '+', '-']).unwrap_or(time.len()));
    let date = Date { fields, offset: if zone.is_empty() { None } else { Some(offset(zone)?) } };
    let exists =
        [Order::DayFirst, Order::MonthFirst].iter().any(|&order| date.day_number(order).is_some());
    (exists && (first.len() == 4 || third.len() >= 2)).then_some((date, time.trim()))
}

pub(super) fn is_year(text: &str) -> bool {
    text.parse().is_ok_and(|year: u16| (1900..2100).contains(&year))
}

/// `5 March 2025`, `Mar 5, 2025` or `5-Mar-25`, in any language.
pub(super) fn is_worded_date(cell: &str) -> bool {
    let parts: Vec<&str> =
        cell.split([' ', ',', '-', '.']).filter(|part| !part.is_empty()).take(4).collect();
    let [first, second, year] = parts[..] else { return false };
    let is_day = |text: &str| text.parse().is_ok_and(|day: u8| day <= 31);
    let is_month = |text: &str| text.len() >= 3 && text.chars().all(char::is_alphabetic);
    let has_year = is_year(year) || (cell.contains('-') && is_day(year));
    has_year && ((is_day(first) && is_month(second)) || (is_month(first) && is_day(second)))
}

/// `Z`, `+02`, `-0330` or `+05:45`.
fn offset(zone: &str) -> Option<f64> {
    if ["Z", "z", "UTC"].contains(&zone) {
        return Some(0.0);
    }
    let digits = zone.strip_prefix(['+', '-'])?.replace(':', "");
    let hhmm = digits.parse::<u16>().ok().filter(|_| [2, 4].contains(&digits.len()))?;
    let (hours, minutes) = if digits.len() == 2 { (hhmm, 0) } else { (hhmm / 100, hhmm % 100) };
    let sign = if zone.starts_with('-') { -1.0 } else { 1.0 };
    Some(sign * (3600.0 * f64::from(hours) + 60.0 * f64::from(minutes)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn days_are_counted_across_months_and_leap_days() {
        let day = |cell| split_date(cell).unwrap().0.day_number(Order::DayFirst).unwrap();
        assert_eq!(day("2024-03-01") - day("28.02.2024"), 2);
        assert_eq!(day("1/1/2025") - day("2024年12月31日"), 1);
        assert_eq!(day("2000-01-01") - day("1970-01-01"), 10_957);
    }

    #[test]
    fn phone_numbers_and_versions_are_no_dates() {
        for cell in ["020-7946-0018", "1.2.3", "12-34-56", "53.1", "1.234.567"] {
            assert_eq!(split_date(cell), None, "{cell}");
        }
    }
}
