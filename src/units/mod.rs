//! Quantities with checked dimensions.

mod dimension;
mod display;
mod origin;
mod parse;
mod quantity;
mod slips;
mod spelling;
mod symbols;
mod unit;

pub use dimension::Dimension;
pub use origin::Degrees;
pub use quantity::Quantity;
pub use symbols::unit_names;
pub use unit::Unit;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum UnitError {
    #[error("unknown unit '{name}'\n{}", symbols::advice(.name))]
    Unknown { name: String },
    #[error("cannot read the unit '{text}': {problem}\nwrite it like kJ/mol, J/(mol K) or cm^-1")]
    Malformed { text: String, problem: &'static str },
    #[error("'{0}' does not start with a number\nwrite it like \"33.9 J/(mol K)\"")]
    NoNumber(String),
    #[error("cannot {action} {left} and {right}\n{advice}")]
    Mismatch { action: &'static str, left: String, right: String, advice: &'static str },
    #[error("cannot show {from} in {unit}, which measures {to}{advice}")]
    Conversion { from: String, unit: String, to: String, advice: &'static str },
    #[error(
        "cannot {0} in °C or °F: a Celsius or Fahrenheit value is a reading, not an interval\n\
         write intervals in kelvin, as in 20 °C + 5 K, and a reading below zero as -20 °C"
    )]
    Reading(&'static str),
    #[error(
        "cannot {0}: a gauge pressure is a reading, not an interval\n\
         write intervals in an absolute unit, as in 2 barg + 1 bar, and a vacuum as -0.5 barg"
    )]
    Gauge(&'static str),
    #[error(
        "cannot read '{0}': a second number stands where its unit should be\nwrite it like \"1013.25 hPa\""
    )]
    TwoNumbers(String),
    #[error("{0} cannot be raised to this power\ntake its number first, with .si")]
    Power(String),
}

#[cfg(test)]
mod tests;
