//! The exact vibrational levels of an anharmonic well, E(v) = De − λ p(v)².
//!
//! The published p = δ₁/(v + δ₂) − (v + δ₂)/2 is a difference of terms that diverge as q → 0.
//! With n = v + ½, N² = De/λ and A = √(s²/4 + N²(1 + s)²), v + δ₂ is (sn − A)/s, and
//! p = (C − 2An + sn²)/(2(A − sn)), where C = s/4 + 2N²(1 + s). That is regular at s = 0.

#[derive(Clone, Copy, Debug)]
pub(super) struct Ladder {
    de: f64,
    /// λ = ħ²α²/2μ.
    pub lambda: f64,
    skew: f64,
    a: f64,
    c: f64,
}

impl Ladder {
    pub fn new(de: f64, kinetic: f64, alpha: f64, skew: f64) -> Self {
        let lambda = kinetic * alpha * alpha;
        let depth = de / lambda;
        let a = (skew * skew / 4.0 + depth * (1.0 + skew).powi(2)).sqrt();
        Self { de, lambda, skew, a, c: skew / 4.0 + 2.0 * depth * (1.0 + skew) }
    }

    pub fn energy(&self, v: f64) -> f64 {
        self.de - self.lambda * self.p(v).powi(2)
    }

    /// The number of bound levels, which are those with a positive p.
    pub fn count(&self) -> f64 {
        let root = (self.de / self.lambda * (1.0 - self.skew * self.skew)).sqrt();
        (self.c / (self.a + root) + 0.5).floor()
    }

    pub fn p(&self, v: f64) -> f64 {
        let n = v + 0.5;
        (self.c - n * (2.0 * self.a - self.skew * n)) / (2.0 * (self.a - self.skew * n))
    }

    /// m = δ₁/(v + δ₂) + (v + δ₂)/2, which is infinite for the Morse well.
    pub fn m(&self, v: f64) -> f64 {
        self.p(v) + v + 0.5 - self.a / self.skew
    }
}
