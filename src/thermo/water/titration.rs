//! A sample to which a titrant is added. Their volumes add up.

use super::WaterError;
use super::solver::VOLUME_OF_WATER;
use crate::thermo::feed::Amount;

type Entries<'a> = &'a [(String, Amount)];

/// Bare numbers are mol/L. An amount or a mass in the sample is that in all of it.
pub struct Titration<'a> {
    pub sample: Entries<'a>,
    /// Of the sample, m³.
    pub volume: f64,
    pub titrant: Entries<'a>,
}

impl Titration<'_> {
    /// What 1 kg of the water holds once this volume of the titrant is in, m³.
    pub fn feed(&self, added: f64) -> Result<Vec<(String, Amount)>, WaterError> {
        if self.volume <= 0.0 {
            return Err(WaterError::NoSample);
        } else if added < 0.0 {
            return Err(WaterError::NegativeVolume);
        }
        let total = self.volume + added;
        let mut feed = Vec::with_capacity(self.sample.len() + self.titrant.len());
        for (name, amount) in self.sample {
            let diluted = match *amount {
                Amount::Moles(moles) => Amount::Moles(moles * VOLUME_OF_WATER / total),
                Amount::Kilograms(mass) => Amount::Kilograms(mass * VOLUME_OF_WATER / total),
                other => diluted(other, self.volume / total),
            };
            feed.push((name.clone(), diluted));
        }
        for (name, amount) in self.titrant {
            if matches!(amount, Amount::Moles(_) | Amount::Kilograms(_)) {
                return Err(WaterError::TitrantAmount(name.clone()));
            }
            feed.push((name.clone(), diluted(*amount, added / total)));
        }
        Ok(feed)
    }
}

fn diluted(amount: Amount, share: f64) -> Amount {
    match amount {
        Amount::Plain(molar) => Amount::Concentration(molar * share / VOLUME_OF_WATER),
        Amount::Concentration(concentration) => Amount::Concentration(concentration * share),
        Amount::Molality(molality) => Amount::Molality(molality * share),
        other => other,
    }
}
