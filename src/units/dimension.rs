//! Powers of the SI base units.

/// Exponents are kept in twelfths, so that square and cube roots stay exact.
const PARTS: i16 = 12;
const MAX_EXPONENT: f64 = 64.0;

/// Exponents of metre, kilogram, second, kelvin, mole and ampere.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Dimension([i16; 6]);

impl Dimension {
    pub const NONE: Self = Self([0; 6]);
    pub const LENGTH: Self = Self::base(0);
    pub const MASS: Self = Self::base(1);
    pub const TIME: Self = Self::base(2);
    pub const TEMPERATURE: Self = Self::base(3);
    pub const AMOUNT: Self = Self::base(4);
    pub const CURRENT: Self = Self::base(5);
    pub const AREA: Self = Self::LENGTH.times(Self::LENGTH);
    pub const VOLUME: Self = Self::AREA.times(Self::LENGTH);
    pub const WAVENUMBER: Self = Self::NONE.per(Self::LENGTH);
    pub const SPEED: Self = Self::LENGTH.per(Self::TIME);
    pub const SPECIFIC_ENERGY: Self = Self::SPEED.times(Self::SPEED);
    pub const ENERGY: Self = Self::SPECIFIC_ENERGY.times(Self::MASS);
    pub const PRESSURE: Self = Self::ENERGY.per(Self::VOLUME);
    pub const ENTROPY: Self = Self::ENERGY.per(Self::TEMPERATURE);
    pub const MOLAR_ENERGY: Self = Self::ENERGY.per(Self::AMOUNT);
    pub const MOLAR_ENTROPY: Self = Self::ENTROPY.per(Self::AMOUNT);
    pub const MOLAR_MASS: Self = Self::MASS.per(Self::AMOUNT);
    pub const MOLAR_VOLUME: Self = Self::VOLUME.per(Self::AMOUNT);
    pub const MOLAR_DENSITY: Self = Self::AMOUNT.per(Self::VOLUME);
    pub const MASS_DENSITY: Self = Self::MASS.per(Self::VOLUME);
    pub const MOLALITY: Self = Self::AMOUNT.per(Self::MASS);
    pub const CHARGE: Self = Self::CURRENT.times(Self::TIME);
    pub const VOLTAGE: Self = Self::ENERGY.per(Self::CHARGE);
    pub const POWER: Self = Self::ENERGY.per(Self::TIME);
    pub const MOLAR_FLOW: Self = Self::AMOUNT.per(Self::TIME);
    pub const MASS_FLOW: Self = Self::MASS.per(Self::TIME);
    pub const VOLUME_FLOW: Self = Self::VOLUME.per(Self::TIME);
    pub const SPECIFIC_ENTROPY: Self = Self::ENTROPY.per(Self::MASS);
    pub const CONDUCTANCE: Self = Self::POWER.per(Self::TEMPERATURE);

    const fn base(index: usize) -> Self {
        let mut exponents = [0; 6];
        exponents[index] = PARTS;
        Self(exponents)
    }

    const fn combine(self, other: Self, sign: i16) -> Self {
        let (mut exponents, mut i) = (self.0, 0);
        while i < exponents.len() {
            exponents[i] += sign * other.0[i];
            i += 1;
        }
        Self(exponents)
    }

    pub const fn times(self, other: Self) -> Self {
        self.combine(other, 1)
    }

    pub const fn per(self, other: Self) -> Self {
        self.combine(other, -1)
    }

    /// `None` when an exponent would not be a multiple of 1/12, or would be absurdly large.
    pub(super) fn pow(self, power: f64) -> Option<Self> {
        let mut exponents = self.0;
        for exponent in &mut exponents {
            let raised = f64::from(*exponent) * power;
            let fits = raised.abs() <= MAX_EXPONENT * f64::from(PARTS);
            if !fits || (raised - raised.round()).abs() > 1e-9 {
                return None;
            }
            *exponent = raised.round() as i16;
        }
        Some(Self(exponents))
    }

    /// The power of the kelvin in it.
    pub(super) fn degrees(self) -> f64 {
        self.exponents()[3]
    }

    pub(super) fn exponents(self) -> [f64; 6] {
        self.0.map(|exponent| f64::from(exponent) / f64::from(PARTS))
    }
}
