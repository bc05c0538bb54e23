//! Times and sizes as users write them.

use std::time::Duration;

/// A positive number times the unit that follows it.
fn quantity(text: &str, units: &[(&str, f64)]) -> Option<f64> {
    let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let unit = text[number.len()..].to_lowercase();
    let scale = units.iter().find(|known| known.0.split('|').any(|name| name == unit))?.1;
    number.trim().parse::<f64>().ok().map(|number| number * scale).filter(|&value| value > 0.0)
}

/// A bare number is in seconds.
pub fn duration(text: &str) -> Result<Duration, &'static str> {
    let units = [("ms", 0.001), ("|s", 1.0), ("m|min", 60.0), ("h", 3600.0), ("d", 86400.0)];
    let time = quantity(text, &units).and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.ok_or("expected a positive time such as 90, 30s, 10m or 2h")
}

/// In bytes. A bare number is in MiB.
pub fn size(text: &str) -> Result<u64, &'static str> {
    let names = ["b", "k|kb|kib", "|m|mb|mib", "g|gb|gib", "t|tb|tib"];
    let units: Vec<_> = names.into_iter().zip((0..).map(|power| 1024f64.powi(power))).collect();
    quantity(text, &units).map(|bytes| bytes as u64).ok_or("expected a size such as 512M or 8G")
}
