//! Fugacity coefficients of a cubic equation. Flashes spend their time here, so the derivatives
//! of its Helmholtz energy are written out (after Michelsen and Mollerup, Thermodynamic Models,
//! 2007); a test holds them to those of the dual numbers.
//!
//! α is the attraction a/bRT, αᵢ = ∂(nα)/∂nᵢ, η is the packing bρ, and βᵢ = bᵢ/b.

use super::activity::ActivityIsotherm;
use super::root::{Branch, Root, dot};
use crate::thermo::constants::R;
use crate::thermo::model::{Cubic, CubicKind, Jet, MixingRule, PSRK_SLOPE, SquareMatrix, scaled};

pub struct CubicIsotherm<'a> {
    kind: CubicKind,
    rt: f64,
    covolumes: Vec<f64>,
    /// Each cᵢ/RT. They move no equilibrium, so `at_denseness` leaves them out.
    shifts: Vec<f64>,
    rule: Rule<'a>,
}

enum Rule<'a> {
    /// aᵢⱼ/RT.
    Quadratic(SquareMatrix),
    /// Each pure component's α, and the liquid.
    Psrk(Vec<f64>, ActivityIsotherm<'a>),
}

impl<'a> CubicIsotherm<'a> {
    pub fn new(cubic: &'a Cubic, t: f64) -> Self {
        let components = cubic.components.iter();
        let covolumes: Vec<f64> = components.clone().map(|c| c.covolume).collect();
        let roots: Vec<f64> =
            components.map(|c| c.root_attraction(Jet::from(t)).re / t.sqrt()).collect();
        let rule = match &cubic.rule {
            MixingRule::Quadratic(kij) => {
                let pair = |i: usize, j: usize| roots[i] * roots[j] * (1.0 - kij[(i, j)]);
                Rule::Quadratic(SquareMatrix::from_fn(roots.len(), pair))
            }
            MixingRule::Psrk(excess) => {
                let pure = roots.iter().zip(&covolumes).map(|(root, b)| root * root / b);
                Rule::Psrk(pure.collect(), ActivityIsotherm::new(excess, t))
            }
        };
        let shifts = cubic.components.iter().map(|c| c.shift / (R * t)).collect();
        Self { kind: cubic.kind, rt: R * t, covolumes, shifts, rule }
    }

    /// Gives α, and writes each αᵢ.
    fn attraction(&self, x: &[f64], covolume: f64, partial: &mut [f64]) -> f64 {
        let per_covolume = covolume.recip();
        match &self.rule {
            Rule::Quadratic(pairs) => {
                for (i, partial) in partial.iter_mut().enumerate() {
                    *partial = dot(pairs.row(i), x) * per_covolume;
                }
                let mean = dot(partial, x);
                for (partial, own) in partial.iter_mut().zip(&self.covolumes) {
                    *partial = 2.0 * *partial - mean * own * per_covolume;
                }
                mean
            }
            Rule::Psrk(pure, liquid) => {
                liquid.ln_gamma(x, partial);
                for ((partial, own), pure) in partial.iter_mut().zip(&self.covolumes).zip(pure) {
                    let size = own * per_covolume;
                    *partial = pure + (*partial - size.ln() + size - 1.0) / PSRK_SLOPE;
                }
                dot(partial, x)
            }
        }
    }

    fn packing(&self, attraction: f64, pressure: f64, branch: Branch) -> f64 {
        let (critical_attraction, _) = self.kind.critical_shape();
        let first = self.kind.packing(attraction, pressure, branch == Branch::Liquid);
        if branch != Branch::Stable || attraction < critical_attraction {
            return first;
        }
        let dense = self.kind.packing(attraction, pressure, true);
        let energy = |packing| self.kind.residual_gibbs(packing, attraction, pressure);
        if dense > first && energy(dense) < energy(first) { dense } else { first }
    }

