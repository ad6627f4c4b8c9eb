//! The cubic equations of state, P = RT/(v − b) − a(T)/((v + δ₁b)(v + δ₂b)).

use std::f64::consts::SQRT_2;

use num_dual::DualNum;

use super::critical::CriticalPoint;
use super::error::{bar, kelvin};
use super::model::Dual;
use crate::numeric::brief;
use crate::thermo::constants::R;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CubicKind {
    VanDerWaals,
    RedlichKwong,
    SoaveRedlichKwong,
    PengRobinson,
}

#[derive(Clone, Copy, Debug)]
pub struct CriticalConstants {
    pub tc: f64,
    pub pc: f64,
    /// The acentric factor.
    pub omega: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Cubic {
    kind: CubicKind,
    constants: CriticalConstants,
}

impl CubicKind {
    pub fn uses_omega(self) -> bool {
        matches!(self, Self::SoaveRedlichKwong | Self::PengRobinson)
    }

    /// Ωa, Ωb and Zc, to the digits that put the equation's critical point at Tc and Pc.
    fn critical_ratios(self) -> [f64; 3] {
        match self {
            Self::VanDerWaals => [27.0 / 64.0, 0.125, 0.375],
            Self::RedlichKwong | Self::SoaveRedlichKwong => {
                [0.427_480_233_540_341_4, 0.086_640_349_964_957_72, 1.0 / 3.0]
            }
            Self::PengRobinson => {
                [0.457_235_528_921_382_2, 0.077_796_073_903_888_46, 0.307_401_308_698_703_8]
            }
        }
    }
}

impl Cubic {
    pub fn new(kind: CubicKind, constants: CriticalConstants) -> Self {
        Self { kind, constants }
    }

    /// The constants, in words.
    pub fn source(&self) -> String {
        let CriticalConstants { tc, pc, omega } = self.constants;
        let omega = self.kind.uses_omega().then(|| format!(", ω = {}", brief(omega)));
        format!("Tc = {}, Pc = {}{}", kelvin(tc), bar(pc), omega.unwrap_or_default())
    }

    /// Soave's a(T) rises again when hot, and from here on the fluid would condense once more.
    pub fn highest_temperature(&self) -> f64 {
        let slope = self.soave_slope();
        let ratio = if slope > 1.0 { (slope + 1.0) / (slope - 1.0) } else { f64::INFINITY };
        self.constants.tc * ratio * ratio
    }

    pub fn critical_point(&self) -> CriticalPoint {
        let CriticalConstants { tc, pc, .. } = self.constants;
        let [.., zc] = self.kind.critical_ratios();
        CriticalPoint { t: tc, p: pc, rho: pc / (zc * R * tc) }
    }

    /// b, in m³/mol.
    pub fn covolume(&self) -> f64 {
        let [_, omega_b, _] = self.kind.critical_ratios();
        omega_b * R * self.constants.tc / self.constants.pc
    }

    /// A_res/RT = −ln(1 − bρ) − (a/bRT) ln[(1 + δ₁bρ)/(1 + δ₂bρ)]/(δ₁ − δ₂).
    pub fn helmholtz(&self, t: Dual, rho: Dual) -> Dual {
        let [omega_a, omega_b, _] = self.kind.critical_ratios();
        let (reduced_t, filled) = (t / self.constants.tc, rho * self.covolume());
        let attraction = match self.kind {
            CubicKind::VanDerWaals => filled,
            CubicKind::RedlichKwong | CubicKind::SoaveRedlichKwong => filled.ln_1p(),
            CubicKind::PengRobinson => {
                ((filled * (1.0 + SQRT_2)).ln_1p() - (filled * (1.0 - SQRT_2)).ln_1p())
                    / (2.0 * SQRT_2)
            }
        };
        -(-filled).ln_1p() - attraction * self.alpha(reduced_t) / reduced_t * (omega_a / omega_b)
    }

    /// a(T)/a(Tc).
    fn alpha(&self, reduced_t: Dual) -> Dual {
        if self.kind == CubicKind::RedlichKwong {
            return reduced_t.sqrt().recip();
        }
        let root = (reduced_t.sqrt() - 1.0) * -self.soave_slope() + 1.0;
        root * root
    }

    /// After Soave (1972), and Peng and Robinson (1976).
    fn soave_slope(&self) -> f64 {
        let omega = self.constants.omega;
        match self.kind {
            CubicKind::VanDerWaals | CubicKind::RedlichKwong => 0.0,
            CubicKind::SoaveRedlichKwong => 0.480 + omega * (1.574 - 0.176 * omega),
            CubicKind::PengRobinson => 0.37464 + omega * (1.54226 - 0.26992 * omega),
        }
    }
}
