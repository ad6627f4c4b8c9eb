//! What pressure does to a change between solids and liquids alone: ΔG rises by ΔV (P − P°).

use super::{Law, ReactionError};
use crate::numeric::roughly;
use crate::thermo::constants::{BAR, R};
use crate::thermo::species::Species;
use crate::thermo::{Context, WarningKind};

/// Volumes count once they move the temperature of the change by this much, K.
const NOTABLE_SHIFT: f64 = 0.5;
/// No change is moved that much below this pressure, Pa.
const LEAST_PRESSURE: f64 = 2.0 * BAR;
/// Where volumes are not known: about what a mole of atoms gains on melting, m³.
const USUAL_GAIN: f64 = 0.7e-6;

impl Law<'_> {
    /// Whether pressure can act on this reaction only through the volumes of pure phases.
    pub(super) fn is_condensed(self) -> bool {
        let reaction = self.reaction;
        !reaction.is_in_water()
            && !reaction.models().mixes_liquids()
            && reaction.changing().all(|(species, _)| !species.is_gas())
    }

    pub(super) fn is_compressed(self, p: f64) -> bool {
        p > LEAST_PRESSURE && self.is_condensed()
    }

    /// ΔV in m³/mol, or a species whose volume is not known.
    pub(super) fn volume_change(self, t: f64, context: &Context) -> Result<f64, Species> {
        let quiet = context.quiet();
        let term = |(species, nu): (&Species, f64)| {
            let form = species.form_at(t, &quiet).unwrap_or(species);
            form.molar_volume().map(|volume| nu * volume).ok_or_else(|| species.clone())
        };
        self.reaction.changing().map(term).sum()
    }

    /// By how much the pressure lowers ln K.
    pub(super) fn compression(
        self,
        t: f64,
        p: f64,
        context: &Context,
    ) -> Result<f64, ReactionError> {
        if !self.is_compressed(p) {
            return Ok(0.0);
        }
        // A constant that is given for every temperature has no temperature to move.
        let Ok(ds) = self.ds(t, &context.quiet()) else { return Ok(0.0) };
        let shift = |volume: f64| (volume * (p - BAR) / ds).abs();
        match self.volume_change(t, context) {
            Ok(volume) if shift(volume) > NOTABLE_SHIFT => Ok(volume * (p - BAR) / (R * t)),
            Ok(_) => Ok(0.0),
            Err(unknown) => {
                let guess = shift(USUAL_GAIN * self.atoms().max(1.0));
                if guess > NOTABLE_SHIFT {
                    warn_of_volume(&unknown, guess, context);
                }
                Ok(0.0)
            }
        }
    }

    /// The moles of atoms on each side.
    fn atoms(self) -> f64 {
        let in_one =
            |species: &Species| species.formula().counts().iter().map(|c| c.1).sum::<f64>();
        self.reaction.changing().map(|(species, nu)| nu.max(0.0) * in_one(species)).sum()
    }
}

fn warn_of_volume(unknown: &Species, shift: f64, context: &Context) {
    context.warn(WarningKind::PoorModel, &format!("volume of {}", unknown.name()), || {
        format!(
            "the volume of {} is not known, so the pressure is left out; \
             it could move the change by some {} K",
            unknown.label(),
            roughly(shift)
        )
    });
}
