//! Times of day as the editor shows and reads them.

/// "08:30", with seconds only where there are some.
pub fn write_clock(seconds: f64) -> String {
    let seconds = seconds.round() as u64;
    let clock = format!("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
    if seconds.is_multiple_of(60) { clock } else { format!("{clock}:{:02}", seconds % 60) }
}

/// Reads "8", "8:30" or "08:30:15" as seconds. Hours past 24 are in the next day.
pub fn read_clock(entry: &str) -> Result<f64, String> {
    let parts: Vec<&str> = entry.trim().split(':').collect();
    let seconds = |(part, unit): (&&str, u32)| {
        let value = part.parse::<u32>().ok()?;
        (unit == 3600 || (part.len() == 2 && value < 60))
            .then(|| f64::from(value) * f64::from(unit))
    };
    let total: Option<f64> = parts.iter().zip([3600, 60, 1]).map(seconds).sum();
    total.filter(|_| parts.len() <= 3).ok_or_else(|| "Write a time such as 08:30.".to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_time_reads_back_as_it_is_written() {
        for (seconds, clock) in [(30_600.0, "08:30"), (30_615.0, "08:30:15"), (90_000.0, "25:00")] {
            assert_eq!((write_clock(seconds).as_str(), read_clock(clock)), (clock, Ok(seconds)));
        }
        assert_eq!(read_clock(" 8 "), Ok(28_800.0));
    }

    #[test]
    fn what_could_be_misread_is_refused() {
        for entry in ["8.30", "8:3", "8:60", "-1", "8:30:00:00", "noon", ":"] {
            assert!(read_clock(entry).is_err(), "{entry}");
        }
    }
}
