//! Times of day: `08:30`, `8:30:15`, `8h30` and `8:30 pm`.

/// The seconds since midnight. Hours past 24 reach into the next day.
pub fn clock_time(text: &str) -> Option<f64> {
    let time = &*text.to_ascii_lowercase().replace(".m.", "m");
    let (time, half_day) = match (time.strip_suffix("am"), time.strip_suffix("pm")) {
        (Some(time), _) => (time, Some(0)),
        (_, Some(time)) => (time, Some(12)),
        _ => (time, None),
    };
    let mut fields = time.trim().split([':', 'h']);
    let mut hours: u32 = fields.next()?.parse().ok()?;
    let minutes: u32 = match fields.next() {
        Some(minutes) if minutes.len() == 2 => minutes.parse().ok()?,
        None if half_day.is_some() => 0,
        _ => return None,
    };
    let seconds: f64 = fields.next().map_or(Some(0.0), |seconds| seconds.parse().ok())?;
    if let Some(half_day) = half_day {
        hours = (1..=12).contains(&hours).then_some(hours % 12 + half_day)?;
    }
    let is_valid = minutes < 60 && (0.0..60.0).contains(&seconds) && fields.next().is_none();
    is_valid.then(|| f64::from(hours) * 3600.0 + f64::from(minutes) * 60.0 + seconds)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_of_day_are_seconds_since_midnight() {
        let minutes = |cell| clock_time(cell).map(|seconds| seconds / 60.0);
        for cell in ["08:30", "8:30:00", "8h30", "8:30 AM", "8:30a.m."] {
            assert_eq!(minutes(cell), Some(510.0), "{cell}");
        }
        assert_eq!(minutes("12:15 am"), Some(15.0));
        assert_eq!(minutes("12 pm"), Some(720.0));
        assert_eq!(minutes("1:00 PM"), Some(780.0));
        assert_eq!(minutes("26:00"), Some(1560.0));
        for cell in ["830", "8:3", "8:75", "13:00 pm", "8:30:00:00", "2020-07-04", "-1:00"] {
            assert_eq!(minutes(cell), None, "{cell}");
        }
    }
}
