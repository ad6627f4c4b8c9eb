//! Says when a result lies where the model does not hold.

use super::error::{MixtureError, Result};
use super::{Component, Mixture, Model, Origin, State};
use crate::numeric::brief;
use crate::thermo::constants::BAR;
use crate::thermo::{Context, WarningKind};

/// COOH and HCOOH.
const ACIDS: [u16; 2] = [42, 43];
/// Groups with a hydrogen on oxygen or nitrogen: alcohols, water, phenols, amines, acids, glycol.
const HYDROGEN_DONORS: [u16; 14] = [14, 15, 16, 17, 28, 29, 30, 31, 32, 33, 36, 42, 43, 62];
/// Above this, the vapour of a common solvent is some 15 % denser than an ideal gas.
const IDEAL_VAPOR_LIMIT: f64 = 10.0 * BAR;
/// The temperatures of the data behind original UNIFAC, with a margin, in K.
const UNIFAC_RANGE: (f64, f64) = (270.0, 430.0);

/// Parameters beyond this were probably copied as energies, in K or cal/mol.
const PLAUSIBLE: f64 = 40.0;

impl Mixture {
    /// Refuses a liquid that cannot exist, and warns of what is doubtful.
    pub(super) fn review(&self, state: &State, cx: &Context) -> Result<()> {
        let tc = |component: &Component| component.critical.map_or(f64::INFINITY, |(tc, _)| tc);
        let heaviest = self.present(state).max_by(|a, b| tc(a).total_cmp(&tc(b)));
        if let Some(last) = heaviest.filter(|component| state.t > tc(component)) {
            let name = last.name.clone();
            return Err(MixtureError::Supercritical { t: state.t, tc: tc(last), name });
        }
        self.warn_of_state(state, cx);
        Ok(())
    }

    fn present(&self, state: &State) -> impl Iterator<Item = &Component> {
        let shares = self.components.iter().zip(state.x.iter().zip(&state.y));
        shares.filter(|(_, (x, y))| **x > 0.0 || **y > 0.0).map(|entry| entry.0)
    }

    pub(super) fn warn_of_state(&self, state: &State, cx: &Context) {
        self.warn_of_model(state.t, cx);
        self.present(state).for_each(|component| component.warn_if_extrapolated(state.t, cx));
        if self.present(state).count() == 1 {
            return;
        }
        for Component { name, .. } in self.present(state).filter(|c| c.has_group(&ACIDS)) {
            cx.warn(WarningKind::PoorModel, &format!("vapour of {name}"), || {
                format!("{name} forms dimers in the vapour, which the model takes as an ideal gas")
            });
        }
        if state.p > IDEAL_VAPOR_LIMIT {
            cx.warn(WarningKind::PoorModel, "ideal vapour", || {
                let bars = state.p / BAR;
                format!("the vapour is taken as an ideal gas, which is poor at {bars:.1} bar")
            });
        }
    }

    pub(super) fn warn_of_model(&self, t: f64, cx: &Context) {
        if self.model == Model::Unifac && !(UNIFAC_RANGE.0..=UNIFAC_RANGE.1).contains(&t) {
            cx.warn(WarningKind::OutOfRange, "UNIFAC", || {
                let (lo, hi) = UNIFAC_RANGE;
                format!("UNIFAC is extrapolated to {t:.1} K; it holds from about {lo} to {hi} K")
            });
        }
        if let (Origin::Published, [gamma]) = (&self.origin, self.parameters.as_slice()) {
            cx.warn(WarningKind::Assumed, &self.name(), || {
                format!("using the paper's gamma = {gamma} for {} (Aghamiri et al.)", self.name())
            });
        }
        if let Some((name, value)) = self.parameters().into_iter().find(|p| p.1.abs() > PLAUSIBLE) {
            cx.warn(WarningKind::Data, &format!("parameters of {}", self.name()), || {
format!("{name} = {} is implausibly large: the parameters are pure numbers, not energies", brief(value))
});
        }
        if self.model == Model::Associated {
            self.warn_of_order(cx);
        }
    }

    fn warn_of_order(&self, cx: &Context) {
        let first = &self.components[0];
        let donor = self.components.iter().find(|c| c.has_group(&HYDROGEN_DONORS));
        if let Some(donor) = donor.filter(|d| d.name != first.name && !first.groups.is_empty()) {
            cx.warn(WarningKind::PoorModel, &self.name(), || {
                format!(
                    "in the associated model the first component forms the chains, and that is \
                     {}: list {} first",
                    first.name, donor.name
                )
            });
        }
    }

    pub(super) fn warn_if_split(&self, t: f64, x: &[f64], cx: &Context) -> Result<()> {
        self.warn_of_gap(std::iter::once((t, x)), cx)
    }

    /// Tests each liquid, given as T and x, and names the range of those that would split.
    pub(super) fn warn_of_gap<'a>(
        &self,
        liquids: impl Iterator<Item = (f64, &'a [f64])>,
        cx: &Context,
    ) -> Result<()> {
        let mut unstable = Vec::new();
        for (t, x) in liquids {
            if self.liquid(t)?.would_split(x, cx)? {
                unstable.push((t, x[0]));
            }
        }
        unstable.sort_by(|a, b| a.1.total_cmp(&b.1));
        let place = match unstable[..] {
            [] => return Ok(()),
            [(t, x1)] => format!("at {t:.1} K and x1 = {x1:.3}"),
            [(_, lo), .., (_, hi)] => format!("from x1 = {lo:.2} to {hi:.2}"),
        };
        let subject = format!("{} by the {} model", self.name(), self.model);
        cx.warn(WarningKind::PhaseSplit, &subject, || {
            format!("{subject} splits into two liquids {place}; the result there is for one unstable liquid")
        });
        Ok(())
    }
}
