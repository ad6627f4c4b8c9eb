//! One substance in a cubic equation of state: its a(T) and b.

use std::ops::RangeInclusive;

use nalgebra::{Matrix3, Vector3};
use num_dual::DualNum;

use super::critical::{CriticalConstants, CriticalPoint};
use super::cubic_kind::CubicKind;
use super::jet::{Jet, scaled};
use crate::thermo::compound::{LiquidVolume, VaporPressure};
use crate::thermo::constants::{ATM, R};

/// The covolume of a particle without size, in m³/mol. Zero itself would leave a/b undefined.
const POINT_COVOLUME: f64 = 1e-18;
/// A vapour pressure is matched at so many points, between these shares of Tc.
const MATCHED_POINTS: u32 = 12;
const MATCHED_SPAN: (f64, f64) = (0.4, 0.97);
/// Points near 1 atm are the best measured and the most asked for.
const BOILING_WEIGHT: f64 = 20.0;
/// Each holds the two higher constants of a match nearer to zero. The first is taken that keeps
/// a″(T), and so the liquid's heat capacity, within these multiples of the textbook's.
const RIDGES: [f64; 10] = [1e-9, 1e-7, 1e-6, 3e-6, 1e-5, 3e-5, 1e-4, 3e-4, 1e-3, 1.0];
const CURVATURES: RangeInclusive<f64> = 0.1..=3.0;

#[derive(Clone, Copy, Debug)]
pub struct CubicComponent {
    pub constants: CriticalConstants,
    /// b, in m³/mol.
    pub covolume: f64,
    /// c, in m³/mol: the real volume is the cubic's less this (Péneloux, Rauzy and Fréze, Fluid
    /// Phase Equilib. 8, 7, 1982). It moves no equilibrium.
    pub shift: f64,
    pub kind: CubicKind,
    /// √(a(Tc)/R).
    root_attraction: f64,
    /// √(a/a(Tc)) = 1 + c₁s + c₂s² + c₃s³ with s = 1 − √(T/Tc), and above Tc the first term
    /// alone (Mathias and Copeman, Fluid Phase Equilib. 13, 91, 1983).
    slopes: [f64; 3],
    /// The s of the coldest matched point. Beyond it the cubic in s would run wild, and its
    /// tangent is followed.
    coldest: f64,
}

impl CubicComponent {
    /// As in the textbooks.
    pub fn new(kind: CubicKind, constants: CriticalConstants) -> Self {
        let CriticalConstants { tc, pc, omega } = constants;
        let [omega_a, omega_b, _] = kind.critical_ratios();
        Self {
            constants,
            covolume: omega_b * R * tc / pc,
            shift: 0.0,
            kind,
            root_attraction: (omega_a * R / pc).sqrt() * tc,
            slopes: [kind.soave_slope(omega), 0.0, 0.0],
            coldest: 1.0,
        }
    }

    /// A particle without size or attraction, which stands for a species without constants.
    pub fn point(kind: CubicKind) -> Self {
        let constants = CriticalConstants { tc: 1.0, pc: 1e5, omega: 0.0 };
        Self { covolume: POINT_COVOLUME, root_attraction: 0.0, ..Self::new(kind, constants) }
    }

    /// With a(T) fitted to the vapour pressure; as in the textbooks if that cannot be done.
    pub fn matched(kind: CubicKind, constants: CriticalConstants, curve: &VaporPressure) -> Self {
        let plain = Self::new(kind, constants);
        let highest = curve.range.1.min(MATCHED_SPAN.1 * constants.tc);
        let lowest = curve.range.0.max(MATCHED_SPAN.0 * constants.tc).min(0.9 * highest);
        let step = (highest - lowest) / f64::from(MATCHED_POINTS - 1);
        let ts: Vec<f64> = (0..MATCHED_POINTS).map(|i| lowest + step * f64::from(i)).collect();
        let Some((normal, right)) = plain.normal_equations(curve, &ts) else { return plain };
        let coldest = 1.0 - (lowest / constants.tc).sqrt();
        let fitted = |ridge: f64| {
            let held = normal + Matrix3::from_diagonal(&Vector3::new(0.0, ridge, ridge));
            Some(Self { slopes: (held.try_inverse()? * right).into(), coldest, ..plain })
        };
        let is_sound = |fit: &Self| {
            ts.iter().all(|t| CURVATURES.contains(&(fit.curvature(*t) / plain.curvature(*t))))
        };
        RIDGES.into_iter().filter_map(fitted).find(is_sound).unwrap_or(plain)
    }

    /// With the shift that gives the liquid this volume.
    pub fn shifted_to(self, LiquidVolume { t, v, .. }: LiquidVolume) -> Self {
        let CriticalConstants { tc, pc, omega } = self.constants;
        // A liquid hardly feels its pressure, so Edmister's vapour pressure will do.
        let p = pc * 10_f64.powf(7.0 / 3.0 * (1.0 + omega) * (1.0 - tc / t));
        let attraction = self.root_attraction(t.into()).re.powi(2) / (self.covolume * t);
        let packing = self.kind.packing(attraction, self.covolume * p / (R * t), true);
        Self { shift: self.covolume / packing - v, ..self }
    }

    fn curvature(&self, t: f64) -> f64 {
        self.root_attraction(scaled(t)).powi(2).v2
    }

    fn normal_equations(
        &self,
        curve: &VaporPressure,
        ts: &[f64],
    ) -> Option<(Matrix3<f64>, Vector3<f64>)> {
        let tc = self.constants.tc;
        let mut normal = Matrix3::zeros();
        let mut right = Vector3::zeros();
        for &t in ts {
            let pressure = self.covolume * curve.ln_p(t).exp() / (R * t);
            let attraction = self.kind.boiling_attraction(pressure)?;
            let root = (attraction * self.covolume * t).sqrt() / self.root_attraction;
            let s = 1.0 - (t / tc).sqrt();
            let powers = Vector3::new(s, s * s, s * s * s);
            let weight = 1.0 + BOILING_WEIGHT * (-(curve.ln_p(t) - ATM.ln()).powi(2)).exp();
            normal += powers * powers.transpose() * weight;
            right += powers * (root - 1.0) * weight;
        }
        Some((normal, right))
    }

    /// Soave's a(T) rises again when hot, and from here on the fluid would condense once more.
    pub fn highest_temperature(&self) -> f64 {
        let slope = self.slopes[0];
        let ratio = if slope > 1.0 { (slope + 1.0) / (slope - 1.0) } else { f64::INFINITY };
        self.constants.tc * ratio * ratio
    }

    pub fn critical_point(&self) -> CriticalPoint {
        let CriticalConstants { tc, pc, .. } = self.constants;
        let [.., zc] = self.kind.critical_ratios();
        CriticalPoint { t: tc, p: pc, rho: (zc * R * tc / pc - self.shift).recip() }
    }

    /// √(a(T)/R).
    pub fn root_attraction(&self, t: Jet) -> Jet {
        let root_t = (t / self.constants.tc).sqrt();
        if self.kind == CubicKind::RedlichKwong {
            return root_t.sqrt().recip() * self.root_attraction;
        }
        let s = -root_t + 1.0;
        let [c1, c2, c3] = self.slopes;
        let root = match s.re.clamp(0.0, self.coldest) {
            inside if inside == s.re => ((s * c3 + c2) * s + c1) * s + 1.0,
            edge => {
                let at_edge = ((edge * c3 + c2) * edge + c1) * edge + 1.0;
                (s - edge) * ((3.0 * c3 * edge + 2.0 * c2) * edge + c1) + at_edge
            }
        };
        root * self.root_attraction.copysign(root.re)
    }
}
