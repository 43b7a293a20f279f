//! Seconds as a time of day.

/// Hours run on past 24.
pub fn write_clock(seconds: f64, with_seconds: bool) -> String {
    let step = if with_seconds { 1 } else { 60 };
    let whole = (seconds / step as f64).round() as u64 * step;
    let text = format!("{:02}:{:02}", whole / 3600, whole / 60 % 60);
    if with_seconds { format!("{text}:{:02}", whole % 60) } else { text }
}
