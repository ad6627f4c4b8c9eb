//! Pitzer's equations, as Harvie, Møller and Weare write them: Geochim. Cosmochim. Acta 48, 723
//! (1984). Single ions are on MacInnes's scale, as those of ion association are.

use super::parameters::{Interaction, Parameters, PitzerTerm};

const B: f64 = 1.2;
/// A stronger brine takes the coefficients of this ionic strength, mol/kg.
const STRONGEST: f64 = 30.0;

#[derive(Clone, Copy)]
pub struct Brine {
    pub t: f64,
    /// Aφ.
    pub slope: f64,
    pub ionic_strength: f64,
}

#[derive(Debug, Default)]
pub struct PitzerWorkspace {
    pub ln_gammas: Vec<f64>,
    t: f64,
    values: Vec<f64>,
    of_kcl: [f64; 3],
    molalities: Vec<f64>,
}

/// The sums that run over all parameters.
#[derive(Default)]
struct Sums {
    /// F, which each ion takes z² times.
    f: f64,
    /// Σ m m C, which each ion takes |z| times.
    c: f64,
    /// (φ − 1) Σm / 2.
    osmotic: f64,
}

impl PitzerWorkspace {
    /// Sets `ln_gammas`, and gives (φ − 1) Σm.
    pub fn evaluate(&mut self, parameters: &Parameters, state: Brine, molalities: &[f64]) -> f64 {
        if self.t != state.t {
            self.values = parameters.all.iter().map(|parameter| parameter.at(state.t)).collect();
            self.of_kcl = std::array::from_fn(|k| parameters.of_kcl[k].at(state.t));
            self.t = state.t;
        }
        let scale = (STRONGEST / state.ionic_strength).min(1.0);
        let state = Brine { ionic_strength: state.ionic_strength * scale, ..state };
        self.molalities.clear();
        self.molalities.extend(molalities.iter().map(|m| m * scale));
        self.ln_gammas.clear();
        self.molalities.resize(parameters.charges.len(), 0.0);
        self.ln_gammas.resize(parameters.charges.len(), 0.0);

        let root = state.ionic_strength.sqrt();
        let osmotic = -state.slope * state.ionic_strength * root / (1.0 + B * root);
        let mut sums = Sums { f: long_range(state), c: 0.0, osmotic };
        let charges = &parameters.charges;
        let all_charge: f64 = self.molalities.iter().zip(charges).map(|(m, z)| m * z.abs()).sum();
        for (place, parameter) in parameters.all.iter().enumerate() {
            self.add(parameter, self.values[place], charges, state, all_charge, &mut sums);
        }
        self.add_unequal_charges(parameters, state, &mut sums);
        for (ln_gamma, z) in self.ln_gammas.iter_mut().zip(charges) {
            *ln_gamma += z * z * sums.f + z.abs() * sums.c;
        }
        let shift = self.ln_gammas[parameters.chloride] - ln_gamma_of_kcl(self.of_kcl, state);
        self.ln_gammas.iter_mut().zip(charges).for_each(|(ln_gamma, z)| *ln_gamma += z * shift);
        2.0 * sums.osmotic / scale
    }

    fn add(
        &mut self,
        parameter: &PitzerTerm,
        value: f64,
        charges: &[f64],
        state: Brine,
        all_charge: f64,
        sums: &mut Sums,
    ) {
        let m = &self.molalities;
        let i = parameter.solutes[0];
        let j = parameter.solutes[1];
        // What the pair adds to ln γ of one for each mol/kg of the other, and to the osmotic sum.
        let [each, osmotic] = match parameter.kind {
            Interaction::Double if i == j => [value, value / 2.0],
            Interaction::Beta0 | Interaction::Double => [2.0 * value, value],
            Interaction::Beta1 | Interaction::Beta2 => {
                let x = alpha(parameter.kind, charges[i], charges[j]) * state.ionic_strength.sqrt();
                sums.f += m[i] * m[j] * value * ((-x).exp() - g(x)) / state.ionic_strength;
                [2.0 * value * g(x), value * (-x).exp()]
            }
            Interaction::C => {
                let c = value / (2.0 * (charges[i] * charges[j]).abs().sqrt());
                sums.c += m[i] * m[j] * c;
                [all_charge * c; 2]
            }
            Interaction::Triple => {
                let k = parameter.solutes[2];
                self.ln_gammas[k] += m[i] * m[j] * value;
                [m[k] * value; 2]
            }
        };
        self.ln_gammas[i] += m[j] * each;
        self.ln_gammas[j] += m[i] * each;
        sums.osmotic += m[i] * m[j] * osmotic;
    }

    /// The electrostatic terms between ions of one sign with one and two charges.
    fn add_unequal_charges(&mut self, parameters: &Parameters, state: Brine, sums: &mut Sums) {
        let strength = state.ionic_strength;
        let [[j11, slope11], [j12, slope12], [j22, slope22]] = [1.0, 2.0, 4.0]
            .map(|product| j_and_slope(6.0 * product * state.slope * strength.sqrt()));
        let theta = (j12 - 0.5 * j11 - 0.5 * j22) / (2.0 * strength);
        let of_slopes = (slope12 - 0.5 * slope11 - 0.5 * slope22) / (4.0 * strength * strength);
        let theta_slope = of_slopes - theta / strength;
        let charges = &parameters.charges;
        for sign in [1.0, -1.0] {
            let with = |size: f64| (0..charges.len()).filter(move |&i| charges[i] == sign * size);
            let [single, double] =
                [1.0, 2.0].map(|size| with(size).map(|i| self.molalities[i]).sum::<f64>());
            with(1.0).for_each(|i| self.ln_gammas[i] += 2.0 * double * theta);
            with(2.0).for_each(|i| self.ln_gammas[i] += 2.0 * single * theta);
            sums.f += single * double * theta_slope;
            sums.osmotic += single * double * (theta + strength * theta_slope);
        }
    }
}

fn long_range(state: Brine) -> f64 {
    let root = state.ionic_strength.sqrt();
    -state.slope * (root / (1.0 + B * root) + 2.0 / B * (B * root).ln_1p())
}

fn alpha(kind: Interaction, a: f64, b: f64) -> f64 {
    match kind {
        Interaction::Beta1 if a * b == -4.0 => 1.4,
        Interaction::Beta1 => 2.0,
        _ => 12.0,
    }
}

fn g(x: f64) -> f64 {
    2.0 * (1.0 - (1.0 + x) * (-x).exp()) / (x * x)
}

/// J(x) and x J′(x), by Pitzer's approximation in J. Solution Chem. 4, 249 (1975).
fn j_and_slope(x: f64) -> [f64; 2] {
    let power = 0.0120 * x.powf(0.528);
    let term = 4.581 * x.powf(-0.7237) * (-power).exp();
    let j = x / (4.0 + term);
    [j, j * (1.0 + term * (0.7237 + 0.528 * power) / (4.0 + term))]
}

fn ln_gamma_of_kcl([beta0, beta1, c]: [f64; 3], state: Brine) -> f64 {
    let m = state.ionic_strength;
    let x = 2.0 * m.sqrt();
    long_range(state) + m * (2.0 * beta0 + beta1 * (g(x) + (-x).exp())) + 1.5 * c * m * m
}
