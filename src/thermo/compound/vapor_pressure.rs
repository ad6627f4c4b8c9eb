//! The vapour pressure of a pure liquid.

/// The step, relative to T, for the slope with which a curve leaves its range.
const SLOPE_STEP: f64 = 1e-4;

/// ln(P/Pa) as a function of T in kelvin.
#[derive(Clone, Debug, PartialEq)]
pub enum Equation {
    /// ln Pc + (Tc/T) Σ aᵢ τ^kᵢ, with τ = 1 − T/Tc and k = 1, 1.5, 2.5, 3, 5, 6.
    Wagner { tc: f64, pc: f64, a: [f64; 6] },
    /// c₀ + c₁/T + c₂ ln T + c₃ T^c₄.
    Riedel([f64; 5]),
    /// a − b/(T + c).
    Antoine { a: f64, b: f64, c: f64 },
}

impl Equation {
    fn ln_p(&self, t: f64) -> f64 {
        match *self {
            Self::Wagner { tc, pc, a } => {
                let tau = (1.0 - t / tc).max(0.0);
                let (root, square) = (tau.sqrt(), tau * tau);
                let tail = square * (a[3] + square * (a[4] + a[5] * tau));
                pc.ln() + tc / t * tau * (a[0] + root * (a[1] + a[2] * tau) + tail)
            }
            Self::Riedel(c) => c[0] + c[1] / t + c[2] * t.ln() + c[3] * t.powf(c[4]),
            Self::Antoine { a, b, c } => a - b / (t + c),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct VaporPressure {
    pub equation: Equation,
    pub range: (f64, f64),
    pub source: &'static str,
}

impl VaporPressure {
    /// ln(P/Pa). Beyond the range it goes on as a straight line in 1/T (Clausius–Clapeyron), so
    /// it rises at every T, whatever the equation would do there.
    pub fn ln_p(&self, t: f64) -> f64 {
        let (lo, hi) = self.range;
        let (edge, inside) = match t {
            t if t < lo => (lo, lo * (1.0 + SLOPE_STEP)),
            t if t > hi => (hi, hi * (1.0 - SLOPE_STEP)),
            _ => return self.equation.ln_p(t),
        };
        let at_edge = self.equation.ln_p(edge);
        let slope = (self.equation.ln_p(inside) - at_edge) / (1.0 / inside - 1.0 / edge);
        at_edge + slope * (1.0 / t - 1.0 / edge)
    }
}
