//! The line of compositions that a feed can reach, n = n₀ + νξ, and the equilibrium on it.
//!
//! The line ends where a product or a reactant runs out. A point on it is held as the logarithm
//! of its distance from the nearer end, so that a conversion of 1e-30 and a residue of 1e-30
//! both keep their digits. The equilibrium has Q = K, and Q rises steadily along the line.

use super::charge::{Charge, Site};
use super::error::StateError;
use super::models::TRACE;
use super::{Law, ReactionError, exact_sum, sign_change};
use crate::thermo::Context;
use crate::thermo::equilibrium::Vessel;

/// The logarithm of the longest course that is followed, in mol.
const LN_ENDLESS: f64 = 400.0;

/// A reaction with its feed.
pub struct Course<'a> {
    pub(super) law: Law<'a>,
    /// The reaction's species, the first reactant first, then the inerts of the feed.
    pub(super) charge: Charge,
    /// The coefficient of each species of the charge.
    pub(super) nu: Vec<f64>,
    /// Where the reaction has gone back as far as it can, and where forward.
    pub(super) ends: [End; 2],
}

pub(super) struct End {
    /// Infinite where all that is used up is in excess.
    pub extent: f64,
    /// The sign of a change of extent that leads away from this end.
    pub direction: f64,
    /// Exactly zero for whatever has run out.
    pub amounts: Vec<f64>,
}

#[derive(Clone, Copy)]
pub(super) struct Point<'a> {
    pub end: &'a End,
    pub ln_distance: f64,
}

impl End {
    fn new(charge: &Charge, nu: &[f64], direction: f64) -> Self {
        let parts = || charge.fed.iter().zip(nu);
        let limited = parts().zip(&charge.sites).filter(|(_, site)| **site != Site::Excess);
        let scarce = limited.map(|entry| entry.0).filter(|(_, nu)| *nu * direction > 0.0);
        let reach = scarce.map(|(fed, nu)| fed / nu.abs()).fold(f64::INFINITY, f64::min);
        let extent = -direction * reach;
        let amounts = parts().map(|(fed, nu)| exact_sum([*fed, nu * extent].into_iter()));
        Self { extent, direction, amounts: amounts.collect() }
    }
}

impl Point<'_> {
    fn step(self) -> f64 {
        self.end.direction * self.ln_distance.exp()
    }

    pub fn extent(self) -> f64 {
        self.end.extent + self.step() + 0.0
    }
}

impl<'a> Course<'a> {
    pub(super) fn new(law: Law<'a>, charge: Charge) -> Self {
        let mut nu: Vec<f64> = law.reaction.0.net.iter().map(|entry| entry.1).collect();
        nu.resize(charge.species.len(), 0.0);
        let ends = [1.0, -1.0].map(|direction| End::new(&charge, &nu, direction));
        Self { law, charge, nu, ends }
    }

    /// For what is in excess, the amount is that formed, and negative if it is used.
    pub(super) fn amounts(&self, point: Point) -> impl Iterator<Item = f64> {
        let step = point.step();
        self.nu.iter().zip(&point.end.amounts).map(move |(nu, base)| base + nu * step)
    }

    /// ln Q of ideal phases: by mole fractions in an open gas and in a liquid solution, and by
    /// amounts in a closed gas and in water.
    pub(super) fn ln_quotient(&self, point: Point, vessel: Vessel) -> f64 {
        let is_open = matches!(vessel, Vessel::Pressure(_));
        let phases = [(Site::Gas, is_open), (Site::Liquid, true), (Site::Solute, false)];
        let present = phases.into_iter().filter(|(phase, _)| self.charge.sites.contains(phase));
        present.map(|(phase, by_fraction)| self.ln_product(point, phase, by_fraction)).sum()
    }

