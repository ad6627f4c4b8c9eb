//! Activity coefficients, as derivatives of an excess Gibbs energy.

use crate::thermo::model::{Excess, Jet, SquareMatrix};

pub struct ActivityIsotherm<'a> {
    excess: &'a Excess,
    coefficients: Vec<Jet>,
}

/// The composition x, moving towards the pure components in `targets`.
pub(super) fn towards(x: &[f64], targets: &[usize]) -> Vec<Jet> {
    let count = targets.len() as f64;
    let mut moving: Vec<Jet> = x.iter().map(|&x| Jet::new(x, -count * x, 0.0)).collect();
    for &target in targets {
        moving[target].v1 += 1.0;
    }
    moving
}

impl<'a> ActivityIsotherm<'a> {
    pub fn new(excess: &'a Excess, t: f64) -> Self {
        Self { excess, coefficients: excess.coefficients(Jet::from(t)) }
    }

    pub fn can_split(&self) -> bool {
        self.excess.can_split()
    }

    fn gibbs(&self, x: &[f64], targets: &[usize]) -> Jet {
        self.excess.gibbs(&self.coefficients, &towards(x, targets))
    }

    /// ln γᵢ is Gᴱ/RT plus its slope towards pure i. The slopes have a mean of zero, which
    /// gives that of the main component.
    pub fn ln_gamma(&self, x: &[f64], out: &mut [f64]) {
        out.fill(0.0);
        if matches!(self.excess, Excess::Ideal) {
            return;
        }
        let main = (0..x.len()).max_by(|&i, &j| x[i].total_cmp(&x[j])).unwrap_or(0);
        let mut energy = 0.0;
        let mut sum = 0.0;
        for i in (0..x.len()).filter(|&i| i != main) {
            let gibbs = self.gibbs(x, &[i]);
            energy = gibbs.re;
            sum += x[i] * gibbs.v1;
            out[i] = gibbs.re + gibbs.v1;
        }
        out[main] = energy - sum / x[main];
    }

    /// n ∂ln γᵢ/∂nⱼ: the curvature towards i and j together holds the mixed derivative.
    pub fn slopes(&self, x: &[f64], out: &mut SquareMatrix) {
        for i in 0..x.len() {
            out[(i, i)] = self.gibbs(x, &[i]).v2;
            for j in 0..i {
                let mixed = 0.5 * (self.gibbs(x, &[i, j]).v2 - out[(i, i)] - out[(j, j)]);
                out[(i, j)] = mixed;
                out[(j, i)] = mixed;
            }
        }
    }
}