    /// ln φᵢ = βᵢ(Z − 1) − ln Z(1 − η) − αᵢ q(η), where q is the cohesion.
    pub fn ln_phi(&self, p: f64, x: &[f64], branch: Branch, out: &mut [f64]) -> Root {
        let covolume = dot(&self.covolumes, x);
        let attraction = self.attraction(x, covolume, out);
        let pressure = covolume * p / self.rt;
        let packing = self.packing(attraction, pressure, branch);
        let z = pressure / packing;
        let free_volume = (z * (1.0 - packing)).ln();
        let cohesion = self.kind.cohesion(packing);
        // Z − 1 is written out: among point particles, a tiny b would magnify its rounding.
        let (u, w) = self.kind.denominator();
        let pull = attraction / (1.0 + packing * (u + w * packing));
        let per_covolume = packing * ((1.0 - packing).recip() - pull) / covolume;
        for ((out, own), shift) in out.iter_mut().zip(&self.covolumes).zip(&self.shifts) {
            *out = own * per_covolume - free_volume - *out * cohesion - shift * p;
        }
        let z = z - dot(&self.shifts, x) * p;
        let (critical_attraction, critical_packing) = self.kind.critical_shape();
        let is_liquid = packing > critical_packing && attraction > critical_attraction;
        Root { z, denseness: packing / critical_packing, is_liquid, branch: Branch::Stable }
    }

    /// Writes each residual chemical potential over RT, and gives ρRT and Z.
    pub fn at_denseness(&self, x: &[f64], denseness: f64, out: &mut [f64]) -> (f64, f64) {
        let covolume = dot(&self.covolumes, x);
        let attraction = self.attraction(x, covolume, out);
        let packing = denseness * self.kind.critical_shape().1;
        let cohesion = self.kind.cohesion(scaled(packing));
        let z = (1.0 - packing).recip() - attraction * cohesion.v1;
        let free_volume = (-packing).ln_1p();
        for (out, own) in out.iter_mut().zip(&self.covolumes) {
            *out = own / covolume * (z - 1.0) - free_volume - *out * cohesion.re;
        }
        (packing / covolume * self.rt, z)
    }

    /// n ∂ln φᵢ/∂nⱼ at constant T and P.
    pub fn slopes(&self, x: &[f64], root: &Root, out: &mut SquareMatrix) {
        let count = x.len();
        let covolume = dot(&self.covolumes, x);
        let mut work = vec![0.0; 3 * count];
        let (partial, rest) = work.split_at_mut(count);
        let (size, push) = rest.split_at_mut(count);
        let attraction = self.attraction(x, covolume, partial);
        let packing = root.denseness * self.kind.critical_shape().1;
        let cohesion = self.kind.cohesion(scaled(packing));
        let crowding = packing / (1.0 - packing);
        let curvature = crowding * crowding - attraction * cohesion.v2;
        for i in 0..count {
            size[i] = self.covolumes[i] / covolume;
            // V/RT times the rise of P with nᵢ.
            push[i] = 1.0 + crowding - partial[i] * cohesion.v1
                + size[i] * (crowding - attraction * cohesion.v1 + curvature);
        }
        let softness = dot(push, x).recip();
        if let Rule::Psrk(_, liquid) = &self.rule {
            liquid.slopes(x, out);
        }
        for i in 0..count {
            for j in 0..=i {
                let cross = partial[i] * size[j] + partial[j] * size[i];
                let of_attraction = match &self.rule {
                    Rule::Quadratic(pairs) => 2.0 * pairs[(i, j)] / covolume - cross,
                    Rule::Psrk(..) => {
                        (out[(i, j)] - (size[i] - 1.0) * (size[j] - 1.0)) / PSRK_SLOPE
                    }
                };
                let at_fixed_volume = (size[i] + size[j]) * crowding
                    + size[i] * size[j] * curvature
                    - cross * cohesion.v1
                    - of_attraction * cohesion.re;
                out[(i, j)] = at_fixed_volume + 1.0 - push[i] * push[j] * softness;
                out[(j, i)] = out[(i, j)];
            }
        }
    }
}