    /// Σ ν ln n or Σ ν ln x in one phase. It is infinite at an end where one of several runs out.
    fn ln_product(&self, point: Point, phase: Site, by_fraction: bool) -> f64 {
        let members = || (0..self.nu.len()).filter(|&i| self.charge.sites[i] == phase);
        let step = point.step();
        // A species that is absent at the end has ln n = ln |ν| + ln distance.
        let (mut sum, mut order, mut total, mut total_at_end) = (0.0, 0.0, 0.0, 0.0);
        for (nu, base) in members().map(|i| (self.nu[i], point.end.amounts[i])) {
            let n = base + nu * step;
            total += n;
            total_at_end += base;
            if nu != 0.0 {
                sum += nu * if base == 0.0 { nu.abs().ln() } else { n.ln() };
                order += if base == 0.0 { nu } else { 0.0 };
            }
        }
        let change = if by_fraction { exact_sum(members().map(|i| self.nu[i])) } else { 0.0 };
        if by_fraction && total_at_end == 0.0 {
            // All of the phase is made here, so its composition is the same at any distance.
            (order, total) = (0.0, change.abs());
        }
        let of_total = if change == 0.0 { 0.0 } else { change * total.ln() };
        sum - of_total + if order == 0.0 { 0.0 } else { order * point.ln_distance }
    }

    /// Σ ν ln φ and Σ ν ln γ, by which the true ln Q exceeds the ideal one.
    pub(super) fn ln_correction(
        &self,
        point: Point,
        t: f64,
        vessel: Vessel,
    ) -> Result<f64, ReactionError> {
        if self.charge.mixing.is_ideal() {
            return Ok(0.0);
        }
        let amounts = self.amounts(point).zip(&self.nu).map(|(n, nu)| n.max(TRACE * nu.abs()));
        let shifts = self.charge.mixing.shifts(t, vessel, &amounts.collect::<Vec<_>>())?;
        Ok(self.nu.iter().zip(shifts).map(|(nu, shift)| nu * shift).sum())
    }

    /// The equilibrium in a vessel.
    pub(super) fn point_at(
        &self,
        t: f64,
        vessel: Vessel,
        context: &Context,
    ) -> Result<Point<'_>, ReactionError> {
        let ln_k = self.charge.ln_k(self.law, t, vessel, context)?;
        self.settle(|point| {
            Ok(self.ln_quotient(point, vessel) + self.ln_correction(point, t, vessel)? - ln_k)
        })
    }

    /// Where ln Q − ln K is zero, or the end at which a condensed phase is gone first.
    pub(super) fn settle(
        &self,
        excess: impl Fn(Point) -> Result<f64, ReactionError>,
    ) -> Result<Point<'_>, ReactionError> {
        let [back, forward] = &self.ends;
        let middle = ((forward.extent - back.extent) / 2.0).ln();
        let end = match (back.extent.is_finite(), forward.extent.is_finite()) {
            _ if middle == f64::NEG_INFINITY => {
                return Ok(Point { end: back, ln_distance: middle });
            }
            (false, false) => return Err(StateError::Unbounded.into()),
            (true, true) if excess(Point { end: back, ln_distance: middle })? <= 0.0 => forward,
            (true, _) => back,
            (false, true) => forward,
        };
        let at = |ln_distance| Point { end, ln_distance };
        let overshoot = |ln_distance| Ok(end.direction * excess(at(ln_distance))?);
        let mut far = if middle.is_finite() { middle } else { 0.0 };
        if overshoot(f64::NEG_INFINITY)? >= 0.0 {
            return Ok(at(f64::NEG_INFINITY));
        }
        while overshoot(far)? <= 0.0 {
            if middle.is_finite() {
                return Ok(at(middle));
            } else if far > LN_ENDLESS {
                return Err(StateError::Unbounded.into());
            }
            far += 10.0;
        }
        let mut near = far - 1.0;
        while overshoot(near)? > 0.0 {
            (near, far) = (near - 2.0 * (far - near), near);
        }
        Ok(at(if near.is_finite() { sign_change(overshoot, near, far)? } else { near }))
    }
}
