//! The ideal-gas part of the Helmholtz energy, which also sets the zero of h and s.

use num_dual::DualNum;

use super::error::kelvin;
use crate::thermo::compound::IdealGasCp;
use crate::thermo::constants::{BAR, R, T_STANDARD};
use crate::thermo::model::{Jet, scaled};
use crate::thermo::{Context, WarningKind};

/// Cp/R of a particle that only moves.
pub const MONATOMIC: f64 = 2.5;
const STANDARD_ZERO: &str = "h = s = 0 for the ideal gas at 298.15 K and 1 bar";

/// A/RT = ln(ρ/ρr) + a + bτ + (c + dτ) ln τ + Σ n τᵗ + Σ n ln(1 + c e^(−tτ)), with τ = Tr/T.
#[derive(Clone, Debug, Default)]
pub struct IdealGas {
    pub t_reducing: f64,
    pub rho_reducing: f64,
    /// a, b, c and d.
    pub lead: [f64; 4],
    /// n and t.
    pub powers: Vec<[f64; 2]>,
    /// n, t and c.
    pub oscillators: Vec<[f64; 3]>,
    pub zero: &'static str,
    pub origin: CpOrigin,
}

/// Where the heat capacity is from, and so how far it can be trusted.
#[derive(Clone, Debug, Default)]
pub enum CpOrigin {
    /// It holds wherever the model does.
    #[default]
    Model,
    Table(IdealGasCp),
    /// A reference equation with this range of temperature.
    Borrowed(f64, f64),
    /// There is none, and that of a monatomic gas stands in.
    Missing,
}

/// A/RT, U/RT and Cv/R.
#[derive(Clone, Copy, Debug)]
pub struct IdealValues {
    pub a: f64,
    pub u: f64,
    pub cv: f64,
}

impl IdealGas {
    pub const SHARED_ZERO: &str =
        "the ideal gas at 298.15 K has the h and s of the reference equation";

    /// A gas of constant Cp/R.
    pub fn constant(cp: f64, origin: CpOrigin) -> Self {
        Self::standard(cp, &[], origin)
    }

    pub fn from_table(cp: &IdealGasCp) -> Self {
        Self::standard(cp.constant, &cp.modes, CpOrigin::Table(cp.clone()))
    }

    pub fn of_table(cp: Option<&IdealGasCp>) -> Self {
        cp.map_or_else(|| Self::constant(MONATOMIC, CpOrigin::Missing), Self::from_table)
    }

    /// The mixture of these gases with the mole fractions `x`, its entropy of mixing included.
    pub fn mixed(gases: &[Self], x: &[f64]) -> Self {
        let mut sum = Self { t_reducing: T_STANDARD, rho_reducing: 1.0, ..Self::default() };
        for (gas, &x) in gases.iter().zip(x) {
            // The gas's own τ is this multiple of the mixture's.
            let ratio = gas.t_reducing / T_STANDARD;
            let [a, b, c, d] = gas.lead;
            let own = [
                a + c * ratio.ln() + (x / gas.rho_reducing).ln(),
                ratio * (b + d * ratio.ln()),
                c,
                d * ratio,
            ];
            sum.lead.iter_mut().zip(own).for_each(|(sum, own)| *sum += x * own);
            sum.powers.extend(gas.powers.iter().map(|&[n, t]| [x * n * ratio.powf(t), t]));
            sum.oscillators.extend(gas.oscillators.iter().map(|&[n, t, c]| [x * n, t * ratio, c]));
            if matches!(gas.origin, CpOrigin::Missing) {
                sum.origin = CpOrigin::Missing;
            }
        }
        let is_shared = gases.iter().all(|gas| gas.zero == STANDARD_ZERO);
        let zero = if is_shared {
            "h = s = 0 for each ideal gas at 298.15 K and 1 bar"
        } else {
            "each component keeps its own"
        };
        Self { zero, ..sum }
    }

    fn standard(constant: f64, modes: &[(f64, f64)], origin: CpOrigin) -> Self {
        let gas = Self {
            t_reducing: T_STANDARD,
            rho_reducing: BAR / (R * T_STANDARD),
            lead: [0.0, 0.0, constant - 1.0, 0.0],
            powers: Vec::new(),
            oscillators: modes.iter().map(|&(theta, n)| [n, theta / T_STANDARD, -1.0]).collect(),
            zero: STANDARD_ZERO,
            origin,
        };
        gas.shifted_to(-1.0, -1.0)
    }

    /// Takes the zero of a reference equation, so that the models of a substance can be compared.
    pub fn with_zero_of(self, reference: &Self) -> Self {
        let IdealValues { a, u, .. } = reference.at(self.t_reducing, self.rho_reducing);
        Self { zero: Self::SHARED_ZERO, ..self.shifted_to(a, u) }
    }

    /// Sets A/RT and U/RT at the reducing state.
    fn shifted_to(mut self, a: f64, u: f64) -> Self {
        let now = self.at(self.t_reducing, self.rho_reducing);
        self.lead[0] += (a - now.a) - (u - now.u);
        self.lead[1] += u - now.u;
        self
    }

    pub fn at(&self, t: f64, rho: f64) -> IdealValues {
        let tau = scaled(self.t_reducing / t);
        let [a, b, c, d] = self.lead;
        let ln_tau = tau.ln();
        let powers = self.powers.iter().map(|&[n, t]| (ln_tau * t).exp() * n);
        let oscillators =
            self.oscillators.iter().map(|&[n, t, c]| ((tau * -t).exp() * c).ln_1p() * n);
        let sum = tau * b + (tau * d + c) * ln_tau + powers.chain(oscillators).sum::<Jet>() + a;
        IdealValues { a: sum.re + (rho / self.rho_reducing).ln(), u: sum.v1, cv: -sum.v2 }
    }

    pub fn warn_if_doubtful(&self, name: &str, t: f64, cx: &Context) {
        let is_constant = self.powers.is_empty() && self.oscillators.is_empty();
        match self.origin {
            CpOrigin::Table(ref cp) => cp.warn_if_doubtful(name, t, cx),
            CpOrigin::Borrowed(low, high) if !is_constant && !(low..=high).contains(&t) => {
                cx.warn(WarningKind::OutOfRange, &format!("ideal-gas Cp of {name}"), || {
                    let [t, low, high] = [t, low, high].map(kelvin);
                    format!(
                        "the ideal-gas Cp of {name} is extrapolated to {t} from {low} to {high}"
                    )
                });
            }
            CpOrigin::Missing => cx.warn(WarningKind::Assumed, name, || {
                format!(
                    "{name} has no ideal-gas Cp, so 5R/2 stands in: only differences at one \
                     temperature are right\n\
                     give one among the constants: fluid(#{{tc, pc, omega, cp}})"
                )
            }),
            CpOrigin::Model | CpOrigin::Borrowed(..) => {}
        }
    }
}
