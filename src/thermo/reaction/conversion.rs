//! How far one reaction takes a feed: α, and the equilibrium.

use super::charge::{Charge, Site};
use super::course::{Course, Point};
use super::loader::{Load, Loader};
use super::names::Cast;
use super::outcome::{Reactor, Run, Settled};
use super::{Law, ReactionError};
use crate::thermo::Context;
use crate::thermo::equilibrium::{Equilibrium, Vessel, is_plainly_ideal};
use crate::thermo::species::Library;

impl<'a> Law<'a> {
    /// The course at a held pressure, from a feed or from the reactants in their written amounts.
    pub fn course(
        self,
        load: Option<&Load>,
        library: &Library,
        context: &Context,
    ) -> Result<Course<'a>, ReactionError> {
        let cast = Cast::of_one(self.reaction);
        let loader = Loader { cast: &cast, closed: None, keeps_phases: false, library };
        let charge = loader.charge(load, context)?;
        charge.warn_if_none_can_run(&[self], context);
        Ok(Course::new(self, charge))
    }

    pub fn equilibrium(
        self,
        load: Option<&Load>,
        reactor: Reactor,
        library: &Library,
        context: &Context,
    ) -> Result<Equilibrium, ReactionError> {
        let cast = Cast::of_one(self.reaction);
        let solve = |charge: &Charge, t, vessel, context: &Context| {
            let course = Course::new(self, charge.clone());
            let point = course.point_at(t, vessel, context)?;
            Ok(Settled { amounts: course.amounts(point).collect(), extents: vec![point.extent()] })
        };
        Run { cast: &cast, laws: &[self], solve: &solve, library }
            .equilibrium(load, reactor, context)
    }
}

impl Course<'_> {
    /// The converted fraction of the first reactant; negative if the reaction runs backwards.
    pub fn alpha(&self, t: f64, p: f64, context: &Context) -> Result<f64, ReactionError> {
        let point = self.point_at(t, Vessel::Pressure(p), context)?;
        let alpha = self.alpha_at(point, self.alpha_per_extent()?);
        self.warn_of_doubts(point, t, p, context)?;
        Ok(alpha)
    }

    /// The warnings of a state that is an answer, but for those of its constant.
    pub(super) fn warn_of_doubts(
        &self,
        point: Point,
        t: f64,
        p: f64,
        context: &Context,
    ) -> Result<(), ReactionError> {
        let is_all_gas = self.charge.sites.iter().all(|site| *site == Site::Gas);
        if is_all_gas && is_plainly_ideal(t, p) && self.charge.mixing.is_ideal() {
            return Ok(());
        }
        let amounts: Vec<f64> = self.amounts(point).collect();
        let state = self.charge.composition(t, Vessel::Pressure(p), &amounts)?;
        self.charge.warn_of_doubts(&[self.law], &state, context)
    }

    /// α where the ideal ln Q at a held pressure has this value.
    pub(super) fn alpha_for(&self, ln_q: f64, p: f64) -> Result<f64, ReactionError> {
        let point = self.settle(|point| Ok(self.ln_quotient(point, Vessel::Pressure(p)) - ln_q))?;
        Ok(self.alpha_at(point, self.alpha_per_extent()?))
    }

    /// The point at which the first reactant is converted by `alpha`, if an equilibrium can be
    /// there, with its ideal ln Q at a held pressure.
    pub(super) fn point_for(&self, alpha: f64, p: f64) -> Result<(Point<'_>, f64), ReactionError> {
        let per_extent = self.alpha_per_extent()?;
        let at_end = |end| self.alpha_at(Point { end, ln_distance: f64::NEG_INFINITY }, per_extent);
        let [back, forward] = &self.ends;
        let (low, high) = (at_end(back), at_end(forward));
        let (end, gap) =
            if alpha - low < high - alpha { (back, alpha - low) } else { (forward, high - alpha) };
        let point = Point { end, ln_distance: gap.ln() - per_extent.ln() };
        let ln_q = self.ln_quotient(point, Vessel::Pressure(p));
        match gap >= 0.0 && low < high && ln_q.is_finite() {
            true => Ok((point, ln_q)),
            false => Err(ReactionError::AlphaBeyondFeed { alpha, low, high }),
        }
    }

    fn alpha_per_extent(&self) -> Result<f64, ReactionError> {
        let first = &self.charge.species[0];
        match -self.nu[0] / self.charge.fed[0] {
            _ if self.nu[0] >= 0.0 || self.charge.sites[0] == Site::Excess => {
                Err(ReactionError::FirstReactantStays(first.label()))
            }
            f64::INFINITY => Err(ReactionError::NoFirstReactant(first.label())),
            per_extent => Ok(per_extent),
        }
    }

    fn alpha_at(&self, Point { end, ln_distance }: Point, per_extent: f64) -> f64 {
        let has_run_out = end.amounts[0] == 0.0 && end.extent.is_finite();
        let at_end = if has_run_out { 1.0 } else { per_extent * end.extent };
        // Adding zero turns -0 into 0.
        at_end + end.direction * per_extent * ln_distance.exp() + 0.0
    }
}
