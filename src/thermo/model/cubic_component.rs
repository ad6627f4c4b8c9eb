//! One substance in a cubic equation of state: its a(T) and b.

use nalgebra::{Matrix3, Vector3};
use num_dual::DualNum;

use super::critical::{CriticalConstants, CriticalPoint};
use super::cubic_kind::CubicKind;
use super::jet::Jet;
use crate::thermo::compound::VaporPressure;
use crate::thermo::constants::R;

/// The covolume of a particle without size, in m³/mol. Zero itself would leave a/b undefined.
const POINT_COVOLUME: f64 = 1e-18;
/// A vapour pressure is matched at so many points, between these shares of Tc.
const MATCHED_POINTS: u32 = 12;
const MATCHED_SPAN: (f64, f64) = (0.4, 0.97);
/// Holds the two higher constants of a match near zero where a short curve leaves them open.
const RIDGE: f64 = 1e-9;

#[derive(Clone, Copy, Debug)]
pub struct CubicComponent {
    pub constants: CriticalConstants,
    /// b, in m³/mol.
    pub covolume: f64,
    pub kind: CubicKind,
    /// √(a(Tc)/R).
    root_attraction: f64,
    /// √(a/a(Tc)) = 1 + c₁s + c₂s² + c₃s³ with s = 1 − √(T/Tc), and above Tc the first term
    /// alone (Mathias and Copeman, Fluid Phase Equilib. 13, 91, 1983).
    slopes: [f64; 3],
}

impl CubicComponent {
    /// As in the textbooks.
    pub fn new(kind: CubicKind, constants: CriticalConstants) -> Self {
        let CriticalConstants { tc, pc, omega } = constants;
        let [omega_a, omega_b, _] = kind.critical_ratios();
        Self {
            constants,
            covolume: omega_b * R * tc / pc,
            kind,
            root_attraction: (omega_a * R / pc).sqrt() * tc,
            slopes: [kind.soave_slope(omega), 0.0, 0.0],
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
        Self { slopes: plain.fitted_slopes(curve).unwrap_or(plain.slopes), ..plain }
    }

    fn fitted_slopes(&self, curve: &VaporPressure) -> Option<[f64; 3]> {
        let tc = self.constants.tc;
        let highest = curve.range.1.min(MATCHED_SPAN.1 * tc);
        let lowest = curve.range.0.max(MATCHED_SPAN.0 * tc).min(0.9 * highest);
        let mut normal = Matrix3::from_diagonal(&Vector3::new(0.0, RIDGE, RIDGE));
        let mut right = Vector3::zeros();
        for point in 0..MATCHED_POINTS {
            let t = lowest + (highest - lowest) * f64::from(point) / f64::from(MATCHED_POINTS - 1);
            let pressure = self.covolume * curve.ln_p(t).exp() / (R * t);
            let attraction = self.kind.boiling_attraction(pressure)?;
            let root = (attraction * self.covolume * t).sqrt() / self.root_attraction;
            let s = 1.0 - (t / tc).sqrt();
            let powers = Vector3::new(s, s * s, s * s * s);
            normal += powers * powers.transpose();
            right += powers * (root - 1.0);
        }
        Some((normal.try_inverse()? * right).into())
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
        CriticalPoint { t: tc, p: pc, rho: pc / (zc * R * tc) }
    }

    /// √(a(T)/R).
    pub fn root_attraction(&self, t: Jet) -> Jet {
        let root_t = (t / self.constants.tc).sqrt();
        if self.kind == CubicKind::RedlichKwong {
            return root_t.sqrt().recip() * self.root_attraction;
        }
        let s = -root_t + 1.0;
        let [c1, c2, c3] = self.slopes;
        let slope = if s.re > 0.0 { (s * c3 + c2) * s + c1 } else { Jet::from(c1) };
        let root = slope * s + 1.0;
        root * self.root_attraction.copysign(root.re)
    }
}
