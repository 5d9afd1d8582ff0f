//! Numbers as text, with fixed decimals and no locale.

use ffr_stats::Estimate;

/// What stands for a value that the run does not have.
pub const ABSENT: &str = "–";

pub fn or_absent(text: Option<impl ToString>) -> String {
    text.map_or(ABSENT.into(), |text| text.to_string())
}

/// As `1,096`.
pub fn count(number: impl ToString) -> String {
    let mut text = number.to_string();
    for at in (1..text.len()).rev().skip(2).step_by(3) {
        text.insert(at, ',');
    }
    text
}

/// About four significant digits, but whole numbers stay whole.
pub fn ratio(value: f64) -> String {
    format!("{value:.*}", decimals(value))
}

fn decimals(value: f64) -> usize {
    [10.0, 100.0, 1000.0].into_iter().filter(|&limit| value.abs() < limit).count()
}

/// Three significant digits, also below 1, and all of a whole number's.
pub fn significant(value: f64) -> String {
    let limits = [100.0, 10.0, 1.0, 0.1, 0.01, 0.001, 0.0001];
    let decimals =
        limits.into_iter().filter(|&limit| value != 0.0 && value < limit * 0.9995).count();
    format!("{value:.decimals$}")
}

/// About three significant digits, as `12.3×`.
pub fn factor(value: f64) -> String {
    format!("{value:.*}×", decimals(value).saturating_sub(1))
}

pub fn percent(share: f64) -> String {
    format!("{:.1}%", 100.0 * share)
}

pub fn correlation(rho: f64) -> String {
    format!("{rho:.4}")
}

/// As `1.234 [1.201, 1.260]`.
pub fn interval(estimate: Estimate, show: fn(f64) -> String) -> String {
    let end = |value| show(value).trim_end_matches(['%', '×']).to_owned();
    format!("{} [{}, {}]", show(estimate.value), end(estimate.low), end(estimate.high))
}

pub fn ratio_interval(estimate: Estimate) -> String {
    interval(estimate, ratio)
}

fn scaled(mut value: f64, step: f64, units: [&str; 4]) -> String {
    let mut unit = 0;
    while value >= 999.5 && unit + 1 < units.len() {
        value /= step;
        unit += 1;
    }
    format!("{value:.*} {}", decimals(value).saturating_sub(1), units[unit])
}

pub fn duration(nanoseconds: f64) -> String {
    scaled(nanoseconds, 1000.0, ["ns", "µs", "ms", "s"])
}

pub fn bytes(bytes: u64) -> String {
    match bytes {
        ..1000 => format!("{bytes} B"),
        _ => scaled(bytes as f64, 1024.0, ["B", "KiB", "MiB", "GiB"]),
    }
}

/// The items with commas between.
pub fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// The least and the greatest value, as `1.35–8.04`.
pub fn range(values: impl IntoIterator<Item = f64>, show: fn(f64) -> String) -> Option<String> {
    let values = ffr_stats::sorted(values);
    let (least, most) = (show(*values.first()?), show(*values.last()?));
    Some(if least == most { most } else { format!("{}–{most}", least.trim_end_matches('×')) })
}

/// `text` with a space for each control character, so that it cannot break a line or drive a terminal.
pub fn printable(text: &str) -> String {
    text.chars().map(|letter| if letter.is_control() { ' ' } else { letter }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_their_precision_across_magnitudes() {
        assert_eq!(
            [0, 999, 1096, 299_592, 1_804_748].map(count).join(" "),
            "0 999 1,096 299,592 1,804,748"
        );
        assert_eq!([0.9154, 37.712, 212.34, 5120.4].map(ratio).join(" "), "0.915 37.71 212.3 5120");
        assert_eq!([64.14, 999.7, 119_030_566.0].map(duration).join(" "), "64.1 ns 1.00 µs 119 ms");
        let all = [0.0, 0.01234, 0.9996, 1.5, 12.34, 1234.5].map(significant);
        assert_eq!(all.join(" "), "0 0.0123 1.00 1.50 12.3 1234");
        assert_eq!([744, 17_592].map(bytes).join(" "), "744 B 17.2 KiB");
        assert_eq!(
            interval(Estimate { value: 0.5, low: 0.25, high: 1.0 }, percent),
            "50.0% [25.0, 100.0]"
        );
        assert_eq!(range([8.04, 1.35], factor).unwrap(), "1.35–8.04×");
    }
}
