//! A feed as it is written, before anything is known of its volume or its species.

use super::FeedError;
use crate::units::{Dimension, Quantity};

/// Amounts beyond this would overflow sums and products, in SI units.
const MAX_AMOUNT: f64 = 1e150;
const MAX_ENTRIES: usize = 25_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Amount {
    /// A number without a unit.
    Plain(f64),
    Moles(f64),
    Kilograms(f64),
    /// mol/m³.
    Concentration(f64),
    /// mol/kg.
    Molality(f64),
    /// Pa.
    Pressure(f64),
}

impl Amount {
    pub fn value(self) -> f64 {
        match self {
            Self::Plain(value)
            | Self::Moles(value)
            | Self::Kilograms(value)
            | Self::Concentration(value)
            | Self::Molality(value)
            | Self::Pressure(value) => value,
        }
    }
}

/// An amount, or that amount each second.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dose {
    amount: Amount,
    is_flow: bool,
}

impl Dose {
    /// `None` for a quantity that does not measure matter.
    pub fn of(quantity: &Quantity) -> Option<Self> {
        let si = quantity.si();
        let in_a_second = quantity.dimension().times(Dimension::TIME);
        let is_flow = matches!(in_a_second, Dimension::AMOUNT | Dimension::MASS);
        let amount = match if is_flow { in_a_second } else { quantity.dimension() } {
            Dimension::NONE => Amount::Plain(si),
            Dimension::AMOUNT => Amount::Moles(si),
            Dimension::MASS => Amount::Kilograms(si),
            Dimension::MOLAR_DENSITY => Amount::Concentration(si),
            Dimension::MOLALITY => Amount::Molality(si),
            Dimension::PRESSURE => Amount::Pressure(si),
            _ => return None,
        };
        Some(Self { amount, is_flow })
    }
}

/// Checked entries by name. It may be empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Recipe {
    pub(super) entries: Vec<(String, Amount)>,
    pub(super) is_flow: bool,
}

impl Recipe {
    pub fn new(doses: Vec<(String, Dose)>) -> Result<Self, FeedError> {
        if doses.len() > MAX_ENTRIES {
            return Err(FeedError::TooLong(MAX_ENTRIES));
        }
        for (name, dose) in &doses {
            match dose.amount.value() {
                value if value < 0.0 => {
                    return Err(FeedError::Negative { name: name.clone(), value });
                }
                value if value <= MAX_AMOUNT => {}
                _ => return Err(FeedError::TooLarge(name.clone())),
            }
        }
        let flow = doses.iter().find(|entry| entry.1.is_flow);
        let amount = doses.iter().find(|entry| !entry.1.is_flow && entry.1.amount.value() > 0.0);
        if let Some((flow, amount)) = flow.zip(amount) {
            let flow = flow.0.clone();
            return Err(FeedError::FlowsAndAmounts { flow, amount: amount.0.clone() });
        }
        let is_flow = flow.is_some();
        let entries = doses.into_iter().map(|(name, dose)| (name, dose.amount)).collect();
        Ok(Self { entries, is_flow })
    }

    pub fn entries(&self) -> &[(String, Amount)] {
        &self.entries
    }

    /// Whether the amounts are per second.
    pub fn is_flow(&self) -> bool {
        self.is_flow
    }
}
