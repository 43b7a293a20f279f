//! Seconds as a time of day, or as a length of time.

/// Hours run on past 24.
pub fn write_clock(seconds: f64, with_seconds: bool) -> String {
    let step = if with_seconds { 1 } else { 60 };
    let whole = (seconds / step as f64).round() as u64 * step;
    let text = format!("{:02}:{:02}", whole / 3600, whole / 60 % 60);
    if with_seconds { format!("{text}:{:02}", whole % 60) } else { text }
}

/// Rounded as people say it: "45 s", "12 min", "1 h 05 min".
pub fn write_duration(seconds: f64) -> String {
    match (seconds / 60.0).round() as u64 {
        _ if seconds == 0.0 => "0 s".to_owned(),
        _ if seconds < 0.095 => "under 0.1 s".to_owned(),
        _ if seconds < 0.95 => format!("{seconds:.1} s"),
        _ if seconds < 59.5 => format!("{seconds:.0} s"),
        minutes @ ..60 => format!("{minutes} min"),
        minutes => format!("{} h {:02} min", minutes / 60, minutes % 60),
    }
}
