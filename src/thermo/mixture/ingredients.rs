//! What each model needs to know of a component.

use super::component::Component;
use super::error::{MixtureError, Result};
use crate::thermo::constants::R;
use crate::thermo::fluid::{IdealGas, Reference};
use crate::thermo::model::{CriticalConstants, GroupCounts, GroupMethod};

/// COOH and HCOOH.
const ACIDS: [u16; 2] = [42, 43];
/// Groups with a hydrogen on oxygen or nitrogen: alcohols, water, phenols, amines, acids, glycol,
/// amides and glycol ethers.
const HYDROGEN_DONORS: [u16; 19] =
    [14, 15, 16, 17, 28, 29, 30, 31, 32, 33, 36, 42, 43, 62, 94, 95, 96, 100, 101];
/// Heavy water, hydrogen fluoride, hydrogen peroxide and hydrazine, which have no groups.
const OTHER_DONORS: [&str; 4] = ["7789-20-0", "7664-39-3", "7722-84-1", "302-01-2"];
/// PSRK numbers its subgroups as original UNIFAC does, up to this one.
const LAST_SHARED_GROUP: u16 = 108;

impl Component {
    /// Empty for the user's own compound.
    pub(super) fn cas(&self) -> &'static str {
        self.built_in.as_ref().map_or("", |compound| compound.cas)
    }

    /// Infinite if it is not known.
    pub(super) fn tc(&self) -> f64 {
        self.critical.map_or(f64::INFINITY, |(tc, _)| tc)
    }

    /// Whether it is a built-in compound, with none of the user's own figures.
    pub(super) fn is_unchanged(&self) -> bool {
        self.built_in.as_ref().is_some_and(|compound| {
            self.critical == Some((compound.tc, compound.pc))
                && self.omega == Some(compound.omega)
                && self.vapor_pressure == compound.vapor_pressure
                && self.groups == compound.groups
        })
    }

    pub(super) fn has_group(&self, numbers: &[u16]) -> bool {
        self.groups.iter().any(|(number, _)| numbers.contains(number))
    }

    pub(super) fn bonds_hydrogen(&self) -> bool {
        self.has_group(&HYDROGEN_DONORS) || OTHER_DONORS.contains(&self.cas())
    }

    pub(super) fn associates_as_vapor(&self) -> bool {
        self.has_group(&ACIDS) || self.built_in.as_ref().is_some_and(|c| c.associates_as_vapor())
    }

    /// The user's own groups are those of original UNIFAC, which do not settle Dortmund's.
    pub(super) fn groups_by(&self, method: GroupMethod) -> GroupCounts {
        let is_shared = self.groups.iter().all(|(number, _)| *number <= LAST_SHARED_GROUP);
        match (self.built_in.as_ref().filter(|compound| compound.groups == self.groups), method) {
            (Some(compound), _) => method.counts_of(compound),
            (None, GroupMethod::Unifac) => self.groups.clone(),
            (None, GroupMethod::Psrk) if is_shared => self.groups.clone(),
            (None, _) => Vec::new(),
        }
    }

    /// Tc and Pc.
    pub(super) fn critical_point(&self) -> Result<(f64, f64)> {
        self.critical.ok_or_else(|| self.lacks("critical point", "tc: 500 K, pc: 40 bar"))
    }

    /// Without an acentric factor, that of the vapour pressure is taken.
    pub(super) fn constants(&self) -> Result<CriticalConstants> {
        let (tc, pc) = self.critical_point()?;
        let curve = self.vapor_pressure.as_ref();
        let by_definition = curve.map(|curve| (pc.ln() - curve.ln_p(0.7 * tc)) / 10_f64.ln() - 1.0);
        let omega = self.omega.or(by_definition).filter(|omega| (-0.5..=2.0).contains(omega));
        let omega =
            omega.ok_or_else(|| self.lacks("acentric factor from -0.5 to 2", "omega: 0.2"))?;
        Ok(CriticalConstants { tc, pc, omega })
    }

    pub(super) fn reference(&self) -> Result<Reference> {
        let found = self.built_in.as_ref().and_then(|compound| Reference::of(compound.substance));
        found.ok_or_else(|| MixtureError::NoReference(self.name.clone()))
    }

    pub(super) fn ideal_gas(&self) -> IdealGas {
        IdealGas::of_table(self.built_in.as_ref().and_then(|compound| compound.cp.as_ref()))
    }

    /// By Abbott's correlation, in m³/mol; zero without critical constants.
    pub(super) fn second_virial(&self, t: f64) -> f64 {
        let Ok(CriticalConstants { tc, pc, omega }) = self.constants() else { return 0.0 };
        let cold = tc / t;
        R * tc / pc * (0.083 - 0.422 * cold.powf(1.6) + omega * (0.139 - 0.172 * cold.powf(4.2)))
    }

    /// In m³/mol, by Rackett's equation through the measured volume, if there is one.
    pub(super) fn liquid_volume(&self, t: f64) -> Result<f64> {
        let CriticalConstants { tc, pc, omega } = self.constants()?;
        let z = 0.29056 - 0.08775 * omega;
        let rackett = |t: f64| z.powf((1.0 - t / tc).max(0.01).powf(2.0 / 7.0));
        Ok(match self.built_in.as_ref().and_then(|compound| compound.liquid_volume()) {
            Some(measured) => measured.v * rackett(t) / rackett(measured.t),
            None => R * tc / pc * z * rackett(t),
        })
    }
}
