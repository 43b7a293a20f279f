//! Times of day as the editor shows and reads them.

use greenroute::internal::{formats, model};

/// "08:30", with seconds only where there are some.
pub fn write_clock(seconds: f64) -> String {
    model::write_clock(seconds, seconds.round() % 60.0 != 0.0)
}

/// Reads a whole hour, or a time as a spreadsheet may have it, as seconds.
pub fn read_clock(entry: &str) -> Result<f64, String> {
    let entry = entry.trim();
    let hour = entry.parse::<u32>().ok().map(|hour| 3600.0 * f64::from(hour));
    hour.or(formats::clock_time(entry)).ok_or_else(|| "Write a time such as 08:30.".to_owned())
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
        assert_eq!(read_clock("8:30 pm"), Ok(73_800.0));
    }

    #[test]
    fn what_could_be_misread_is_refused() {
        for entry in ["8.30", "8:3", "8:60", "-1", "8:30:00:00", "noon", ":"] {
            assert!(read_clock(entry).is_err(), "{entry}");
        }
    }
}
