//! The equilibrium of a course at a temperature and pressure: α and the composition.

use super::ReactionError;
use super::course::{Course, Point};
use crate::thermo::Context;
use crate::thermo::species::Species;

impl Course {
    /// The converted fraction of the first reactant; negative if the reaction runs backwards.
    pub fn alpha(&self, t: f64, p: f64, context: &Context) -> Result<f64, ReactionError> {
        self.alpha_for(self.ln_kx(t, p, context)?)
    }

    /// The amount of each species at equilibrium.
    pub fn composition(
        &self,
        t: f64,
        p: f64,
        context: &Context,
    ) -> Result<Vec<(Species, f64)>, ReactionError> {
        let point = self.settle(self.ln_kx(t, p, context)?)?;
        Ok(self.parts.iter().map(|part| part.species.clone()).zip(self.amounts(point)).collect())
    }

    /// ln Kx at a state that is an answer, with its warnings.
    pub(super) fn ln_kx(&self, t: f64, p: f64, context: &Context) -> Result<f64, ReactionError> {
        self.reaction.warn_if_boiling(t, p, context);
        self.reaction.ln_k(t, p, context)
    }

    pub(super) fn alpha_for(&self, ln_kx: f64) -> Result<f64, ReactionError> {
        Ok(self.alpha_at(self.settle(ln_kx)?, self.alpha_per_extent()?))
    }

    /// The point at which the first reactant is converted by `alpha`, if an equilibrium can be
    /// there.
    pub(super) fn point_for(&self, alpha: f64) -> Result<Point<'_>, ReactionError> {
        let per_extent = self.alpha_per_extent()?;
        let at_end = |end| self.alpha_at(Point { end, ln_distance: f64::NEG_INFINITY }, per_extent);
        let [back, forward] = &self.ends;
        let (low, high) = (at_end(back), at_end(forward));
        let (end, gap) =
            if alpha - low < high - alpha { (back, alpha - low) } else { (forward, high - alpha) };
        let point = Point { end, ln_distance: gap.ln() - per_extent.ln() };
        match gap >= 0.0 && low < high && self.ln_quotient(point).is_finite() {
            true => Ok(point),
            false => Err(ReactionError::AlphaBeyondFeed { alpha, low, high }),
        }
    }

    fn alpha_per_extent(&self) -> Result<f64, ReactionError> {
        let first = &self.parts[0];
        match -first.nu / first.fed {
            _ if first.nu >= 0.0 => Err(ReactionError::FirstReactantStays(first.species.label())),
            f64::INFINITY => Err(ReactionError::NoFirstReactant(first.species.label())),
            per_extent => Ok(per_extent),
        }
    }

    fn alpha_at(&self, Point { end, ln_distance }: Point, per_extent: f64) -> f64 {
        let at_end = if end.amounts[0] == 0.0 { 1.0 } else { per_extent * end.extent };
        // Adding zero turns -0 into 0.
        at_end + end.direction * per_extent * ln_distance.exp() + 0.0
    }
}
