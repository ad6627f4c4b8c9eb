//! Where a quantity came from, as far as that tells a slip with temperatures from correct use.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Origin {
    Unknown,
    /// A heat capacity or another coefficient of an interval, or a multiple of one.
    Coefficient,
    /// It was typed in a unit that heat capacities and entropies share.
    PerhapsCoefficient,
    /// A temperature less kelvins: a lower temperature, or an interval.
    Difference,
    /// The interval that is left when this reading is subtracted.
    Less(Degrees),
    /// A multiple of this reading.
    Times(Degrees),
}

/// A reading in °C or in °F.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Degrees {
    pub number: f64,
    pub is_fahrenheit: bool,
}

impl Degrees {
    /// The kelvins that so many degrees span.
    pub fn as_interval(self) -> f64 {
        self.number / if self.is_fahrenheit { 1.8 } else { 1.0 }
    }

    pub fn as_temperature(self) -> f64 {
        self.as_interval() + if self.is_fahrenheit { 459.67 / 1.8 } else { 273.15 }
    }
}
