//! The family of cubic equations of state, P = RT/(v − b) − a(T)/((v + δ₁b)(v + δ₂b)), in reduced
//! variables: the attraction a/bRT, the packing bρ and the pressure bP/RT.

use std::f64::consts::SQRT_2;

use num_dual::DualNum;

use crate::numeric::{NumericError, root_between};

const STRONGEST_ATTRACTION: f64 = 200.0;
const MAX_ROOT_STEPS: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CubicKind {
    VanDerWaals,
    RedlichKwong,
    SoaveRedlichKwong,
    PengRobinson,
}

impl CubicKind {
    pub fn uses_omega(self) -> bool {
        matches!(self, Self::SoaveRedlichKwong | Self::PengRobinson)
    }

    /// Ωa, Ωb and Zc, to the digits that put the equation's critical point at Tc and Pc.
    pub(super) fn critical_ratios(self) -> [f64; 3] {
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

    /// The attraction a/bRT and the packing bρ at the critical point.
    pub fn critical_shape(self) -> (f64, f64) {
        let [omega_a, omega_b, zc] = self.critical_ratios();
        (omega_a / omega_b, omega_b / zc)
    }

    /// δ₁ + δ₂ and δ₁δ₂.
    pub fn denominator(self) -> (f64, f64) {
        match self {
            Self::VanDerWaals => (0.0, 0.0),
            Self::RedlichKwong | Self::SoaveRedlichKwong => (1.0, 0.0),
            Self::PengRobinson => (2.0, -1.0),
        }
    }

    /// ln[(1 + δ₁η)/(1 + δ₂η)]/(δ₁ − δ₂), which the attraction multiplies in A_res/RT.
    pub fn cohesion<D: DualNum<f64> + Copy>(self, packing: D) -> D {
        match self {
            Self::VanDerWaals => packing,
            Self::RedlichKwong | Self::SoaveRedlichKwong => packing.ln_1p(),
            Self::PengRobinson => {
                let gap = packing * (2.0 * SQRT_2) / (packing * (1.0 - SQRT_2) + 1.0);
                gap.ln_1p() / (2.0 * SQRT_2)
            }
        }
    }

    /// After Soave (1972), and Peng and Robinson (1976).
    pub(super) fn soave_slope(self, omega: f64) -> f64 {
        match self {
            Self::VanDerWaals | Self::RedlichKwong => 0.0,
            Self::SoaveRedlichKwong => 0.480 + omega * (1.574 - 0.176 * omega),
            Self::PengRobinson => 0.37464 + omega * (1.54226 - 0.26992 * omega),
        }
    }

    /// The greatest or else the least packing η = bρ at which a fluid of the attraction a/bRT has
    /// the pressure bP/RT.
    ///
    /// In η, unlike in Z, a liquid at a very low pressure keeps its digits.
    pub fn packing(self, attraction: f64, pressure: f64, is_dense: bool) -> f64 {
        let (u, w) = self.denominator();
        let c3 = w + attraction + pressure * w;
        let c2 = u - attraction - pressure * (w - u);
        let c1 = 1.0 - pressure * (u - 1.0);
        let value = |eta: f64| ((c3 * eta + c2) * eta + c1) * eta - pressure;
        let (mut low, mut high) = (0.0, 1.0);
        let discriminant = c2 * c2 - 3.0 * c3 * c1;
        if c3 > 0.0 && c2 < 0.0 && c1 > 0.0 && discriminant > 0.0 {
            let trough = (discriminant.sqrt() - c2) / (3.0 * c3);
            let crest = c1 / (3.0 * c3 * trough);
            let has_liquid = trough < 1.0 && value(trough) < 0.0;
            if has_liquid && (is_dense || value(crest) < 0.0) {
                low = trough;
            } else {
                high = crest.min(1.0);
            }
        }
        let mut eta = if low > 0.0 { 0.5 * (1.0 + low) } else { pressure.min(0.5 * high) };
        for _ in 0..MAX_ROOT_STEPS {
            let excess = value(eta);
            if excess < 0.0 {
                low = eta;
            } else {
                high = eta;
            }
            let slope = (3.0 * c3 * eta + 2.0 * c2) * eta + c1;
            // Halley's step, whose error is the cube of its length.
            let step = excess * slope / (excess * (3.0 * c3 * eta + c2) - slope * slope);
            if step.abs() <= 1e-7 * eta.min(1.0 - eta) && excess.abs() <= 1e-6 * eta * slope {
                return eta + step;
            }
            eta =
                if low < eta + step && eta + step < high { eta + step } else { 0.5 * (low + high) };
        }
        eta
    }

    /// G_res/RT at that packing, attraction and pressure.
    pub fn residual_gibbs(self, packing: f64, attraction: f64, pressure: f64) -> f64 {
        let z = pressure / packing;
        z - 1.0 - (z * (1.0 - packing)).ln() - attraction * self.cohesion(packing)
    }

    /// The attraction at which a pure fluid boils at the pressure bP/RT.
    pub(super) fn boiling_attraction(self, pressure: f64) -> Option<f64> {
        let (weakest, critical_packing) = self.critical_shape();
        let vapor_surplus = |attraction| {
            let vapor = self.packing(attraction, pressure, false);
            let liquid = self.packing(attraction, pressure, true);
            let energy = |packing| self.residual_gibbs(packing, attraction, pressure);
            let has_both = vapor < critical_packing && critical_packing < liquid;
            let one_sided = (liquid - critical_packing).signum();
            Ok::<_, NumericError>(if has_both { energy(vapor) - energy(liquid) } else { one_sided })
        };
        root_between(vapor_surplus, weakest, STRONGEST_ATTRACTION).ok()
    }
}
