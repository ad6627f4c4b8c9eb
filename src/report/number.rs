//! Numbers as people read them.

/// More digits than this say nothing about an `f64`.
const MAX_DIGITS: usize = 17;
/// Numbers from 10⁻⁴ up to a million are written out in full.
const PLAIN_EXPONENTS: std::ops::Range<i32> = -4..6;
/// The digits that the smallest number of a column keeps.
const LEAST_DIGITS: usize = 3;
/// Decimals that a column gains for the sake of its smallest numbers.
const EXTRA_DECIMALS: i32 = 2;

/// Rounded to `digits` significant digits, without trailing zeros.
pub fn format_number(number: f64, digits: usize) -> String {
    if number == 0.0 || !number.is_finite() {
        return (number + 0.0).to_string();
    }
    let digits = digits.clamp(1, MAX_DIGITS);
    let (mantissa, exponent) = scientific(number, digits);
    if !is_plain(exponent, digits) {
        return format!("{mantissa}e{exponent}");
    }
    let decimals = (decimals_of(&mantissa) as i32 - exponent).max(0) as usize;
    format!("{number:.decimals$}")
}

fn is_plain(exponent: i32, digits: usize) -> bool {
    (PLAIN_EXPONENTS.start..PLAIN_EXPONENTS.end.max(digits as i32)).contains(&exponent)
}

/// The rounded mantissa, without trailing zeros, and the power of ten.
fn scientific(number: f64, digits: usize) -> (String, i32) {
    let shortest = format!("{number:e}");
    let length = shortest.bytes().take_while(|b| *b != b'e').filter(u8::is_ascii_digit).count();
    let text = if length <= digits { shortest } else { format!("{number:.*e}", digits - 1) };
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    (without_trailing_zeros(mantissa).to_owned(), exponent.parse().unwrap_or(0))
}

fn without_trailing_zeros(text: &str) -> &str {
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { text }
}

fn decimals_of(text: &str) -> usize {
    without_trailing_zeros(text).split_once('.').map_or(0, |(_, decimals)| decimals.len())
}

/// One way of writing all the numbers of a column, so that their points line up.
#[derive(Clone, Copy, Debug)]
pub(super) struct Notation {
    scientific: bool,
    decimals: usize,
    digits: usize,
}

impl Notation {
    pub fn common_to(numbers: &[f64], digits: usize) -> Self {
        let digits = digits.clamp(1, MAX_DIGITS);
        let nonzero = || numbers.iter().filter(|number| **number != 0.0);
        let rounded: Vec<_> = nonzero().map(|number| scientific(*number, digits)).collect();
        let largest = rounded.iter().map(|(_, exponent)| *exponent).max().unwrap_or(0);
        let usual = (digits as i32 - 1 - largest).max(0);
        let least = LEAST_DIGITS.min(digits) as i32;
        // The decimals that each number wants, unless it is too small for this column.
        let wanted = rounded.iter().map(|(mantissa, exponent)| {
            let exact = decimals_of(mantissa) as i32 - exponent;
            exact.min(usual.max(least - 1 - exponent))
        });
        let fitting: Vec<_> = wanted.filter(|wanted| *wanted <= usual + EXTRA_DECIMALS).collect();
        let misfits = rounded.len() - fitting.len();
        if is_plain(largest, digits + 1) && misfits <= rounded.len().div_ceil(5) {
            let decimals = fitting.into_iter().fold(0, i32::max) as usize;
            return Self { scientific: false, decimals, digits };
        }
        let decimals = rounded.iter().map(|(mantissa, _)| decimals_of(mantissa)).max();
        Self { scientific: true, decimals: decimals.unwrap_or(0), digits }
    }

    /// A number that the common notation would distort is written on its own terms.
    pub fn write(self, number: f64) -> String {
        let (number, decimals) = (number + 0.0, self.decimals);
        let (mantissa, exponent) = scientific(number, self.digits);
        let exact = decimals_of(&mantissa);
        if self.scientific && number == 0.0 {
            return "0".to_owned();
        }
        if self.scientific {
            let point = if exact == 0 && decimals > 0 { "." } else { "" };
            let zeros = "0".repeat(decimals.saturating_sub(exact));
            return format!("{mantissa}{point}{zeros}e{exponent:+03}");
        }
        let least = LEAST_DIGITS.min(self.digits);
        let kept = decimals as i32 + exponent + 1;
        if kept < least.min(exact + 1) as i32 {
            format_number(number, least)
        } else if exponent >= MAX_DIGITS as i32 {
            format_number(number, self.digits)
        } else {
            format!("{number:.decimals$}")
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn column(numbers: &[f64]) -> Vec<String> {
        let notation = Notation::common_to(numbers, 6);
        numbers.iter().map(|number| notation.write(*number)).collect()
    }

    #[test]
    fn numbers_are_rounded_and_trimmed() {
        let cases = [
            (748.09112, "748.091"),
            (101_325.0, "101325"),
            (999_999.7, "1e6"),
            (0.1 + 0.2, "0.3"),
            (-1.24e-6, "-1.24e-6"),
            (0.000_123_456_78, "0.000123457"),
            (-0.0, "0"),
        ];
        for (number, text) in cases {
            assert_eq!(format_number(number, 6), text);
        }
        assert_eq!(format_number(0.1, 17), "0.1");
    }

    #[test]
    fn a_column_shares_its_decimals() {
        assert_eq!(column(&[300.0, 325.0]), ["300", "325"]);
        assert_eq!(column(&[298.15, 1000.0]), ["298.15", "1000.00"]);
        assert_eq!(column(&[67.851234, -0.0312345]), ["67.8512", "-0.0312"]);
        assert_eq!(column(&[1.5e-12, 2e-9, 30.0]), ["1.5e-12", "2.0e-09", "3.0e+01"]);
    }

    #[test]
    fn a_tiny_number_is_never_shown_as_zero() {
        assert_eq!(column(&[12.5, 3.21e-14, 20.0]), ["12.5", "3.21e-14", "20.0"]);
        assert_eq!(Notation::common_to(&[1.0, 2.0], 6).write(0.25), "0.25");
    }
}
