//! NASA's nine-coefficient form (NASA TP-2002-211556):
//!
//! Cp/R = a₁/T² + a₂/T + a₃ + a₄T + a₅T² + a₆T³ + a₇T⁴, with b₁ and b₂ the constants of
//! integration of H/R and S/R. The seven-coefficient, Shomate and Maier–Kelley forms are
//! special cases of it.

use super::{Model, Properties};
use crate::thermo::Context;
use crate::thermo::constants::R;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub t_min: f64,
    pub t_max: f64,
    /// a₁ … a₇, b₁, b₂.
    pub coefficients: [f64; 9],
}

impl Interval {
    /// From the seven coefficients of a CHEMKIN record.
    pub fn nasa7(t_min: f64, t_max: f64, [a1, a2, a3, a4, a5, b1, b2]: [f64; 7]) -> Self {
        Self { t_min, t_max, coefficients: [0.0, 0.0, a1, a2, a3, a4, a5, b1, b2] }
    }

    /// From A to G of the NIST Chemistry WebBook, where t = T / 1000 K,
    /// Cp = A + Bt + Ct² + Dt³ + E/t² is in J/(mol·K) and H is in kJ/mol.
    pub fn shomate(t_min: f64, t_max: f64, [a, b, c, d, e, f, g]: [f64; 7]) -> Self {
        let (h, s) = (f * 1e3, g - a * 1e3_f64.ln());
        let in_si = [e * 1e6, 0.0, a, b / 1e3, c / 1e6, d / 1e9, 0.0, h, s];
        Self { t_min, t_max, coefficients: in_si.map(|value| value / R) }
    }

    /// Cp = a + bT + c/T² + dT², with enthalpy `h` and entropy `s` at `t_ref`, all in SI.
    /// With `a` alone, the heat capacity is constant.
    pub fn maier_kelley(t_ref: f64, h: f64, s: f64, [a, b, c, d]: [f64; 4]) -> Self {
        let coefficients = [c, 0.0, a, b, d, 0.0, 0.0, 0.0, 0.0].map(|value| value / R);
        let mut interval = Self { t_min: 0.0, t_max: f64::INFINITY, coefficients };
        let without_constants = interval.properties(t_ref);
        interval.coefficients[7] = (h - without_constants.h) / R;
        interval.coefficients[8] = (s - without_constants.s) / R;
        interval
    }

    pub fn properties(&self, t: f64) -> Properties {
        let [a1, a2, a3, a4, a5, a6, a7, b1, b2] = self.coefficients;
        let ln_t = t.ln();
        let cp = (a1 / t + a2) / t + a3 + t * (a4 + t * (a5 + t * (a6 + t * a7)));
        let h_powers = t * (a3 + t * (a4 / 2.0 + t * (a5 / 3.0 + t * (a6 / 4.0 + t * a7 / 5.0))));
        let s_powers = t * (a4 + t * (a5 / 2.0 + t * (a6 / 3.0 + t * a7 / 4.0)));
        Properties {
            cp: R * cp,
            h: R * (-a1 / t + a2 * ln_t + h_powers + b1),
            s: R * (-(a1 / (2.0 * t) + a2) / t + a3 * ln_t + s_powers + b2),
        }
    }
}

/// Adjacent intervals in rising order. On a shared limit the colder one holds.
#[derive(Clone, Debug)]
pub struct Polynomial(pub Vec<Interval>);

impl Model for Polynomial {
    fn properties(&self, t: f64, _: &Context) -> Properties {
        let interval = self.0.iter().find(|interval| t <= interval.t_max).or(self.0.last());
        let undefined = Properties { cp: f64::NAN, h: f64::NAN, s: f64::NAN };
        interval.map_or(undefined, |interval| interval.properties(t))
    }
}
