//! Numbers as label markup.

/// At most four decimals, with no trailing zeros; a power of ten where that would be long.
pub fn decimal(value: f64) -> String {
    let text = if value == 0.0 {
        "0".to_owned()
    } else if (0.99e-3..0.99e4).contains(&value.abs()) {
        format!("{value:.4}").trim_end_matches('0').trim_end_matches('.').to_owned()
    } else {
        let scientific = format!("{value:.2e}");
        let (digits, power) = scientific.split_once('e').unwrap_or((&scientific, "0"));
        match digits.trim_end_matches('0').trim_end_matches('.') {
            "1" => format!("10^{{{power}}}"),
            digits => format!("{digits}·10^{{{power}}}"),
        }
    };
    text.replace('-', "−")
}

/// The value rounded to three significant digits.
pub fn rounded(value: f64) -> f64 {
    format!("{value:.2e}").parse().unwrap_or(value)
}

pub fn duration(nanoseconds: f64) -> String {
    with_unit(nanoseconds, 1000.0, ["ns", "µs", "ms", "s"])
}

pub fn bytes(count: f64) -> String {
    with_unit(count, 1024.0, ["B", "KiB", "MiB", "GiB"])
}

fn with_unit(mut value: f64, step: f64, units: [&str; 4]) -> String {
    let mut unit = 0;
    while unit + 1 < units.len() && value >= step * 0.999_999 {
        value /= step;
        unit += 1;
    }
    format!("{} {}", decimal(value), units[unit])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_short_and_carry_their_units() {
        assert_eq!(decimal(0.1 + 0.2), "0.3");
        assert_eq!(decimal(-100.0), "−100");
        assert_eq!(decimal(1e5), "10^{5}");
        assert_eq!(decimal(2e-5), "2·10^{−5}");
        assert_eq!(duration(rounded(999.9)), "1 µs");
        assert_eq!(duration(rounded(68_167.1)), "68.2 µs");
        assert_eq!(duration(5e12), "5000 s");
        assert_eq!(bytes(2097152.0), "2 MiB");
    }
}
