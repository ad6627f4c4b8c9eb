//! A function of τ and δ at one point, with its first and second derivatives.

use std::ops::AddAssign;

use super::jet::{Jet, scaled};

/// Each derivative is multiplied by its variables: `d1` is δ ∂a/∂δ, and `t2` is τ² ∂²a/∂τ².
#[derive(Clone, Copy, Debug, Default)]
pub struct Surface {
    pub a: f64,
    pub d1: f64,
    pub d2: f64,
    pub t1: f64,
    pub t2: f64,
    pub mixed: f64,
}

impl Surface {
    pub fn of(f: impl Fn(Jet, Jet) -> Jet, tau: f64, delta: f64) -> Self {
        let by_delta = f(Jet::from(tau), scaled(delta));
        let by_tau = f(scaled(tau), Jet::from(delta));
        // Scaling both at once gives the sum of the second derivatives, and so the mixed one.
        let by_both = f(scaled(tau), scaled(delta));
        Self {
            a: by_delta.re,
            d1: by_delta.v1,
            d2: by_delta.v2,
            t1: by_tau.v1,
            t2: by_tau.v2,
            mixed: 0.5 * (by_both.v2 - by_tau.v2 - by_delta.v2),
        }
    }

    /// The chain rule, for the τ and δ at which the surface was taken.
    pub fn along(&self, tau: Jet, delta: Jet) -> Jet {
        let relative = |x: Jet| if x.re == 0.0 { [0.0; 2] } else { [x.v1 / x.re, x.v2 / x.re] };
        let [dt, ddt] = relative(tau);
        let [dd, ddd] = relative(delta);
        let curvature = self.d2 * dd * dd + 2.0 * self.mixed * dd * dt + self.t2 * dt * dt;
        Jet::new(self.a, self.d1 * dd + self.t1 * dt, curvature + self.d1 * ddd + self.t1 * ddt)
    }
}

impl AddAssign for Surface {
    fn add_assign(&mut self, other: Self) {
        self.a += other.a;
        self.d1 += other.d1;
        self.d2 += other.d2;
        self.t1 += other.t1;
        self.t2 += other.t2;
        self.mixed += other.mixed;
    }
}
